package org.lngca.io.internal.recording;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.lngca.InvalidInputException;
import org.lngca.Message;
import org.lngca.MessageCode;
import org.lngca.internal.words.Listing;
import org.lngca.io.internal.signal.Event;
import org.lngca.io.internal.signal.Limits;
import org.lngca.io.internal.signal.SignalFile;
import org.lngca.io.internal.signal.Source;
import org.lngca.io.internal.signal.StoredArray;
import org.lngca.io.internal.signal.StoredMatrix;
import org.lngca.io.internal.signal.Workspace;

/** Raw or epoched FIF of Neuromag or MNE, with any further files that it was split into. */
public final class FifFile implements Recording.Container {
  // Kinds of block.
  private static final int SHIELDED_DATA = 119;
  static final Set<Integer> RAW_DATA = Set.of(102, 112, SHIELDED_DATA);
  static final int REFERENCE = 118;
  private static final int EVENTS = 361;

  /** Early versions of MNE wrote the first number. */
  private static final Set<Integer> EPOCHS = Set.of(122, 373);

  // Kinds of tag.
  static final int ROLE = 115;
  private static final int FILE_NUMBER = 117;
  static final int FILE_NAME = 118;
  private static final int DESCRIPTION = 206;
  static final int FIRST_SAMPLE = 208;
  static final int BUFFER = 300;
  static final int SKIP = 301;
  private static final int EPOCH = 302;
  private static final int EVENT_LIST = 3561;

  static final int PREVIOUS_FILE_ROLE = 1;
  static final int NEXT_FILE_ROLE = 2;
  private static final int PART_BYTES = 128;

  /** Epochs end in their three dimensions, the fastest first, and the number 3. */
  private static final int SHAPE_BYTES = 16;

  private final Workspace work;
  private final FifInfo info;
  private final List<Source> files = new ArrayList<>();
  private final List<StoredMatrix> parts = new ArrayList<>();
  private final IntStream.Builder starts = IntStream.builder();
  private final List<Integer> epochCodes = new ArrayList<>();
  private final Map<String, String> codeNames = new HashMap<>();
  private int firstOfEpoch;
  private boolean epoched;
  private boolean shielded;
  private int samples;

  private FifFile(Workspace work) {
    this.work = work;
    this.info = new FifInfo(work);
  }

  /** The first tag is the file's identifier: kind 100, type 31. */
  public static boolean isMagic(Source source) {
    return source.has(0, "\0\0\0\144\0\0\0\37");
  }

  public static SignalFile open(Source source, Workspace work) throws IOException {
    FifFile fif = new FifFile(work);
    Optional<Path> next = fif.read(source);
    while (next.isPresent()) {
      if (work.files().contains(next.get())) {
        throw new InvalidInputException(
            "it continues in " + next.get().getFileName() + ", which it has been through");
      }
      next = fif.read(work.source(next.get()));
    }
    return fif.recording();
  }

  /** Reads one file, and returns the next. */
  private Optional<Path> read(Source source) throws IOException {
    files.add(source);
    FifTags tags = new FifTags(work.open(source.content()), Files.size(source.content()));
    String name = "";
    int number = 0;
    int role = 0;
    for (FifTags.Tag tag = tags.next(); tag != null; tag = tags.next()) {
      if (RAW_DATA.contains(tag.block()) || EPOCHS.contains(tag.block())) {
        readData(tags, tag);
      } else if (tag.block() == EVENTS && EPOCHS.contains(tag.parent())) {
        readEpochEvents(tags, tag);
      } else if (tag.block() == REFERENCE) {
        role = tag.kind() == ROLE ? tags.integer(tag) : role;
        name = role == NEXT_FILE_ROLE && tag.kind() == FILE_NAME ? tags.text(tag) : name;
        number = role == NEXT_FILE_ROLE && tag.kind() == FILE_NUMBER ? tags.integer(tag) : number;
      } else if (files.size() == 1 && parts.isEmpty()) {
        info.read(tags, tag);
      }
    }
    return name.isEmpty() && number < 1 ? Optional.empty() : following(source, name, number);
  }

  /** Without a name, the file after a.fif is a-1.fif, and the one after that is a-2.fif. */
  private Optional<Path> following(Source source, String stated, int number) throws IOException {
    String name =
        stated.isEmpty()
            ? source.stem().replaceFirst("-" + (number - 1) + "$", "")
                + "-"
                + number
                + "."
                + source.extension()
            : stated;
    Optional<Path> file = source.sibling(name);
    String missing = "it continues in " + name + ", which is not in the same folder";
    if (file.isEmpty() && !stated.isEmpty()) {
      throw new InvalidInputException(missing);
    }
    if (file.isEmpty()) {
      work.warn(
          Message.of(
              MessageCode.FILE_PART_IGNORED, "read only a part of the recording: ", missing));
    }
    return file;
  }

