package org.lngca.io;

import static org.lngca.Message.advice;
import static org.lngca.Message.option;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lngca.Dataset;
import org.lngca.DatasetViews;
import org.lngca.InvalidInputException;
import org.lngca.Message;
import org.lngca.internal.linalg.Rows;
import org.lngca.internal.spans.Spans;
import org.lngca.io.internal.image.ImageLayout;
import org.lngca.io.internal.image.ImageSet;
import org.lngca.io.internal.recording.Recording;
import org.lngca.io.internal.recording.WavFile;
import org.lngca.io.internal.signal.Channel;
import org.lngca.io.internal.signal.Clock;
import org.lngca.io.internal.signal.Labels;
import org.lngca.io.internal.signal.Limits;
import org.lngca.io.internal.signal.Marks;
import org.lngca.io.internal.signal.PackedRows;
import org.lngca.io.internal.signal.Screening;
import org.lngca.io.internal.signal.SignalFile;
import org.lngca.io.internal.signal.Workspace;

/** Brings the selected channels of an open file into memory, and checks their values. */
final class SampleLoader {
  private static final int MOST_CLOCK_SAMPLES = 1 << 16;

  /** Fewer values than this stay doubles, which take 32 MB at most and are quicker to read. */
  private static final int LEAST_PACKED = 1 << 22;

  private final SignalFile source;
  private final List<Channel> all;
  private final Timing timing;
  private final Workspace work;
  private int[] channels;

  SampleLoader(SignalFile source, int[] channels, Timing timing, Workspace work) {
    this.source = source;
    this.all = new ArrayList<>(source.channels());
    this.channels = channels;
    this.timing = timing;
    this.work = work;
  }

  /**
   * Loads some samples.
   *
   * @param screen whether channels that prove to be no signal are left out
   */
  Samples load(SampleRanges ranges, boolean screen, boolean dropMissing) throws IOException {
    int available = source.samples(channels);
    requireMemory(ranges.count(available));
    BitSet selected = ranges.within(available);
    // A table gives up its rows as they are read, so its clock is looked at first.
    Optional<Clock> clock = clock(selected);
    Rows rows = take(selected);
    if (screen && source.needsScreening()) {
      rows = withoutNonSignals(rows, selected);
      clock = clock(selected);
    }
    boolean series =
        timing.rate(source, channels).isPresent() || clock.filter(Clock::series).isPresent();
    // Packed rows lack no value.
    double[][] table = rows instanceof Rows.Table doubles ? doubles.table() : new double[0][];
    BitSet blank = series && !dropMissing ? MissingValues.fillBlanks(table) : new BitSet();
    BitSet dropped =
        new MissingValues(source, channels, table, selected).toDrop(dropMissing, work::warn);
    Dataset data = dataset(rows, selected, dropped, blank, clock, work::warn);
    List<ChannelInfo> infos = Arrays.stream(channels).mapToObj(this::info).toList();
    List<Integer> lost = dropped.stream().boxed().toList();
    if (source instanceof ImageSet images) {
      ImageLayout layout = images.layout(selected.stream().filter(sample -> !dropped.get(sample)));
      return new Samples(
          data.withGrid(layout.grid()),
          infos,
          lost,
          layout.shape(),
          layout::write,
          null,
          List.of());
    }
    Samples.SourceFiles sound =
        source instanceof Recording recording && recording.container() instanceof WavFile
            ? (folder, sources) ->
                WavFile.writeSources(folder, sources, data.samplingRate().orElseThrow())
            : null;
    return new Samples(
        data, infos, lost, List.of(), sound, null, clock.map(Clock::note).stream().toList());
  }

  /** Reads the selected samples of any EOG and ECG channels, if this is a time series. */
  List<BodyChannel> bodyChannels(InputSelection selection) throws IOException {
    if (source instanceof ImageSet || timing.rate(source, channels).isEmpty()) {
      return List.of();
    }
    int available = source.samples(channels);
    requireMemory(selection.samples().count(available));
    return BodyChannel.read(
        source, available, selection.samples().within(available), selection.unwanted(all));
  }

  /** Returns the complete ones among some samples, without a word, and leaves them in the file. */
  Optional<Dataset> peek(BitSet selected) throws IOException {
    double[][] rows = read(selected, source::read);
    BitSet incomplete = new MissingValues(source, channels, rows, selected).samples();
    try {
      return Optional.of(
          dataset(
              Rows.of(rows), selected, incomplete, new BitSet(), Optional.empty(), unheard -> {}));
    } catch (InvalidInputException noneUsable) {
      return Optional.empty();
    }
  }

  /** Returns the places among the channels of those that have no value in any of these samples. */
  BitSet withoutValues(BitSet selected) throws IOException {
    double[][] rows = read(selected, source::read);
    BitSet dead = new BitSet();
    IntStream.range(0, channels.length)
        .filter(j -> Stream.of(rows).noneMatch(row -> Double.isFinite(row[j])))
        .forEach(dead::set);
    return dead;
  }

