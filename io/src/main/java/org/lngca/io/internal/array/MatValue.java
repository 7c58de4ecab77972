package org.lngca.io.internal.array;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.lngca.InvalidInputException;
import org.lngca.io.internal.signal.StoredArray;

/** A MATLAB value, as far as lngca looks into it. The defaults are those of an empty array. */
public interface MatValue {
  /** What a missing field gives. */
  MatValue NONE = new MatValue() {};

  /** Returns two or more dimensions, in MATLAB's order. */
  default int[] shape() {
    return new int[2];
  }

  /** Returns the number of elements. */
  default double size() {
    return product(shape());
  }

  /** Returns the product of dimensions, as a double because a damaged shape overflows a long. */
  static double product(int[] shape) {
    return Arrays.stream(shape).asDoubleStream().reduce(1, (a, b) -> a * b);
  }

  /** Returns whether this is a full array of real numbers. */
  default boolean isNumeric() {
    return false;
  }

  /** Returns the elements of a numeric array, column by column. */
  default StoredArray numbers() throws IOException {
    throw new InvalidInputException("an array of numbers is missing");
  }

  /** Returns the value of a numeric scalar, or NaN. */
  default double number() throws IOException {
    return isNumeric() && size() == 1 ? numbers().read(0, 1)[0] : Double.NaN;
  }

  /** Returns the characters of a short text, or "". */
  default String text() throws IOException {
    return "";
  }

  /** Returns whether this is a cell array. */
  default boolean isCell() {
    return false;
  }

  /** Returns one of the cells of a cell array. */
  default MatValue cell(int index) {
    return NONE;
  }

  /** Returns the field names of a struct. */
  default List<String> fields() {
    return List.of();
  }

  /** Returns a field of one element of a struct array, or {@link #NONE}. */
  default MatValue field(String name, int element) {
    return NONE;
  }

  default MatValue field(String name) {
    return field(name, 0);
  }
}
