package org.lngca.cli;

import java.util.Locale;
import java.util.function.UnaryOperator;
import org.lngca.Lngca;
import picocli.CommandLine.TypeConversionException;

/**
 * A value of {@code --highpass}.
 *
 * @param spelling as it enters a batch's keys, where 1 is "1.0"
 */
record HighpassChoice(String spelling, UnaryOperator<Lngca> setting) {
  static HighpassChoice parse(String text) {
    return switch (text.toLowerCase(Locale.ROOT)) {
      case "auto" -> new HighpassChoice("auto", Lngca::withAutomaticHighpass);
      case "none" -> new HighpassChoice("none", Lngca::withoutHighpass);
      default -> cutoff(text);
    };
  }

  private static HighpassChoice cutoff(String text) {
    try {
      double hertz = Double.parseDouble(text);
      return new HighpassChoice(Double.toString(hertz), lngca -> lngca.withHighpass(hertz));
    } catch (NumberFormatException e) {
      throw new TypeConversionException("'" + text + "' is not a number, auto or none");
    }
  }

  @Override
  public String toString() {
    return spelling;
  }
}
