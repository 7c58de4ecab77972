package org.lngca.internal.filter;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The rows beside joins that a high-pass leaves with another variance than the rest. Drifting noise
 * has up to twice its variance at the end of a stretch, and a fraction of it in a short one. Many
 * joins then make Gaussian noise heavy-tailed, and it counts as a source.
 */
public final class Unsettled {
  /** An end is too loud and then too quiet, for this part of the cutoff's period. */
  private static final int PARTS_OF_A_PERIOD = 5;

  private static final int MOST_PART_OF_A_STRETCH = 5;

  private Unsettled() {}

  /**
   * Returns those ends, and the stretches shorter than a period as long as the others hold half of
   * the rows.
   *
   * @param starts the rows that begin the stretches
   * @param period of the cutoff, in samples
   */
  public static BitSet rows(int samples, List<Integer> starts, double period) {
    int[] lengths =
        IntStream.range(0, starts.size())
            .map(k -> (k + 1 < starts.size() ? starts.get(k + 1) : samples) - starts.get(k))
            .toArray();
    double shortest = Math.min(period, medianLength(lengths, samples));
    BitSet rows = new BitSet();
    for (int k = 0; k < lengths.length; k++) {
      int first = starts.get(k);
      int end = first + lengths[k];
      int reach =
          (int) Math.min(period / PARTS_OF_A_PERIOD, (double) lengths[k] / MOST_PART_OF_A_STRETCH);
      rows.set(first, lengths[k] < shortest ? end : first + (k > 0 ? reach : 0));
      rows.set(end - (end < samples ? reach : 0), end);
    }
    return rows;
  }

  /** Returns the length of the stretch that holds the middle row, in order of length. */
  private static int medianLength(int[] lengths, int samples) {
    int[] rising = Arrays.stream(lengths).sorted().toArray();
    int k = 0;
    for (long held = rising[0]; 2 * held < samples; held += rising[k]) {
      k++;
    }
    return rising[k];
  }
}
