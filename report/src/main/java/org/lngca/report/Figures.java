package org.lngca.report;

import java.util.Locale;
import java.util.StringJoiner;
import org.lngca.internal.words.Spelled;

/** Numbers as the page shows them, and as its charts read them. */
final class Figures {
  private Figures() {}

  static String significant(double value, int digits) {
    return Double.isFinite(value) ? Spelled.number(value, digits) : "–";
  }

  /** Returns all the digits of a number, without an exponent or needless zeros. */
  static String exact(double value) {
    return significant(value, 0);
  }

  static String grouped(int count) {
    return String.format(Locale.ROOT, "%,d", count);
  }

  static String counted(int count, String noun) {
    return grouped(count) + " " + noun + (count == 1 ? "" : "s");
  }

  /** Returns a JSON array, rounded to what a chart can show. What is not finite becomes null. */
  static String array(double[] values, int decimals) {
    double scale = Math.pow(10, decimals);
    StringJoiner json = new StringJoiner(",", "[", "]");
    for (double value : values) {
      json.add(Double.isFinite(value) ? Double.toString(Math.rint(value * scale) / scale) : "null");
    }
    return json.toString();
  }
}
