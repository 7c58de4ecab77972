package org.lngca.io;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.codec.digest.DigestUtils;
import org.lngca.Dataset;
import org.lngca.InvalidInputException;
import org.lngca.Message;
import org.lngca.MessageCode;
import org.lngca.Precision;
import org.lngca.io.internal.image.VolumeLayout;
import org.lngca.io.internal.signal.Labels;
import org.lngca.io.internal.signal.Limits;

/** The selected part of a file, and where it came from. Immutable. */
public final class Input {
  /** The key in the {@link #selection} of the frequency that a sidecar gives the mains. */
  static final String LINE_FREQUENCY = "lineFrequency";

  private final Origin origin;
  private final Samples samples;
  private final Map<String, Object> selection;
  private final List<Message> messages;
  private final List<BodyChannel> body;

  /** The files that were read, and the runs if there are several. */
  record Origin(
      Path file,
      List<Path> files,
      List<String> hashes,
      List<String> channels,
      List<JoinedRun> runs) {}

  Input(
      Origin origin,
      Samples samples,
      Map<String, Object> selection,
      List<Message> messages,
      List<BodyChannel> body) {
    this.body =
        body.stream()
            .map(each -> each.filledIn(samples.data().badRows()))
            .filter(BodyChannel::isComplete)
            .toList();
    this.origin = origin;
    this.samples = samples;
    this.selection = Collections.unmodifiableMap(new LinkedHashMap<>(selection));
    this.messages = List.copyOf(messages);
  }

