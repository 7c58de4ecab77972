package org.lngca.report;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.lngca.io.internal.JsonObject;

/** A group in sentences: the answer, and a paragraph for a manuscript. */
record GroupWording(JsonObject group) {
  private int subjects() {
    return group.list("subjects").size();
  }

  private boolean isGiven() {
    return group.object("settings").optionalCount("components").isPresent();
  }

  String data() {
    String common =
        group.has("channels")
            ? Figures.counted(group.list("channels").size(), variable())
            : Figures.counted(
                group.count("samples"), Nouns.ofImages(group.list("imageShape").size()).sample());
    return Figures.counted(subjects(), "subject") + " who share " + common;
  }

  /** Subjects whose samples were all tested as independent are tables. */
  String variable() {
    List<String> nulls =
        group.objects("subjectFits").stream().map(fit -> fit.text("null")).toList();
    return Set.copyOf(nulls).equals(Set.of("iid")) ? "column" : "channel";
  }

  /** Says how close the count came to being another. */
  String firmness() {
    int count = group.count("components");
    return isGiven()
        ? ""
        : Wording.margin(
            pValue(count), pValue(count + 1), group.object("settings").number("alpha"));
  }

  private Optional<String> pValue(int k) {
    return group.objects("tests").stream()
        .filter(test -> test.count("k") == k)
        .findAny()
        .map(GroupWording::pValue);
  }

  static String pValue(JsonObject test) {
    double value = test.number("pValue");
    return value < 1e-4 ? "< 0.0001" : Figures.significant(value, 2);
  }

  String answer() {
    int count = group.count("components");
    String sources = count == 0 ? "no group source" : Figures.counted(count, "group source");
    return isGiven()
        ? "Extracted " + sources + ", without a test."
        : "The test finds " + sources + ".";
  }

  /** Says how many have source k, counted from 0, and how well they match. */
  Map<String, Object> holders(int k) {
    List<JsonObject> members = group.objects("sources").get(k).objects("members");
    double match = members.stream().mapToDouble(each -> each.number("match")).average().orElse(0);
    return Map.of(
        "holders", members.size() + " of " + subjects(), "match", Figures.significant(match, 2));
  }

  private String fit(JsonObject fit) {
    return (fit.count("subjects") == subjects()
            ? "In each, "
            : "In " + fit.count("subjects") + " of them, ")
        + (fit.has("driftPeriod")
            ? "each voxel lost its drift of periods from "
                + Figures.exact(fit.number("driftPeriod"))
                + " s and was divided by its noise level"
            : fit.has("highpass")
                ? "the data were high-pass filtered at "
                    + Figures.exact(fit.number("highpass"))
                    + " Hz"
                : "the data were not filtered")
        + ", non-Gaussianity was measured by "
        + Methods.discrepancy(fit.text("discrepancy"))
        + ", and the number of sources was "
        + (fit.has("null")
            ? "tested at α = "
                + Figures.exact(fit.number("alpha"))
                + " against the "
                + fit.text("null")
                + " null"
            : "fixed")
        + ", with seed "
        + fit.whole("seed")
        + ". ";
  }

  String methods() {
    JsonObject settings = group.object("settings");
    String level = Figures.exact(settings.number("alpha"));
    String fits =
        "We applied linear non-Gaussian component analysis (Jin, Risk and Matteson, 2019), as"
            + " implemented in lngca "
            + group.object("provenance").text("version")
            + ", to each of "
            + data()
            + ". "
            + group.objects("subjectFits").stream().map(this::fit).collect(Collectors.joining());
    String seed =
        settings.has("seed") ? "The group step used seed " + settings.whole("seed") + "." : "";
    if (group.has("channels")) {
      return fits
          + "Sources were matched across subjects by the cosine of their patterns, after whitening"
          + " by the pooled covariance. A cluster, with at most one source from each subject, was"
          + " kept if its members were closer than unrelated patterns would be, at a family-wise"
          + " level of "
          + level
          + ". "
          + seed;
    }
    return fits
        + "Following Group LNGCA (Zhao, Matteson, Mostofsky, Nebel and Risk), the leading principal"
        + " components of all subjects’ sources were rotated by ICA. "
        + (isGiven()
            ? "Their number was fixed at " + group.count("components") + ". "
            : "Their number was tested at level "
                + level
                + " against "
                + settings.count("resamples")
                + " resamples, in which each source was moved to a random place. ")
        + (group.count("components") == 0
            ? ""
            : "Each subject’s own versions of them were estimated by dual regression. ")
        + seed;
  }
}
