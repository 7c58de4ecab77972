package org.lngca.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.lngca.Estimator;
import org.lngca.NullModel;
import org.lngca.internal.words.Spelled;
import org.lngca.io.StoredResult;
import org.lngca.io.StoredSettings;
import org.lngca.io.StoredTest;

/** A result in sentences: the answer, and a paragraph for a manuscript. */
record Wording(StoredResult result) {
  private static final Map<String, String> DISCREPANCIES =
      Map.of(
          "gpois", "GPois (a tilted Gaussian density, 6 degrees of freedom, 500 bins)",
          "jb", "the Jarque–Bera statistic",
          "skew", "squared skewness",
          "kurt", "squared excess kurtosis",
          "logistic", "the logistic log-likelihood ratio");

  String answer() {
    int count = result.model().components();
    String sources =
        count == 0 ? "no non-Gaussian source" : Figures.counted(count, "non-Gaussian source");
    String among = " among " + Figures.counted(result.model().rank(), "dimension");
    return isTested()
        ? "The test finds " + sources + among + "."
        : "Extracted " + sources + among + ", without a test.";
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
                    + " (p = "
                    + Figures.significant(test.pValue(), 2)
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

  String methods() {
    StoredSettings settings = result.settings();
    List<String> sentences = new ArrayList<>();
    sentences.add(
        "We applied linear non-Gaussian component analysis (Jin, Risk and Matteson, 2019), as"
            + " implemented in lngca "
            + result.version()
            + ", to "
            + data()
            + ".");
    int bad = result.badRows().cardinality();
    if (bad > 0) {
      sentences.add(
          "Bad spans, with " + Figures.counted(bad, "sample") + " in all, were left out.");
    }
    int repeats = result.repeatedRows().cardinality();
    if (repeats > 0) {
      sentences.add("Copies of earlier samples, " + repeats + " in all, were left out.");
    }
    if (settings.selection().get("driftPeriod") instanceof Double seconds) {
      sentences.add(
          "Each voxel’s mean, linear trend and cosines with periods of at least "
              + Figures.exact(seconds)
              + " s were removed, and it was divided by its noise level.");
    }
    if (settings.highpass().isPresent()) {
      sentences.add(
          (settings.highpassAutomatic()
                  ? "Because of slow drift, the count and the estimate used data that were"
                  : "For estimation, the data were")
              + " high-pass filtered at "
              + Figures.exact(settings.highpass().getAsDouble())
              + " Hz (zero-phase Butterworth).");
    }
    if (settings.levelled()) {
      sentences.add("Changes of loudness that all components shared were divided out.");
    }
    sentences.add(
        "The data were "
            + (settings.pca().isPresent()
                ? "reduced to their leading principal components and "
                : "")
            + "whitened to rank "
            + result.model().rank()
            + ", and non-Gaussianity was measured by "
            + discrepancy(settings.discrepancy())
            + ".");
    sentences.add(
        settings
            .test()
            .map(this::test)
            .orElse("The number of sources was fixed at " + result.model().components() + "."));
    if (result.model().components() > 0) {
      sentences.add(estimate(settings));
    }
    sentences.add(
        "Iterations ran in "
            + Spelled.word(settings.precision())
            + " precision, with seed "
            + settings.seed()
            + ".");
    return String.join(" ", sentences);
  }

  private boolean isTested() {
    return !result.tests().isEmpty();
  }

  private static String discrepancy(String name) {
    return DISCREPANCIES.getOrDefault(name, name);
  }

  private String test(StoredSettings.OfTest settings) {
    return "The number of sources, "
        + result.model().components()
        + ", was selected at α = "
        + Figures.exact(settings.alpha())
        + " by "
        + search(settings)
        + ", with the "
        + Spelled.word(settings.method())
        + " statistic"
        + (settings.statistic().equals(result.settings().discrepancy())
            ? ""
            : " of " + discrepancy(settings.statistic()))
        + (settings.earlyStopping() ? " and up to " : " and ")
        + Figures.counted(settings.resamples(), "resample")
        + " of "
        + noise(settings)
        + ". The data and each resample were fitted with "
        + Figures.counted(settings.starts(), "start")
        + " of up to "
        + Figures.counted(settings.iterations(), "iteration")
        + ", and p-values were "
        + (result.settings().asPublished() ? "hits/B." : "(hits + 1)/(B + 1).");
  }

  private static String search(StoredSettings.OfTest settings) {
    return switch (settings.search()) {
      case STEP_DOWN -> "a step-down search (Westfall and Young)";
      case BINARY ->
          "a binary search"
              + (settings.nullModel() == NullModel.SPECTRAL ? " that climbs by at most 4," : "")
              + " with Bonferroni correction (level "
              + Figures.significant(settings.level(), 3)
              + " for each test)";
      case SEQUENTIAL, ALL -> "testing k = 1, 2, … in turn";
    };
  }

  private static String noise(StoredSettings.OfTest settings) {
    return switch (settings.nullModel()) {
      case IID, AUTO -> "independent Gaussian noise";
      case SPATIAL ->
          "Gaussian fields with the smoothness, along each axis, of the components that they"
              + " replaced"
              + (settings.voxelVariances() ? ", and with their variance at each voxel" : "");
      case SPECTRAL ->
          "noise with the data’s auto- and cross-spectra"
              + (settings.epochs().isPresent()
                  ? ", blended from its " + settings.epochs().getAsInt() + " epochs"
                  : "")
              + ". Each component’s discrepancy was reduced in proportion to the narrowness of its"
              + " spectrum, to leave out narrow-band noise and drifts"
              + settings
                  .edgesKept()
                  .map(
                      kept ->
                          kept
                              ? ""
                              : ", and was limited to its value away from the recording’s edges, to"
                                  + " leave out filter transients")
                  .orElse("; in a short series, transients at its ends were left out too");
    };
  }

  private static String estimate(StoredSettings settings) {
    boolean polished = !settings.asPublished() && settings.estimator() == Estimator.MAX_MIN;
    return "Sources were extracted by the "
        + Spelled.word(settings.estimator())
        + " estimator from "
        + Figures.counted(settings.starts(), "start")
        + (settings.givenStart() ? " (the first was given)" : "")
        + (settings.startSamples().isPresent()
            ? " on " + Figures.counted(settings.startSamples().getAsInt(), "evenly spread sample")
            : "")
        + (polished ? ", refined by L-BFGS" : "")
        + " (up to "
        + Figures.counted(settings.maxIterations(), "iteration")
        + ", tolerance "
        + Figures.exact(settings.tolerance())
        + ")."
        + (settings.sparseRefit() > 0
            ? " Of these, "
                + settings.sparseRefit()
                + " very sparse ones were then separated from one another by the logistic"
                + " discrepancy."
            : "");
  }
}
