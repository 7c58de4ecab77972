package org.lngca.io.internal.recording;

import static org.lngca.io.internal.array.MatArray.EMPTY;
import static org.lngca.io.internal.array.MatArray.number;
import static org.lngca.io.internal.array.MatArray.text;

import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.DoubleStream;
import org.lngca.io.internal.array.MatArray;
import org.lngca.io.internal.array.MatContents;
import org.lngca.io.internal.array.MatValue;
import org.lngca.io.internal.array.MatWriter;
import org.lngca.io.internal.signal.Channel;
import org.lngca.io.internal.signal.Event;
import org.lngca.io.internal.signal.Labels;
import org.lngca.io.internal.signal.SampleType;
import org.lngca.io.internal.signal.Signals;

/**
 * Writes EEGLAB datasets. The data goes into the .set, because only one file can appear at once.
 */
public final class EeglabWriter {
  private static final List<String> TEXTS =
      List.of(
          "setname",
          "filename",
          "filepath",
          "subject",
          "group",
          "condition",
          "comments",
          "splinefile",
          "icasplinefile",
          "history",
          "datfile");
  private static final List<String> ARRAYS =
      List.of(
          "session",
          "times",
          "icaact",
          "icawinv",
          "icasphere",
          "icaweights",
          "icachansind",
          "urchanlocs",
          "urevent",
          "eventdescription",
          "epoch",
          "epochdescription",
          "reject",
          "stats",
          "specdata",
          "specicaact",
          "dipfit",
          "etc");
  private static final List<String> PLACE =
      List.of("X", "Y", "Z", "theta", "radius", "sph_theta", "sph_phi", "sph_radius");
  private static final double HEAD_MILLIMETRES = 85;

  private EeglabWriter() {}

  /**
   * Writes a dataset again, with other values.
   *
   * @param eeg the dataset among the contents
   * @param name that the file will have
   */
  public static void copy(
      Path target, String name, MatContents contents, MatValue eeg, Signals signals)
      throws IOException {
    MatArray variables = contents.variables();
    boolean nested = variables.field("EEG").fields().containsAll(EeglabFile.REQUIRED);
    MatArray dataset = nested ? variables.field("EEG") : variables;
    int points = (int) eeg.field("pnts").number();
    int trials = signals.samples() / points;
    int[] shape =
        trials > 1
            ? new int[] {signals.width(), points, trials}
            : new int[] {signals.width(), points};
    SampleType type = dataset.field("data").isDouble() ? SampleType.FLOAT64 : SampleType.FLOAT32;
    // EEGLAB computes the activations again when there are none. These would be of the old data.
    MatArray changed =
        dataset
            .with("data", MatArray.samples(shape, signals, false, type))
            .with("datfile", text(""))
            .with("filename", text(name))
            .with("icaact", EMPTY);
    MatWriter.write(target, nested ? variables.with("EEG", changed) : changed, contents.order());
  }

  /**
   * Writes a continuous dataset.
   *
   * @param more fields, in place of the empty ones
   */
  public static void create(
      Path target, String name, Signals signals, List<Event> events, Map<String, MatArray> more)
      throws IOException {
    double rate = signals.requireRate("an EEGLAB dataset");
    Map<String, MatArray> eeg = new LinkedHashMap<>();
    TEXTS.forEach(field -> eeg.put(field, text("")));
    ARRAYS.forEach(field -> eeg.put(field, EMPTY));
    eeg.put("setname", text(name.replaceFirst("\\.[^.]*$", "")));
    eeg.put("filename", text(name));
    eeg.put("nbchan", number(signals.width()));
    eeg.put("trials", number(1));
    eeg.put("pnts", number(signals.samples()));
    eeg.put("srate", number(rate));
    eeg.put("xmin", number(0));
    eeg.put("xmax", number((signals.samples() - 1) / rate));
    eeg.put("ref", text("common"));
    eeg.put("saved", text("yes"));
    eeg.put("chanlocs", channels(signals.channels()));
    eeg.put("chaninfo", MatArray.struct(Map.of("nosedir", text("+X"))));
    eeg.put("event", events(events));
    int[] shape = {signals.width(), signals.samples()};
    eeg.put("data", MatArray.samples(shape, signals, false, SampleType.FLOAT32));
    eeg.putAll(more);
    MatWriter.write(
        target, MatArray.struct(Map.of("EEG", MatArray.struct(eeg))), ByteOrder.LITTLE_ENDIAN);
  }

  /** Returns EEGLAB's event struct, whose latencies count samples from 1. */
  public static MatArray events(List<Event> events) {
    List<MatArray> values = new ArrayList<>();
    for (Event event : events) {
      values.addAll(
          List.of(text(event.type()), number(event.sample() + 1), number(event.length())));
    }
    return MatArray.structs(List.of("type", "latency", "duration"), values);
  }

  /** Returns EEGLAB's chanlocs struct. */
  public static MatArray channels(List<Channel> channels) {
    double scale = millimetres(channels);
    List<MatArray> values = new ArrayList<>();
    for (Channel channel : channels) {
      values.addAll(List.of(text(channel.name()), text(type(channel))));
      double[] at = channel.position();
      values.addAll(
          at == null
              ? Collections.nCopies(PLACE.size(), EMPTY)
              : place(scale * at[1], -scale * at[0], scale * at[2]));
    }
    List<String> fields = new ArrayList<>(List.of("labels", "type"));
    fields.addAll(PLACE);
    return MatArray.structs(fields, values);
  }

  /** Files state no unit of length, but the size of a head tells metres from a unit sphere. */
  private static double millimetres(List<Channel> channels) {
    double radius =
        channels.stream()
            .map(Channel::position)
            .filter(Objects::nonNull)
            .mapToDouble(at -> Math.hypot(at[0], Math.hypot(at[1], at[2])))
            .average()
            .orElse(HEAD_MILLIMETRES);
    if (radius < 0.5) {
      return 1000;
    }
    return radius < 2 ? HEAD_MILLIMETRES : 1;
  }

  /** X points to the nose and Y to the left. The polar angle is clockwise, and the other is not. */
  private static List<MatArray> place(double x, double y, double z) {
    double azimuth = Math.toDegrees(Math.atan2(y, x));
    double elevation = Math.toDegrees(Math.atan2(z, Math.hypot(x, y)));
    return DoubleStream.of(
            x,
            y,
            z,
            -azimuth,
            0.5 - elevation / 180,
            azimuth,
            elevation,
            Math.hypot(Math.hypot(x, y), z))
        .mapToObj(MatArray::number)
        .toList();
  }

  private static String type(Channel channel) {
    String kind = Objects.requireNonNullElse(channel.leftOutAs(), "");
    return switch (kind) {
      case "", Channel.MARKED_BAD ->
          switch (channel.unit()) {
            case "T" -> "MAG";
            case "T/m" -> "GRAD";
            default -> "EEG";
          };
      case "EOG", "ECG", "EMG" -> kind;
      case Labels.TRIGGER -> "STIM";
      default -> "MISC";
    };
  }
}
