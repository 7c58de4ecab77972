package org.lngca.internal.blemish;

import java.util.Arrays;
import java.util.List;
import org.lngca.internal.linalg.Rows;
import org.lngca.internal.spans.Spans;

/**
 * A view of some rows, with each stretch centred and each row divided by its level.
 *
 * @param stretches the stretch of each row
 * @param means of each stretch
 * @param gains what each row is multiplied by
 */
public record Levelled(Rows rows, int[] stretches, double[][] means, double[] gains)
    implements Rows {
  /**
   * Returns the view.
   *
   * @param starts the rows that begin the stretches
   * @param levels of each row. A loud row says less about the mean, and has less weight in it.
   */
  public static Levelled of(Rows rows, List<Integer> starts, double[] levels) {
    int[] stretches = new int[rows.count()];
    double[][] means = new double[starts.size()][rows.variables()];
    double[] gains = Arrays.stream(levels).map(level -> 1 / level).toArray();
    double[] row = new double[rows.variables()];
    int k = 0;
    for (int[] stretch : Spans.between(starts, rows.count())) {
      double[] mean = means[k];
      double total = 0;
      // A running mean keeps a constant exact.
      for (int i = stretch[0]; i < stretch[1]; i++) {
        stretches[i] = k;
        total += gains[i] * gains[i];
        rows.read(i, row, 0);
        double share = gains[i] * gains[i] / total;
        for (int j = 0; j < row.length; j++) {
          mean[j] += share * (row[j] - mean[j]);
        }
      }
      k++;
    }
    return new Levelled(rows, stretches, means, gains);
  }

  @Override
  public int count() {
    return rows.count();
  }

  @Override
  public int variables() {
    return rows.variables();
  }

  @Override
  public double get(int row, int variable) {
    return (rows.get(row, variable) - means[stretches[row]][variable]) * gains[row];
  }

  @Override
  public void read(int row, double[] values, int offset) {
    rows.read(row, values, offset);
    double[] mean = means[stretches[row]];
    double gain = gains[row];
    for (int j = 0; j < mean.length; j++) {
      values[offset + j] = (values[offset + j] - mean[j]) * gain;
    }
  }
}
