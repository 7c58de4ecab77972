package org.lngca.internal.spans;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.lngca.internal.words.Listing;

/** Sets of rows, seen as runs of successive ones. */
public final class Spans {
  private Spans() {}

  /** Returns those of so many rows that pass a test. */
  public static BitSet where(int count, IntPredicate test) {
    BitSet rows = new BitSet();
    for (int row = 0; row < count; row++) {
      if (test.test(row)) {
        rows.set(row);
      }
    }
    return rows;
  }

  /** Returns the stretches that begin at some of so many rows, as {@link #of} gives runs. */
  public static List<int[]> between(List<Integer> starts, int count) {
    return IntStream.range(0, starts.size())
        .mapToObj(k -> new int[] {starts.get(k), k + 1 < starts.size() ? starts.get(k + 1) : count})
        .toList();
  }

  /** Returns the starts that cut each stretch into equal parts, of at least a length if it can. */
  public static List<Integer> split(List<Integer> starts, int count, double length) {
    List<Integer> finer = new ArrayList<>();
    for (int[] stretch : between(starts, count)) {
      long rows = (long) stretch[1] - stretch[0];
      int parts = Math.max(1, (int) (rows / length));
      IntStream.range(0, parts).forEach(k -> finer.add(stretch[0] + (int) (k * rows / parts)));
    }
    return finer;
  }

  /**
   * Lists the first few runs for a message, such as "sample 1, 2001-2100 (at 10.0 s)".
   *
   * @param rate in hertz, if the samples have times
   */
  public static String text(BitSet samples, OptionalDouble rate) {
    return Listing.of(of(samples).stream().map(span -> text(span, rate)).toList());
  }

  private static String text(int[] span, OptionalDouble rate) {
    String range = span[1] - span[0] == 1 ? "sample " + span[1] : (span[0] + 1) + "-" + span[1];
    return rate.isEmpty()
        ? range
        : String.format(Locale.ROOT, "%s (at %.1f s)", range, span[0] / rate.getAsDouble());
  }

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
