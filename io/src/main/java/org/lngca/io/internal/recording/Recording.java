package org.lngca.io.internal.recording;

import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.lngca.InvalidInputException;
import org.lngca.internal.linalg.Rows;
import org.lngca.io.internal.signal.Channel;
import org.lngca.io.internal.signal.Event;
import org.lngca.io.internal.signal.Limits;
import org.lngca.io.internal.signal.PackedRows;
import org.lngca.io.internal.signal.SampleType;
import org.lngca.io.internal.signal.SignalFile;
import org.lngca.io.internal.signal.StoredMatrix;

/**
 * A recording with one rate, whose values are stored numbers times a gain for each channel.
 *
 * @param parts the samples, one part after another
 * @param starts the samples that follow a gap or begin an epoch
 * @param container the file that holds it
 */
public record Recording(
    List<Channel> channels,
    double[] gains,
    double hertz,
    List<StoredMatrix> parts,
    int[] starts,
    Container container)
    implements Recorded {
  /** What a format has to say beyond the values. It is read only when it is asked for. */
  public interface Container {
    default List<Event> events() throws IOException {
      return List.of();
    }

    /** See {@link SignalFile#rejected}. */
    default BitSet rejected() throws IOException {
      return new BitSet();
    }

    default boolean named() {
      return true;
    }

    /** Notes when the samples were taken, if the format knows how long its gaps are. */
    default void time(Timeline timeline) throws IOException {}
  }

  public Recording {
    if (!(hertz > 0 && Double.isFinite(hertz))) {
      throw new InvalidInputException("the header is damaged: it gives no sampling rate");
    }
    if (parts.stream().allMatch(part -> part.samples() == 0)) {
      throw new InvalidInputException("the recording holds no samples");
    }
  }

  /** Returns the same gain for so many channels. */
  static double[] gains(int channels, double gain) {
    return DoubleStream.generate(() -> gain).limit(channels).toArray();
  }

  /** Returns where each epoch of this length begins. */
  static IntStream epochs(int samples, int length) {
    return length < 1
        ? IntStream.empty()
        : IntStream.range(0, samples / length).map(k -> k * length);
  }

  @Override
  public Recorded withChannels(List<Channel> described) {
    return new Recording(Sensors.settled(described), gains, hertz, parts, starts, container);
  }

  @Override
  public List<Event> inSamples(List<Event> inSeconds, int[] selected) throws IOException {
    Timeline timeline = new Timeline(hertz);
    if (starts.length > 0) {
      container.time(timeline);
    }
    return timeline.sinceStart(inSeconds);
  }

  @Override
  public boolean named() {
    return container.named();
  }

  @Override
  public List<Event> events(int[] selected) throws IOException {
    return container.events();
  }

  @Override
  public BitSet rejected() throws IOException {
    return container.rejected();
  }

  @Override
  public int samples(int[] selected) {
    return Limits.samples(parts.stream().mapToDouble(StoredMatrix::samples).sum());
  }

  @Override
  public OptionalDouble samplingRate(int[] selected) {
    return OptionalDouble.of(hertz);
  }

  @Override
  public int[] breaks(int[] selected) {
    return starts;
  }

  @Override
  public double[][] read(int[] selected, int first, int count) throws IOException {
    double[][] rows = new double[count][selected.length];
    int start = 0;
    for (StoredMatrix part : parts) {
      int from = Math.max(first, start);
      int to = Math.min(first + count, start + part.samples());
      if (from < to) {
        part.copy(selected, from - start, Arrays.copyOfRange(rows, from - first, to - first));
      }
      start += part.samples();
    }
    int[] triggers =
        IntStream.range(0, selected.length)
            .filter(j -> channels.get(selected[j]).isTrigger())
            .toArray();
    for (double[] row : rows) {
      for (int j = 0; j < row.length; j++) {
        row[j] *= gains[selected[j]];
      }
      // A gain such as 0.1 leaves a code a rounding error away from its whole number.
      for (int j : triggers) {
        double code = Math.rint(row[j]);
        row[j] = Math.abs(row[j] - code) <= 1e-6 * Math.abs(code) ? code : row[j];
      }
    }
    return rows;
  }

  @Override
  public Optional<PackedRows.Coding> coding(int[] selected) {
    return Optional.of(
        new PackedRows.Coding(
            Arrays.stream(selected).mapToDouble(j -> gains[j]).toArray(),
            new double[selected.length]));
  }

  /** A gain hides that values were floats, so their typical spacing is stated too. */
  @Override
  public double[] resolution(int[] selected, Rows rows) {
    SampleType type = parts.get(0).values().type();
    double[] steps = new double[selected.length];
    for (int j = 0; j < steps.length; j++) {
      double gain = Math.abs(gains[selected[j]]);
      if (type.isInteger()) {
        steps[j] = gain;
      } else if (type == SampleType.FLOAT32 && gain != 1 && gain != 0) {
        steps[j] = gain * floatSpacing(rows, j, gain);
      }
    }
    return steps;
  }

  /** Returns the root mean square of the spacing, from some thousand rows. */
  private static double floatSpacing(Rows rows, int column, double gain) {
    int stride = 1 + rows.count() / 4096;
    return Math.sqrt(
        IntStream.range(0, rows.count() / stride)
            .mapToDouble(i -> Math.ulp((float) (rows.get(i * stride, column) / gain)))
            .map(spacing -> spacing * spacing)
            .average()
            .orElse(0));
  }
}
