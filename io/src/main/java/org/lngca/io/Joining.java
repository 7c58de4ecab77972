package org.lngca.io;

import static org.lngca.Message.advice;
import static org.lngca.Message.option;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lngca.Dataset;
import org.lngca.DatasetViews;
import org.lngca.InvalidInputException;
import org.lngca.Message;
import org.lngca.MessageCode;
import org.lngca.inspect.internal.Suitability;
import org.lngca.internal.linalg.Rows;
import org.lngca.internal.whitening.Rounding;
import org.lngca.internal.words.ChannelKey;
import org.lngca.internal.words.Listing;
import org.lngca.io.internal.Sha256;
import org.lngca.io.internal.signal.JoinedRows;

/** Makes one input of several runs, over the channels that they all have. */
final class Joining {
  /** A rate that comes from a clock's ticks varies a little. */
  private static final double RATE_TOLERANCE = 1e-4;

  /** With fewer of any run's channels in common, these are not the same sensors. */
  private static final double LEAST_COMMON = 2.0 / 3;

  private static final String APART = "; fit each by itself with lngca batch";

  private final List<Input> runs;
  private final Input first;
  private final List<ChannelInfo> common = new ArrayList<>();

  /** For each run, its variable for each of the common channels. */
  private final int[][] columns;

  private Joining(List<Input> runs) {
    this.runs = runs;
    first = runs.get(0);
    List<ToIntFunction<String>> finders =
        runs.stream().map(run -> ChannelKey.finder(run.data().names())).toList();
    for (ChannelInfo channel : first.channels()) {
      if (finders.stream().allMatch(finder -> finder.applyAsInt(channel.name()) >= 0)) {
        common.add(channel);
      }
    }
    columns =
        finders.stream()
            .map(finder -> common.stream().map(ChannelInfo::name).mapToInt(finder).toArray())
            .toArray(int[][]::new);
  }

  /** Joins the inputs in order. One that another has read as its own part counts once. */
  static Input of(List<Input> read) {
    List<Input> runs =
        read.stream()
            .filter(
                part ->
                    read.stream()
                        .noneMatch(whole -> whole.files().indexOf(part.files().get(0)) > 0))
            .toList();
    return runs.size() == 1 ? runs.get(0) : new Joining(runs).join();
  }

  private Input join() {
    Map<String, Input> seen = new HashMap<>();
    for (int r = 0; r < runs.size(); r++) {
      Input run = runs.get(r);
      Input twin = seen.putIfAbsent(run.sha256(), run);
      if (twin != null) {
        throw refusal(twin, run, "they are the same recording; name it once");
      }
      Optional<Object> why = difference(r);
      if (why.isPresent()) {
        throw refusal(first, run, why.get());
      }
    }
    if (first.data().samplingRate().isPresent()) {
      requireOneReference();
    }
    JoinedRows rows =
        JoinedRows.of(runs.stream().map(Input::data).toList(), Arrays.asList(columns));
    List<JoinedRun> parts =
        IntStream.range(0, runs.size())
            .mapToObj(r -> JoinedRun.of(runs.get(r), rows.start(r), rows.offsets(r)))
            .toList();
    Samples samples =
        new Samples(
            dataset(rows),
            List.copyOf(common),
            List.of(),
            List.of(),
            first.shapedSources().orElse(null),
            null,
            List.of());
    Input.Origin origin =
        new Input.Origin(
            first.file(),
            runs.stream().flatMap(run -> run.files().stream()).distinct().toList(),
            List.of(Sha256.of(runs.stream().map(Input::sha256).collect(Collectors.joining()))),
            first.fileChannels(),
            parts);
    return new Input(origin, samples, first.selection(), messages(parts), bodyChannels());
  }

  /** Says why a run cannot be fitted together with the first. */
  private Optional<Object> difference(int r) {
    Input run = runs.get(r);
    double rate = first.data().samplingRate().orElse(0);
    double own = run.data().samplingRate().orElse(0);
    if (!run.imageShape().isEmpty()) {
      return Optional.of("images are joined only with other images, and by their extensions");
    } else if (Math.abs(own - rate) > RATE_TOLERANCE * rate) {
      return Optional.of("their sampling rates are " + hertz(rate) + " and " + hertz(own) + APART);
    } else if (common.size() < LEAST_COMMON * run.channels().size()) {
      return Optional.of(
          List.of(
              "the runs have only " + common.size() + " channels in common, of ",
              run.channels().size() + " in " + run.file().getFileName() + APART,
              advice(", or pick the common ones with ", option("channels"))));
    } else if (run.channelsInFile() != first.channelsInFile()
        && run.data().names().stream().allMatch(name -> name.matches("V\\d+"))) {
      return Optional.of("they differ in width, and have no names to match columns by" + APART);
    }
    for (int j = 0; j < common.size(); j++) {
      String unit = run.channels().get(columns[r][j]).unit();
      if (!unit.equals(common.get(j).unit())) {
        return Optional.of(common.get(j).name() + " has different units in them" + APART);
      }
    }
    return Optional.empty();
  }

