package org.lngca.internal.backend.vector;

import org.jspecify.annotations.Nullable;
import org.lngca.Precision;
import org.lngca.internal.backend.host.PolarIteration;
import org.lngca.internal.random.RandomStreams;

/** The polar iteration in the kernels' products, for one shape. */
final class PanelPolar extends PolarIteration {
  /** If XᵀX is this near a multiple of I, that distance bounds all singular values well enough. */
  private static final double NEARLY_ORTHOGONAL = 0.5;

  private static final int POWER_STEPS = 4;

  private final int columns;
  private final Panel gram;
  private final InverseFactor factor;
  private final Panel probe;
  private final Panel[] images;
  private Panel current;
  private Panel next;

  PanelPolar(Precision precision, int rows, int columns) {
    super(precision);
    this.columns = columns;
    current = Panel.of(precision, rows, columns);
    next = Panel.of(precision, rows, columns);
    gram = Panel.of(precision, columns, columns);
    factor = new InverseFactor(precision, columns);
    probe = Panel.of(precision, 1, columns);
    images = new Panel[] {Panel.of(precision, 1, columns), Panel.of(precision, 1, columns)};
    for (int j = 0; j < columns; j++) {
      probe.set(0, j, RandomStreams.child(0, j) * 0x1p-63);
    }
  }

  /** Returns the polar factor, which is valid until the next call, or null if it is singular. */
  @Nullable Panel of(Panel matrix) {
    double squares = matrix.sumOfSquares();
    if (!(squares > 1e-30 && squares < 1e30)) {
      return null;
    }
    current.copyRows(matrix, 0, 0, matrix.rows);
    current.scale(Math.sqrt(columns / squares));
    updateGram();
    // The eigenvalues of G now average 1. Its norm bounds them, and so does its distance from I.
    double norm = gramNorm();
    double distance = Math.sqrt(Math.max(0, norm * norm - columns) + 1e-5 * columns);
    double bound = Math.min(norm, 1 + distance);
    gram.scale(1 / bound);
    current.scale(1 / Math.sqrt(bound));
    double least =
        distance < NEARLY_ORTHOGONAL ? Math.sqrt((1 - distance) / bound) : smallestSingularValue();
    return iterate(least) ? current : null;
  }

  @Override
  protected void updateGram() {
    int width = gram.width;
    for (int i = 0; i < columns; i += Panel.TILE) {
      gram.tile(
          current, i, 1, width, current, 0, i * width, current.rows, gram.lowerWidth(i), false);
    }
    gram.mirror();
  }

  @Override
  protected void shiftGram(double value) {
    gram.addToDiagonal(value);
  }

  @Override
  protected double gramNorm() {
    return Math.sqrt(gram.sumOfSquares());
  }

  /** The trace of G⁻¹ is at least its largest eigenvalue. */
  @Override
  protected double smallestSingularValue() {
    double trace = factor.compute(gram) ? factor.inverse.sumOfSquares() : Double.NaN;
    return trace < 1e24 ? Math.min(1, 1 / Math.sqrt(trace)) : unresolved;
  }

  @Override
  protected double largestEigenvalue() {
    Panel vector = probe;
    double growth = 1;
    for (int i = 0; i < POWER_STEPS; i++) {
      Panel image = images[i % 2];
      image.multiply(vector, gram, false);
      growth = Math.sqrt(image.sumOfSquares());
      if (!(growth > 1e-15)) {
        return 1;
      }
      image.scale(1 / growth);
      vector = image;
    }
    return 1.2 * growth;
  }

  @Override
  protected boolean divideByGram(double scale, double kept) {
    if (!factor.compute(gram)) {
      return false;
    }
    factor.square(gram);
    gram.addToDiagonal(kept / scale);
    multiplyByGram(scale);
    return true;
  }

  @Override
  protected void multiplyByGram(double scale) {
    gram.scale(scale);
    next.multiply(current, gram, false);
    Panel spare = current;
    current = next;
    next = spare;
  }
}
