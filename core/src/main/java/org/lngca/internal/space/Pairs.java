package org.lngca.internal.space;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.lngca.internal.linalg.Rows;
import org.lngca.internal.whitening.RowProducts;
import org.lngca.internal.whitening.Whitening;

/** Pairs of samples that lie a given distance apart along one axis, both inside the mask. */
record Pairs(int[] firsts, int[] seconds) {
  /** Fewer pairs say too little of a correlation, and more add little to it. */
  private static final int LEAST = 30;

  private static final int MOST = 20_000;

  /** Returns evenly spread pairs, unless there are too few. */
  static Optional<Pairs> of(Lattice lattice, int axis, int lag) {
    int[] all =
        IntStream.range(0, lattice.places().length)
            .filter(sample -> lattice.neighbour(sample, axis, lag) >= 0)
            .toArray();
    if (all.length < LEAST) {
      return Optional.empty();
    }
    int[] firsts = new int[Math.min(all.length, MOST)];
    Arrays.setAll(firsts, pair -> all[(int) ((long) pair * all.length / firsts.length)]);
    return Optional.of(
        new Pairs(
            firsts,
            Arrays.stream(firsts).map(first -> lattice.neighbour(first, axis, lag)).toArray()));
  }

  /** Returns the mean products of the white variables' differences within the pairs. */
  double[][] differences(Rows rows, Whitening whitening, RowProducts host) {
    return whitening.differenceMoments(
        rows.select(firsts.length, pair -> firsts[pair]),
        rows.select(firsts.length, pair -> seconds[pair]),
        host);
  }
}
