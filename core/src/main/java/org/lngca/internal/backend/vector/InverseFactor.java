package org.lngca.internal.backend.vector;

import org.lngca.Precision;
import org.lngca.internal.kernels.Kernels;

/**
 * For a positive definite G = UᵀU of one size, the lower triangular V = U⁻ᵀ, so that G⁻¹ = VᵀV.
 *
 * <p>Cholesky's method and the inversion follow the same recurrence, a tile of rows at a time. All
 * but the tile's own corner of it is a product.
 */
final class InverseFactor {
  private static final int TILE = Panel.TILE;

  /** V. */
  final Panel inverse;

  private final int size;
  private final Panel factor;

  /** Minus the inverse of a tile's corner of Uᵀ. */
  private final Panel divisor;

  private final double[][] corner = new double[TILE][TILE];
  private final double[] solution = new double[TILE];

  InverseFactor(Precision precision, int size) {
    this.size = size;
    factor = Panel.of(precision, size, size);
    inverse = Panel.of(precision, size, size);
    divisor = Panel.of(precision, TILE, TILE);
  }

  /** Computes V from the upper triangle of G, and returns whether G has one. */
  boolean compute(Panel gram) {
    int width = factor.width;
    // The kernels only add, so the rows begin negated, and the divisor turns them back.
    factor.copyRows(gram, 0, 0, size);
    factor.scale(-1);
    inverse.clear();
    inverse.addToDiagonal(-1);
    for (int i = 0; i < size; i += TILE) {
      int count = Math.min(TILE, size - i);
      int left = i - i % Kernels.lanes();
      int row = i * width;
      int lower = inverse.lowerWidth(i);
      if (i > 0) {
        factor.tile(factor, i, 1, width, factor, left, row + left, i, factor.across - left, true);
        inverse.tile(factor, i, 1, width, inverse, 0, row, i, lower, true);
      }
      if (!invertCorner(i, count)) {
        return false;
      }
      factor.tile(
          divisor,
          0,
          divisor.width,
          1,
          factor,
          row + left,
          row + left,
          count,
          factor.across - left,
          false);
      inverse.tile(divisor, 0, divisor.width, 1, inverse, row, row, count, lower, false);
    }
    return true;
  }

  private boolean invertCorner(int first, int count) {
    // This leaves the lower Cholesky factor, with reciprocals on its diagonal.
    for (int i = 0; i < count; i++) {
      double[] row = corner[i];
      for (int j = 0; j <= i; j++) {
        double rest = -factor.get(first + j, first + i);
        for (int k = 0; k < j; k++) {
          rest -= row[k] * corner[j][k];
        }
        if (j == i && !(rest > 0)) {
          return false;
        }
        row[j] = j == i ? 1 / Math.sqrt(rest) : rest * corner[j][j];
      }
    }
    for (int j = 0; j < count; j++) {
      for (int i = j; i < count; i++) {
        double rest = i == j ? -1 : 0;
        for (int k = j; k < i; k++) {
          rest -= corner[i][k] * solution[k];
        }
        solution[i] = rest * corner[i][i];
        divisor.set(i, j, solution[i]);
      }
    }
    return true;
  }

  /** Sets a matrix to G⁻¹. */
  void square(Panel result) {
    int width = inverse.width;
    for (int i = 0; i < size; i += TILE) {
      result.tile(
          inverse,
          i * width + i,
          1,
          width,
          inverse,
          i * width,
          i * width,
          size - i,
          inverse.lowerWidth(i),
          false);
    }
    result.mirror();
  }
}
