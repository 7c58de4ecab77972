package org.lngca.internal.backend.nd4j;

import static org.lngca.internal.backend.nd4j.Nd4jTensor.address;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.lngca.Precision;
import org.lngca.internal.backend.host.HostDevice;
import org.lngca.internal.linalg.Decompositions;
import org.lngca.spi.HostThreads;
import org.lngca.spi.Tensor;

/**
 * The matrix operations on single-threaded OpenBLAS. Long products are cut into blocks of samples
 * that depend on the shape alone, so threads can share them without changing any sum.
 */
final class Nd4jDevice extends HostDevice {
  private static final int LEAST_BLOCK_ROWS = 2048;
  private static final int LEAST_BLOCK_PRODUCTS = 1 << 22;
  private static final int MOST_BLOCKS = 64;

  private final Map<Thread, NativeScratch> scratches = new ConcurrentHashMap<>();

  Nd4jDevice(Precision precision, HostThreads workers) {
    super(precision, workers);
  }

  @Override
  public Tensor allocate(int batch, int rows, int columns) {
    return new Nd4jTensor(precision, batch, rows, columns);
  }

  @Override
  public void multiply(Tensor a, Tensor b, Tensor c) {
    product(1, a, b, 0, c);
  }

  @Override
  public void subtractProduct(Tensor a, Tensor b, Tensor c) {
    product(-1, a, b, 1, c);
  }

  private void product(double alpha, Tensor a, Tensor b, double beta, Tensor c) {
    int rows = a.rows();
    int blocks = blocks(rows, b);
    workers.forEach(
        c.batch() * blocks,
        task -> {
          int entry = task / blocks;
          int first = blockStart(rows, blocks, task % blocks);
          int count = blockStart(rows, blocks, task % blocks + 1) - first;
          long from = address(a, entry, first, 0);
          long to = address(c, entry, first, 0);
          int inner = b.rows();
          blas()
              .gemm(
                  false,
                  count,
                  c.columns(),
                  inner,
                  alpha,
                  from,
                  rows,
                  address(b, entry),
                  inner,
                  beta,
                  to,
                  rows);
        });
  }

  @Override
  public void multiplyTransposed(double scale, Tensor a, Tensor b, Tensor c) {
    int rows = a.rows();
    int blocks = blocks(rows, c);
    Tensor partial = blocks == 1 ? c : scratch().tensor(blocks, c.rows(), c.columns());
    for (int e = 0; e < c.batch(); e++) {
      int entry = e;
      workers.forEach(
          blocks,
          block -> {
            int first = blockStart(rows, blocks, block);
            int count = blockStart(rows, blocks, block + 1) - first;
            long left = address(a, entry, first, 0);
            long right = address(b, entry, first, 0);
            long to = block == 0 ? address(c, entry) : address(partial, block);
            blas()
                .gemm(
                    true,
                    c.rows(),
                    c.columns(),
                    count,
                    scale,
                    left,
                    rows,
                    right,
                    rows,
                    0,
                    to,
                    c.rows());
          });
      for (int block = 1; block < blocks; block++) {
        blas().addScaled(c.rows() * c.columns(), 1, address(partial, block), address(c, entry));
      }
    }
  }

  private static int blocks(int samples, Tensor small) {
    int least = Math.max(LEAST_BLOCK_ROWS, LEAST_BLOCK_PRODUCTS / small.rows() / small.columns());
    // A power of two divides evenly among the usual thread counts.
    return Integer.highestOneBit(Math.max(1, Math.min(MOST_BLOCKS, samples / least)));
  }

  private static int blockStart(int samples, int blocks, int block) {
    return (int) ((long) samples * block / blocks);
  }

  @Override
  public void orthogonalize(Tensor m) {
    for (int entry = 0; entry < m.batch(); entry++) {
      if (!scratch().polar(m).apply(address(m, entry))) {
        m.write(entry, Decompositions.polar(m.read(entry), m.rows()));
      }
    }
  }

  @Override
  protected void copyColumns(Tensor from, int fromEntry, Tensor to, int toEntry, int count) {
    blas().copy((long) count * to.rows(), address(from, fromEntry), address(to, toEntry));
  }

  @Override
  public void reshape(Tensor from, Tensor to) {
    blas().copy((long) to.batch() * to.rows() * to.columns(), address(from, 0), address(to, 0));
  }

  @Override
  public void whiten(Tensor x) {
    whiten(x, entry -> divideByCholesky(x, entry));
  }

  /** Returns the smallest pivot. A ridge makes a singular covariance factorable. */
  private double divideByCholesky(Tensor x, int entry) {
    int columns = x.columns();
    Nd4jTensor factor = scratch().tensor(1, columns, columns);
    for (double ridge = 0; ridge < Float.MAX_VALUE; ridge = Math.max(1e-6, 10 * ridge)) {
      blas().gram(x.rows(), columns, 1.0 / x.rows(), address(x, entry), address(factor, 0));
      factor.addToDiagonal(ridge);
      if (blas().cholesky(columns, address(factor, 0))) {
        blas().divideTriangular(true, x.rows(), columns, 1, address(factor, 0), address(x, entry));
        return IntStream.range(0, columns).mapToDouble(j -> factor.get(j, j)).min().orElseThrow();
      }
    }
    throw new ArithmeticException("a resample has non-finite values");
  }

  private Blas blas() {
    return scratch().blas;
  }

  private NativeScratch scratch() {
    NativeScratch own = scratches.get(Thread.currentThread());
    if (own == null) {
      own = new NativeScratch(precision);
      scratches.put(Thread.currentThread(), own);
    }
    return own;
  }

  @Override
  public void close() {
    scratches.values().forEach(NativeScratch::close);
    scratches.clear();
  }
}
