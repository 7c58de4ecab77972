package org.lngca.internal.backend.simd;

import static org.lngca.internal.backend.simd.SimdTensor.handle;

import org.lngca.internal.backend.host.PolarIteration;
import org.lngca.internal.kernels.Natives;
import org.lngca.internal.tensor.Scope;
import org.lngca.spi.Tensor;

/**
 * The polar iteration in the kernels' products, for one shape. It holds X transposed, because then
 * no product has to sum across a vector's lanes.
 */
final class SimdPolar extends PolarIteration implements AutoCloseable {
  /** If XᵀX is this near a multiple of I, that distance bounds all singular values well enough. */
  private static final double NEARLY_ORTHOGONAL = 0.5;

  private final Scope scope = new Scope();
  private final int columns;
  private final Tensor gram;
  private final Tensor inverse;
  private Tensor current;
  private Tensor next;

  SimdPolar(SimdDevice device, int rows, int columns) {
    super(device.precision());
    this.columns = columns;
    current = scope.own(device.allocate(1, columns, rows));
    next = scope.own(device.allocate(1, columns, rows));
    gram = scope.own(device.allocate(1, columns, columns));
    inverse = scope.own(device.allocate(1, columns, columns));
  }

  /** Replaces an entry by its polar factor, or returns false and leaves it if it is singular. */
  boolean apply(Tensor m, int entry) {
    Natives.transpose(handle(m), handle(current), entry);
    double squares = scale(current, 1);
    if (!(squares > 1e-30 && squares < 1e30)) {
      return false;
    }
    scale(current, Math.sqrt(columns / squares));
    updateGram();
    // The eigenvalues of G now average 1. Its norm bounds them, and so does its distance from I.
    double norm = gramNorm();
    double distance = Math.sqrt(Math.max(0, norm * norm - columns) + 1e-5 * columns);
    double bound = Math.min(norm, 1 + distance);
    scale(gram, 1 / bound);
    scale(current, 1 / Math.sqrt(bound));
    double least =
        distance < NEARLY_ORTHOGONAL ? Math.sqrt((1 - distance) / bound) : smallestSingularValue();
    if (!iterate(least)) {
      return false;
    }
    Natives.transpose(handle(current), handle(m), entry);
    return true;
  }

  /** Returns the new sum of squares. */
  private static double scale(Tensor m, double factor) {
    return Natives.affine(handle(m), factor, 0);
  }

  /** Sets the result to m·mᵀ. */
  private void square(Tensor m, Tensor result) {
    Natives.multiply(handle(m), handle(m), true, false, handle(result), 0, 0, columns);
  }

  private boolean invertFactor() {
    return Natives.invertFactor(handle(gram), handle(inverse)) > 0;
  }

  @Override
  protected void updateGram() {
    square(current, gram);
  }

  @Override
  protected void shiftGram(double value) {
    Natives.affine(handle(gram), 1, value);
  }

  @Override
  protected double gramNorm() {
    return Math.sqrt(scale(gram, 1));
  }

  /** The trace of G⁻¹ is at least its largest eigenvalue. */
  @Override
  protected double smallestSingularValue() {
    double trace = invertFactor() ? scale(inverse, 1) : Double.NaN;
    return trace < 1e24 ? Math.min(1, 1 / Math.sqrt(trace)) : unresolved;
  }

  /** The root of the norm of G² is a close bound. */
  @Override
  protected double largestEigenvalue() {
    square(gram, inverse);
    return Math.sqrt(Math.sqrt(scale(inverse, 1)));
  }

  @Override
  protected boolean divideByGram(double scale, double kept) {
    if (!invertFactor()) {
      return false;
    }
    square(inverse, gram);
    shiftGram(kept / scale);
    multiplyByGram(scale);
    return true;
  }

  @Override
  protected void multiplyByGram(double scale) {
    scale(gram, scale);
    Natives.multiply(handle(gram), handle(current), false, false, handle(next), 0, 0, columns);
    Tensor spare = current;
    current = next;
    next = spare;
  }

  @Override
  public void close() {
    scope.close();
  }
}
