package org.lngca.io.internal.recording;

import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.util.Arrays;
import java.util.BitSet;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.lngca.Message;
import org.lngca.MessageCode;
import org.lngca.internal.words.Listing;
import org.lngca.io.internal.signal.ByteSource;
import org.lngca.io.internal.signal.Removal;
import org.lngca.io.internal.signal.SampleType;
import org.lngca.io.internal.signal.Signals;
import org.lngca.io.internal.signal.StoredMatrix;
import org.lngca.io.internal.signal.Workspace;

/**
 * The numbers of a recording as its file stores them, with some channels cleaned.
 *
 * @param cleaned the file's channel for each of the model's variables
 */
public record StoredCopy(Recording recording, int[] cleaned, Removal removal) {
  /**
   * Returns one part. A value that cleaning does not change keeps every bit.
   *
   * @param start the recording's sample at which the part begins
   */
  Signals of(StoredMatrix part, int start) {
    int[] all = IntStream.range(0, part.width()).toArray();
    int[] columns = IntStream.range(0, cleaned.length).toArray();
    return new Signals(
        recording.channels(),
        part.samples(),
        OptionalDouble.empty(),
        (first, count) -> {
          double[][] stored = new double[count][all.length];
          part.copy(all, first, stored);
          double[][] values = new double[count][cleaned.length];
          for (int i = 0; i < count; i++) {
            double[] row = stored[i];
            Arrays.setAll(values[i], j -> row[cleaned[j]] * gain(j));
          }
          removal.apply(start + first, values, columns);
          for (int i = 0; i < count; i++) {
            for (int j = 0; j < cleaned.length; j++) {
              if (gain(j) != 0
                  && Double.compare(values[i][j], stored[i][cleaned[j]] * gain(j)) != 0) {
                stored[i][cleaned[j]] = values[i][j] / gain(j);
              }
            }
          }
          return stored;
        });
  }

  private double gain(int variable) {
    return recording.gains()[cleaned[variable]];
  }

  /** Returns whether floats must take the place of the file's integers, and warns if so. */
  boolean needsFloats(Workspace work) throws IOException {
    BitSet clipped = new BitSet();
    int start = 0;
    for (StoredMatrix part : recording.parts()) {
      SampleType type = part.values().type();
      if (type.isInteger() && !removal.isEmpty()) {
        of(part, start)
            .forEach(
                (first, rows) -> {
                  for (double[] row : rows) {
                    for (int j : cleaned) {
                      if (!type.holds(row[j])) {
                        clipped.set(j);
                      }
                    }
                  }
                });
      }
      start += part.samples();
    }
    if (!clipped.isEmpty()) {
      work.warn(
          Message.of(
              MessageCode.LOSSY_OUTPUT,
              "wrote floats, because the file's integers cannot hold the cleaned values of ",
              Listing.of(
                  clipped.stream().mapToObj(j -> recording.channels().get(j).name()).toList())));
    }
    return !clipped.isEmpty();
  }

  /** Copies the bytes of a file, from one offset up to another, to the output's position. */
  static void copyBytes(ByteSource file, long from, long to, FileChannel out) throws IOException {
    int block = 1 << 20;
    for (long at = from; at < to; at += block) {
      Channels.newOutputStream(out).write(file.read(at, (int) Math.min(block, to - at)).array());
    }
  }
}
