package org.lngca.report;

import java.util.Optional;
import org.lngca.PValue;
import org.lngca.Trust;
import org.lngca.io.StoredResult;
import org.lngca.io.StoredTest;

/** The answer of a result, in sentences. */
record Wording(StoredResult result) {
  String answer() {
    int count = result.model().components();
    String sources =
        count == 0 ? "no non-Gaussian source" : Figures.counted(count, "non-Gaussian source");
    String among = " among " + Figures.counted(result.model().rank(), "dimension");
    return isTested()
        ? "The test finds " + sources + among + "."
        : "Extracted " + sources + among + ", without a test.";
  }

  /** Says how far the answer can be trusted. */
  String trust() {
    return String.join(
        " ",
        Trust.sentences(result.model(), isTested(), result.countRange(), result.reproducibility()));
  }

  static String pValue(StoredTest test) {
    return PValue.ofTest(test.pValue(), test.resamples()).text();
  }

  /** Says how close the count came to being another. */
  String firmness() {
    int count = result.model().components();
    Optional<String> weakest =
        result.pValues().stream().reduce((first, last) -> last).map(PValue::text);
    return result
            .countRange()
            .map(
                range ->
                    range.lowest() == range.highest()
                        ? "The count is firm: other resamples would give the same. "
                        : "The count is a close call. ")
            .orElse("")
        + margin(
            weakest.or(() -> test(count).map(Wording::pValue)),
            test(count + 1).map(Wording::pValue),
            result.tests().get(result.tests().size() - 1).level());
  }

  private Optional<StoredTest> test(int k) {
    return result.tests().stream().filter(test -> test.k() == k).reduce((first, last) -> last);
  }

  /** Sets the p-values on either side of a count against the level of its tests. */
  static String margin(Optional<String> weakest, Optional<String> next, double level) {
    return "A source counts if its p-value is at most "
        + Figures.significant(level, 3)
        + "."
        + weakest.map(p -> " The weakest source has " + stated(p) + ".").orElse("")
        + next.map(p -> " The best of the rest has " + stated(p) + ".").orElse("");
  }

  /** A p-value's text may begin with its own relation, and ends in a star if extrapolated. */
  private static String stated(String p) {
    return ("p = " + p).replaceFirst("= ([≤<]) ?", "$1 ").replaceFirst("= (.*)\\*", "≈ $1");
  }

  String data() {
    String rate =
        result.samplingRate().isPresent()
            ? " at " + Figures.significant(result.samplingRate().getAsDouble(), 6) + " Hz"
            : "";
    Nouns nouns = Nouns.of(result);
    return Figures.counted(result.samples(), nouns.sample())
        + " of "
        + Figures.counted(result.model().variables(), nouns.variable())
        + rate;
  }

  boolean isTested() {
    return !result.tests().isEmpty();
  }
}