  private void requireOneReference() {
    Predicate<Dataset> differs = Suitability.otherReferenceThan(onCommon(0));
    for (int r = 1; r < runs.size(); r++) {
      if (differs.test(onCommon(r))) {
        throw refusal(
            first,
            runs.get(r),
            "they differ in their reference, or a channel is flat in one; prepare them alike, or"
                + " fit each by itself with lngca batch");
      }
    }
  }

  private static String hertz(double rate) {
    return rate > 0 ? (float) rate + " Hz" : "unknown";
  }

  private Dataset onCommon(int r) {
    Dataset data = runs.get(r).data();
    Rows all = DatasetViews.rowsOf(data);
    return DatasetViews.over(
            Rows.of(all.count(), common.size(), (i, j) -> all.get(i, columns[r][j])))
        .withSamplingRate(data.samplingRate().orElseThrow())
        .withSegmentStarts(data.segmentStarts())
        .withBadRows(data.badRows());
  }

  private Dataset dataset(JoinedRows rows) {
    double[] steps = new double[common.size()];
    BitSet bad = new BitSet();
    List<Integer> starts = new ArrayList<>();
    for (int r = 0; r < runs.size(); r++) {
      Dataset run = runs.get(r).data();
      int start = rows.start(r);
      int[] own = columns[r];
      // Values without their offsets no longer show the step to which they were rounded.
      double[] rounding = Rounding.steps(DatasetViews.rowsOf(run), run.resolution());
      Arrays.setAll(steps, j -> Math.max(steps[j], rounding[own[j]]));
      run.badRows().stream().forEach(row -> bad.set(start + row));
      run.segmentStarts().forEach(row -> starts.add(start + row));
    }
    Dataset data =
        DatasetViews.over(rows)
            .withNames(common.stream().map(ChannelInfo::name).toList())
            .withResolution(steps)
            .withBadRows(bad);
    return first.data().samplingRate().isPresent()
        ? data.withSamplingRate(first.data().samplingRate().getAsDouble()).withSegmentStarts(starts)
        : starts.size() > runs.size() ? data.withSegmentStarts(starts) : data;
  }

  /** Returns the EOG and ECG channels that every run has. */
  private List<BodyChannel> bodyChannels() {
    List<BodyChannel> joined = new ArrayList<>();
    for (BodyChannel channel : first.bodyChannels()) {
      String key = ChannelKey.of(channel.name());
      List<double[]> pieces =
          runs.stream()
              .flatMap(
                  run ->
                      run.bodyChannels().stream()
                          .filter(each -> ChannelKey.of(each.name()).equals(key))
                          .limit(1))
              .map(BodyChannel::values)
              .toList();
      if (pieces.size() == runs.size()) {
        double[] values = pieces.stream().flatMapToDouble(Arrays::stream).toArray();
        joined.add(new BodyChannel(channel.kind(), channel.name(), values));
      }
    }
    return joined;
  }

  private List<Message> messages(List<JoinedRun> parts) {
    List<Message> all = new ArrayList<>();
    all.add(
        Message.note(
            MessageCode.SEGMENTS_JOINED,
            "joined " + parts.size() + " runs, each moved to the means of the first: ",
            Listing.of(
                parts.stream()
                    .map(part -> part.name() + " from sample " + (part.firstRow() + 1))
                    .toList())));
    List<String> lost = new ArrayList<>();
    for (int r = 0; r < runs.size(); r++) {
      Input run = runs.get(r);
      List<String> own = new ArrayList<>(run.data().names());
      Arrays.stream(columns[r]).forEach(j -> own.remove(run.data().names().get(j)));
      lost.addAll(own);
      String where = "in " + parts.get(r).name() + ": ";
      Stream.concat(run.noteMessages().stream(), run.warningMessages().stream())
          .map(
              each ->
                  each.isNote()
                      ? Message.note(each.code(), where, each)
                      : Message.of(each.code(), where, each))
          .forEach(all::add);
    }
    if (!lost.isEmpty()) {
      all.add(
          Message.of(
              MessageCode.CHANNELS_LEFT_OUT,
              "some runs lack a good " + Listing.of(lost.stream().distinct().toList()),
              ", so that is neither fitted nor cleaned in any; interpolate it after cleaning, or"
                  + " fit those runs apart"));
    }
    return all;
  }

  private InvalidInputException refusal(Input one, Input other, Object why) {
    Path second = other.equals(one) ? runs.get(1).file() : other.file();
    return new InvalidInputException(
        MessageCode.CHANNEL_MISMATCH, "cannot join " + one.file() + " and " + second + ": ", why);
  }
}
