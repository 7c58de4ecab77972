package org.lngca.cli.internal.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** A result in sentences: the answer, and a paragraph for a manuscript. */
record Wording(Fields result) {
  private static final Map<String, String> DISCREPANCIES =
      Map.of(
          "gpois", "GPois (a tilted Gaussian density, 6 degrees of freedom, 500 bins)",
          "jb", "the Jarque–Bera statistic",
          "skew", "squared skewness",
          "kurt", "squared excess kurtosis",
          "logistic", "the logistic log-likelihood ratio");

  String answer() {
    int count = result.count("components");
    String sources =
        count == 0 ? "no non-Gaussian source" : Figures.counted(count, "non-Gaussian source");
    String among = " among " + Figures.counted(result.count("rank"), "dimension");
    return isTested()
        ? "The test finds " + sources + among + "."
        : "Extracted " + sources + among + ", without a test.";
  }

  String data() {
    String rate =
        result.has("samplingRate")
            ? " at " + Figures.significant(result.number("samplingRate"), 6) + " Hz"
            : "";
    return Figures.counted(result.count("samples"), "sample")
        + " of "
        + Figures.counted(result.count("variables"), "channel")
        + rate;
  }

  String methods() {
    Fields settings = result.object("settings");
    List<String> sentences = new ArrayList<>();
    sentences.add(
        "We applied linear non-Gaussian component analysis (Jin, Risk and Matteson), as implemented"
            + " in lngca "
            + result.object("provenance").text("version")
            + ", to "
            + data()
            + ".");
    if (settings.has("highpass")) {
      sentences.add(
          (settings.is("highpassAutomatic")
                  ? "Because of slow drift, the count and the estimate used data that were"
                  : "For estimation, the data were")
              + " high-pass filtered at "
              + settings.text("highpass")
              + " Hz (zero-phase Butterworth).");
    }
    sentences.add(
        "The data were whitened to rank "
            + result.count("rank")
            + ", and non-Gaussianity was measured by "
            + discrepancy("discrepancy")
            + ".");
    sentences.add(
        isTested()
            ? test(settings)
            : "The number of sources was fixed at " + result.count("components") + ".");
    if (result.count("components") > 0) {
      sentences.add(estimate(settings));
    }
    sentences.add(
        "Iterations ran in "
            + settings.text("precision")
            + " precision, with seed "
            + settings.text("seed")
            + ".");
    return String.join(" ", sentences);
  }

  private boolean isTested() {
    return !result.list("tests").isEmpty();
  }

  private String discrepancy(String setting) {
    String name = result.object("settings").text(setting);
    return DISCREPANCIES.getOrDefault(name, name);
  }

  private String test(Fields settings) {
    return "The number of sources, "
        + result.count("components")
        + ", was selected at α = "
        + settings.text("alpha")
        + " by "
        + search(settings)
        + ", with the "
        + settings.text("method")
        + " statistic"
        + (settings.text("statistic").equals(settings.text("discrepancy"))
            ? ""
            : " of " + discrepancy("statistic"))
        + (settings.is("earlyStopping") ? " and up to " : " and ")
        + Figures.counted(settings.count("resamples"), "resample")
        + noise(settings)
        + ". The data and each resample were fitted with "
        + Figures.counted(settings.count("testStarts"), "start")
        + " of up to "
        + Figures.counted(settings.count("testIterations"), "iteration")
        + ", and p-values were "
        + (settings.is("asPublished") ? "hits/B." : "(hits + 1)/(B + 1).");
  }

  private static String search(Fields settings) {
    return switch (settings.text("search")) {
      case "step-down" -> "a step-down search (Westfall and Young)";
      case "binary" ->
          "a binary search"
              + (settings.text("null").equals("spectral") ? " that climbs by at most 4," : "")
              + " with Bonferroni correction (level "
              + Figures.significant(settings.number("level"), 3)
              + " for each test)";
      default -> "testing k = 1, 2, … in turn";
    };
  }

  private static String noise(Fields settings) {
    return settings.has("noise") ? " of " + settings.text("noise") : noiseOfFirstRelease(settings);
  }

  /** Results of version 0.1.0 do not hold their null's own words. */
  private static String noiseOfFirstRelease(Fields settings) {
    if (!settings.text("null").equals("spectral")) {
      return " of independent Gaussian noise";
    }
    return " of noise with the data’s auto- and cross-spectra"
        + (settings.has("epochs")
            ? ", blended from its " + settings.text("epochs") + " epochs"
            : "")
        + ". Each component’s discrepancy was reduced in proportion to the narrowness of its"
        + " spectrum, to leave out tones and drifts; in a short series, transients at its ends were"
        + " left out too";
  }

  private static String estimate(Fields settings) {
    boolean polished = !settings.is("asPublished") && settings.text("estimator").equals("max-min");
    return "Sources were extracted by the "
        + settings.text("estimator")
        + " estimator from "
        + Figures.counted(settings.count("starts"), "start")
        + (settings.is("givenStart") ? " (the first was given)" : "")
        + (settings.has("startSamples")
            ? " on " + Figures.counted(settings.count("startSamples"), "evenly spread sample")
            : "")
        + (polished ? ", refined by L-BFGS" : "")
        + " (up to "
        + Figures.counted(settings.count("maxIterations"), "iteration")
        + ", tolerance "
        + settings.text("tolerance")
        + ").";
  }
}
