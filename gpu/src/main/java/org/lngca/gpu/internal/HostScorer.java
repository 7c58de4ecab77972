package org.lngca.gpu.internal;

import java.util.Arrays;
import org.lngca.internal.discrepancy.ColumnScore;
import org.lngca.spi.Contrast;
import org.lngca.spi.HostThreads;
import org.lngca.spi.Scorer;
import org.lngca.spi.Tensor;

/** Scores with a user's Java function, for which each matrix must visit the host. */
record HostScorer(Contrast.Custom contrast, HostThreads workers) implements Scorer {
  @Override
  public void score(Tensor x, double[] discrepancies, double[] meanCurvatures) {
    int rows = x.rows();
    double[] matrix = new double[Math.multiplyExact(rows, x.columns())];
    for (int entry = 0; entry < x.batch(); entry++) {
      int first = entry * x.columns();
      x.read(entry, matrix);
      workers.forEach(
          x.columns(),
          j -> {
            ColumnScore kernel = contrast.newScore();
            double[] column = Arrays.copyOfRange(matrix, j * rows, (j + 1) * rows);
            kernel.apply(column, new double[kernel.memorySize()]);
            System.arraycopy(column, 0, matrix, j * rows, rows);
            discrepancies[first + j] = kernel.discrepancy();
            meanCurvatures[first + j] = kernel.meanCurvature();
          });
      x.write(entry, matrix);
    }
  }
}
