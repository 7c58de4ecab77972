package org.lngca.report;

import java.util.Comparator;
import java.util.stream.Collectors;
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

  /** Says in figures where the count ended. */
  String decision() {
    int count = result.model().components();
    return result.tests().stream()
        .filter(test -> test.rejected() ? test.k() == count : test.k() == count + 1)
        .sorted(Comparator.comparingInt(StoredTest::k))
        .map(
            test ->
                "At k = "
                    + test.k()
                    + " the statistic is "
                    + Figures.significant(test.statistic(), 3)
                    + " against "
                    + Figures.significant(test.criticalValue(), 3)
                    + (" (p = " + pValue(test)).replace("= ≤", "≤ ")
                    + (test.rejected() ? "), so that source counts." : "), so the count stops."))
        .collect(Collectors.joining(" "));
  }

  String data() {
    String rate =
        result.samplingRate().isPresent()
            ? " at " + Figures.significant(result.samplingRate().getAsDouble(), 6) + " Hz"
            : "";
    boolean volumes = Page.isOfVolumes(result);
    return Figures.counted(result.samples(), volumes ? "voxel" : "sample")
        + " of "
        + Figures.counted(result.model().variables(), volumes ? "volume" : "channel")
        + rate;
  }

  private boolean isTested() {
    return !result.tests().isEmpty();
  }
}
