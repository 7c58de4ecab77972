package org.lngca.internal.spans;

import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Sets of rows, seen as runs of successive ones. */
public final class Spans {
  private Spans() {}

  /** Returns each run as its first row and the row after its last, in rising order. */
  public static List<int[]> of(BitSet rows) {
    int[] edges = edges(rows).stream().toArray();
    return IntStream.range(0, edges.length / 2)
        .mapToObj(k -> new int[] {edges[2 * k], edges[2 * k + 1]})
        .toList();
  }

  /**
   * Returns the places among some rising rows at which a stretch begins: the first, and each that
   * follows a gap or is a join.
   */
  public static List<Integer> stretchStarts(int[] rows, IntPredicate isJoin) {
    return IntStream.range(0, rows.length)
        .filter(k -> k == 0 || rows[k] > rows[k - 1] + 1 || isJoin.test(rows[k]))
        .boxed()
        .toList();
  }

  /** Returns the first row of each run, and the row after its last. */
  public static BitSet edges(BitSet rows) {
    BitSet edges = new BitSet();
    for (int first = rows.nextSetBit(0); first >= 0; ) {
      int end = rows.nextClearBit(first);
      edges.set(first);
      edges.set(end);
      first = rows.nextSetBit(end);
    }
    return edges;
  }
}
