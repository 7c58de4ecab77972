package org.lngca.io;

import java.io.IOException;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.lngca.internal.spans.Spans;
import org.lngca.io.internal.signal.Marks;
import org.lngca.io.internal.signal.SignalFile;
import org.lngca.io.internal.signal.Workspace;

/** The extent of the selected part of a file, without its values. Immutable. */
public final class Outline {
  private final int channels;
  private final BitSet selected;
  private final BitSet bad;
  private final List<Integer> starts;
  private final OptionalDouble samplingRate;
  private final List<Path> files;
  private final long readerBytes;

  Outline(SignalFile source, InputSelection selection, Timing timing, Workspace work)
      throws IOException {
    int[] chosen = selection.choose(source.channels(), work::warn);
    selected = selection.samples().within(source.samples(chosen));
    Marks marks = timing.marks(source, chosen, selected, work::warn);
    BitSet joins = Spans.edges(selected);
    joins.or(marks.joins());
    joins.and(selected);
    channels = chosen.length;
    starts = joins.stream().boxed().toList();
    bad = marks.badSamples();
    samplingRate = timing.rate(source, chosen);
    files = work.files();
    readerBytes = (long) work.held();
  }

  /** Returns how many channels are selected. */
  public int channels() {
    return channels;
  }

  /** Returns the file's samples, from 0, at which a selected epoch or unbroken stretch begins. */
  public List<Integer> starts() {
    return starts;
  }

  /** Returns the file's sample, from 0, that follows the selection. */
  public int end() {
    return selected.length();
  }

  /**
   * Returns for each of the {@link #starts} the file's sample, from 0, that follows its stretch.
   *
   * @since 0.2.0
   */
  public List<Integer> ends() {
    return IntStream.range(0, starts.size())
        .mapToObj(
            k ->
                Math.min(
                    selected.nextClearBit(starts.get(k)),
                    k + 1 < starts.size() ? starts.get(k + 1) : end()))
        .toList();
  }

  /**
   * Returns the file's samples, from 0, that it marks as bad. Held ones show only in the values.
   *
   * @since 0.2.0
   */
  public BitSet badSamples() {
    return (BitSet) bad.clone();
  }

  /** Returns the rate in hertz, for a time series. */
  public OptionalDouble samplingRate() {
    return samplingRate;
  }

  /** Returns every file that reading would open, as {@link Input#files} does. */
  public List<Path> files() {
    return files;
  }

  /** Returns the memory that reading takes besides the selection, as for a compressed variable. */
  public long readerBytes() {
    return readerBytes;
  }
}
