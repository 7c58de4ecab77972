package org.lngca.io.internal.recording;

import static org.lngca.Message.advice;
import static org.lngca.Message.option;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.lngca.InvalidInputException;
import org.lngca.Message;
import org.lngca.MessageCode;
import org.lngca.internal.linalg.Rows;
import org.lngca.io.internal.signal.ByteSource;
import org.lngca.io.internal.signal.Channel;
import org.lngca.io.internal.signal.Event;
import org.lngca.io.internal.signal.Labels;
import org.lngca.io.internal.signal.Limits;
import org.lngca.io.internal.signal.PackedRows;
import org.lngca.io.internal.signal.SignalFile;
import org.lngca.io.internal.signal.Source;
import org.lngca.io.internal.signal.Workspace;

/** An EDF, EDF+ or BDF recording, of which only the selected part is brought into memory. */
public final class EdfFile implements Recorded {
  private final ByteSource file;
  private final EdfHeader header;
  private final Workspace work;
  private final List<Channel> all;
  private final Map<Integer, IntToDoubleFunction> codes = new HashMap<>();

  private EdfFile(EdfHeader header, ByteSource file, List<Channel> all, Workspace work) {
    this.file = file;
    this.header = header;
    this.work = work;
    this.all = all;
    keepOneRate();
  }

  public static boolean isMagic(Source source) {
    return EdfHeader.isMagic(source.head());
  }

  public static SignalFile open(Path file, Workspace work) throws IOException {
    EdfHeader header = EdfHeader.read(file, work);
    Sensors sensors = new Sensors();
    header.signals().forEach(signal -> sensors.guess(signal.label(), signal.unit(), null));
    return new EdfFile(header, work.open(file), sensors.channels(), work);
  }

  @Override
  public Recorded withChannels(List<Channel> described) {
    return new EdfFile(header, file, Sensors.settled(described), work);
  }

  /** Keeps the rate that most signals have, or the highest of several such. */
  private void keepOneRate() {
    Map<Integer, Integer> counts = new HashMap<>();
    for (int j = 0; j < all.size(); j++) {
      if (all.get(j).leftOutAs() == null && isUsable(j)) {
        counts.merge(header.signals().get(j).perRecord(), 1, Integer::sum);
      }
    }
    int kept =
        counts.entrySet().stream()
            .max(
                Map.Entry.<Integer, Integer>comparingByValue()
                    .thenComparing(Map.Entry.comparingByKey()))
            .map(Map.Entry::getKey)
            .orElse(0);
    for (int j = 0; j < all.size(); j++) {
      Channel channel = all.get(j);
      int perRecord = header.signals().get(j).perRecord();
      if (channel.leftOutAs() == null && (perRecord != kept || !isUsable(j))) {
        String why =
            isUsable(j) ? "at " + hertz(perRecord) + " Hz" : "no samples or no valid range";
        all.set(j, channel.as(why));
      }
    }
  }

  EdfHeader header() {
    return header;
  }

  ByteSource bytes() {
    return file;
  }

  /** Returns whether a channel holds values, and at the rate of the other. */
  public boolean isSampledLike(int channel, int other) {
    return isUsable(channel)
        && !Labels.ANNOTATIONS.equals(all.get(channel).leftOutAs())
        && header.signals().get(channel).perRecord() == header.signals().get(other).perRecord();
  }

  public boolean isUsable(int channel) {
    EdfHeader.Signal signal = header.signals().get(channel);
    return Double.isFinite(signal.gain()) && signal.perRecord() > 0;
  }

  @Override
  public List<Channel> channels() {
    return all;
  }

  @Override
  public boolean named() {
    return true;
  }

  @Override
  public int samples(int[] channels) {
    Map<Integer, List<Integer>> byRate = new LinkedHashMap<>();
    for (int j : channels) {
      EdfHeader.Signal signal = header.signals().get(j);
      if (!isUsable(j)) {
        throw new InvalidInputException(
            MessageCode.BAD_FILE,
            "the header gives channel " + all.get(j).name() + " no samples or no valid range",
            advice("; leave it out with ", option("exclude", Integer.toString(j + 1))));
      }
      byRate.computeIfAbsent(signal.perRecord(), rate -> new ArrayList<>()).add(j + 1);
    }
    if (byRate.size() > 1) {
      // Resampling would change the distributions that the method measures.
      List<Object> choices = new ArrayList<>();
      byRate.forEach(
          (samples, group) ->
              choices.add(
                  List.of(
                      choices.isEmpty() ? "" : " or ",
                      option("channels", ranges(group)),
                      " (" + hertz(samples) + " Hz)")));
      throw new InvalidInputException(
          MessageCode.AMBIGUOUS_FILE,
          "the channels have different sampling rates",
          advice("; choose one rate with ", choices));
    }
    return Limits.samples((double) header.records() * perRecord(channels));
  }

