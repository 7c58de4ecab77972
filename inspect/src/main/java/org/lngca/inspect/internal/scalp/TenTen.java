package org.lngca.inspect.internal.scalp;

import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Idealised places of the 10-20 and 10-10 systems, on a sphere whose equator holds Fpz and T7. */
public final class TenTen {
  private static final Pattern LABEL =
      Pattern.compile("(?:EEG[ _-]*)?([A-Z]+?)(Z|\\d{1,2})(?:[ _-]+(?:REF|LE|AVG?|[AM][12]))?\\.*");

  /** Each row's number of 10 % steps in front of the vertex. */
  private static final Map<String, Integer> ROWS =
      Map.of(
          "AF", 3, "F", 2, "FC", 1, "FT", 1, "C", 0, "T", 0, "CP", -1, "TP", -1, "P", -2, "PO", -3);

  private static final Map<String, String> OLD_NAMES =
      Map.of(
          "T3", "T7", "T4", "T8", "T5", "P7", "T6", "P8", "A1", "T9", "A2", "T10", "M1", "TP9",
          "M2", "TP10");

  /** The rings around the front and the back, as steps from the vertex. */
  private static final Map<String, Integer> ENDS = Map.of("FP", 4, "N", 5, "O", -4, "I", -5);

  private static final double STEP = Math.PI / 8;
  private static final double STEP_AROUND = Math.PI / 10;

  private TenTen() {}

  public static Optional<Place> of(String label) {
    Matcher parts = LABEL.matcher(label.strip().toUpperCase(Locale.ROOT));
    if (!parts.matches()) {
      return Optional.empty();
    }
    String row = parts.group(1);
    String modern = OLD_NAMES.get(row + parts.group(2));
    if (modern != null) {
      return of(modern);
    }
    int number = parts.group(2).equals("Z") ? 0 : Integer.parseInt(parts.group(2));
    int side = number % 2 == 1 ? -1 : 1;
    int outward = (number + 1) / 2;
    Integer end = ENDS.get(row);
    if (end != null && outward <= 1) {
      double around = outward * STEP_AROUND;
      return Optional.of(
          Place.onSphere(Math.abs(end) * STEP, side * (end > 0 ? around : Math.PI - around)));
    }
    Integer forward = ROWS.get(row);
    if (forward == null || outward > 5) {
      return Optional.empty();
    }
    double around = side * (5 - forward) * STEP_AROUND;
    return Optional.of(
        outward >= 4
            ? Place.onSphere(outward * STEP, around)
            : between(
                Place.onSphere(forward * STEP, 0),
                Place.onSphere(4 * STEP, around),
                outward / 4.0));
  }

  /** Goes along the circle through a place on the midline, one on the equator and its mirror. */
  private static Place between(Place middle, Place edge, double share) {
    double dy = middle.y() - edge.y();
    double dz = middle.z() - edge.z();
    double rise = Math.hypot(dy, dz);
    double radius = (edge.x() * edge.x() + rise * rise) / (2 * rise);
    double angle = share * Math.atan2(edge.x(), radius - rise);
    double drop = radius * (1 - Math.cos(angle)) / rise;
    return new Place(radius * Math.sin(angle), middle.y() - drop * dy, middle.z() - drop * dz);
  }
}
