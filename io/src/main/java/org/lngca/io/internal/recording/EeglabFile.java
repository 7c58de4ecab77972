package org.lngca.io.internal.recording;

import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lngca.InvalidInputException;
import org.lngca.Message;
import org.lngca.MessageCode;
import org.lngca.io.internal.array.MatValue;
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

/** An EEGLAB dataset: a MAT-file with the struct EEG, or with that struct's fields as variables. */
public final class EeglabFile implements Recording.Container {
  static final List<String> REQUIRED = List.of("data", "nbchan", "pnts", "srate");

  /** The fields of EEG.reject with a flag for each epoch: by hand, by each method, and by all. */
  private static final List<String> REJECTIONS =
      List.of("rejmanual", "rejthresh", "rejconst", "rejjp", "rejkurt", "rejfreq", "rejglobal");

  private final MatValue eeg;
  private final int points;
  private final int trials;

  private EeglabFile(MatValue eeg, int points, int trials) {
    this.eeg = eeg;
    this.points = points;
    this.trials = trials;
  }

  /** Returns the dataset among a file's variables, if there is one. */
  public static Optional<MatValue> find(MatValue variables) {
    return Stream.of(variables.field("EEG"), variables)
        .filter(struct -> struct.fields().containsAll(REQUIRED))
        .findFirst();
  }

  /** Opens what {@link #find} returned. Epochs are joined end to end. */
  public static SignalFile open(MatValue eeg, Source source, Workspace work) throws IOException {
    if (eeg.size() != 1) {
      throw new InvalidInputException("the file holds several datasets; save each by itself");
    }
    int width = Limits.channels(count(eeg, "nbchan"));
    int points = Limits.samples(count(eeg, "pnts"));
    double trials = eeg.fields().contains("trials") ? count(eeg, "trials") : 1;
    int samples = Limits.samples(points * trials);
    StoredMatrix matrix = matrix(eeg.field("data"), samples, width, source, work);

    int[] starts =
        trials > 1 ? Recording.epochs(samples, points).toArray() : boundaries(eeg.field("event"));
    return new Recording(
        channels(eeg, width, work),
        Recording.gains(width, 1),
        eeg.field("srate").number(),
        List.of(matrix),
        starts,
        new EeglabFile(eeg, points, (int) trials));
  }

  @Override
  public List<Event> events() throws IOException {
    return Events.ofEeglab(eeg);
  }

  @Override
  public BitSet rejected() throws IOException {
    BitSet samples = new BitSet();
    for (String method : REJECTIONS) {
      MatValue flags = eeg.field("reject").field(method);
      double[] values =
          trials > 1 && flags.isNumeric() && flags.size() == trials
              ? flags.numbers().read(0, trials)
              : new double[0];
      IntStream.range(0, values.length)
          .filter(k -> values[k] > 0)
          .forEach(k -> samples.set(k * points, (k + 1) * points));
    }
    return samples;
  }

  private static double count(MatValue eeg, String field) throws IOException {
    double value = eeg.field(field).number();
    if (!(value >= 1 && value == Math.rint(value))) {
      throw new InvalidInputException("the dataset is empty or damaged: " + field + " is " + value);
    }
    return value;
  }

  private static StoredMatrix matrix(
      MatValue data, int samples, int width, Source source, Workspace work) throws IOException {
    String promise = width + " x " + samples + " values";
    double count = (double) width * samples;
    if (data.isNumeric()) {
      if (data.shape()[0] != width || data.size() != count) {
        throw new InvalidInputException(
            "the dataset promises "
                + promise
                + ", but its data has the shape "
                + Arrays.toString(data.shape()));
      }
      return new StoredMatrix(data.numbers(), samples, width, false);
    }
    String name = data.text().strip();
    Source file = work.dataFile(source, name);
    long held = Files.size(file.content()) / Float.BYTES;
    Limits.requireHeld(promise + " in " + file.name().getFileName(), count, held);
    if (held > count) {
      throw new InvalidInputException(
          "the dataset promises "
              + promise
              + ", but "
              + file.name().getFileName()
              + " holds "
              + held
              + ", so it belongs to another dataset");
    }
    StoredArray values =
        new StoredArray(work.open(file.content()), 0, SampleType.FLOAT32, ByteOrder.LITTLE_ENDIAN);
    // The older .dat files hold the transpose.
    return new StoredMatrix(values, samples, width, file.extension().equals("dat"));
  }

  private static List<Channel> channels(MatValue eeg, int width, Workspace work)
      throws IOException {
    MatValue places = eeg.field("chanlocs");
    if (places.size() != width && places.size() > 0) {
      work.warn(
          Message.of(
              MessageCode.FILE_PART_IGNORED,
              "ignored "
                  + (long) places.size()
                  + " channel names, because the data has "
                  + width
                  + " channels"));
      places = MatValue.NONE;
    }
    Sensors sensors = new Sensors();
    for (int j = 0; j < width; j++) {
      String label = places.field("labels", j).text().strip();
      String type = places.field("type", j).text().strip();
      // Importers give every channel the type EEG, so that type does not overrule a label.
      String kind = Labels.isBrain(type) ? null : Labels.kind(type);
      sensors.add(
          label, Sensors.MICROVOLTS, kind == null ? Labels.kind(label) : kind, position(places, j));
    }
    return sensors.channels();
  }

  /** EEGLAB's X points to the nose and its Y to the left. Its polar radius is 0.5 at the ears. */
  private static double[] position(MatValue places, int channel) throws IOException {
    double x = places.field("X", channel).number();
    if (!Double.isNaN(x)) {
      return new double[] {
        0 - places.field("Y", channel).number(), x, places.field("Z", channel).number()
      };
    }
    double clockwise = Math.toRadians(places.field("theta", channel).number());
    double down = Math.PI * places.field("radius", channel).number();
    return new double[] {
      Math.sin(down) * Math.sin(clockwise), Math.sin(down) * Math.cos(clockwise), Math.cos(down)
    };
  }

  /** A boundary's latency counts from 1, and lies halfway between two samples. */
  private static int[] boundaries(MatValue events) throws IOException {
    IntStream.Builder starts = IntStream.builder();
    int count = events.fields().contains("type") ? (int) events.size() : 0;
    for (int k = 0; k < count; k++) {
      if (events.field("type", k).text().equals("boundary")) {
        starts.add((int) Math.ceil(events.field("latency", k).number() - 1));
      }
    }
    return starts.build().toArray();
  }
}
