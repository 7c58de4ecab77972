package org.lngca.internal.estimation;

import java.util.Optional;
import java.util.stream.IntStream;
import org.lngca.internal.discrepancy.ColumnScore;
import org.lngca.internal.linalg.Matrices;
import org.lngca.spi.Contrast;

/**
 * The one stretch of a source without which it would be nearly Gaussian.
 *
 * @param peak its loudest row, from 0
 */
public record SingleEvent(int peak) {
  /** Of the source's discrepancy, which the rest keeps at most. */
  private static final double MOST_LEFT = 0.25;

  /**
   * Returns the event, if there is one.
   *
   * @param source with mean 0 and variance 1
   * @param length the most rows of an event
   */
  public static Optional<SingleEvent> in(float[] source, int length, Contrast contrast) {
    int peak = 0;
    double highest = 0;
    double total = 0;
    for (int i = 0; i < source.length; i++) {
      double fourth = fourth(source[i]);
      total += fourth;
      if (fourth > highest) {
        highest = fourth;
        peak = i;
      }
    }
    int first = Math.max(0, peak - length / 2);
    int end = Math.min(source.length, peak + length / 2 + 1);
    if (IntStream.range(first, end).mapToDouble(i -> fourth(source[i])).sum() < total / 2
        || height(source, first, end, contrast) > MOST_LEFT * height(source, 0, 0, contrast)) {
      return Optional.empty();
    }
    return Optional.of(new SingleEvent(peak));
  }

  private static double fourth(double value) {
    return value * value * value * value;
  }

  /** Returns the discrepancy of a source without the rows from the first to before the end. */
  private static double height(float[] source, int first, int end, Contrast contrast) {
    double[] values = new double[source.length - (end - first)];
    for (int i = 0; i < values.length; i++) {
      values[i] = source[i < first ? i : i + end - first];
    }
    Matrices.center(values);
    double deviation = Math.sqrt(Matrices.dot(values, values) / values.length);
    // Beside the event, a source without noise holds only rounding error.
    if (!(deviation > 1e-3)) {
      return 0;
    }
    Matrices.scale(values, 1 / deviation);
    return ColumnScore.discrepancyOf(contrast, values);
  }
}
