package org.lngca;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Locale;

/**
 * A p-value, and how far the resamples bear it out.
 *
 * @param value from 0 to 1
 * @param kind how it was found
 * @since 0.3.0
 */
public record PValue(double value, Kind kind) {
  /** How a p-value was found. */
  public enum Kind {
    /** From the share of the resamples that reached the statistic. */
    RESAMPLED,
    /** No resample reached it, so the value is the least that so many can show. */
    FLOOR,
    /** No resample reached it, and the value comes from a tail that was fitted to them. */
    EXTRAPOLATED
  }

  /**
   * Returns the p-value of a single test.
   *
   * @param value as the test gives it, which as published may be 0
   * @param resamples how many the test used
   */
  public static PValue ofTest(double value, int resamples) {
    return value * resamples < 1
        ? new PValue(1.0 / (resamples + 1), Kind.FLOOR)
        : new PValue(value, Kind.RESAMPLED);
  }

  /** Returns it for a person: as in 0.031, ≤0.05 at the floor, or 2e-05* if extrapolated. */
  public String text() {
    if (!Double.isFinite(value)) {
      return "–";
    }
    BigDecimal rounded =
        BigDecimal.valueOf(value)
            .round(
                new MathContext(
                    kind == Kind.EXTRAPOLATED ? 1 : 2,
                    kind == Kind.RESAMPLED ? RoundingMode.HALF_UP : RoundingMode.UP))
            .stripTrailingZeros();
    String digits =
        rounded.doubleValue() < 1e-3 && kind == Kind.EXTRAPOLATED
            ? String.format(Locale.ROOT, "%.0e", rounded)
            : rounded.toPlainString();
    return switch (kind) {
      case RESAMPLED -> digits;
      case FLOOR -> "≤" + digits;
      case EXTRAPOLATED -> digits + "*";
    };
  }
}
