package org.lngca.gpu.internal;

import java.util.function.IntSupplier;
import jcuda.Pointer;
import jcuda.driver.CUdeviceptr;
import jcuda.jcublas.JCublas2;
import jcuda.jcublas.cublasHandle;
import jcuda.jcublas.cublasOperation;
import jcuda.libraryPropertyType;
import org.lngca.BackendException;
import org.lngca.Precision;
import org.lngca.gpu.internal.MemoryPool.Buffer;
import org.lngca.spi.Tensor;

/**
 * Batched matrix products on cuBLAS, whose default mode keeps the full precision. An input that is
 * a batch of one serves every entry.
 */
final class Products implements AutoCloseable {
  /** cuBLAS has had kernels for cards of this capability since version 12.8. */
  private static final int BLACKWELL = 100;

  private final Context context;
  private final String advice;
  private final boolean single;
  private final cublasHandle handle = new cublasHandle();

  /** The signature that the products by lists of pointers share. */
  @FunctionalInterface
  private interface ListedGemm {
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
        Pointer b,
        int leadingB,
        Pointer beta,
        Pointer c,
        int leadingC,
        int batch);
  }

  /** Where the matrices of one side of a product are. */
  private record Side(Pointer first, int leading, long stride) {
    static Side of(CudaTensor tensor, long offset) {
      return new Side(tensor.address(offset), tensor.pitch(), tensor.stride());
    }
  }

  /** The signature that the strided products of both precisions share. */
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

  Products(Context context, int capability, Precision precision) {
    this.context = context;
    single = precision == Precision.SINGLE;
    int minor = minorVersion();
    advice =
        capability >= BLACKWELL && minor < 8
            ? "; this card needs cuBLAS 12.8 or later, not 12." + minor
            : "";
    call("starting cuBLAS", () -> JCublas2.cublasCreate(handle));
  }

  /** Returns the y of cuBLAS 12.y. */
  static int minorVersion() {
    int[] minor = new int[1];
    Status.blas(
        JCublas2.cublasGetProperty(libraryPropertyType.MINOR_VERSION, minor),
        "asking for its version");
    return minor[0];
  }

  /** Sets c = alpha · a·b + beta · c. */
  void plain(double alpha, CudaTensor a, CudaTensor b, double beta, CudaTensor c) {
    requireShapes(a.rows(), a.columns(), a, b, c);
    int[] sizes = {c.rows(), c.columns(), b.rows(), c.batch()};
    run(
        cublasOperation.CUBLAS_OP_N,
        sizes,
        alpha,
        Side.of(a, 0),
        Side.of(b, 0),
        beta,
        Side.of(c, 0));
  }

  /** Sets c = alpha · aᵀ·b. */
  void transposed(double alpha, CudaTensor a, CudaTensor b, CudaTensor c) {
    requireShapes(a.columns(), a.rows(), a, b, c);
    int[] sizes = {c.rows(), c.columns(), b.rows(), c.batch()};
    run(cublasOperation.CUBLAS_OP_T, sizes, alpha, Side.of(a, 0), Side.of(b, 0), 0, Side.of(c, 0));
  }

  /** Puts aᵀ·b over the rows from the given one on at an offset in each entry of c. */
  void lastRows(CudaTensor a, CudaTensor b, int firstRow, CudaTensor c, long offset) {
    int[] sizes = {a.columns(), b.columns(), b.rows() - firstRow, c.batch()};
    run(
        cublasOperation.CUBLAS_OP_T,
        sizes,
        1,
        Side.of(a, firstRow),
        Side.of(b, firstRow),
        0,
        Side.of(c, offset));
  }

  /**
   * Computes aᵀ·b over some chunks of the rows, each into a matrix with c's shape.
   *
   * @param pointers to the count chunks of a, then to those of b, then to their products
   */
  void chunks(CudaTensor a, CudaTensor b, CudaTensor c, int rows, Buffer pointers, int count) {
    ListedGemm gemm = single ? JCublas2::cublasSgemmBatched : JCublas2::cublasDgemmBatched;
    CUdeviceptr first = pointers.address();
    long list = (long) count * Long.BYTES;
    call(
        "multiplying",
        () ->
            gemm.run(
                handle,
                cublasOperation.CUBLAS_OP_T,
                cublasOperation.CUBLAS_OP_N,
                c.rows(),
                c.columns(),
                rows,
                scalar(1),
                first,
                a.pitch(),
                first.withByteOffset(list),
                b.pitch(),
                scalar(0),
                first.withByteOffset(2 * list),
                c.pitch(),
                count));
  }

  /** A device would not notice a mismatch, but read or write a neighbour's memory. */
  static void requireShapes(int rows, int inner, Tensor a, Tensor b, Tensor c) {
    if (rows != c.rows()
        || inner != b.rows()
        || b.columns() != c.columns()
        || (a.batch() != 1 && a.batch() != c.batch())
        || (b.batch() != 1 && b.batch() != c.batch())) {
      throw new IllegalArgumentException("the shapes of a product do not match");
    }
  }

  /** The sizes are the result's rows and columns, the terms of each sum, and the batch. */
  private void run(int operation, int[] sizes, double alpha, Side a, Side b, double beta, Side c) {
    Gemm gemm = single ? JCublas2::cublasSgemmStridedBatched : JCublas2::cublasDgemmStridedBatched;
    call(
        "multiplying",
        () ->
            gemm.run(
                handle,
                operation,
                cublasOperation.CUBLAS_OP_N,
                sizes[0],
                sizes[1],
                sizes[2],
                scalar(alpha),
                a.first(),
                a.leading(),
                a.stride(),
                b.first(),
                b.leading(),
                b.stride(),
                scalar(beta),
                c.first(),
                c.leading(),
                c.stride(),
                sizes[3]));
  }

  private void call(String doing, IntSupplier call) {
    try {
      context.blas(doing, call);
    } catch (BackendException e) {
      throw new BackendException(e.getMessage() + advice, e);
    }
  }

  private Pointer scalar(double value) {
    return single ? Pointer.to(new float[] {(float) value}) : Pointer.to(new double[] {value});
  }

  @Override
  public void close() {
    call("closing cuBLAS", () -> JCublas2.cublasDestroy(handle));
  }
}
