package org.lngca.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.lngca.Estimator;
import org.lngca.LngcaResult;
import org.lngca.MessageCode;
import org.lngca.NullModel;
import org.lngca.PValue;
import org.lngca.Search;
import org.lngca.internal.words.Spelled;
import org.lngca.io.StoredResult;
import org.lngca.io.StoredSettings;

/** The paragraph for a manuscript. */
record Methods(StoredResult result, List<FittedPart> files) {
  private static final Map<String, String> DISCREPANCIES =
      Map.of(
          "gpois", "GPois (a tilted Gaussian density, 6 degrees of freedom, 500 bins)",
          "jb", "the Jarque–Bera statistic",
          "skew", "squared skewness",
          "kurt", "squared excess kurtosis",
          "logistic", "the logistic log-likelihood ratio");

  private static final int MOST_NAMED = 30;

  String text() {
    StoredSettings settings = result.settings();
    List<String> sentences = new ArrayList<>();
    sentences.add(
        "We applied linear non-Gaussian component analysis (Jin, Risk and Matteson, 2019), as"
            + " implemented in lngca "
            + result.version()
            + ", to "
            + new Wording(result).data()
            + ".");
    sentences.addAll(leftOut());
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
    if (result.noteMessages().stream().anyMatch(note -> note.code() == MessageCode.JOINS_TRIMMED)) {
      sentences.add("Stretches that were too short for that filter were left out.");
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
      sentences.add(
          settings.estimateFromTest()
              ? "The sources were refined from the test’s fit, since the estimator’s fell below the"
                  + " critical values."
              : estimate(settings));
    }
    if (result.reproducibility().length > 0) {
      sentences.add(
          "Two disjoint halves of the data were fitted apart, and a source was taken as found again"
              + " if it and its best match in each half all correlated by at least "
              + LngcaResult.FOUND_AGAIN
              + ", unless it rested on one event.");
    }
    sentences.add(
        "Iterations ran in "
            + Spelled.word(settings.precision())
            + " precision, with seed "
            + settings.seed()
            + ".");
    return String.join(" ", sentences);
  }

  private List<String> leftOut() {
    StoredSettings settings = result.settings();
    List<String> sentences = new ArrayList<>();
    Nouns nouns = Nouns.of(result);
    boolean joined = files.size() > 1;
    if (joined) {
      sentences.add(
          "They came from "
              + files.size()
              + " files, which were given the same channel means and joined.");
    }
    List<String> others = result.otherChannels();
    if (!others.isEmpty()) {
      sentences.add(
          "We left out "
              + Figures.counted(others.size(), "other " + nouns.variable())
              + (others.size() > MOST_NAMED ? "" : " (" + String.join(", ", others) + ")")
              + ".");
    }
    if (settings.selection().get("samples") instanceof String range
        && !range.equals("1-" + files.get(0).rows())
        && result.imageShape().isEmpty()) {
      sentences.add(
          "Only the "
              + nouns.sample()
              + "s "
              + range
              + (joined ? " of the first file, and the like of the others," : "")
              + (settings.selection().containsKey("dropMissing") ? " that had every value" : "")
              + " were used.");
    }
    int bad = result.badRows().cardinality();
    if (bad > 0) {
      sentences.add(
          nouns.table()
              ? "We left out " + Figures.counted(bad, "outlying " + nouns.sample()) + "."
              : "Bad spans, with " + Figures.counted(bad, "sample") + " in all, were left out.");
    }
    int repeats = result.repeatedRows().cardinality();
    if (repeats > 0) {
      sentences.add(
          "Copies of earlier " + nouns.sample() + "s, " + repeats + " in all, were left out.");
    }
    return sentences;
  }

  static String discrepancy(String name) {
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
        + (settings.search() == Search.STEP_DOWN
            ? ". The data alone were fitted once more before the search ended, and that fit was"
                + " used only if its next component scored twice the critical value. The"
                + " resamples’ scores were raised to allow for weak sources"
                + (result.tests().stream()
                        .anyMatch(test -> test.resampledSamples() < result.samples() / 2)
                    ? ", and the first steps resampled a subsample"
                    : "")
            : "")
        + ". P-values were "
        + (result.settings().asPublished() ? "hits/B" : "(hits + 1)/(B + 1)")
        + (result.pValues().stream().anyMatch(each -> each.kind() == PValue.Kind.EXTRAPOLATED)
            ? ", and those of sources beyond all resamples were extrapolated from a Pareto tail."
            : ".");
  }

  private String search(StoredSettings.OfTest settings) {
    return switch (settings.search()) {
      case STEP_DOWN -> "a step-down search (Westfall and Young)";
      case BINARY ->
          "a binary search"
              + (settings.nullModel() == NullModel.SPECTRAL
                      && result.version().matches("0\\.[12]\\..*")
                  ? " that climbs by at most 4,"
                  : "")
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
