package org.lngca.io.internal.bids;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.lngca.InvalidInputException;
import org.lngca.Message;
import org.lngca.MessageCode;
import org.lngca.inspect.internal.scalp.Place;
import org.lngca.internal.words.ChannelKey;
import org.lngca.internal.words.Listing;
import org.lngca.internal.words.Spelled;
import org.lngca.io.internal.cap.CapFile;
import org.lngca.io.internal.cap.Sensor;
import org.lngca.io.internal.recording.Recorded;
import org.lngca.io.internal.signal.Channel;
import org.lngca.io.internal.signal.Event;
import org.lngca.io.internal.signal.Labels;
import org.lngca.io.internal.signal.Workspace;
import org.lngca.io.internal.table.TextRows.Row;
import org.lngca.io.internal.table.Texts;

/**
 * A recording with what its sidecars add to it.
 *
 * @param marks the bad spans and joins, in seconds of the stored samples
 * @param lineFrequency of the mains, in hertz
 */
public record RecordingSidecars(Recorded file, List<Event> marks, OptionalDouble lineFrequency) {
  /** Converters round a rate. */
  private static final double RATE_TOLERANCE = 0.01;

  /** Reads the sidecars, and refuses one that is damaged or is that of another recording. */
  public static RecordingSidecars of(Recorded stored, Sidecars sidecars, Workspace work) {
    List<Channel> channels = new ArrayList<>(stored.channels());
    sidecars
        .table(BidsName.CHANNELS)
        .ifPresent(table -> sidecars.read(table, content -> describe(channels, content)));
    // Electrodes inside the head make no scalp map.
    sidecars
        .table(BidsName.ELECTRODES)
        .filter(any -> !sidecars.suffix().equals("ieeg"))
        .ifPresent(table -> place(channels, table, sidecars, work));
    Recorded file = channels.equals(stored.channels()) ? stored : stored.withChannels(channels);
    int[] signal = {
      IntStream.range(0, channels.size())
          .filter(j -> file.channels().get(j).leftOutAs() == null)
          .findFirst()
          .orElse(0)
    };
    sidecars.field("SamplingFrequency").ifPresent(stated -> requireRate(file, signal, stated));
    return new RecordingSidecars(
        file,
        sidecars
            .table(BidsName.EVENTS)
            .map(table -> sidecars.read(table, content -> marks(file, signal, content)))
            .orElse(List.of()),
        sidecars.field("PowerLineFrequency").filter(stated -> !stated.value().equals(0.0)).stream()
            .mapToDouble(Sidecars.Field::positive)
            .findAny());
  }

  /** Of an EDF file with several rates, the sidecar may give any. */
  private static void requireRate(Recorded file, int[] signal, Sidecars.Field stated) {
    double hertz = stated.positive();
    if (IntStream.range(0, file.channels().size())
        .noneMatch(
            j ->
                Math.abs(file.samplingRate(new int[] {j}).orElse(0) / hertz - 1)
                    < RATE_TOLERANCE)) {
      throw stated.refusal(
          "is not the recording's "
              + Spelled.number(file.samplingRate(signal).orElse(0), 5)
              + " Hz");
    }
  }

  /** Gives the channels their types and marks. A trigger may be in only one of the two files. */
  private static List<Channel> describe(List<Channel> channels, Path content) throws IOException {
    SidecarTable table = SidecarTable.read(content, List.of("name"));
    List<String> names =
        Channel.uniqueNames(table.rows().stream().map(row -> table.text(row, "name")).toList());
    boolean numbered = names(channels).equals(names(Channel.numbered(names.size())));
    ToIntFunction<String> finder = ChannelKey.finder(numbered ? names : names(channels));
    BitSet unlisted = new BitSet();
    IntStream.range(0, channels.size())
        .filter(j -> channels.get(j).leftOutAs() == null)
        .forEach(unlisted::set);
    List<String> foreign = new ArrayList<>();
    for (int i = 0; i < names.size(); i++) {
      Row row = table.rows().get(i);
      String type = table.text(row, "type");
      String status = table.text(row, "status");
      if (!status.matches("(?i)good|bad|")) {
        throw table.refusal(row, "status", "good, bad or n/a");
      }
      int j = finder.applyAsInt(names.get(i));
      if (j >= 0) {
        Channel typed = channels.get(j).typed(type);
        boolean bad = status.equalsIgnoreCase("bad") && !typed.isTrigger();
        channels.set(j, bad ? typed.as(Channel.MARKED_BAD) : typed);
        unlisted.clear(j);
      } else if (!Labels.isTrigger(type) && !Labels.isAnnotations(names.get(i))) {
        foreign.add(names.get(i));
      }
    }
    if (!unlisted.isEmpty()) {
      throw new InvalidInputException(
          "it lacks the recording's channels "
              + Listing.of(unlisted.stream().mapToObj(j -> channels.get(j).name()).toList()));
    }
    if (!foreign.isEmpty()) {
      throw new InvalidInputException(
          "it lists channels that the recording lacks: " + Listing.of(foreign));
    }
    return channels;
  }

  private static List<String> names(List<Channel> channels) {
    return channels.stream().map(Channel::name).toList();
  }

  /** An electrode need not be a channel, as in a bipolar montage, so only a warning says so. */
  private static void place(List<Channel> channels, Path table, Sidecars sidecars, Workspace work) {
    List<Sensor> stored = sidecars.read(table, content -> CapFile.read(content, Texts.WESTERN));
    Optional<List<Sensor>> sensors = Electrodes.oriented(stored, table, sidecars);
    ToIntFunction<String> finder = ChannelKey.finder(names(channels));
    boolean any = false;
    for (Sensor sensor : sensors.orElse(List.of())) {
      int j = finder.applyAsInt(sensor.name());
      any |= j >= 0;
      if (j >= 0 && sensor.place().isPresent()) {
        Place at = sensor.place().get();
        Channel old = channels.get(j);
        channels.set(
            j,
            new Channel(
                old.name(), old.leftOutAs(), old.unit(), new double[] {at.x(), at.y(), at.z()}));
      }
    }
    if (!any) {
      work.warn(
          Message.of(
              MessageCode.FILE_PART_IGNORED,
              "ignored " + table.getFileName() + ": ",
              sensors.isEmpty()
                  ? Electrodes.NO_AXES
                  : "it names none of the recording's channels"));
    }
  }

  private static List<Event> marks(Recorded file, int[] signal, Path content) throws IOException {
    SidecarTable table = SidecarTable.read(content, List.of("onset", "duration"));
    List<Event> marks = new ArrayList<>();
    for (Row row : table.rows()) {
      String type = table.text(row, "trialtype");
      Event event =
          new Event(
              type.isEmpty() ? table.text(row, "value") : type,
              table.number(row, "onset"),
              table.number(row, "duration"));
      if (event.isBad() || event.isJoin()) {
        if (Double.isNaN(event.sample())) {
          throw table.refusal(row, "onset", "a number");
        }
        marks.add(event);
      }
    }
    if (marks.isEmpty()) {
      return marks;
    }
    double rate = file.samplingRate(signal).orElseThrow();
    double end = file.samples(signal) / rate;
    List<Event> timed =
        file.inSamples(marks, signal).stream().map(event -> event.scaled(1 / rate)).toList();
    for (Event mark : timed) {
      if (mark.isBad() && mark.sample() > end + 1) {
        throw new InvalidInputException(
            "it marks "
                + mark.type()
                + " at "
                + Spelled.number(mark.sample(), 5)
                + " s, but the recording ends at "
                + Spelled.number(end, 5)
                + " s");
      }
    }
    return timed;
  }
}
