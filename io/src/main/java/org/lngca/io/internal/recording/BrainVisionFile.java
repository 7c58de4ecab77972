package org.lngca.io.internal.recording;

import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lngca.InvalidInputException;
import org.lngca.Message;
import org.lngca.MessageCode;
import org.lngca.io.internal.signal.Channel;
import org.lngca.io.internal.signal.Event;
import org.lngca.io.internal.signal.Labels;
import org.lngca.io.internal.signal.Limits;
import org.lngca.io.internal.signal.SampleType;
import org.lngca.io.internal.signal.SignalFile;
import org.lngca.io.internal.signal.Source;
import org.lngca.io.internal.signal.StoredArray;
import org.lngca.io.internal.signal.StoredMatrix;
import org.lngca.io.internal.signal.Workspace;
import org.lngca.io.internal.table.Numbers;
import org.lngca.io.internal.table.TextNumbers;
import org.lngca.io.internal.table.Texts;

/** A BrainVision recording: a .vhdr header, which names a data file and a marker file. */
public final class BrainVisionFile implements Recording.Container {
  private static final Pattern MAGIC = Pattern.compile("(?i)Brain ?Vision.{0,40}Header File");
  private static final String COMMON = "Common Infos";
  private static final String BINARY = "Binary Infos";
  private static final String ASCII = "ASCII Infos";

  private final Source source;
  private final @Nullable Charset encoding;
  private final Workspace work;
  private final BrainVisionText header;
  private final int width;
  private final boolean byChannel;
  private Optional<Source> markerFile = Optional.empty();
  private List<Event> markers = List.of();
  private Path data = Path.of("");
  private Optional<TextNumbers.Layout> textLayout = Optional.empty();

  private BrainVisionFile(Source source, @Nullable Charset encoding, Workspace work)
      throws IOException {
    this.source = source;
    this.encoding = encoding;
    this.work = work;
    header = new BrainVisionText(source, encoding, work);
    width = Limits.channels(header.count(COMMON, "NumberOfChannels"));
    if (width == 0) {
      throw new InvalidInputException("the header is damaged: it gives no NumberOfChannels");
    }
    header.choice(COMMON, "DataType", "TIMEDOMAIN");
    byChannel =
        header.choice(COMMON, "DataOrientation", "MULTIPLEXED", "VECTORIZED").equals("VECTORIZED");
  }

  /** Returns the encoding of the header or the marker file. */
  Charset encodingOf(Source text) throws IOException {
    return Texts.encoding(text.content(), encoding);
  }

  public static boolean isMagic(Source source) {
    return MAGIC.matcher(Texts.head(source)).lookingAt();
  }

  /** Opens a header. The encoding is detected unless it is given. */
  public static SignalFile open(Source source, @Nullable Charset encoding, Workspace work)
      throws IOException {
    return new BrainVisionFile(source, encoding, work).recording();
  }

  private Recording recording() throws IOException {
    Sensors sensors = new Sensors();
    double[] gains = new double[width];
    for (int j = 0; j < width; j++) {
      String key = "Ch" + (j + 1);
      String info = header.text("Channel Infos", key, "");
      if (info.isEmpty() && !header.values("Channel Infos").isEmpty()) {
        throw new InvalidInputException(
            "the header is damaged: it has " + width + " channels, but no line " + key);
      }
      String resolution = BrainVisionText.field(info, 2);
      String stated = BrainVisionText.field(info, 3);
      String unit = stated.isEmpty() ? Sensors.MICROVOLTS : stated;
      gains[j] =
          (resolution.isEmpty() ? 1 : Numbers.parse(resolution, '.'))
              * Sensors.scale(unit, Labels.isTrigger(BrainVisionText.field(info, 0)));
      if (!Double.isFinite(gains[j])) {
        throw new InvalidInputException(
            "the header is damaged: the resolution of " + key + " is '" + resolution + "'");
      }
      sensors.guess(
          BrainVisionText.field(info, 0), unit, position(header.text("Coordinates", key, "")));
    }
    String name = linked("DataFile", source.stem() + ".eeg");
    data = work.dataFile(source, name).content();
    List<Channel> channels = sensors.channels();
    boolean binary = header.choice(COMMON, "DataFormat", "ASCII", "BINARY").equals("BINARY");
    StoredMatrix matrix = binary ? binary() : text(channels);
    double microseconds =
        Numbers.parse(header.text(COMMON, "SamplingInterval", "").replace(',', '.'), '.');
    return new Recording(
        channels, gains, 1e6 / microseconds, List.of(matrix), starts(matrix.samples()), this);
  }

  @Override
  public List<Event> events() {
    return markers;
  }

  Source headerFile() {
    return source;
  }

  Optional<Source> markerFile() {
    return markerFile;
  }

  Path dataFile() {
    return data;
  }

  /** Returns how the numbers are laid out, if they are text. */
  Optional<TextNumbers.Layout> textLayout() {
    return textLayout;
  }

  /** In the name of a file, $b stands for that of the header. */
  private String linked(String key, String fallback) {
    return header.text(COMMON, key, fallback).replace("$b", source.stem());
  }

