package org.lngca;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.lngca.internal.blemish.Jumps;
import org.lngca.internal.blemish.Repeats;
import org.lngca.internal.spans.BadRows;
import org.lngca.internal.spans.Epochs;
import org.lngca.internal.spans.Spans;

/** The rows of a dataset that a fit uses, and the messages that name all the others. */
final class Sieve {
  /**
   * What was found, in the rows of the dataset as it was given.
   *
   * @param joins the rows that follow a jump, and the edges of the bad spans of a time series
   */
  record Findings(BitSet bad, BitSet joins, BitSet repeats) {}

  static final String REPEATED = "they repeat earlier ones";

  /** A recording that loses a larger share of its samples for one reason should be looked at. */
  private static final double MOST_UNREMARKABLE = 0.25;

  private final Dataset given;
  private final BitSet repeats = new BitSet();
  private final BitSet jumps = new BitSet();
  private final Map<String, BitSet> bad = new LinkedHashMap<>();
  private final Map<String, BitSet> kept = new LinkedHashMap<>();
  private Dataset data;

  /** The given row of each row in use. */
  private int[] rows;

  Sieve(Dataset given) {
    this.given = given;
    data = given.withoutBadRows();
    BitSet marked = given.badRows();
    rows = IntStream.range(0, given.samples()).filter(row -> !marked.get(row)).toArray();
  }

  /** Returns the rows in use. The other methods number rows as this does at the time. */
  Dataset data() {
    return data;
  }

  /** Changes what is known of the data, but not which rows it has. */
  void revise(UnaryOperator<Dataset> change) {
    data = change.apply(data);
  }

  /** Leaves out a bad span, and returns whether it did. Some rows always remain. */
  boolean leaveOut(BitSet found, String why) {
    BitSet all = withRemnants(found);
    all.or(Epochs.touched(found, rows.length, data.segmentStarts(), data.samplingRate()));
    if (all.isEmpty() || rows.length - all.cardinality() < 2) {
      return false;
    }
    bad.computeIfAbsent(why, first -> new BitSet()).or(asGiven(all));
    drop(all, row -> row - 1);
    return true;
  }

  /** Names a bad span that stays in, unless it has been named. */
  void keep(BitSet found, String why) {
    BitSet more = asGiven(found);
    kept.values().forEach(more::andNot);
    if (!more.isEmpty()) {
      kept.put(why, more);
    }
  }

  /** A few rows of a series between two bad ones are a part of the same mishap. */
  private BitSet withRemnants(BitSet found) {
    BitSet all = (BitSet) found.clone();
    List<int[]> spans = data.isTimeSeries() ? Spans.of(found) : List.of();
    for (int k = 1; k < spans.size(); k++) {
      if (spans.get(k)[0] - spans.get(k - 1)[1] < Jumps.REACH) {
        all.set(spans.get(k - 1)[1], spans.get(k)[0]);
      }
    }
    return all;
  }

  /**
   * Leaves out copies. The row after a copy goes on from the copy's original, so held rows and
   * overlapping epochs give back an unbroken series.
   */
  void dropCopies(Repeats found) {
    BitSet copies = found.rows();
    IntUnaryOperator original = row -> found.originals()[row];
    if (copies.isEmpty()) {
      return;
    }
    long held =
        copies.stream().filter(i -> original.applyAsInt(i) == original.applyAsInt(i - 1)).count();
    double pace = 1 - (double) held / rows.length;
    repeats.or(asGiven(copies));
    drop(copies, row -> original.applyAsInt(row - 1));
    data.samplingRate().ifPresent(hertz -> data = data.withSamplingRate(hertz * pace));
  }

  /** Takes note of the rows that follow a jump. */
  void join(BitSet found) {
    jumps.or(asGiven(found));
  }

  private void drop(BitSet dropped, IntUnaryOperator predecessor) {
    int[] left = IntStream.range(0, rows.length).filter(row -> !dropped.get(row)).toArray();
    Set<Integer> joins = Set.copyOf(data.segmentStarts());
    List<Integer> starts =
        IntStream.range(0, left.length)
            .filter(
                k ->
                    k == 0
                        || joins.contains(left[k])
                        || predecessor.applyAsInt(left[k]) != left[k - 1])
            .boxed()
            .toList();
    data = data.select(left, starts);
    int[] before = rows;
    rows = Arrays.stream(left).map(row -> before[row]).toArray();
  }

  private BitSet asGiven(BitSet some) {
    BitSet found = new BitSet();
    some.stream().forEach(row -> found.set(rows[row]));
    return found;
  }

  /** Lists some rows in use for a message. */
  String text(BitSet some) {
    return textOfGiven(asGiven(some));
  }

  private String textOfGiven(BitSet some) {
    return Spans.text(given.samplesOf(some), given.samplingRate());
  }

  Findings findings() {
    BitSet all = new BitSet();
    bad.values().forEach(all::or);
    BitSet joins = data.isTimeSeries() ? Spans.edges(all).get(0, given.samples()) : new BitSet();
    joins.or(jumps);
    return new Findings(all, joins, repeats);
  }

  List<Message> messages() {
    List<Message> messages = new ArrayList<>();
    if (!repeats.isEmpty()) {
      messages.add(leftOut(MessageCode.REPEATED_SAMPLES, repeats, REPEATED));
    }
    bad.forEach((why, some) -> messages.add(leftOut(MessageCode.BAD_SPANS, some, why)));
    kept.forEach(
        (why, some) ->
            messages.add(
                Message.of(
                    MessageCode.BAD_SAMPLES,
                    "the fit keeps samples that look like sources, because " + why + ": ",
                    textOfGiven(some))));
    if (!jumps.isEmpty()) {
      messages.add(
          Message.note(
              MessageCode.SEGMENTS_JOINED,
              "the offsets jump, as where runs were joined or a sensor moved, so a new stretch"
                  + " begins at ",
              textOfGiven(jumps)));
    }
    return messages;
  }

  private Message leftOut(MessageCode code, BitSet some, String why) {
    Message note =
        BadRows.leftOut(code, given.samplesOf(some), given.samples(), given.samplingRate(), why);
    return some.cardinality() > MOST_UNREMARKABLE * given.samples() ? Message.of(code, note) : note;
  }
}