  private String hertz(int perRecord) {
    float rate = (float) (perRecord / header.recordSeconds());
    return Float.toString(rate).replaceFirst("\\.0$", "");
  }

  private static String ranges(List<Integer> numbers) {
    List<String> ranges = new ArrayList<>();
    int start = 0;
    for (int end = 1; end <= numbers.size(); end++) {
      if (end == numbers.size() || numbers.get(end) != numbers.get(end - 1) + 1) {
        ranges.add(numbers.get(start) + (end - start > 1 ? "-" + numbers.get(end - 1) : ""));
        start = end;
      }
    }
    return String.join(",", ranges);
  }

  private int perRecord(int[] channels) {
    return header.signals().get(channels[0]).perRecord();
  }

  @Override
  public OptionalDouble samplingRate(int[] channels) {
    return OptionalDouble.of(perRecord(channels) / header.recordSeconds());
  }

  @Override
  public List<Event> events(int[] channels) throws IOException {
    return Events.ofEdf(this, channels[0], new Timeline(samplingRate(channels).orElseThrow()));
  }

  @Override
  public List<Event> inSamples(List<Event> inSeconds, int[] channels) throws IOException {
    Timeline timeline = new Timeline(samplingRate(channels).orElseThrow());
    if (header.discontinuous()) {
      Events.ofEdf(this, channels[0], timeline);
    }
    return timeline.sinceStart(inSeconds);
  }

  /** Returns the map from a channel's stored numbers to its values. */
  IntToDoubleFunction values(int channel) throws IOException {
    if (all.get(channel).isTrigger() && !codes.containsKey(channel)) {
      codes.put(channel, EdfCodes.of(this, channel));
    }
    return codes.getOrDefault(channel, header.signals().get(channel)::value);
  }

  @Override
  public double[][] read(int[] channels, int first, int count) throws IOException {
    List<IntToDoubleFunction> values = new ArrayList<>();
    for (int channel : channels) {
      values.add(values(channel));
    }
    return read(channels, values, first, count);
  }

  double[][] read(int[] channels, List<IntToDoubleFunction> values, int first, int count)
      throws IOException {
    double[][] rows = new double[count][channels.length];
    int perRecord = perRecord(channels);
    int width = header.width();
    ByteBuffer bytes = ByteBuffer.allocate(Math.min(perRecord, count) * width);
    byte[] raw = bytes.array();
    int done = 0;
    while (done < count) {
      int skipped = (first + done) % perRecord;
      int length = Math.min(perRecord - skipped, count - done);
      long record = header.offset() + (first + done) / perRecord * header.recordBytes();
      bytes.limit(length * width);
      for (int j = 0; j < channels.length; j++) {
        EdfHeader.Signal signal = header.signals().get(channels[j]);
        file.fill(bytes, record + signal.start() + (long) skipped * width);
        IntToDoubleFunction value = values.get(j);
        for (int i = 0, at = 0; i < length; i++, at += width) {
          int top = raw[at + width - 1] << 8 | (raw[at + width - 2] & 0xff);
          rows[done + i][j] = value.applyAsDouble(width == 2 ? top : top << 8 | (raw[at] & 0xff));
        }
      }
      done += length;
    }
    return rows;
  }

  @Override
  public Optional<PackedRows.Coding> coding(int[] channels) {
    List<EdfHeader.Signal> signals =
        Arrays.stream(channels).mapToObj(header.signals()::get).toList();
    return Optional.of(
        new PackedRows.Coding(
            signals.stream().mapToDouble(EdfHeader.Signal::gain).toArray(),
            signals.stream().mapToDouble(EdfHeader.Signal::shift).toArray()));
  }

  @Override
  public double[] resolution(int[] channels, Rows rows) {
    return Arrays.stream(channels)
        .mapToDouble(j -> Math.abs(header.signals().get(j).gain()))
        .toArray();
  }

  @Override
  public int[] breaks(int[] channels) throws IOException {
    IntStream.Builder starts = IntStream.builder();
    int perRecord = perRecord(channels);
    double expected = 0;
    for (int record = 0; header.discontinuous() && record < header.records(); record++) {
      double onset = header.onset(file, record);
      if (Double.isNaN(onset)) {
        work.warn(
            Message.of(
                MessageCode.FILE_PART_IGNORED,
                "the recording is marked as discontinuous, but does not say where its gaps are"));
        break;
      }
      if (Math.abs(onset - expected) > header.recordSeconds() / perRecord / 2) {
        starts.add(record * perRecord);
      }
      expected = onset + header.recordSeconds();
    }
    return starts.build().toArray();
  }
}
