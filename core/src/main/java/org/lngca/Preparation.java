package org.lngca;

import java.util.BitSet;
import java.util.Optional;
import java.util.OptionalDouble;
import org.lngca.internal.count.Drift;
import org.lngca.internal.whitening.WhiteData;
import org.lngca.internal.whitening.Whitening;

/**
 * Data as it is tested and fitted, and how that differs from the rows that a {@link Sieve} left.
 *
 * @param whole the whitening before any reduction to leading principal components
 * @param highpass the cutoff in hertz, if it was filtered
 * @param drift of the unfiltered data, unless a cutoff was given
 * @param jumps the rows that follow a join that was not marked
 * @param trimmed the rows of the short stretches that the filtered copy lacks
 * @param levelled whether each row was divided by its loudness
 */
record Preparation(
    WhiteData white,
    Whitening whole,
    OptionalDouble highpass,
    Optional<Drift> drift,
    BitSet jumps,
    BitSet trimmed,
    boolean levelled) {

  Preparation filtered(double hertz, BitSet unsettled) {
    return new Preparation(
        white, whole, OptionalDouble.of(hertz), drift, jumps, unsettled, levelled);
  }

  Preparation withDrift(Optional<Drift> found) {
    return new Preparation(white, whole, highpass, found, jumps, trimmed, levelled);
  }

  Preparation withJumps(BitSet found) {
    return new Preparation(white, whole, highpass, drift, found, trimmed, levelled);
  }

  /** Returns some rows of the white data as rows of the sieve's. */
  BitSet untrimmed(BitSet rows) {
    BitSet before = new BitSet();
    int row = -1;
    for (int i = 0; i < rows.length(); i++) {
      row = trimmed.nextClearBit(row + 1);
      before.set(row, rows.get(i));
    }
    return before;
  }

  /**
   * Returns whether the data seems to lack a direction, as it also does if one sample drowns it.
   */
  boolean rankIsInDoubt() {
    return whole.spectrum().rank() < white.rows().variables()
        || whole.spectrum().gapWithin(whole.rank()).isPresent();
  }

  /** Returns the drift that the automatic high-pass took out. */
  Optional<Drift> driftRemoved() {
    return drift.filter(any -> highpass.isPresent());
  }

  /** Returns the drift that is still in the data. */
  Optional<Drift> driftLeft() {
    return drift.filter(any -> highpass.isEmpty());
  }
}
