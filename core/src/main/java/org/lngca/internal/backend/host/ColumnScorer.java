package org.lngca.internal.backend.host;

import java.util.Arrays;
import org.lngca.spi.Scorer;
import org.lngca.spi.Tensor;

/** A scorer that works a column at a time, and keeps each column's memory between calls. */
public final class ColumnScorer implements Scorer {
  /** Scores one column, numbered through the batch, and reports at that number. */
  @FunctionalInterface
  public interface Kernel {
    void score(
        Tensor x, int column, double[] memory, double[] discrepancies, double[] meanCurvatures);
  }

  private final HostDevice device;
  private final Kernel kernel;
  private final double[][] memory;

  public ColumnScorer(HostDevice device, int columns, int memorySize, Kernel kernel) {
    this.device = device;
    this.kernel = kernel;
    memory = new double[columns][memorySize];
  }

  @Override
  public void score(Tensor x, double[] discrepancies, double[] meanCurvatures) {
    device.forEachColumn(
        x, 0, column -> kernel.score(x, column, memory[column], discrepancies, meanCurvatures));
  }

  @Override
  public void reset() {
    for (double[] column : memory) {
      Arrays.fill(column, 0);
    }
  }
}
