package org.lngca.internal.estimation;

import java.util.Optional;
import java.util.function.IntPredicate;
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
    double total = 0;
    for (int i = 0; i < source.length; i++) {
      total += fourth(source[i]);
      peak = Math.abs(source[i]) > Math.abs(source[peak]) ? i : peak;
    }
    SingleEvent event = new SingleEvent(peak);
    IntPredicate within = i -> Math.abs(i - event.peak) <= length / 2;
    if (IntStream.range(0, source.length).filter(within).mapToDouble(i -> fourth(source[i])).sum()
        < total / 2) {
      return Optional.empty();
    }
    IntStream rest = IntStream.range(0, source.length).filter(within.negate());
    return Optional.of(event)
        .filter(
            any ->
                !(height(source, rest, contrast)
                    > MOST_LEFT * height(source, IntStream.range(0, source.length), contrast)));
  }

  private static double fourth(double value) {
    return value * value * value * value;
  }

  private static double height(float[] source, IntStream rows, Contrast contrast) {
    double[] values = rows.mapToDouble(i -> source[i]).toArray();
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
