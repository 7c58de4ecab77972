package org.lngca.gpu.internal;

import java.util.function.IntBinaryOperator;
import java.util.function.IntSupplier;
import jcuda.Pointer;
import jcuda.jcublas.JCublas2;
import jcuda.jcublas.cublasHandle;
import jcuda.jcublas.cublasMath;
import jcuda.jcublas.cublasOperation;
import jcuda.libraryPropertyType;
import jcuda.runtime.cudaStream_t;
import org.lngca.BackendException;
import org.lngca.Precision;
import org.lngca.gpu.internal.MemoryPool.Buffer;
import org.lngca.spi.Tensor;

/**
 * Batched matrix products on cuBLAS, in the tensors' full precision. An input that is a batch of
 * one serves every entry.
 */
final class Products implements AutoCloseable {
  /** cuBLAS has had kernels for cards of this capability since version 12.8. */
  private static final int BLACKWELL = 100;

  /** cuBLAS spreads a batch over a dimension of the grid that has this many blocks at most. */
  private static final int MOST_ENTRIES = 65_535;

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

    Pointer entry(int number, int valueBytes) {
      return first.withByteOffset(number * stride * valueBytes);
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

  private Products(Context context, int capability, Precision precision) {
    this.context = context;
    single = precision == Precision.SINGLE;
    Version version = version();
    advice =
        capability >= BLACKWELL && version.major() == 12 && version.minor() < 8
            ? "; this card needs cuBLAS 12.8 or later, not " + version
            : "";
    call("starting cuBLAS", () -> JCublas2.cublasCreate(handle));
  }

  static Products open(WorkQueue queue, int capability, Precision precision) {
    Products products = new Products(queue.context(), capability, precision);
    try {
      products.configure(queue);
      return products;
    } catch (RuntimeException e) {
      try (products) {
        throw e;
      }
    }
  }

  /** In its default mode, variables of the environment can make cuBLAS round to fewer digits. */
  private void configure(WorkQueue queue) {
    cudaStream_t stream = new cudaStream_t(queue.stream());
    call("starting cuBLAS", () -> JCublas2.cublasSetStream(handle, stream));
    call(
        "starting cuBLAS",
        () -> JCublas2.cublasSetMathMode(handle, cublasMath.CUBLAS_PEDANTIC_MATH));
  }

  static Version version() {
    return new Version(
        property(libraryPropertyType.MAJOR_VERSION), property(libraryPropertyType.MINOR_VERSION));
  }

  private static int property(int which) {
    int[] value = new int[1];
    Status.blas(JCublas2.cublasGetProperty(which, value), "asking for its version");
    return value[0];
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
    inParts(
        count,
        (first, entries) ->
            gemm.run(
                handle,
                cublasOperation.CUBLAS_OP_T,
                cublasOperation.CUBLAS_OP_N,
                c.rows(),
                c.columns(),
                rows,
                scalar(1),
                pointers.atWord(first),
                a.pitch(),
                pointers.atWord((long) count + first),
                b.pitch(),
                scalar(0),
                pointers.atWord(2L * count + first),
                c.pitch(),
                entries));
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
    int bytes = single ? Float.BYTES : Double.BYTES;
    inParts(
        sizes[3],
        (first, entries) ->
            gemm.run(
                handle,
                operation,
                cublasOperation.CUBLAS_OP_N,
                sizes[0],
                sizes[1],
                sizes[2],
                scalar(alpha),
                a.entry(first, bytes),
                a.leading(),
                a.stride(),
                b.entry(first, bytes),
                b.leading(),
                b.stride(),
                scalar(beta),
                c.entry(first, bytes),
                c.leading(),
                c.stride(),
                entries));
  }

  /** The product takes the first of its entries and their number, and returns a status. */
  private void inParts(int batch, IntBinaryOperator product) {
    for (long done = 0; done < batch; done += MOST_ENTRIES) {
      int first = (int) done;
      call("multiplying", () -> product.applyAsInt(first, Math.min(MOST_ENTRIES, batch - first)));
    }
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
