package org.lngca.io.internal.recording;

import java.io.IOException;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/**
 * How an EDF or BDF trigger channel holds its codes. Some writers scale them as any signal. Others,
 * such as BioSemi, store the codes themselves and give the channel a range that means nothing.
 */
final class EdfCodes {
  /** BioSemi's Status has the codes in 16 bits, and the amplifier's state above. MNE keeps 17. */
  private static final int STATUS_BITS = (1 << 17) - 1;

  private static final int BLOCK = 1 << 16;

  private EdfCodes() {}

  /** Returns the map from a trigger's stored numbers to its codes. */
  static IntToDoubleFunction of(EdfFile edf, int channel) throws IOException {
    EdfHeader.Signal signal = edf.header().signals().get(channel);
    if (edf.header().width() == 3 && signal.label().equalsIgnoreCase("Status")) {
      return digital -> digital & STATUS_BITS;
    }
    int[] only = {channel};
    int samples = edf.samples(only);
    for (long first = 0; first < samples; first += BLOCK) {
      for (double[] row :
          edf.read(
              only, List.of(signal::value), (int) first, (int) Math.min(BLOCK, samples - first))) {
        // A scaled code lies less than one step from a whole number.
        if (Math.abs(row[0] - Math.rint(row[0])) > 0.999 * Math.abs(signal.gain())) {
          return digital -> digital;
        }
      }
    }
    return digital -> Math.rint(signal.value(digital)) + 0.0;
  }
}
