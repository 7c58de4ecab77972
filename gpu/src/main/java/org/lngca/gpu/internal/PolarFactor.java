package org.lngca.gpu.internal;

import java.util.Arrays;
import java.util.function.Supplier;
import jcuda.driver.CUdeviceptr;
import org.lngca.BackendException;

/**
 * The orthogonal polar factor of a batch, by scaled Newton–Schulz steps X ← sX(3I − s²XᵀX)/2.
 *
 * <p>A step is two batched products, and multiplies from the right, so columns of very different
 * sizes keep their relative accuracy. Between the products, a kernel chooses each entry's scale
 * from its XᵀX, and once an entry is done multiplies it by I. So its result does not depend on how
 * many steps the host queues, and the host can guess that number from the last batch.
 */
final class PolarFactor {
  /** About what a matrix of random directions needs. */
  private static final int FIRST_GUESS = 20;

  private static final int SPARE_STEPS = 2;

  /** So many steps lift a singular value from below 1e-12, so one more wait nearly always does. */
  private static final int STEPS_AFTER_A_MISS = 48;

  /** No matrix that polar_start has shaken needs more. */
  private static final int MOST_STEPS = 200;

  private final Gpu gpu;
  private int guess = FIRST_GUESS;

  PolarFactor(Gpu gpu) {
    this.gpu = gpu;
  }

  /**
   * Replaces m by its polar factor.
   *
   * @param steps has room for a double for each entry: the steps that it took, or 0 if unfinished
   * @param await waits for the queued steps, and returns those doubles
   */
  void apply(CudaTensor m, CUdeviceptr steps, Supplier<double[]> await) {
    try (CudaTensor other = gpu.tensorLike(m);
        CudaTensor gram = gpu.tensor(m.batch(), m.columns(), m.columns())) {
      // Steps go back and forth between the two, and must end in m.
      CudaTensor current = guess % 2 == 0 ? m : other;
      gpu.forEachMatrix("polar_start", m, m, current, m.rows(), m.columns(), steps);
      int taken = 0;
      for (int goal = guess; goal <= MOST_STEPS; goal = afterAMiss(goal)) {
        while (taken < goal) {
          CudaTensor next = current == m ? other : m;
          gpu.products().transposed(1, current, current, gram);
          gpu.forEachMatrix("polar_step", gram, gram, gram.rows(), ++taken, steps);
          gpu.products().plain(1, current, gram, 0, next);
          current = next;
        }
        var needed = Arrays.stream(await.get()).summaryStatistics();
        if (needed.getMin() > 0) {
          // A guess that is too low costs far more than a spare step, so it falls slowly.
          int enough = (int) needed.getMax() + SPARE_STEPS;
          guess = Math.max(enough, (enough + 3 * guess) / 4);
          return;
        }
      }
    }
    throw new BackendException("the polar factor did not converge on the GPU");
  }

  /** Keeps the parity. */
  private static int afterAMiss(int goal) {
    return Math.max(goal + STEPS_AFTER_A_MISS / 2, STEPS_AFTER_A_MISS + goal % 2);
  }
}
