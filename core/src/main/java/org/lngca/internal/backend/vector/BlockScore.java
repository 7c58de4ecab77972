package org.lngca.internal.backend.vector;

import java.util.Arrays;
import java.util.Optional;
import org.lngca.internal.discrepancy.Tilt;
import org.lngca.spi.Contrast;

/**
 * A discrepancy of one n × c matrix in single precision, which sees it a block of rows at a time.
 *
 * <p>A score depends on the whole column. So the blocks first go by once or twice to be surveyed,
 * and then once more to be scored. Different parts may come from different threads.
 */
abstract class BlockScore {
  final int samples;
  final int columns;
  final int width;

  /** For each part, its sums by column. */
  private final double[][] sums;

  BlockScore(int samples, int columns, int sumsPerColumn) {
    this.samples = samples;
    this.columns = columns;
    width = Panel.width(columns);
    sums = new double[Parts.of(samples).count()][sumsPerColumn * width];
  }

  /** Returns the kernel for a contrast, if it has one. */
  static Optional<BlockScore> of(Contrast contrast, int samples, int columns, VectorDevice device) {
    if (contrast instanceof Contrast.Moments weights) {
      return Optional.of(new BlockMoments(weights, samples, columns));
    } else if (contrast instanceof Contrast.TiltedGaussian spline && Tilt.hasFineBins(spline)) {
      return Optional.of(new BlockTilt(spline, samples, columns, device));
    } else if (contrast instanceof Contrast.LogCosh || contrast instanceof Contrast.Logistic) {
      return Optional.of(new BlockTanh(contrast, samples, columns));
    }
    return Optional.empty();
  }

  int surveys() {
    return 1;
  }

  /**
   * Looks at a block.
   *
   * @param size its rows times the width
   * @param later whether this survey has had an earlier block of this part
   */
  abstract void survey(int survey, int part, boolean later, float[] x, int size, Blocks blocks);

  /** Ends a survey, once it has had all blocks. */
  abstract void conclude(int survey);

  /** Writes g′ of a block to the thread's block of scores. */
  abstract void score(int part, boolean later, float[] x, int size, Blocks blocks);

  /** Returns D of a column, once all blocks are scored. */
  abstract double discrepancy(int column);

  abstract double meanCurvature(int column);

  /** Forgets the previous matrices. */
  void reset() {}

  /** Returns a part's sums, which are zero at its first block. */
  final double[] sumsOf(int part, boolean later) {
    if (!later) {
      Arrays.fill(sums[part], 0);
    }
    return sums[part];
  }

  /** Returns one of the sums over all parts, divided by n. */
  final double mean(int index) {
    double total = 0;
    for (double[] part : sums) {
      total += part[index];
    }
    return total / samples;
  }
}
