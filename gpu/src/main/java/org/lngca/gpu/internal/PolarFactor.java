package org.lngca.gpu.internal;

import java.util.Arrays;
import org.lngca.BackendException;
import org.lngca.Precision;
import org.lngca.gpu.internal.Kernels.Grid;
import org.lngca.gpu.internal.MemoryPool.Buffer;
import org.lngca.internal.tensor.Scope;
import org.lngca.spi.Tensor;

/**
 * The orthogonal polar factor of a batch, by scaled Newton–Schulz steps X ← sX(3I − s²XᵀX)/2.
 *
 * <p>A step is two batched products, and multiplies from the right, so columns of very different
 * sizes keep their relative accuracy. A pass is a fixed list of steps: it needs no estimate of the
 * singular values, and treats every entry alike. An entry that one pass leaves unfinished gets
 * another, and the other entries ignore it.
 */
final class PolarFactor {
  /**
   * Lifts a small singular value 2.4 times, and takes none in [0.352, 1] out of that range. A
   * larger scale would take 1 near 0, which loses digits.
   */
  private static final double LIFTING_SCALE = 1.6;

  /** These reach singular values of 3e-7 times the Frobenius norm. */
  private static final int LIFTING_STEPS = 16;

  /** What this many passes have not lifted is below 1e-13, and counts as zero. */
  private static final int PLAIN_PASSES = 2;

  private static final int MAX_PASSES = 6;

  private final Gpu gpu;
  private final boolean single;
  private final CudaTensor gram;
  private final Buffer distances;
  private CudaTensor current;
  private CudaTensor next;

  private PolarFactor(Gpu gpu, Tensor m, Scope scope) {
    this.gpu = gpu;
    single = gpu.precision() == Precision.SINGLE;
    gram = scope.own(gpu.tensor(m.batch(), m.columns(), m.columns()));
    distances = scope.own(gpu.doubles(m.batch()));
    current = scope.own(gpu.tensorLike(m));
    next = scope.own(gpu.tensorLike(m));
  }

  static void apply(Gpu gpu, Tensor m) {
    try (Scope scope = new Scope()) {
      new PolarFactor(gpu, m, scope).replace(m);
    }
  }

  private void replace(Tensor m) {
    boolean[] unfinished = new boolean[m.batch()];
    Arrays.fill(unfinished, true);
    for (int pass = 0; pass < MAX_PASSES; pass++) {
      Tensor start = pass < PLAIN_PASSES ? m : completed(m, pass);
      gpu.forEachMatrix("normalize_matrices", m, start, current, current.length());
      iterate();
      gpu.copy(current, m, unfinished);
      if (!anyLeft(unfinished)) {
        return;
      }
    }
    throw new BackendException("the polar factor did not converge on the GPU");
  }

  private void iterate() {
    for (int i = 0; i < LIFTING_STEPS; i++) {
      step(LIFTING_SCALE);
    }
    // Each of these scales is the best for singular values in [least, 1].
    for (double least = image(1, LIFTING_SCALE); 1 - least > (single ? 1e-5 : 1e-9); ) {
      double scale = Math.sqrt(3 / (1 + least + least * least));
      step(scale);
      least = image(least, scale);
    }
    step(1);
  }

  private static double image(double singularValue, double scale) {
    double scaled = scale * singularValue;
    return scaled * (3 - scaled * scaled) / 2;
  }

  private void step(double scale) {
    setGram(1.5 * scale, -0.5 * scale * scale * scale, current, current);
    gpu.products().plain(1, current, gram, 0, next);
    CudaTensor previous = current;
    current = next;
    next = previous;
  }

  /** Sets the Gram matrix to diagonal · I + weight · aᵀb. */
  private void setGram(double diagonal, double weight, Tensor a, Tensor b) {
    long columns = (long) gram.batch() * gram.columns();
    gpu.products().transposed(weight, a, b, gram);
    gpu.kernels()
        .launch("add_to_diagonal", Grid.ofThreads(columns), gram, gram.rows(), columns, diagonal);
  }

  /** The last step's factor is as far from I as its input was from done, and it squares that. */
  private boolean anyLeft(boolean[] unfinished) {
    double[] found = new double[unfinished.length];
    gpu.forEachMatrix("distance_from_identity", gram, gram, gram.rows(), distances);
    distances.download(found, found.length);
    boolean any = false;
    for (int entry = 0; entry < found.length; entry++) {
      // NaN counts as finished: no pass would mend it.
      unfinished[entry] &= found[entry] > (single ? 1e-3 : 5e-8);
      any |= unfinished[entry];
    }
    return any;
  }

  /**
   * Returns X + (I − XXᵀ)·R·(I − XᵀX) for a fixed random R. When X's singular values are 1 or 0,
   * this keeps the former and fills in the latter.
   */
  private Tensor completed(Tensor x, int pass) {
    try (Tensor random = gpu.tensor(1, x.rows(), x.columns())) {
      gpu.fillGaussian(random, 0, new long[] {pass});
      setGram(1, -1, x, x);
      gpu.products().plain(1 / Math.sqrt(x.rows()), random, gram, 0, next);
    }
    setGram(1, -1, x, next);
    gpu.products().plain(1, x, gram, 1, next);
    return next;
  }
}
