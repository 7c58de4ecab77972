package org.lngca.io.internal.recording;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.lngca.internal.words.Spelled;
import org.lngca.io.internal.array.MatValue;
import org.lngca.io.internal.signal.ByteSource;
import org.lngca.io.internal.signal.Event;
import org.lngca.io.internal.signal.Labels;
import org.lngca.io.internal.signal.Workspace;
import org.lngca.io.internal.table.Numbers;
import org.lngca.io.internal.table.Texts;

/** Reads the events of each kind of recording. */
final class Events {
  // FIF's kinds of block and tag.
  private static final int ANNOTATIONS = 3810;
  private static final int ONSETS = 3568;
  private static final int ENDS = 3569;
  private static final int TEXTS = 206;

  private Events() {}

  /** Returns the events of an EEGLAB dataset. */
  static List<Event> ofEeglab(MatValue eeg) throws IOException {
    MatValue stored = eeg.field("event");
    List<Event> events = new ArrayList<>();
    int count = stored.fields().contains("latency") ? (int) stored.size() : 0;
    for (int k = 0; k < count; k++) {
      MatValue type = stored.field("type", k);
      double code = type.number();
      String name = Double.isFinite(code) ? Spelled.number(code, 0) : type.text();
      double length = stored.field("duration", k).number();
      events.add(new Event(name, stored.field("latency", k).number() - 1, length > 0 ? length : 0));
    }
    return events;
  }

  /** Returns BrainVision's markers, named "Type/Description" as in MNE. */
  static List<Event> ofBrainVision(BrainVisionText markers) {
    List<Event> events = new ArrayList<>();
    for (String marker : markers.values("Marker Infos")) {
      String type = BrainVisionText.field(marker, 0);
      double length = Numbers.parse(BrainVisionText.field(marker, 3), '.');

      events.add(
          new Event(
              type + "/" + BrainVisionText.field(marker, 1),
              Numbers.parse(BrainVisionText.field(marker, 2), '.') - 1,
              length > 0 ? length : 0));
    }
    return events;
  }

  /**
   * Returns the annotations of EDF+ or BDF+, in the samples of this channel, and fills in its
   * timeline.
   */
  static List<Event> ofEdf(EdfFile edf, int channel, Timeline timeline) throws IOException {
    EdfHeader header = edf.header();
    ByteSource file = edf.bytes();
    int perRecord = header.signals().get(channel).perRecord();
    List<Event> inSeconds = new ArrayList<>();
    List<EdfHeader.Signal> lists =
        header.signals().stream().filter(signal -> Labels.isAnnotations(signal.label())).toList();
    for (long record = 0; record < header.records(); record++) {
      boolean stamped = record > 0 && !header.discontinuous();
      for (EdfHeader.Signal signal : lists) {
        long start = header.offset() + record * header.recordBytes() + signal.start();
        byte[] bytes = file.read(start, signal.perRecord() * header.width()).array();
        // Each list is an onset, perhaps a duration, and texts. A record's first gives its time.
        for (String list : new String(bytes, StandardCharsets.ISO_8859_1).split("\0+", -1)) {
          String[] parts = list.split("\u0014", -1);
          String[] times = parts[0].split("\u0015", -1);
          double onset = Numbers.parse(times[0], '.');
          if (!stamped && Double.isFinite(onset) && parts.length > 1 && parts[1].isEmpty()) {
            timeline.add(onset, (double) record * perRecord);
          }
          stamped = true;
          for (int k = 1; k < parts.length; k++) {
            String text = Texts.decodeField(parts[k].getBytes(StandardCharsets.ISO_8859_1));
            if (!text.isEmpty()) {
              inSeconds.add(
                  new Event(text, onset, times.length > 1 ? Numbers.parse(times[1], '.') : 0));
            }
          }
        }
      }
    }
    return inSeconds.stream()
        .map(event -> timeline.event(event.type(), event.sample(), event.length()))
        .toList();
  }

  /**
   * Returns MNE's annotations in raw FIF, which are timed from the start of the acquisition.
   *
   * @param files the first file, and any that it continues in
   * @param timeline is told when the samples were taken
   */
  static List<Event> ofFif(List<Path> files, int channels, Timeline timeline, Workspace work)
      throws IOException {
    double[] onsets = new double[0];
    double[] ends = new double[0];
    String[] texts = new String[0];
    double samples = 0;
    for (Path file : files) {
      FifTags tags = new FifTags(work.open(file), Files.size(file));
      double clock = 0;
      double skipped = 0;
      for (FifTags.Tag tag = tags.next(); tag != null; tag = tags.next()) {
        if (tag.block() == ANNOTATIONS && samples == 0) {
          onsets = tag.kind() == ONSETS ? numbers(tags, tag, work) : onsets;
          ends = tag.kind() == ENDS ? numbers(tags, tag, work) : ends;
          texts = tag.kind() == TEXTS ? tags.text(tag).split(":", -1) : texts;
        } else if (FifFile.RAW_DATA.contains(tag.block()) && tag.kind() == FifFile.BUFFER) {
          int length = tag.size() / (channels * tags.numbers(tag).type().width());
          clock += skipped * length;
          timeline.add(clock / timeline.rate(), samples);
          skipped = 0;
          clock += length;
          samples += length;
        } else if (FifFile.RAW_DATA.contains(tag.block())
            && (tag.kind() == FifFile.FIRST_SAMPLE || tag.kind() == FifFile.SKIP)) {
          int value = tags.integer(tag);
          clock = tag.kind() == FifFile.FIRST_SAMPLE ? value : clock;
          skipped += tag.kind() == FifFile.SKIP ? value : 0;
        }
      }
    }
    if (onsets.length != ends.length || (onsets.length > 0 && texts.length != onsets.length)) {
      throw FifTags.damaged();
    }
    List<Event> events = new ArrayList<>();
    for (int k = 0; k < onsets.length; k++) {
      String text = texts[k].replace("{COLON}", ":");
      events.add(timeline.event(text, onsets[k], ends[k] - onsets[k]));
    }
    return events;
  }

  static double[] numbers(FifTags tags, FifTags.Tag tag, Workspace work) throws IOException {
    work.hold((double) Double.BYTES * tag.size(), "the annotations");
    return tags.numbers(tag).read(0, tag.size() / tags.numbers(tag).type().width());
  }
}
