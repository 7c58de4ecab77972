package org.lngca.io.internal.signal;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.lngca.InvalidInputException;
import org.lngca.Message;
import org.lngca.MessageCode;
import org.lngca.internal.spans.Spans;

/**
 * What a file marks along its time axis. Samples count from 0.
 *
 * @param joins the samples that follow a gap or a join, or begin an epoch
 * @param bad the samples that are marked bad, by the text of the mark
 */
public record Marks(BitSet joins, Map<String, List<int[]>> bad) {
  /**
   * Reads the marks of these channels.
   *
   * @param annotated whether events count, or only the gaps and epochs of the format itself
   * @param stated further events, in seconds
   */
  public static Marks of(
      SignalFile file,
      int[] channels,
      boolean annotated,
      List<Event> stated,
      Consumer<Message> warnings)
      throws IOException {
    int samples = file.samples(channels);
    Marks marks = new Marks(new BitSet(), new LinkedHashMap<>());
    IntStream joins = Arrays.stream(file.breaks(channels));
    if (annotated) {
      List<Event> events = new ArrayList<>(events(file, channels, warnings));
      stated.forEach(event -> events.add(event.scaled(file.samplingRate(channels).orElseThrow())));
      joins =
          IntStream.concat(
              joins, events.stream().filter(Event::isJoin).mapToInt(Event::nextSample));
      for (Event event : events) {
        int first = (int) Math.max(0, Math.rint(event.sample()));
        int end = (int) Math.min(samples, Math.rint(event.sample() + event.length()));
        if (event.isBad() && first < end) {
          marks
              .bad
              .computeIfAbsent(event.type(), type -> new ArrayList<>())
              .add(new int[] {first, end});
        }
      }
      marks.bad.put("marked for rejection", Spans.of(file.rejected()));
    }
    joins.filter(sample -> sample > 0 && sample < samples).forEach(marks.joins::set);
    return marks;
  }

  private static List<Event> events(SignalFile file, int[] channels, Consumer<Message> warnings)
      throws IOException {
    try {
      return file.events(channels);
    } catch (InvalidInputException e) {
      warnings.accept(
          Message.of(
              MessageCode.FILE_PART_IGNORED,
              "ignored the annotations, so any bad spans are unknown: ",
              e.message()));
      return List.of();
    }
  }

  /** Returns all the samples that are marked bad. */
  public BitSet badSamples() {
    BitSet samples = new BitSet();
    bad.values().forEach(spans -> spans.forEach(span -> samples.set(span[0], span[1])));
    return samples;
  }

  /** Returns the texts of the marks that cover any of these samples. */
  public List<String> textsWithin(BitSet samples) {
    return bad.entrySet().stream()
        .filter(
            mark ->
                mark.getValue().stream().anyMatch(span -> !samples.get(span[0], span[1]).isEmpty()))
        .map(Map.Entry::getKey)
        .toList();
  }
}
