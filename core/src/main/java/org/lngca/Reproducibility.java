package org.lngca;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.lngca.internal.estimation.Halves;
import org.lngca.internal.estimation.Problem;
import org.lngca.internal.estimation.SingleEvent;
import org.lngca.internal.spans.Spans;
import org.lngca.internal.whitening.WhiteData;
import org.lngca.internal.words.Listing;
import org.lngca.spi.Contrast;

/**
 * Which of a run's sources would be found again.
 *
 * @param values one for each source; none if they were not measured
 * @param singleEvents the sources, from 1, that rest on one event
 */
record Reproducibility(double[] values, List<Integer> singleEvents, List<Message> messages) {
  static final Reproducibility NONE = new Reproducibility(new double[0], List.of(), List.of());

  /** An event lasts up to so many seconds, or without a rate this percentage of the series. */
  private static final double EVENT = 2;

  /** All sources may be as large as the data, so they are computed so many values at a time. */
  private static final int GROUP_VALUES = 1 << 23;

  /**
   * Images are left out: a half that lacks a blob cannot find it, and interleaved ones share their
   * noise.
   */
  static Reproducibility of(Run run, Problem problem, double[][] sources) {
    if (!run.options.measuresReproducibility() || run.data.grid().isPresent()) {
      return NONE;
    }
    WhiteData white = run.prepared.white();
    boolean series =
        run.data.isTimeSeries()
            || run.options.nullModel == NullModel.SPECTRAL
            || white.segmentStarts().size() > 1;
    double[] values = Halves.agreement(problem, white, sources, series, run.options.seed);
    int rows = white.rows().count();
    OptionalDouble rate = white.samplingRate();
    int length =
        series ? (int) Math.max(1, Math.min(rows / 5.0, EVENT * rate.orElse(rows / 100.0))) : 1;
    List<Integer> single = new ArrayList<>();
    List<String> places = new ArrayList<>();
    SingleEvent[] events = events(white, Arrays.copyOf(sources, values.length), length);
    for (int k = 0; k < values.length; k++) {
      if (events[k] != null) {
        // The edge between two blocks may cut the event, and both halves would then agree on it.
        values[k] = 0;
        single.add(k + 1);
        BitSet peak = new BitSet();
        peak.set(events[k].peak());
        places.add(
            (k + 1) + " at " + Spans.text(run.data.samplesOf(run.prepared.untrimmed(peak)), rate));
      }
    }
    return new Reproducibility(values, List.copyOf(single), messages(values, single, places));
  }

  /** Returns the event of each source, or null. */
  private static SingleEvent[] events(WhiteData white, double[][] sources, int length) {
    SingleEvent[] events = new SingleEvent[sources.length];
    Contrast contrast = Discrepancy.gpois().contrast();
    int size = Math.max(1, GROUP_VALUES / white.rows().count());
    for (int k = 0; k < sources.length; k += size) {
      int first = k;
      float[][] group =
          white.columns(Arrays.copyOfRange(sources, k, Math.min(sources.length, k + size)));
      white
          .host()
          .workers()
          .forEach(
              group.length,
              j ->
                  SingleEvent.in(group[j], length, contrast).ifPresent(e -> events[first + j] = e));
    }
    return events;
  }

  private static List<Message> messages(
      double[] values, List<Integer> single, List<String> places) {
    List<Message> messages = new ArrayList<>();
    if (!single.isEmpty()) {
      messages.add(
          Message.note(
              MessageCode.SINGLE_EVENTS,
              single.size() == 1 ? "a source rests" : single.size() + " sources each rest",
              " on one event, and would be nearly Gaussian without it: source "
                  + Listing.of(places)));
    }
    List<String> doubtful =
        IntStream.rangeClosed(1, values.length)
            .filter(k -> values[k - 1] < LngcaResult.FOUND_AGAIN && !single.contains(k))
            .mapToObj(Integer::toString)
            .toList();
    if (!doubtful.isEmpty()) {
      messages.add(
          Message.note(
              MessageCode.UNSTABLE_SOURCES,
              "the two halves of the data do not agree on source",
              doubtful.size() == 1 ? " " : "s ",
              Listing.of(doubtful),
              " (reproducibility below "
                  + LngcaResult.FOUND_AGAIN
                  + "), so more data may give others"));
    }
    return messages;
  }
}
