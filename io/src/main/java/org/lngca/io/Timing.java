package org.lngca.io;

import java.io.IOException;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.lngca.Dataset;
import org.lngca.Message;
import org.lngca.MessageCode;
import org.lngca.internal.spans.Epochs;
import org.lngca.io.internal.signal.Event;
import org.lngca.io.internal.signal.Marks;
import org.lngca.io.internal.signal.SignalFile;

/**
 * What a user says about the time axis, in place of what the file says or in addition to it.
 *
 * @param rate the sampling rate in hertz
 * @param epochLength the samples in each epoch of the selection
 * @param badSpansKept whether bad spans, and the joins that annotations mark, are ignored
 * @param stated the marks of a sidecar, in seconds
 */
record Timing(
    OptionalDouble rate, OptionalInt epochLength, boolean badSpansKept, List<Event> stated) {
  Timing with(List<Event> marks) {
    return new Timing(rate, epochLength, badSpansKept, marks);
  }

  Timing withoutEpochs() {
    return new Timing(rate, OptionalInt.empty(), badSpansKept, stated);
  }

  /** Returns the rate in force, if the channels are a time series. */
  OptionalDouble rate(SignalFile source, int[] channels) {
    return rate.isPresent() ? rate : source.samplingRate(channels);
  }

  /** Returns a file's marks, with a join at the start of each stated epoch of the selection. */
  Marks marks(SignalFile source, int[] channels, BitSet selected, Consumer<Message> warnings)
      throws IOException {
    Marks marks = Marks.of(source, channels, !badSpansKept, stated, warnings);
    int joins =
        (int) marks.joins().stream().filter(at -> selected.get(at) && selected.get(at - 1)).count();
    if (joins > 0) {
      warnings.accept(
          Message.note(
              MessageCode.SEGMENTS_JOINED,
              "joined " + (joins + 1) + " epochs or stretches between gaps end to end"));
    }
    if (epochLength.isPresent()) {
      int[] samples = selected.stream().toArray();
      Epochs.starts(samples.length, epochLength.getAsInt())
          .forEach(row -> marks.joins().set(samples[row]));
    }
    return marks;
  }

  /** Returns data from a file that has no time axis, with what was stated. */
  Dataset applyTo(Dataset data) {
    Dataset timed = rate.isPresent() ? data.withSamplingRate(rate.getAsDouble()) : data;
    return epochLength.isPresent() ? timed.withEpochLength(epochLength.getAsInt()) : timed;
  }
}
