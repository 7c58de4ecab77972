package org.lngca.internal.blemish;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lngca.internal.linalg.Rows;
import org.lngca.internal.random.RandomStreams;
import org.lngca.internal.spans.BadRows;
import org.lngca.internal.spans.Spans;
import org.lngca.internal.whitening.Standardization;

/**
 * The rows that are copies of earlier ones: held samples, overlapping epochs, a pasted table. The
 * noise in them is worth fewer samples than a null gives it, so it scores like a source.
 *
 * <p>Rows of few values are also equal by chance. So a run of equal rows is a copy only if the
 * variables' own rates of ties make it unlikely.
 *
 * @param originals for each row, the first row that it repeats, or else itself
 */
public record Repeats(int[] originals) {
  /** Steps are compared to this share of their size, which is far above any rounding. */
  private static final double STEP_GRID = 0.01;

  private static final long ODD_MULTIPLIER = 0x9E3779B97F4A7C15L;

  /** Finds the exact copies. */
  public static Repeats in(Rows rows) {
    int count = rows.count();
    int[] firsts = firstEqual(rows);
    int[] times = new int[count];
    Arrays.stream(firsts).forEach(first -> times[first]++);
    int[] originals = IntStream.range(0, count).toArray();
    int[] distinct = IntStream.range(0, count).filter(i -> firsts[i] == i).toArray();
    if (distinct.length == count) {
      return new Repeats(originals);
    }
    double tie =
        logChanceOfATie(
            rows.select(distinct.length, i -> distinct[i]),
            Math.log(BadRows.CHANCE / count / count));
    // A row that is as frequent as this is one of the data's few values, such as silence.
    IntPredicate rare = row -> times[firsts[row]] <= Math.sqrt(count);
    for (int row = 0; row < count; ) {
      if (firsts[row] == row || !rare.test(row)) {
        row++;
        continue;
      }
      int shift = firsts[row - 1] == firsts[row] ? 1 : row - firsts[row];
      int end = row + 1;
      while (end < count && firsts[end] == firsts[end - shift] && rare.test(end)) {
        end++;
      }
      if ((end - row) * tie < Math.log(BadRows.CHANCE / count / shift)) {
        System.arraycopy(firsts, row, originals, row, end - row);
      }
      row = end;
    }
    return new Repeats(originals);
  }

  /**
   * Returns stretches without which no two share samples up to an offset, as epochs do that overlap
   * and were each corrected for their baseline. They go whole, because the remnants of such epochs
   * would be too short to filter, and too unequal to blend.
   *
   * @param starts the rows that begin the stretches
   */
  public static BitSet overlapping(Rows rows, List<Integer> starts) {
    double[] weights = Standardization.of(new Steps(rows, null)).weights();
    int[] originals = in(new Steps(rows, weights)).originals();
    BitSet taken = new BitSet();
    BitSet spare = new BitSet();
    for (int[] stretch : Spans.between(starts, rows.count())) {
      if (Arrays.stream(originals, stretch[0], stretch[1] - 1).anyMatch(taken::get)) {
        spare.set(stretch[0], stretch[1]);
      } else {
        Arrays.stream(originals, stretch[0], stretch[1] - 1).forEach(taken::set);
      }
    }
    return spare;
  }

  /**
   * The step from each row to the next.
   *
   * @param weights standardise the steps, which are then rounded to the grid; null for exact ones
   */
  private record Steps(Rows rows, double @Nullable [] weights) implements Rows {
    @Override
    public int count() {
      return rows.count() - 1;
    }

    @Override
    public int variables() {
      return rows.variables();
    }

    @Override
    public double get(int row, int variable) {
      return rounded(rows.get(row + 1, variable) - rows.get(row, variable), variable);
    }

    @Override
    public void read(int row, double[] values, int offset) {
      double[] next = new double[variables()];
      rows.read(row, values, offset);
      rows.read(row + 1, next, 0);
      for (int j = 0; j < next.length; j++) {
        values[offset + j] = rounded(next[j] - values[offset + j], j);
      }
    }

    private double rounded(double step, int variable) {
      return weights == null ? step : Math.rint(step * weights[variable] / STEP_GRID);
    }
  }

  /** Returns the copies. */
  public BitSet rows() {
    return Spans.where(originals.length, row -> originals[row] != row);
  }

  /** Returns the first row that is equal to each, from a hash table of row numbers. */
  private static int[] firstEqual(Rows rows) {
    int[] table = new int[Integer.highestOneBit(rows.count()) * 4];
    int[] firsts = new int[rows.count()];
    double[] values = new double[rows.variables()];
    for (int i = 0; i < firsts.length; i++) {
      rows.read(i, values, 0);
      long hash = 0;
      for (double value : values) {
        // Adding 0 makes −0 and 0 alike.
        long bits = Double.doubleToRawLongBits(value + 0);
        hash = (hash ^ bits ^ (bits >>> Integer.SIZE)) * ODD_MULTIPLIER;
      }
      int slot = (int) RandomStreams.child(0, hash) & (table.length - 1);
      while (table[slot] > 0 && !isRow(values, rows, table[slot] - 1)) {
        slot = (slot + 1) & (table.length - 1);
      }
      if (table[slot] == 0) {
        table[slot] = i + 1;
      }
      firsts[i] = table[slot] - 1;
    }
    return firsts;
  }

  private static boolean isRow(double[] values, Rows rows, int row) {
    int j = 0;
    while (j < values.length && values[j] == rows.get(row, j)) {
      j++;
    }
    return j == values.length;
  }

  /**
   * Returns the log of the chance that two rows are equal, if the variables are independent. Each
   * variable lowers it, so they are taken only until it is low enough to make any repeat a copy.
   */
  private static double logChanceOfATie(Rows rows, double enough) {
    double sum = 0;
    double[] values = new double[rows.count()];
    for (int j = 0; j < rows.variables() && sum >= enough; j++) {
      int variable = j;
      Arrays.setAll(values, i -> rows.get(i, variable));
      Arrays.sort(values);
      double pairs = 1;
      int equal = 0;
      for (int i = 1; i < values.length; i++) {
        equal = values[i] == values[i - 1] ? equal + 1 : 0;
        pairs += 2.0 * equal;
      }
      sum += Math.log(pairs / values.length / values.length);
    }
    return sum;
  }
}
