package org.lngca.io;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.lngca.Dataset;
import org.lngca.inspect.internal.eeg.Artefact;
import org.lngca.io.Suggestion.Kind;
import org.lngca.io.internal.recording.EdfFile;
import org.lngca.io.internal.signal.Channel;
import org.lngca.io.internal.signal.Labels;
import org.lngca.io.internal.signal.SignalFile;

/**
 * An EOG or ECG channel, which the sources are compared with whether or not it is analysed.
 *
 * @param kind {@link Kind#EYE} or {@link Kind#HEART}
 * @param values one for each row of the data
 */
record BodyChannel(Kind kind, String name, double[] values) {
  private static final Map<String, Kind> KINDS = Map.of("EOG", Kind.EYE, "ECG", Kind.HEART);

  /** Of each kind. More would cost memory, and add little. */
  private static final int MOST = 4;

  /** Returns those of the data's own variables whose names show them to be such channels. */
  static List<BodyChannel> among(Dataset data) {
    List<BodyChannel> found = new ArrayList<>();
    List<Channel> all = data.names().stream().map(name -> new Channel(name, null)).toList();
    candidates(all, Set.of())
        .forEach(
            (j, kind) -> {
              double[] values = new double[data.samples()];
              Arrays.setAll(values, i -> data.rows(i, i + 1)[0][j]);
              found.add(new BodyChannel(kind, all.get(j).name(), values));
            });
    return found;
  }

  /**
   * Reads those of a file, at the samples of the analysed channels. One of another rate gives its
   * last value before each.
   *
   * @param available how many samples the analysed channels have
   * @param unwanted the channels that the user has excluded
   */
  static List<BodyChannel> read(
      SignalFile file, int available, BitSet selected, Set<Integer> unwanted) throws IOException {
    List<BodyChannel> found = new ArrayList<>();
    for (Map.Entry<Integer, Kind> each : candidates(file.channels(), unwanted).entrySet()) {
      int[] channel = {each.getKey()};
      if (file instanceof EdfFile edf && !edf.isUsable(channel[0])) {
        continue;
      }
      long own = file.samples(channel);
      int[] places = selected.stream().toArray();
      for (int i = 0; i < places.length; i++) {
        places[i] = (int) (places[i] * own / available);
      }
      found.add(
          new BodyChannel(
              each.getValue(),
              file.channels().get(channel[0]).name(),
              readAt(file, channel, places)));
    }
    return found;
  }

  private static double[] readAt(SignalFile file, int[] channel, int[] places) throws IOException {
    double[] values = new double[places.length];
    double[][] block = {};
    int first = 0;
    for (int i = 0; i < places.length; i++) {
      if (places[i] >= first + block.length) {
        first = places[i];
        block = file.read(channel, first, Math.min(1 << 16, places[places.length - 1] + 1 - first));
      }
      values[i] = block[places[i] - first][0];
    }
    return values;
  }

  private static Map<Integer, Kind> candidates(List<Channel> all, Set<Integer> unwanted) {
    Map<Integer, Kind> kinds = new LinkedHashMap<>();
    for (int j = 0; j < all.size(); j++) {
      String leftOutAs = all.get(j).leftOutAs();
      Kind kind =
          KINDS.get(String.valueOf(leftOutAs == null ? Labels.kind(all.get(j).name()) : leftOutAs));
      if (kind != null
          && !unwanted.contains(j)
          && Collections.frequency(kinds.values(), kind) < MOST) {
        kinds.put(j, kind);
      }
    }
    return kinds;
  }

  /** Returns a copy without the rows of some samples that were selected and then dropped. */
  BodyChannel without(BitSet selected, List<Integer> dropped) {
    if (dropped.isEmpty()) {
      return this;
    }
    Set<Integer> lost = Set.copyOf(dropped);
    int[] samples = selected.stream().toArray();
    return new BodyChannel(
        kind,
        name,
        IntStream.range(0, samples.length)
            .filter(i -> !lost.contains(samples[i]))
            .mapToDouble(i -> values[i])
            .toArray());
  }

  Artefact.Reference reference() {
    return new Artefact.Reference(Artefact.valueOf(kind.name()), name, values);
  }

  /** Returns a copy with 0 for what is missing in these rows, which nothing looks at. */
  BodyChannel filledIn(BitSet bad) {
    double[] filled = values.clone();
    bad.stream().filter(i -> !Double.isFinite(values[i])).forEach(i -> filled[i] = 0);
    return new BodyChannel(kind, name, filled);
  }

  boolean isComplete() {
    for (double value : values) {
      if (!Double.isFinite(value)) {
        return false;
      }
    }
    return true;
  }
}
