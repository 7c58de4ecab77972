package org.lngca.io.internal.table;

import java.util.regex.Pattern;

/** Keeps a spreadsheet from running a user's text, such as the name =1+1, as a formula. */
public final class Formulas {
  private static final Pattern START = Pattern.compile("\\s*[=+@-]");

  private Formulas() {}

  /** Returns a cell with an apostrophe in front, if it needs one to stay text. */
  public static String disarm(String cell) {
    return isFormula(cell) ? "'" + cell : cell;
  }

  /** Undoes {@link #disarm}. */
  public static String restore(String cell) {
    return cell.startsWith("'") && isFormula(cell.substring(1)) ? cell.substring(1) : cell;
  }

  private static boolean isFormula(String cell) {
    return START.matcher(cell).lookingAt() && !cell.equals("-") && !Numbers.isNumber(cell);
  }
}