  /**
   * Returns data in memory as an input, so that its result can have a {@link ResultFolder} and a
   * report. It has no {@link #files}, and its {@link #sha256} is that of its values: row by row, as
   * big-endian doubles.
   *
   * @param name what the result calls the data, in place of a file's name
   * @param data n × p
   * @since 0.2.0
   */
  public static Input of(String name, Dataset data) {
    MessageDigest digest = DigestUtils.getSha256Digest();
    ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * data.variables());
    for (int i = 0; i < data.samples(); i++) {
      bytes.asDoubleBuffer().put(data.rows(i, i + 1)[0]);
      digest.update(bytes.array());
    }
    List<ChannelInfo> channels =
        IntStream.range(0, data.variables())
            .mapToObj(j -> new ChannelInfo(data.names().get(j), j, "", Optional.empty()))
            .toList();
    return new Input(
        new Origin(
            Path.of(name),
            List.of(),
            List.of(HexFormat.of().formatHex(digest.digest())),
            data.names(),
            List.of()),
        new Samples(data, channels, List.of(), List.of(), null, null, List.of()),
        Map.of(),
        List.of(),
        BodyChannel.among(data));
  }

  /** Returns the file or folder that was named, or the first of several. */
  public Path file() {
    return origin.file();
  }

  /**
   * Returns every file that was read: a header and then its data, or images and then a mask, and
   * last any sidecars.
   */
  public List<Path> files() {
    return origin.files();
  }

  /**
   * Returns the SHA-256 of the whole of {@link #files}, one after another, in hexadecimal. For
   * joined runs it is that of the runs' own.
   */
  public String sha256() {
    return origin.hashes().get(origin.hashes().size() - 1);
  }

  List<String> hashes() {
    return origin.hashes();
  }

  List<JoinedRun> runs() {
    return origin.runs();
  }

  List<String> fileChannels() {
    return origin.channels();
  }

  /** Returns how many channels the file has, selected or not. */
  public int channelsInFile() {
    return origin.channels().size();
  }

  /** Returns the names of the file's channels that are not among the data's. */
  List<String> otherChannels() {
    Set<String> taken = Set.copyOf(data().names());
    return origin.channels().stream()
        .filter(name -> !taken.contains(name) && !Labels.isAnnotations(name))
        .toList();
  }

  /**
   * Returns the selected values, all finite. Voltages are in microvolts. Bad spans are there too,
   * as its {@link Dataset#badRows}.
   */
  public Dataset data() {
    return samples.data();
  }

  /**
   * Returns the error to give if a fit of this input has run out of memory. It names a limit that
   * is enough.
   *
   * @since 0.3.0
   */
  public InvalidInputException memoryShortage(Precision precision) {
    int rows = data().samples();
    double values = (double) rows * data().variables();
    double enough =
        Limits.bytesToHold(rows, values)
            + (precision == Precision.DOUBLE ? 2 : 1) * Limits.bytesToWork(rows, values);
    // The data may not be what took the memory, and the advice must then still be for more.
    return Limits.shortage(
        Math.max(enough, 1.5 * Runtime.getRuntime().maxMemory()),
        rows + " samples of " + data().variables() + " variables",
        "select fewer",
        Message.advice(" with ", Message.option("channels"), " or ", Message.option("samples")));
  }

  /** Returns what the file says of each of the data's variables. */
  public List<ChannelInfo> channels() {
    return samples.channels();
  }

  /**
   * Returns a copy whose channels have these positions, in place of the file's.
   *
   * @throws InvalidInputException if none of the channels is among them
   */
  public Input withLocations(Locations locations) {
    List<Optional<ChannelInfo.Position>> positions = locations.of(data().names());
    List<ChannelInfo> placed = new ArrayList<>();
    for (ChannelInfo channel : channels()) {
      placed.add(
          new ChannelInfo(
              channel.name(), channel.index(), channel.unit(), positions.get(placed.size())));
    }
    return withChannels(placed);
  }

  /**
   * Returns a copy whose channels have these units and positions, for data in memory.
   *
   * @param described one for each variable, with its name
   * @throws InvalidInputException if the names are not the data's
   * @since 0.2.0
   */
  public Input withChannels(List<ChannelInfo> described) {
    if (!described.stream().map(ChannelInfo::name).toList().equals(data().names())) {
      throw new InvalidInputException(
          MessageCode.CHANNEL_MISMATCH, "the channels must have the data's names, in its order");
    }
    return new Input(
        origin, samples.withChannels(List.copyOf(described)), selection, messages, body);
  }

  /**
   * Returns a copy with an EOG or ECG channel that is not analysed, for the {@link Suggestion
   * suggestions}. Those of a file are found by their types and names. One with a value that is not
   * finite is ignored.
   *
   * @param kind {@link Suggestion.Kind#EYE} or {@link Suggestion.Kind#HEART}
   * @param name what the evidence calls it
   * @param values one for each row of the data
   * @throws InvalidInputException for another kind or number of values
   * @since 0.2.0
   */
  public Input withBodyChannel(Suggestion.Kind kind, String name, double[] values) {
    if ((kind != Suggestion.Kind.EYE && kind != Suggestion.Kind.HEART)
        || values.length != data().samples()) {
      throw new InvalidInputException(
          MessageCode.BAD_DATA,
          name + " must be of the eye or the heart, and have " + data().samples() + " values");
    }
    List<BodyChannel> more = new ArrayList<>(body);
    more.add(new BodyChannel(kind, name, values.clone()));
    return new Input(origin, samples, selection, messages, more);
  }

  List<BodyChannel> bodyChannels() {
    return body;
  }

  /**
   * Returns the rows of the data, from 0, at which an epoch or an unbroken stretch of a time series
   * begins. The first is 0.
   */
  public List<Integer> segmentStarts() {
    return data().segmentStarts();
  }

  /**
   * Returns the file's samples, from 0, that {@link InputReader#withDropMissing} left out. Voxels
   * that lack a value always are.
   */
  public List<Integer> droppedSamples() {
    return samples.dropped();
  }

  /** Returns the width, height and any depth of the images, or nothing for other input. */
  public List<Integer> imageShape() {
    return samples.imageShape();
  }

  Optional<Samples.SourceFiles> shapedSources() {
    return Optional.ofNullable(samples.shaped());
  }

  Optional<VolumeLayout> volumes() {
    return Optional.ofNullable(samples.volumes());
  }

  /** Returns what the reading remarked. */
  List<Message> messages() {
    return messages;
  }

  Input withMessages(List<Message> others) {
    return new Input(origin, samples, selection, others, body);
  }

  Input withData(Dataset marked) {
    return new Input(origin, samples.withData(marked), selection, messages, body);
  }

  /** Returns the reading options in force, as strings, numbers and booleans. */
  public Map<String, Object> selection() {
    return selection;
  }

  /**
   * Returns what was assumed or ignored, and should be checked.
   *
   * @since 0.2.0
   */
  public List<Message> warningMessages() {
    return messages.stream().filter(each -> !each.isNote()).toList();
  }

  /**
   * Returns what asks for no action, such as which channels were left out, or a clock's rate.
   *
   * @since 0.2.0
   */
  public List<Message> noteMessages() {
    return Stream.concat(messages.stream().filter(Message::isNote), samples.notes().stream())
        .toList();
  }
}