  private Rows take(BitSet selected) throws IOException {
    Optional<Rows> packed =
        (long) selected.cardinality() * channels.length < LEAST_PACKED
            ? Optional.empty()
            : PackedRows.read(source, channels, selected);
    return packed.isPresent() ? packed.get() : Rows.of(read(selected, source::take));
  }

  @FunctionalInterface
  private interface Reading {
    double[][] read(int[] channels, int first, int count) throws IOException;
  }

  private double[][] read(BitSet selected, Reading reading) throws IOException {
    List<double[]> rows = new ArrayList<>(selected.cardinality());
    for (int[] span : Spans.of(selected)) {
      Collections.addAll(rows, reading.read(channels, span[0], span[1] - span[0]));
    }
    return rows.toArray(double[][]::new);
  }

  private Dataset dataset(
      Rows rows,
      BitSet selected,
      BitSet dropped,
      BitSet blank,
      Optional<Clock> clock,
      Consumer<Message> warnings)
      throws IOException {
    int[] numbers = selected.stream().toArray();
    Rows kept = rows;
    int[] samples = numbers;
    if (rows instanceof Rows.Table table && !dropped.isEmpty()) {
      kept =
          Rows.of(
              IntStream.range(0, numbers.length)
                  .filter(i -> !dropped.get(numbers[i]))
                  .mapToObj(i -> table.table()[i])
                  .toArray(double[][]::new));
      samples = Arrays.stream(numbers).filter(sample -> !dropped.get(sample)).toArray();
    }
    Dataset data =
        DatasetViews.over(kept)
            .withNames(Arrays.stream(channels).mapToObj(j -> all.get(j).name()).toList())
            .withResolution(source.resolution(channels, kept))
            .withSampleNumbers(samples);
    OptionalDouble hertz = clock.map(Clock::rate).orElse(timing.rate(source, channels));
    boolean series = hertz.isPresent() || clock.filter(Clock::series).isPresent();
    Marks marks = timing.marks(source, channels, selected, warnings);
    if (series || timing.epochLength().isPresent()) {
      data = data.withSegmentStarts(Spans.stretchStarts(samples, marks.joins()::get));
    }
    data = series ? data.asTimeSeries() : data;
    data = hertz.isPresent() ? data.withSamplingRate(hertz.getAsDouble()) : data;
    // The background of an image is blank too, and is for a mask to leave out.
    BadSpans bad = new BadSpans(data, samples, blank, warnings);
    return timing.badSpansKept() || source instanceof ImageSet
        ? bad.marked()
        : bad.leaveOut(marks, kept);
  }

  /** Takes those channels out of a table in place. Packed rows are read again. */
  private Rows withoutNonSignals(Rows rows, BitSet selected) throws IOException {
    List<Channel> screened =
        Screening.byValues(Arrays.stream(channels).mapToObj(all::get).toList(), rows);
    int[] kept =
        IntStream.range(0, channels.length)
            .filter(j -> screened.get(j).leftOutAs() == null)
            .toArray();
    if (kept.length < channels.length) {
      IntStream.range(0, channels.length).forEach(j -> all.set(channels[j], screened.get(j)));
      work.warn(
          InputSelection.leftOut(
              screened.stream().filter(channel -> channel.leftOutAs() != null).toList()));
      int[] before = channels;
      channels = Arrays.stream(kept).map(j -> before[j]).toArray();
      if (!(rows instanceof Rows.Table doubles)) {
        return take(selected);
      }
      double[][] table = doubles.table();
      Arrays.setAll(table, i -> Arrays.stream(kept).mapToDouble(j -> table[i][j]).toArray());
    }
    return rows;
  }

  /** Returns what a table's clock says, unless the rate is known. */
  private Optional<Clock> clock(BitSet selected) throws IOException {
    if (timing.rate(source, channels).isPresent()) {
      return Optional.empty();
    }
    int first = selected.nextSetBit(0);
    int count = Math.min(MOST_CLOCK_SAMPLES, selected.nextClearBit(first) - first);
    for (int j = 0; j < all.size(); j++) {
      if (Labels.TIME.equals(all.get(j).leftOutAs())) {
        return Clock.of(
            all.get(j).name(),
            Stream.of(source.read(new int[] {j}, first, count))
                .mapToDouble(row -> row[0])
                .toArray());
      }
    }
    return Clock.of(all.get(0).name(), source.rowLabels());
  }

  private ChannelInfo info(int index) {
    Channel channel = all.get(index);
    Optional<ChannelInfo.Position> position =
        Optional.ofNullable(channel.position())
            .map(at -> new ChannelInfo.Position(at[0], at[1], at[2]));
    return new ChannelInfo(channel.name(), index, channel.unit(), position);
  }

  private void requireMemory(int count) {
    double values = (double) count * channels.length;
    boolean packed = values >= LEAST_PACKED && source.coding(channels).isPresent();
    Limits.requireMemoryToFit(
        (packed ? Float.BYTES * values : Limits.bytesToHold(count, values))
            // What the reader holds is free again by the time that the fit needs its share.
            + Math.max(0, work.held() - Limits.LEAST_TO_FIT * values),
        count,
        values,
        count + " samples of " + channels.length + " channels",
        "select fewer",
        advice(" with ", option("channels"), " or ", option("samples")));
  }
}
