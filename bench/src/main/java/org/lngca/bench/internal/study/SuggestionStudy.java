package org.lngca.bench.internal.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lngca.Dataset;
import org.lngca.Lngca;
import org.lngca.LngcaModel;
import org.lngca.bench.internal.report.Table;
import org.lngca.internal.linalg.Matrices;
import org.lngca.io.ChannelInfo;
import org.lngca.io.EegSimulation;
import org.lngca.io.Input;
import org.lngca.io.Suggestion;
import org.lngca.io.Suggestion.Kind;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** How often the suggestions name simulated artefacts rightly, after a default fit. */
@Command(name = "suggestions", description = "Count the suggestions' hits and false alarms.")
public final class SuggestionStudy extends Study {
  /** A source is a true one if they correlate this well above 1 Hz. */
  private static final double SAME = 0.7;

  private static final int SCALP_CHANNELS = 32;
  private static final List<String> VIEWS = List.of("with EOG and ECG", "without", "without names");

  /** For each kind: the true sources, those extracted, and then hits and false alarms by view. */
  private static final int FIGURES = 2 + 2 * VIEWS.size();

  @Option(names = "--trials", description = "Default: 40.")
  int trials = 40;

  @Option(names = "--seconds", description = "Of each recording. Default: 120.")
  int seconds = 120;

  @Option(
      names = "--components",
      description =
          "Extract so many, without a test. That finds the hum, which the count leaves out.")
  @Nullable Integer components;

  public SuggestionStudy() {
    super("suggestions");
  }

  @Override
  String run() {
    List<double[]> rows = trials(seconds + " s, q = " + components, trials, this::trial).rows();
    List<String> header = new ArrayList<>(List.of("kind", "simulated", "extracted"));
    VIEWS.forEach(view -> header.addAll(List.of("hits " + view, "false alarms")));
    Table table = new Table(header);
    for (Kind kind : Kind.values()) {
      List<String> cells = new ArrayList<>(List.of(kind.word()));
      IntStream.range(0, FIGURES).forEach(i -> cells.add(total(rows, start(kind) + i)));
      table.row(cells);
    }
    return table + "\nThe fits have " + total(rows, rows.get(0).length - 1) + " sources in all.\n";
  }

  private static String total(List<double[]> rows, int column) {
    return Table.fixed(rows.stream().mapToDouble(row -> row[column]).sum(), 0);
  }

  private static int start(Kind kind) {
    return FIGURES * List.of(Kind.values()).indexOf(kind);
  }

  private double[] trial(int number) {
    EegSimulation truth =
        EegSimulation.of((int) (seconds * EegSimulation.RATE), seed("suggestions", number));
    Dataset all = truth.data();
    double[][] channels = Matrices.transpose(all.rows());
    Dataset unnamed = series(Matrices.transpose(Arrays.copyOf(channels, SCALP_CHANNELS)));
    Input scalp = Input.of("scalp", unnamed.withNames(all.names().subList(0, SCALP_CHANNELS)));
    Lngca lngca = Lngca.withDefaults().withThreads(1).withBackend("cpu");
    LngcaModel model =
        (components == null ? lngca : lngca.withComponents(components).withHighpass(1))
            .fit(unnamed)
            .model();
    List<Optional<Kind>> kinds = trueKinds(truth, model.transform(unnamed.rows()));

    double[] counts = new double[FIGURES * Kind.values().length + 1];
    counts[counts.length - 1] = model.components();
    truth.kinds().stream().flatMap(Optional::stream).forEach(kind -> counts[start(kind)]++);
    kinds.stream().flatMap(Optional::stream).forEach(kind -> counts[start(kind) + 1]++);
    List<Input> views =
        List.of(
            scalp
                .withBodyChannel(Kind.EYE, "EOG", channels[SCALP_CHANNELS])
                .withBodyChannel(Kind.HEART, "ECG", channels[SCALP_CHANNELS + 1]),
            scalp,
            Input.of("unnamed", unnamed)
                .withChannels(
                    IntStream.range(0, SCALP_CHANNELS)
                        .mapToObj(j -> new ChannelInfo("V" + (j + 1), j, "µV", Optional.empty()))
                        .toList()));
    for (int view = 0; view < views.size(); view++) {
      for (Suggestion each : Suggestion.of(model, views.get(view))) {
        boolean hit = kinds.get(each.source() - 1).equals(Optional.of(each.kind()));
        counts[start(each.kind()) + 2 + 2 * view + (hit ? 0 : 1)]++;
      }
    }
    return counts;
  }

  /** Returns the artefact that each of the fitted sources is, if any. */
  private static List<Optional<Kind>> trueKinds(EegSimulation truth, double[][] sources) {
    double[][] known = directions(truth.sources());
    return Stream.of(sources[0].length == 0 ? new double[0][] : directions(sources))
        .map(
            source ->
                IntStream.range(0, known.length)
                    .filter(k -> Math.abs(Matrices.dot(source, known[k])) >= SAME)
                    .mapToObj(truth.kinds()::get)
                    .flatMap(Optional::stream)
                    .findFirst())
        .toList();
  }

  /** Returns the columns above 1 Hz, each with length 1. */
  private static double[][] directions(double[][] rows) {
    double[][] columns = Matrices.transpose(series(rows).highpassed(1).rows());
    Stream.of(columns).forEach(Matrices::unit);
    return columns;
  }

  private static Dataset series(double[][] rows) {
    return Dataset.of(rows).withSamplingRate(EegSimulation.RATE);
  }
}
