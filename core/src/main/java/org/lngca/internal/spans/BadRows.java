package org.lngca.internal.spans;

import static org.lngca.Message.advice;
import static org.lngca.Message.option;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalDouble;
import org.lngca.Message;
import org.lngca.MessageCode;
import org.lngca.internal.linalg.Rows;

/** Finds the rows whose values show that they are no measurement. */
public final class BadRows {
  private static final int LEAST_HELD = 4;

  /** What is less likely than this in the whole of the data is no coincidence. */
  public static final double CHANCE = 1e-3;

  /** Below this share, rows neither cost much to leave out, nor do much by their variance. */
  public static final double FEW = 0.1;

  /** No amplifier has this range. Such a value is damage, or a code for a missing one. */
  private static final double CORRUPT = 1e6;

  /** What happens more often than this belongs to the signal. */
  private static final double RARE = 0.01;

  private static final int PROBED_ROWS = 256;
  private static final int LEAST_ROWS = 50;

  public static final String HELD = "every channel is zero or held there";
  public static final String CORRUPTED = "a value there is over a million times the usual";

  private BadRows() {}

  /** Returns the note that names some samples, from 0, of so many that a fit leaves out. */
  public static Message leftOut(
      MessageCode code, BitSet samples, int all, OptionalDouble rate, String why) {
    return Message.note(
        code,
        "left " + samples.cardinality() + " of " + all + " samples out of the fit, because ",
        why + ": ",
        Spans.text(samples, rate),
        advice("; ", option("keep_bad_spans"), " keeps them"));
  }

  /**
   * Returns the runs of equal rows: a stretch of zeros, or the last value held. A run must be
   * longer than the rate of repeats explains, so coarse values, square waves and sparse sources
   * have none.
   */
  public static BitSet held(Rows rows) {
    BitSet repeats = new BitSet();
    for (int i = 1; i < rows.count(); i++) {
      if (repeatsTheLast(rows, i)) {
        repeats.set(i);
      }
    }
    List<int[]> runs = Spans.of(repeats);
    double distinct = rows.count() - repeats.cardinality();
    double least =
        Math.max(LEAST_HELD, 1 + Math.log(CHANCE / distinct) / Math.log(runs.size() / distinct));
    BitSet held = new BitSet();
    if (runs.stream().filter(run -> run[1] - run[0] + 1 >= LEAST_HELD).count() <= RARE * distinct) {
      runs.stream()
          .filter(run -> run[1] - run[0] + 1 >= least && runs.size() < distinct)
          .forEach(run -> held.set(run[0] - 1, run[1]));
    }
    return held;
  }

  private static boolean repeatsTheLast(Rows rows, int row) {
    for (int j = 0; j < rows.variables(); j++) {
      if (rows.get(row, j) != rows.get(row - 1, j)) {
        return false;
      }
    }
    return true;
  }

  /**
   * Returns the few rows with a value that lies far outside its variable's usual range, which is
   * from the lowest to the highest tenth.
   */
  public static BitSet corrupt(Rows rows) {
    BitSet wild = new BitSet();
    if (rows.count() < LEAST_ROWS) {
      return wild;
    }
    double[] low = new double[rows.variables()];
    double[] high = new double[rows.variables()];
    double[] probe = new double[Math.min(PROBED_ROWS, rows.count())];
    for (int j = 0; j < low.length; j++) {
      int variable = j;
      Arrays.setAll(probe, i -> rows.get((int) ((long) i * rows.count() / probe.length), variable));
      Arrays.sort(probe);
      double width = probe[probe.length * 9 / 10] - probe[probe.length / 10];
      double reach = width > 0 ? CORRUPT * width : Double.POSITIVE_INFINITY;
      low[j] = probe[probe.length / 2] - reach;
      high[j] = probe[probe.length / 2] + reach;
    }
    double[] row = new double[low.length];
    for (int i = 0; i < rows.count(); i++) {
      rows.read(i, row, 0);
      if (isOutside(row, low, high)) {
        wild.set(i);
      }
    }
    return wild.cardinality() <= Math.max(1, RARE * rows.count()) ? wild : new BitSet();
  }

  private static boolean isOutside(double[] row, double[] low, double[] high) {
    for (int j = 0; j < row.length; j++) {
      if (row[j] < low[j] || row[j] > high[j]) {
        return true;
      }
    }
    return false;
  }
}
