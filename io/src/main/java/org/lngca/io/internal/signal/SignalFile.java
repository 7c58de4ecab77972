package org.lngca.io.internal.signal;

import java.io.IOException;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.lngca.internal.linalg.Rows;

/**
 * An open input file. Each format implements this and nothing else: selection and the checks on
 * values are the caller's, and its {@link Workspace} closes the files. Channels and samples count
 * from 0.
 */
public interface SignalFile {
  /** Returns everything that {@code --channels} can count, in the file's order. */
  List<Channel> channels();

  /** Returns whether the file itself gives the names. */
  boolean named();

  /**
   * Returns how many samples these channels have.
   *
   * @throws InvalidInputException if they cannot be analysed together
   */
  int samples(int[] channels);

  /** Returns the sampling rate of these channels in hertz, if the file states one. */
  default OptionalDouble samplingRate(int[] channels) {
    return OptionalDouble.empty();
  }

  /** Returns the samples that follow a gap or begin an epoch, in any order. */
  default int[] breaks(int[] channels) throws IOException {
    return new int[0];
  }

  /** Returns the markers and annotations, in the samples of these channels. */
  default List<Event> events(int[] channels) throws IOException {
    return List.of();
  }

  /** Returns the samples that the file marks for rejection in another way than by an event. */
  default BitSet rejected() throws IOException {
    return new BitSet();
  }

  /** Returns the text that names each sample, such as a date, if there is any. */
  default List<String> rowLabels() {
    return List.of();
  }

  /** Returns whether a channel may yet prove to be no signal, once its values have been read. */
  default boolean needsScreening() {
    return true;
  }

  /** Returns count × channels values, with NaN for a missing one. */
  double[][] read(int[] channels, int first, int count) throws IOException;

  /** As {@link #read}, for samples that are not needed again, so that their memory can be freed. */
  default double[][] take(int[] channels, int first, int count) throws IOException {
    return read(channels, first, count);
  }

  /** Returns how these channels are coded, if they can be read again and again. */
  default Optional<PackedRows.Coding> coding(int[] channels) {
    return Optional.empty();
  }

  /** Returns the step to which each channel of the rows just read was rounded, or 0 if unknown. */
  default double[] resolution(int[] channels, Rows rows) {
    return new double[channels.length];
  }

  /** Returns what stands in the file in place of a finite value, and where. */
  default String describeNonFinite(int channel, int sample, double value) {
    return "the non-finite value " + value + " in sample " + (sample + 1);
  }
}
