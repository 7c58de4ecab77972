package org.lngca.internal.words;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;

/** Numbers and constants as a user would type them. */
public final class Spelled {
  private Spelled() {}

  /** Returns a finite number without an exponent, to so many digits, or with 0 to all. */
  public static String number(double value, int digits) {
    return BigDecimal.valueOf(value)
        .round(new MathContext(digits))
        .stripTrailingZeros()
        .toPlainString();
  }

  /** Returns MAX_MIN as max-min. */
  public static String word(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
