package org.lngca.gpu.internal;

import jcuda.Pointer;
import jcuda.jcublas.JCublas2;
import jcuda.jcublas.cublasHandle;
import jcuda.jcublas.cublasOperation;
import org.lngca.Precision;
import org.lngca.spi.Tensor;

/**
 * Batched matrix products on cuBLAS, whose default mode keeps the full precision. An input that is
 * a batch of one serves every entry.
 */
final class Products implements AutoCloseable {
  private final Context context;
  private final boolean single;
  private final cublasHandle handle = new cublasHandle();

  /** The signature that the products of both precisions share. */
  @FunctionalInterface
  private interface Gemm {
    int run(
        cublasHandle handle,
        int transposeA,
        int transposeB,
        int m,
        int n,
        int k,
        Pointer alpha,
        Pointer a,
        int leadingA,
        long strideA,
        Pointer b,
        int leadingB,
        long strideB,
        Pointer beta,
        Pointer c,
        int leadingC,
        long strideC,
        int batch);
  }

  Products(Context context, Precision precision) {
    this.context = context;
    single = precision == Precision.SINGLE;
    context.blas("starting cuBLAS", () -> JCublas2.cublasCreate(handle));
  }

  /** Sets c = alpha · a·b + beta · c. */
  void plain(double alpha, Tensor a, Tensor b, double beta, Tensor c) {
    requireShapes(a.rows(), a.columns(), a, b, c);
    run(cublasOperation.CUBLAS_OP_N, alpha, a, b, beta, c);
  }

  /** Sets c = alpha · aᵀ·b. */
  void transposed(double alpha, Tensor a, Tensor b, Tensor c) {
    requireShapes(a.columns(), a.rows(), a, b, c);
    run(cublasOperation.CUBLAS_OP_T, alpha, a, b, 0, c);
  }

  /** A device would not notice a mismatch, but read or write a neighbour's memory. */
  private static void requireShapes(int rows, int inner, Tensor a, Tensor b, Tensor c) {
    if (rows != c.rows()
        || inner != b.rows()
        || b.columns() != c.columns()
        || (a.batch() != 1 && a.batch() != c.batch())
        || (b.batch() != 1 && b.batch() != c.batch())) {
      throw new IllegalArgumentException("the shapes of a product do not match");
    }
  }

  private void run(int operation, double alpha, Tensor a, Tensor b, double beta, Tensor c) {
    Gemm gemm = single ? JCublas2::cublasSgemmStridedBatched : JCublas2::cublasDgemmStridedBatched;
    context.blas(
        "multiplying",
        () ->
            gemm.run(
                handle,
                operation,
                cublasOperation.CUBLAS_OP_N,
                c.rows(),
                c.columns(),
                b.rows(),
                scalar(alpha),
                address(a),
                a.rows(),
                a.batch() == 1 ? 0 : length(a),
                address(b),
                b.rows(),
                b.batch() == 1 ? 0 : length(b),
                scalar(beta),
                address(c),
                c.rows(),
                length(c),
                c.batch()));
  }

  private Pointer scalar(double value) {
    return single ? Pointer.to(new float[] {(float) value}) : Pointer.to(new double[] {value});
  }

  private static Pointer address(Tensor tensor) {
    return ((CudaTensor) tensor).address();
  }

  private static long length(Tensor tensor) {
    return ((CudaTensor) tensor).length();
  }

  @Override
  public void close() {
    context.blas("closing cuBLAS", () -> JCublas2.cublasDestroy(handle));
  }
}
