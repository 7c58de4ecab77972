package org.lngca.gpu.internal;

import org.lngca.gpu.internal.Kernels.Grid;
import org.lngca.gpu.internal.MemoryPool.Buffer;

/**
 * The product aᵀb over many samples. As one cuBLAS product it has too few tiles to fill a card, and
 * its sum in floats could bias the null. So chunks of the samples are multiplied as one large
 * batch, and their products are added in double precision.
 */
final class SplitProduct {
  /** A serial sum of this many floats is still right to about 1e-6. */
  private static final int LEAST_CHUNK = 1024;

  /** The partial products take this much less memory than the larger input. */
  private static final int THRIFT = 8;

  private SplitProduct() {}

  /** Sets c = scale · aᵀ·b. The chunks depend on the shape of one entry alone. */
  static void transposed(Gpu gpu, double scale, CudaTensor a, CudaTensor b, CudaTensor c) {
    int chunk = Math.max(LEAST_CHUNK, THRIFT * Math.min(c.rows(), c.columns()));
    int whole = a.rows() / chunk;
    if (whole < 2) {
      gpu.products().transposed(scale, a, b, c);
      return;
    }
    Products.requireShapes(a.columns(), a.rows(), a, b, c);
    int parts = whole + (a.rows() % chunk == 0 ? 0 : 1);
    int count = Math.multiplyExact(c.batch(), whole);
    try (CudaTensor partial =
            gpu.tensor(c.batch(), c.rows(), Math.multiplyExact(parts, c.columns()));
        Buffer pointers = gpu.pool().take(3L * count * Long.BYTES)) {
      Object[] layout = {
        a, a.stride(), b, b.stride(), partial, c.length(), chunk, whole, parts, count, pointers
      };
      gpu.kernels().launch("point_at_chunks", Grid.ofThreads(count), layout);
      gpu.products().chunks(a, b, c, chunk, pointers, count);
      if (parts > whole) {
        gpu.products().lastRows(a, b, whole * chunk, partial, whole * c.length());
      }
      long total = Gpu.allColumns(c) * c.rows();
      gpu.kernels()
          .launch(
              "add_chunks",
              Grid.ofThreads(total),
              partial,
              parts,
              scale,
              c,
              c.rows(),
              c.columns(),
              total);
    }
  }
}
