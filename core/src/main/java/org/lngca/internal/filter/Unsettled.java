package org.lngca.internal.filter;

import java.util.BitSet;
import java.util.List;
import org.lngca.internal.linalg.Matrices;
import org.lngca.internal.spans.BadRows;
import org.lngca.internal.spans.Spans;

/**
 * The stretches that are too short for a high-pass to settle in. Drifting noise keeps only a
 * fraction of its variance there. Noise of uneven variance has heavy tails, and would count.
 */
public final class Unsettled {
  private Unsettled() {}

  /**
   * Returns the rows of those stretches, as long as the others hold half of the rows. A few do no
   * harm, and are not returned.
   *
   * @param starts the rows that begin the stretches
   * @param period of the cutoff, in samples
   */
  public static BitSet rows(int samples, List<Integer> starts, double period) {
    List<int[]> stretches = Spans.between(starts, samples);
    double[] lengths = stretches.stream().mapToDouble(each -> each[1] - each[0]).toArray();
    double shortest =
        Math.min(ZeroPhaseHighpass.TREND_PERIODS * period, Matrices.median(lengths, lengths));
    BitSet rows = new BitSet();
    stretches.stream()
        .filter(each -> each[1] - each[0] < shortest)
        .forEach(each -> rows.set(each[0], each[1]));
    return rows.cardinality() > BadRows.FEW * samples ? rows : new BitSet();
  }
}