  /** The header has the radius, the angle from the vertex, and the angle from the right ear. */
  private static double[] position(String coordinates) {
    double radius = Numbers.parse(BrainVisionText.field(coordinates, 0), '.');
    double theta = Math.toRadians(Numbers.parse(BrainVisionText.field(coordinates, 1), '.'));
    double phi = Math.toRadians(Numbers.parse(BrainVisionText.field(coordinates, 2), '.'));
    double across = radius * Math.sin(theta);
    return new double[] {across * Math.cos(phi), across * Math.sin(phi), radius * Math.cos(theta)};
  }

  private StoredMatrix binary() throws IOException {
    SampleType type =
        switch (header.choice(
            BINARY, "BinaryFormat", "INT_16", "UINT_16", "INT_32", "IEEE_FLOAT_32")) {
          case "INT_16" -> SampleType.INT16;
          case "UINT_16" -> SampleType.UINT16;
          case "INT_32" -> SampleType.INT32;
          default -> SampleType.FLOAT32;
        };
    header.choice(BINARY, "ChannelOffset", "0");
    header.choice(BINARY, "SegmentHeaderSize", "0");
    boolean big = header.choice(BINARY, "UseBigEndianOrder", "NO", "YES").equals("YES");
    int offset = header.count(BINARY, "DataOffset");
    long bytes = Math.max(0, Files.size(data) - offset - header.count(BINARY, "TrailerSize"));
    long frame = (long) width * type.width();
    ByteOrder order = big ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    StoredArray values = new StoredArray(work.open(data), offset, type, order);
    long stated = header.count(COMMON, "DataPoints");
    if (stated > 0
        && bytes > stated * frame
        && (bytes % (stated * type.width()) == 0 || bytes % frame != 0)) {
      throw Limits.misfit(
          stated
              + " samples of "
              + width
              + " channels take "
              + stated * frame
              + " bytes, but the data file has "
              + bytes);
    }
    if (!byChannel && bytes != stated * frame) {
      OptionalInt shown = Interleaving.otherThan(width, values, bytes / type.width());
      if (shown.isPresent()) {
        throw Limits.misfit(
            "it has "
                + width
                + " channels, but the data file looks like one of "
                + shown.getAsInt());
      }
    }
    if (bytes % frame != 0 && stated == 0) {
      // Without the length of a channel, there is no telling where the next one begins.
      if (byChannel) {
        throw new InvalidInputException(
            "the data file is truncated: its size does not fit " + width + " channels");
      }
      work.warn(
          Message.of(
              MessageCode.FILE_PART_IGNORED,
              "ignored " + bytes % frame + " bytes after the last whole sample"));
    }
    return new StoredMatrix(values, samples(bytes / frame), width, byChannel);
  }

  private StoredMatrix text(List<Channel> channels) throws IOException {
    char decimal = header.choice(ASCII, "DecimalSymbol", ".", ",").charAt(0);
    int columns = header.count(ASCII, "SkipColumns");
    // The column to skip holds the channel's name, which may be several words.
    TextNumbers.Layout layout =
        new TextNumbers.Layout(
            header.count(ASCII, "SkipLines"),
            decimal,
            line ->
                byChannel && columns > 0 && line < width
                    ? columns
                        + channels.get((int) line).name().chars().filter(c -> c == ' ').count()
                    : columns);
    textLayout = Optional.of(layout);
    TextNumbers numbers = TextNumbers.convert(data, layout, work);
    long found = byChannel ? numbers.lines() : numbers.count() / Math.max(1, numbers.lines());
    if (found != width) {
      throw new InvalidInputException(
          "the header has " + width + " channels, but the data file has " + found);
    }
    return new StoredMatrix(numbers.values(), samples(numbers.count() / width), width, byChannel);
  }

  private int samples(long held) {
    int stated = header.count(COMMON, "DataPoints");
    Limits.requireHeld(stated + " samples", stated, held);
    if (stated > 0 && stated < held) {
      if (byChannel) {
        throw new InvalidInputException(
            "the header has " + stated + " samples, but the data file has " + held);
      }
      work.warn(
          Message.of(
              MessageCode.FILE_PART_IGNORED,
              "read all " + held + " samples of the data file, where the header states " + stated));
    }
    return Limits.samples((double) held);
  }

  private int[] starts(int samples) throws IOException {
    IntStream epochs = Recording.epochs(samples, header.count(COMMON, "SegmentDataPoints"));
    String name = linked("MarkerFile", "");

    try {
      markerFile = name.isEmpty() ? markerFile : work.companion(source, name);
    } catch (InvalidInputException e) {
      work.warn(
          Message.of(MessageCode.FILE_PART_IGNORED, "ignored the markers: " + e.getMessage()));
      return epochs.toArray();
    }
    if (markerFile.isEmpty()) {
      if (!name.isEmpty()) {
        work.warn(
            Message.of(
                MessageCode.FILE_PART_IGNORED,
                "the marker file " + name + " is missing, so any gaps and bad spans are unknown"));
      }
      return epochs.toArray();
    }
    markers = Events.ofBrainVision(new BrainVisionText(markerFile.get(), encoding, work));
    IntStream marked =
        markers.stream()
            .filter(marker -> marker.type().matches("(?i)New Segment/.*"))
            .mapToInt(Event::nextSample);
    return IntStream.concat(epochs, marked).toArray();
  }
}
