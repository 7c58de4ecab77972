package org.lngca.io;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.lngca.Dataset;
import org.lngca.InvalidInputException;
import org.lngca.inspect.internal.eeg.SimulatedEeg;
import org.lngca.inspect.internal.eeg.SimulatedEeg.Known;
import org.lngca.internal.linalg.Matrices;
import org.lngca.io.Suggestion.Kind;
import org.lngca.io.internal.recording.EdfExport;
import org.lngca.io.internal.signal.Channel;
import org.lngca.io.internal.signal.Signals;

/**
 * A recording like EEG, with known sources: 32 channels of the 10-10 system at 250 Hz, in
 * microvolts, and then an EOG and an ECG channel. Immutable.
 *
 * <p>The sources are blinks, glances, the heartbeat, a muscle, a loose electrode, mains hum and
 * three brain rhythms. Gaussian activity all over the brain, drift and the sensors' noise make up
 * the rest. The maps are those of dipoles in a uniform sphere.
 *
 * @since 0.2.0
 */
public final class EegSimulation {
  /** The sampling rate in hertz. */
  public static final double RATE = SimulatedEeg.RATE;

  private final SimulatedEeg eeg;

  private EegSimulation(SimulatedEeg eeg) {
    this.eeg = eeg;
  }

  /**
   * Draws a recording.
   *
   * @param samples n; 30,000 are two minutes
   * @param seed decides the time courses, and the places and sizes of the artefacts
   * @throws InvalidInputException if n is below 1
   */
  public static EegSimulation of(int samples, long seed) {
    if (samples < 1) {
      throw new InvalidInputException("a simulation needs at least 1 sample");
    }
    return new EegSimulation(new SimulatedEeg(samples, seed));
  }

  /** Returns the n × 34 values, with the channels' names and the rate. */
  public Dataset data() {
    return Dataset.of(Matrices.copy(eeg.data)).withNames(SimulatedEeg.NAMES).withSamplingRate(RATE);
  }

  /** Returns the n × 9 true sources. */
  public double[][] sources() {
    return Matrices.transpose(eeg.known.stream().map(Known::course).toArray(double[][]::new));
  }

  /** Returns their 34 × 9 maps. */
  public double[][] mixing() {
    return Matrices.transpose(eeg.known.stream().map(Known::map).toArray(double[][]::new));
  }

  /** Returns the kind of artefact that each source is, or nothing for a brain rhythm. */
  public List<Optional<Kind>> kinds() {
    return eeg.known.stream()
        .map(each -> each.kind().map(kind -> Kind.valueOf(kind.name())))
        .toList();
  }

  /**
   * Writes the recording as EDF+, in place of any earlier file, whole or not at all.
   *
   * @param file to be written
   * @throws IOException if it cannot be written
   */
  public void writeEdf(Path file) throws IOException {
    List<Channel> channels =
        SimulatedEeg.NAMES.stream().map(name -> new Channel(name, null, "µV", null)).toList();
    Signals signals =
        new Signals(
            channels,
            eeg.data.length,
            OptionalDouble.of(RATE),
            (first, count) -> Arrays.copyOfRange(eeg.data, first, first + count));
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    EdfExport.write(bytes, signals, List.of(), 2, rounding -> {});
    OutputFile.write(file, bytes.toByteArray());
  }
}
