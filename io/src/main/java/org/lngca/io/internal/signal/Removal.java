package org.lngca.io.internal.signal;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.Consumer;
import org.lngca.InvalidInputException;
import org.lngca.LngcaModel;
import org.lngca.Message;
import org.lngca.MessageCode;

/** Takes sources out of some samples, in blocks that may come in any order and repeatedly. */
public final class Removal {
  private final LngcaModel model;
  private final int[] sources;
  private final BitSet selected;
  private final BitSet incomplete = new BitSet();
  private final BitSet measured = new BitSet();
  private final Change change;

  /**
   * Prepares to clean the selected samples, counted from 0.
   *
   * @param sources from 1
   */
  public Removal(LngcaModel model, int[] sources, BitSet selected) {
    this.model = model;
    this.sources = sources.clone();
    this.selected = selected;
    change = new Change(model.variables());
  }

  /** Returns whether every value stays as it is. */
  public boolean isEmpty() {
    return sources.length == 0;
  }

  /**
   * Cleans rows in place. A sample that lacks a value has no sources, and stays as it is.
   *
   * @param first the sample of the first row
   * @param columns where each of the model's variables is in a row
   */
  public void apply(int first, double[][] rows, int[] columns) {
    int[] places = new int[rows.length];
    double[][] complete = new double[rows.length][];
    int count = 0;
    BitSet due = isEmpty() ? new BitSet() : selected.get(first, first + rows.length);
    for (int i = due.nextSetBit(0); i >= 0; i = due.nextSetBit(i + 1)) {
      double[] values = new double[columns.length];
      boolean finite = true;
      for (int j = 0; j < columns.length; j++) {
        values[j] = rows[i][columns[j]];
        finite &= Double.isFinite(values[j]);
      }
      if (finite) {
        places[count] = i;
        complete[count++] = values;
      } else {
        incomplete.set(first + i);
      }
    }
    if (count > 0) {
      double[][] cleaned = model.remove(Arrays.copyOf(complete, count), sources);
      for (int k = 0; k < count; k++) {
        if (!measured.get(first + places[k])) {
          measured.set(first + places[k]);
          change.add(complete[k], cleaned[k]);
        }
        for (int j = 0; j < columns.length; j++) {
          rows[places[k]][columns[j]] = cleaned[k][j];
        }
      }
    }
  }

  /** Returns what has happened to the model's variables, counting each sample once. */
  public Change change() {
    return change;
  }

  /** Once all blocks are done, tells of the samples that could not be cleaned. */
  public void finish(Consumer<Message> warnings) {
    int length = selected.cardinality();
    if (incomplete.cardinality() == length) {
      throw new InvalidInputException(
          "no sample can be cleaned: each has a missing value in one of the result's channels");
    }
    if (!incomplete.isEmpty()) {
      warnings.accept(
          Message.of(
              MessageCode.SAMPLES_LEFT_OUT,
              "left "
                  + incomplete.cardinality()
                  + " of "
                  + length
                  + " samples uncleaned, because a value is missing or not finite; the first is"
                  + " sample "
                  + (incomplete.nextSetBit(0) + 1)));
    }
  }
}
