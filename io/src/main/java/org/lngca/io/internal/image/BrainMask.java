package org.lngca.io.internal.image;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import org.lngca.internal.space.Lattice;

/** Finds the brain in a mean functional image: the largest bright piece, with its holes filled. */
final class BrainMask {
  /** Bright is above this share of the median of what is bright. */
  private static final double BRIGHT = 0.4;

  private static final int MOST_ROUNDS = 50;

  private final Lattice box;

  private BrainMask(int[] shape) {
    box = Lattice.whole(shape, new int[0]);
  }

  /** Returns its places. */
  static BitSet in(float[] mean, int[] shape) {
    double level = level(mean);
    BitSet bright = new BitSet();
    IntStream.range(0, mean.length).filter(place -> mean[place] > level).forEach(bright::set);
    BrainMask finder = new BrainMask(shape);
    BitSet brain = new BitSet();
    while (!bright.isEmpty()) {
      BitSet piece = finder.take(bright, bright.nextSetBit(0));
      brain = piece.cardinality() > brain.cardinality() ? piece : brain;
    }
    return finder.filled(brain);
  }

  /** It starts from the mean, which lies above a background that fills most of the image. */
  private static double level(float[] mean) {
    double[] rising = IntStream.range(0, mean.length).mapToDouble(i -> mean[i]).sorted().toArray();
    double level = Math.max(0, Arrays.stream(rising).average().orElseThrow());
    for (int round = 0; round < MOST_ROUNDS; round++) {
      int found = Arrays.binarySearch(rising, Math.nextUp(level));
      int first = found < 0 ? -found - 1 : found;
      level = Math.max(0, BRIGHT * rising[(first + rising.length - 1) / 2]);
    }
    return level;
  }

  private BitSet filled(BitSet brain) {
    BitSet rest = (BitSet) brain.clone();
    rest.flip(0, box.size());
    for (int place = rest.nextSetBit(0); place >= 0; place = rest.nextSetBit(place + 1)) {
      if (isAtEdge(place)) {
        take(rest, place);
      }
    }
    rest.or(brain);
    return rest;
  }

  /** A single slice has no edge above and below it. */
  private boolean isAtEdge(int place) {
    return IntStream.range(0, Lattice.AXES)
        .filter(axis -> box.shape()[axis] > 1)
        .anyMatch(axis -> box.coordinate(place, axis) % (box.shape()[axis] - 1) == 0);
  }

  /** Takes the piece that holds a place out of a set, and returns it. Neighbours share a face. */
  private BitSet take(BitSet set, int start) {
    BitSet piece = new BitSet();
    Deque<Integer> due = new ArrayDeque<>(List.of(start));
    set.clear(start);
    while (!due.isEmpty()) {
      int place = due.remove();
      piece.set(place);
      for (int side = 0; side < 2 * Lattice.AXES; side++) {
        int axis = side / 2;
        int step = side % 2 == 0 ? -1 : 1;
        int target = box.coordinate(place, axis) + step;
        int next = place + step * box.stride(axis);
        if (target >= 0 && target < box.shape()[axis] && set.get(next)) {
          set.clear(next);
          due.add(next);
        }
      }
    }
    return piece;
  }
}
