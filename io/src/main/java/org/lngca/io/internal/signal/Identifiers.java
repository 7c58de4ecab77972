package org.lngca.io.internal.signal;

import java.util.HashSet;
import java.util.Set;
import java.util.regex.Pattern;
import org.lngca.internal.linalg.Rows;

/**
 * Finds the columns of whole numbers that name the rows, such as those of genes or participants.
 */
public final class Identifiers {
  public static final String KIND = "identifier";

  private static final String THINGS =
      "subj(ect)?|participant|proband|patient|respondent|entrez(.?gene)?|gene|zip|postal|accession";

  /** These may be measured or counted too, and so name an identifier only before ID or the like. */
  private static final String OTHERS =
      "sub|pat|person|student|user|customer|household|family|record|case|sample|probe|serial"
          + "|session|study|animal|account|order|item|product";

  /** The letters ID must stand apart, unlike those of acid or lipid. */
  private static final Pattern NAME =
      Pattern.compile(
          "(?s)(.*[^\\p{L}])?(?i:id)([^\\p{L}\\d]\\D*)?|.*\\p{Ll}I[Dd]|(?i:[efipru]id|pmid|seqn|mrn|fips|"
              + THINGS
              + "|("
              + THINGS
              + "|"
              + OTHERS
              + ")[ ._-]?(id|no\\.?|nr\\.?|num(ber)?|code|#))");

  /**
   * Two measured values are half as likely to be equal as to differ by 1. So many neighbours and no
   * tie then have a chance of (2/3)^25, which is below 1 in 10,000.
   */
  private static final int LEAST_NEIGHBOURS = 25;

  private Identifiers() {}

  /** Returns whether a column has whole numbers under a name such as GeneID or participant. */
  public static boolean byName(String name, Rows values, int column) {
    boolean whole = NAME.matcher(name).matches();
    for (int i = 0; whole && i < values.count(); i++) {
      whole = !isFraction(values.get(i, column));
    }
    return whole;
  }

  /**
   * Returns whether its whole numbers never repeat, though they are too dense for that by chance.
   */
  public static boolean byValues(Rows values, int column) {
    Set<Long> seen = new HashSet<>();
    for (int i = 0; i < values.count(); i++) {
      double value = values.get(i, column);
      if (isFraction(value) || (Double.isFinite(value) && !seen.add((long) value))) {
        return false;
      }
    }
    return seen.stream().filter(value -> seen.contains(value + 1)).count() >= LEAST_NEIGHBOURS;
  }

  private static boolean isFraction(double value) {
    return Math.abs(value - Math.rint(value)) > 0;
  }
}