  private void readData(FifTags tags, FifTags.Tag tag) throws IOException {
    shielded |= tag.block() == SHIELDED_DATA;
    epoched |= EPOCHS.contains(tag.block());
    if (tag.kind() == SKIP) {
      starts.add(samples);
    } else if (tag.kind() == FIRST_SAMPLE && epoched) {
      firstOfEpoch = tags.integer(tag);
    }
    for (StoredMatrix part : parts(tags, tag)) {
      if (epoched) {
        starts.add(samples);
      }
      parts.add(part);
      samples = Limits.samples((double) samples + part.samples());
    }
  }

  /** Returns the samples that a tag holds: one buffer, all its epochs, or none. */
  List<StoredMatrix> parts(FifTags tags, FifTags.Tag tag) throws IOException {
    boolean buffer = RAW_DATA.contains(tag.block()) && tag.kind() == BUFFER;
    if (!buffer && !(EPOCHS.contains(tag.block()) && tag.kind() == EPOCH)) {
      return List.of();
    }
    StoredArray values = tags.numbers(tag);
    int frame = info.width() * values.type().width();
    int bytes = buffer ? tag.size() : tag.size() - SHAPE_BYTES;
    if (frame == 0 || bytes < 0 || bytes % frame != 0) {
      throw FifTags.damaged();
    }
    if (buffer) {
      work.hold(PART_BYTES, "the list of buffers");
      return List.of(new StoredMatrix(values, bytes / frame, info.width(), false));
    }
    ByteBuffer shape = values.bytes().read(tag.start() + bytes, SHAPE_BYTES);
    int length = shape.getInt(0);
    int epochs = shape.getInt(8);
    if (length < 1
        || shape.getInt(4) != info.width()
        || (long) length * epochs != bytes / frame
        || shape.getInt(12) != 3) {
      throw FifTags.damaged();
    }
    work.hold((double) PART_BYTES * epochs, "the list of epochs");
    return IntStream.range(0, epochs)
        .mapToObj(
            k ->
                new StoredArray(
                    values.bytes(),
                    tag.start() + (long) k * length * frame,
                    values.type(),
                    values.order()))
        .map(epoch -> new StoredMatrix(epoch, length, info.width(), true))
        .toList();
  }

  /** Each event is three numbers, of which the last is its code. The names are "left:1;right:2". */
  private void readEpochEvents(FifTags tags, FifTags.Tag tag) throws IOException {
    if (tag.kind() == EVENT_LIST) {
      double[] list = Events.numbers(tags, tag, work);
      IntStream.range(0, list.length / 3).forEach(k -> epochCodes.add((int) list[3 * k + 2]));
    } else if (tag.kind() == DESCRIPTION) {
      work.hold((double) PART_BYTES * tag.size(), "the names of the events");
      for (String entry : tags.text(tag).split(";", -1)) {
        int colon = entry.lastIndexOf(':');
        codeNames.put(entry.substring(colon + 1), entry.substring(0, Math.max(0, colon)));
      }
    }
  }

  private Recording recording() {
    if (parts.isEmpty()) {
      throw new InvalidInputException(
          "the FIF file holds no raw data or epochs; lngca reads no averages from FIF");
    }
    if (shielded) {
      work.warn(
          Message.of(
              MessageCode.UNPROCESSED,
              "the data was recorded with active shielding (MaxShield), and is distorted until"
                  + " MaxFilter or MNE's maxwell_filter has processed it"));
    }
    if (!info.unappliedProjectors().isEmpty()) {
      work.warn(
          Message.of(
              MessageCode.UNPROCESSED,
              "the values are read as stored, without the projectors that have not been applied: ",
              Listing.of(info.unappliedProjectors()),
              "; to use them, save the file after MNE's apply_proj"));
    }
    return new Recording(
        info.channels(), info.gains(!epoched), info.hertz(), parts, starts.build().toArray(), this);
  }

  /** Returns the first file, and any that it continues in. */
  List<Source> files() {
    return files;
  }

  private List<Event> annotations(Timeline timeline) throws IOException {
    return Events.ofFif(files.stream().map(Source::content).toList(), info.width(), timeline, work);
  }

  @Override
  public void time(Timeline timeline) throws IOException {
    if (!epoched) {
      annotations(timeline);
    }
  }

  /** Epochs have only their own events, because their annotations are timed for the raw data. */
  @Override
  public List<Event> events() throws IOException {
    if (!epoched) {
      return annotations(new Timeline(info.hertz()));
    }
    List<Event> events = new ArrayList<>();
    for (int k = 0; k < Math.min(parts.size(), epochCodes.size()); k++) {
      String code = epochCodes.get(k).toString();
      events.add(
          new Event(
              codeNames.getOrDefault(code, code),
              (double) k * parts.get(0).samples() - firstOfEpoch,
              0));
    }
    return events;
  }
}
