package org.lngca.cli;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.lngca.Dataset;
import org.lngca.HypothesisTest;
import org.lngca.LngcaResult;
import org.lngca.Message;
import org.lngca.PValue;
import org.lngca.Spelling;
import org.lngca.Trust;
import org.lngca.io.Input;
import org.lngca.io.Suggestion;

/** The readable account of a result, on standard output. */
final class Summary {
  private static final int MOST_LISTED = 8;

  private final Streams streams;

  Summary(Streams streams) {
    this.streams = streams;
  }

  /** Returns "1 source" or "3 sources". */
  static String count(int number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }

  void input(List<Path> files, Input input, BitSet found) {
    String name = input.file().getFileName() + (files.size() > 1 ? " and the others" : "");
    Dataset data = input.data();
    boolean volumes = input.imageShape().size() == 3;
    int bad = data.badRows().cardinality() + found.cardinality();
    String rate =
        data.samplingRate().isPresent()
            ? " at "
                + Float.toString((float) data.samplingRate().getAsDouble())
                    .replaceFirst("\\.0$", "")
                + " Hz"
            : "";
    streams.print(
        "%s: %s of %s%s%s",
        name,
        count(data.samples(), volumes ? "voxel" : "sample"),
        count(data.variables(), volumes ? "volume" : "channel"),
        rate,
        bad == 0 ? "" : ", less " + bad + " in bad spans");
    notes(input.noteMessages(), Spelling.COMMAND);
  }

  void result(LngcaResult result, Spelling spelling) {
    int sources = result.components();
    streams.print(
        "%s %s among %s.",
        result.tests().isEmpty() ? "Extracted" : "Found",
        count(sources, "non-Gaussian source"),
        count(result.model().rank(), "component"));
    Trust.sentences(
            result.model(),
            !result.tests().isEmpty(),
            result.countRange(),
            result.reproducibility())
        .forEach(sentence -> streams.print("%s", sentence));
    if (!result.tests().isEmpty()) {
      streams.print("");
      tests(result.tests());
      streams.print("");
    }
    if (sources > 0) {
      leading(
          "Discrepancies of the sources",
          spelled("%.3g", Arrays.copyOf(result.discrepancies(), sources)));
      List<String> pValues = result.pValues().stream().map(PValue::text).toList();
      boolean extrapolated =
          pValues.stream().limit(MOST_LISTED).anyMatch(text -> text.endsWith("*"));
      leading(extrapolated ? "P-values (* extrapolated)" : "P-values", pValues);
      if (result.reproducibility().length > 0) {
        leading("Reproducibility", spelled("%.2f", result.reproducibility()));
      } else {
        leading("Stability across starts", spelled("%.2f", result.stability()));
      }
    }
    if (sources > 0 || !result.converged()) {
      streams.print(
          "The estimate %s in %s.",
          result.converged() ? "converged" : "did not converge",
          count(result.iterations(), "iteration"));
    }
    notes(result.noteMessages(), spelling);
  }

  void notes(List<Message> notes, Spelling spelling) {
    notes.forEach(note -> streams.print("Note: %s.", note.text(spelling)));
  }

  void suggestions(List<Suggestion> suggestions) {
    if (!suggestions.isEmpty()) {
      streams.print(
          "Suggested artefacts, to check in the report: %s.", Suggestion.summary(suggestions));
    }
  }

  private static List<String> spelled(String format, double[] values) {
    return Arrays.stream(values)
        .mapToObj(value -> String.format(Locale.ROOT, format, value))
        .toList();
  }

  private void leading(String title, List<String> values) {
    if (!values.isEmpty()) {
      streams.print(
          "%s: %s%s",
          title,
          values.stream().limit(MOST_LISTED).collect(Collectors.joining(", ")),
          values.size() > MOST_LISTED ? ", ..." : "");
    }
  }

  void tests(List<HypothesisTest> tests) {
    streams.print(
        "%5s %11s %11s %9s %9s %10s  %s",
        "k", "statistic", "critical", "p-value", "level", "resamples", "at least k sources?");
    for (HypothesisTest test :
        tests.stream().sorted(Comparator.comparingInt(HypothesisTest::k)).toList()) {
      streams.print(
          "%5d %11.4g %11.4g %9s %9.4f %10d  %s",
          test.k(),
          test.statistic(),
          test.criticalValue(),
          PValue.ofTest(test.pValue(), test.resamples()).text(),
          test.level(),
          test.resamples(),
          test.rejected() ? "yes" : "not shown");
    }
  }
}
