package org.lngca.io.internal.array;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.lngca.io.internal.signal.SampleType;
import org.lngca.io.internal.signal.Signals;

/**
 * A MATLAB array that is to be written, in the terms of a level 5 MAT-file. Its numbers are fetched
 * only as they are written. The variables of a file are the fields of one struct.
 *
 * @param flags the class in the lowest byte, and in the upper half a sparse matrix's capacity
 * @param shape empty for an object that has none
 * @param children a cell array's cells, or all fields of a struct's first element, then its second…
 */
public record MatArray(
    long flags, int[] shape, List<String> fields, List<Element> content, List<MatArray> children) {
  static final int CELL = 1;
  static final int STRUCT = 2;
  static final int CHAR = 4;
  static final int DOUBLE = 6;
  static final int SINGLE = 7;

  private static final int SINGLE_DATA = 7;
  private static final int DOUBLE_DATA = 9;
  private static final int UTF8_DATA = 16;
  private static final int UTF16_DATA = 17;

  /** MATLAB's []. */
  public static final MatArray EMPTY = numbers(new int[2]);

  /** So many bytes of one of the format's data types. */
  record Element(int type, long size, Body body) {}

  /** Writes an element's bytes. */
  @FunctionalInterface
  interface Body {
    void write(MatWriter out) throws IOException;
  }

  static MatArray leaf(long flags, int[] shape, Element element) {
    return new MatArray(flags, shape, List.of(), List.of(element), List.of());
  }

  public static MatArray number(double value) {
    return numbers(new int[] {1, 1}, value);
  }

  /** Returns an array of these values, column by column. */
  public static MatArray numbers(int[] shape, double... values) {
    long size = (long) Double.BYTES * values.length;
    return leaf(DOUBLE, shape, new Element(DOUBLE_DATA, size, out -> out.doubles(values)));
  }

  /** Returns a matrix of one or more rows. */
  public static MatArray matrix(double[][] rows) {
    double[] values = new double[rows.length * rows[0].length];
    for (int k = 0; k < values.length; k++) {
      values[k] = rows[k % rows.length][k / rows.length];
    }
    return numbers(new int[] {rows.length, rows[0].length}, values);
  }

  /** Returns an array of the signals' values, laid out as {@link Signals#store} does. */
  public static MatArray samples(int[] shape, Signals signals, boolean byChannel, SampleType type) {
    boolean single = type == SampleType.FLOAT32;
    long size = (long) signals.samples() * signals.width() * type.width();
    return leaf(
        single ? SINGLE : DOUBLE,
        shape,
        new Element(
            single ? SINGLE_DATA : DOUBLE_DATA,
            size,
            out -> out.samples(signals, byChannel, type)));
  }

  public static MatArray text(String text) {
    return text(new int[] {text.isEmpty() ? 0 : 1, text.length()}, text);
  }

  /** Only for ASCII do all readers agree on how many characters a UTF-8 text has. */
  static MatArray text(int[] shape, String text) {
    int width = text.chars().allMatch(unit -> unit < 0x80) ? 1 : 2;
    return leaf(
        CHAR,
        shape,
        new Element(
            width == 1 ? UTF8_DATA : UTF16_DATA,
            (long) width * text.length(),
            out -> out.text(text, width)));
  }

  public static MatArray struct(Map<String, MatArray> fields) {
    return structs(List.copyOf(fields.keySet()), List.copyOf(fields.values()));
  }

  /** Returns a row of structs, given all fields of the first, then of the second, … */
  public static MatArray structs(List<String> fields, List<MatArray> values) {
    return values.isEmpty()
        ? EMPTY
        : new MatArray(
            STRUCT, new int[] {1, values.size() / fields.size()}, fields, List.of(), values);
  }

  public static MatArray cells(int[] shape, List<MatArray> values) {
    return new MatArray(CELL, shape, List.of(), List.of(), values);
  }

  int kind() {
    return (int) (flags & 0xff);
  }

  /** Returns a field of a single struct, or {@link #EMPTY}. */
  public MatArray field(String name) {
    return fields.contains(name) ? children.get(fields.indexOf(name)) : EMPTY;
  }

  public boolean isDouble() {
    return kind() == DOUBLE;
  }

  /**
   * Returns a copy of a single struct with another value in a field, if it has that field.
   *
   * @param path such as "data" or "trial.data"
   */
  public MatArray with(String path, MatArray value) {
    String[] steps = path.split("\\.", 2);
    int place = fields.indexOf(steps[0]);
    if (place < 0) {
      return this;
    }
    List<MatArray> changed = new ArrayList<>(children);
    changed.set(place, steps.length == 1 ? value : children.get(place).with(steps[1], value));
    return new MatArray(flags, shape, fields, content, changed);
  }
}
