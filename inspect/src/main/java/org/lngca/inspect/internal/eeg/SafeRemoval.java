package org.lngca.inspect.internal.eeg;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lngca.Dataset;
import org.lngca.LngcaModel;
import org.lngca.inspect.internal.eeg.Artefact.Finding;
import org.lngca.inspect.internal.series.TimeAxis;
import org.lngca.internal.filter.ZeroPhaseHighpass;
import org.lngca.internal.linalg.Matrices;
import org.lngca.internal.parallel.Workers;
import org.lngca.internal.spans.Spans;

/**
 * Withholds the suggestions whose removal would add an artefact. A source that was fitted to one
 * blink holds something else in the other trials, and removing it writes that into the frontal
 * channels.
 */
public final class SafeRemoval {
  /** A trial is harmed if a channel's deviation grows by more than this factor. */
  private static final double MOST_GROWTH = 1.25;

  /** So few epochs must all be spared. In other data, chance harms up to a tenth of the trials. */
  private static final int FEW_TRIALS = 20;

  /** In seconds. A longer stretch is cut into trials of about this length. */
  private static final double TRIAL = 4;

  private static final int MOST_TRIALS = 100;

  private final double[][] patterns;
  private final List<Finding> findings;
  private final boolean asGiven;

  private final Moments[] trials;

  /**
   * Sums of centred products in one trial.
   *
   * @param channels p squares
   * @param crossed for each suggestion, p products with the channels
   * @param sources among the suggestions
   */
  private record Moments(double[] channels, double[][] crossed, double[][] sources) {}

  private SafeRemoval(LngcaModel model, Dataset data, List<Finding> findings, Workers workers) {
    this.findings = findings;
    double[][] maps = Matrices.transpose(model.mixing());
    double[][] unmixing = model.unmixing();
    patterns = findings.stream().map(each -> maps[each.source() - 1]).toArray(double[][]::new);
    double[][] weights =
        findings.stream().map(each -> unmixing[each.source() - 1]).toArray(double[][]::new);
    List<int[]> all = trials(data);
    int count = Math.min(MOST_TRIALS, all.size());
    // Even a true blink's source carries some drift, so most data is judged above 1 Hz.
    asGiven = count <= FEW_TRIALS && TimeAxis.of(data).epochLength().isPresent();
    trials = new Moments[count];
    workers.forEach(
        count, t -> trials[t] = moments(data, all.get(t * all.size() / count), weights));
  }

  private Moments moments(Dataset data, int[] span, double[][] weights) {
    double[][] channels = Matrices.transpose(data.rows(span[0], span[1]));
    if (!asGiven) {
      Stream.of(channels)
          .forEach(new ZeroPhaseHighpass(1, data.samplingRate().orElseThrow())::apply);
    }
    Stream.of(channels).forEach(Matrices::center);
    double[][] sources = Matrices.multiply(weights, channels);
    return new Moments(
        Stream.of(channels).mapToDouble(each -> Matrices.dot(each, each)).toArray(),
        products(sources, channels),
        products(sources, sources));
  }

  private static double[][] products(double[][] some, double[][] others) {
    double[][] products = new double[some.length][others.length];
    for (int k = 0; k < some.length; k++) {
      for (int j = 0; j < others.length; j++) {
        products[k][j] = Matrices.dot(some[k], others[j]);
      }
    }
    return products;
  }

  /** Returns those findings that can be removed by kind, and all together, without harm. */
  public static List<Finding> among(
      List<Finding> findings, LngcaModel model, Dataset data, Workers workers) {
    return findings.isEmpty() ? findings : new SafeRemoval(model, data, findings, workers).safe();
  }

  private static List<int[]> trials(Dataset data) {
    double length = TRIAL * data.samplingRate().orElseThrow();
    BitSet bad = data.badRows();
    BitSet edges = Spans.edges(bad);
    data.segmentStarts().forEach(edges::set);
    edges.set(data.samples());
    List<int[]> trials = new ArrayList<>();
    for (int first = 0; first < data.samples(); first = edges.nextSetBit(first + 1)) {
      long size = (long) edges.nextSetBit(first + 1) - first;
      long parts =
          bad.get(first) || size < length / 10 ? 0 : Math.max(1, Math.round(size / length));
      for (int k = 0; k < parts; k++) {
        trials.add(
            new int[] {first + (int) (k * size / parts), first + (int) ((k + 1) * size / parts)});
      }
    }
    return trials;
  }

  /** Two sources may be safe only together, so the most harmful goes until the rest are. */
  private List<Finding> safe() {
    double[] alone =
        IntStream.range(0, findings.size()).mapToDouble(k -> growth(List.of(k))).toArray();
    List<Integer> kept =
        IntStream.range(0, findings.size())
            .boxed()
            .collect(Collectors.toCollection(ArrayList::new));
    while (true) {
      List<Integer> harmful =
          Stream.concat(
                  kept.stream()
                      .collect(
                          Collectors.groupingBy(
                              k -> findings.get(k).kind(), TreeMap::new, Collectors.toList()))
                      .values()
                      .stream(),
                  Stream.of(kept))
              .filter(set -> growth(set) > MOST_GROWTH)
              .findFirst()
              .orElse(List.of());
      if (harmful.isEmpty()) {
        return kept.stream().map(findings::get).toList();
      }
      kept.remove(Collections.max(harmful, Comparator.comparingDouble(k -> alone[k])));
    }
  }

  /**
   * Returns the largest growth of a channel's deviation in a trial, but for the few worst trials.
   */
  private double growth(List<Integer> removed) {
    double[] rising =
        Stream.of(trials).mapToDouble(trial -> growth(trial, removed)).sorted().toArray();
    return rising.length == 0
        ? 1
        : rising[rising.length - 1 - (asGiven ? 0 : (rising.length + 5) / 10)];
  }

  private double growth(Moments trial, List<Integer> removed) {
    double most = 0;
    for (int j = 0; j < trial.channels.length; j++) {
      double gain = 0;
      for (int k : removed) {
        gain -= 2 * patterns[k][j] * trial.crossed[k][j];
        for (int l : removed) {
          gain += patterns[k][j] * patterns[l][j] * trial.sources[k][l];
        }
      }
      most = trial.channels[j] > 0 ? Math.max(most, gain / trial.channels[j]) : most;
    }
    return Math.sqrt(1 + most);
  }
}
