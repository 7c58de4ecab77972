package org.lngca.internal.spans;

import java.util.BitSet;
import java.util.List;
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
