package org.lngca.gpu.internal;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.lngca.gpu.internal.Kernels.Grid;
import org.lngca.gpu.internal.MemoryPool.Buffer;
import org.lngca.spi.Tensor;

/** Launches the cosine transforms of cosine.cu, and keeps the tables of the last column length. */
final class CosineTransform {
  private static final int BLOCKS_PER_MULTIPROCESSOR = 4;

  private final Gpu gpu;
  private @Nullable Buffer tables;
  private int tableRows;

  CosineTransform(Gpu gpu) {
    this.gpu = gpu;
  }

  void forward(Tensor x, int firstColumn) {
    launch("cosine_forward", x, firstColumn);
  }

  void surrogates(Tensor spectrum, Tensor x, int firstColumn, long[] keys) {
    try (Buffer sent = gpu.sent(keys, x.batch())) {
      launch("cosine_surrogates", x, firstColumn, spectrum, sent);
    }
  }

  private synchronized void launch(String kernel, Tensor x, int firstColumn, Object... further) {
    long count = (long) x.batch() * (x.columns() - firstColumn);
    if (count == 0) {
      return;
    }
    long length = Math.max(2, Long.highestOneBit(2L * x.rows() - 1) << 1);
    Buffer plan = tables(x.rows(), length);
    // The work arrays take no more memory than the tensor, unless one alone does.
    long affordable = Math.max(1, (long) x.batch() * x.columns() * x.rows() / (2 * length));
    long useful = (long) BLOCKS_PER_MULTIPROCESSOR * gpu.card().multiprocessors();
    long blocks = Math.min(count, Math.min(affordable, useful));
    try (Buffer work = complexes(blocks * length)) {
      Object[] common = {x, x.columns(), firstColumn, count, plan, x.rows(), length, work};
      Object[] arguments = Arrays.copyOf(common, common.length + further.length);
      System.arraycopy(further, 0, arguments, common.length, further.length);
      gpu.kernels().launch(kernel, Grid.ofBlocks(blocks, length), arguments);
    }
  }

  private Buffer tables(int rows, long length) {
    if (tables != null && tableRows == rows) {
      return tables;
    }
    if (tables != null) {
      tables.close();
    }
    // Until both launches have gone through, the tables are for no length.
    tableRows = 0;
    Buffer fresh = complexes(2L * rows + length + length / 2);
    tables = fresh;
    gpu.kernels().launch("cosine_tables", Grid.ofThreads(length), fresh, rows, length);
    gpu.kernels().launch("cosine_filter", Grid.ofBlocks(1, length), fresh, rows, length);
    tableRows = rows;
    return fresh;
  }

  private Buffer complexes(long count) {
    return gpu.pool().take(2 * count * gpu.valueBytes());
  }
}
