package org.lngca.gpu.internal;

import java.util.function.BiConsumer;
import org.lngca.gpu.internal.MemoryPool.Buffer;
import org.lngca.spi.Scorer;
import org.lngca.spi.Tensor;

/** A scorer whose kernels leave every column's D, and then its mean g″, in one buffer. */
final class KernelScorer implements Scorer {
  private final Gpu gpu;
  private final double[] received;
  private final BiConsumer<Tensor, Buffer> launches;

  /** The columns are counted through the batch. */
  KernelScorer(Gpu gpu, int columns, BiConsumer<Tensor, Buffer> launches) {
    this.gpu = gpu;
    this.launches = launches;
    received = new double[2 * columns];
  }

  @Override
  public void score(Tensor x, double[] discrepancies, double[] meanCurvatures) {
    int columns = received.length / 2;
    if ((long) x.batch() * x.columns() != columns) {
      throw new IllegalArgumentException("the scorer is for another shape");
    }
    try (Buffer results = gpu.doubles(received.length)) {
      launches.accept(x, results);
      results.download(received, received.length);
    }
    System.arraycopy(received, 0, discrepancies, 0, columns);
    System.arraycopy(received, columns, meanCurvatures, 0, columns);
  }
}
