package org.lngca.io;

import static org.lngca.Message.advice;
import static org.lngca.Message.option;

import java.util.BitSet;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.lngca.Dataset;
import org.lngca.Message;
import org.lngca.MessageCode;
import org.lngca.internal.linalg.Rows;
import org.lngca.internal.spans.BadRows;
import org.lngca.internal.spans.Epochs;
import org.lngca.internal.spans.Spans;
import org.lngca.internal.words.Listing;
import org.lngca.io.internal.signal.Marks;

/** Finds the rows that a fit leaves out, and names them. */
final class BadSpans {
  /** No amplifier has this range. Such a value is damage, or a code for a missing one. */
  private static final double CORRUPT = 1e6;

  private final Dataset data;
  private final int[] samples;
  private final Consumer<Message> warnings;
  private final BitSet bad = new BitSet();

  /**
   * Prepares for some data.
   *
   * @param samples the file's sample, from 0, of each row
   */
  BadSpans(Dataset data, int[] samples, Consumer<Message> warnings) {
    this.data = data;
    this.samples = samples;
    this.warnings = warnings;
  }

  /** Returns the data with its bad rows, whose edges are among the starts of its segments. */
  Dataset leaveOut(Marks marks) {
    BitSet markedSamples = marks.badSamples();
    BitSet marked = new BitSet();
    IntStream.range(0, samples.length)
        .filter(i -> markedSamples.get(samples[i]))
        .forEach(marked::set);
    add(marked, "they are marked bad (" + Listing.of(marks.textsWithin(inFile(marked))) + ")");
    Rows rows = Rows.of(data.rows());
    add(BadRows.held(rows), "every channel is zero or held there");
    add(BadRows.wild(rows, CORRUPT), "a value there is over a million times the usual");
    add(restOfEpochs(), "their epochs have a bad span");
    if (bad.isEmpty() || (data.samplingRate().isEmpty() && data.segmentStarts().size() == 1)) {
      return data.withBadRows(bad);
    }
    BitSet starts = Spans.edges(bad).get(0, samples.length);
    data.segmentStarts().forEach(starts::set);
    return data.withBadRows(bad).withSegmentStarts(starts.stream().boxed().toList());
  }

  /** The null for epochs needs whole ones, so they go whole as long as enough of them remain. */
  private BitSet restOfEpochs() {
    int epochs = Epochs.count(samples.length, data.segmentStarts());
    int length = samples.length / epochs;
    BitSet touched = new BitSet();
    bad.stream().forEach(row -> touched.set(row / length));
    BitSet rest = new BitSet();
    if (epochs - touched.cardinality() >= Epochs.LEAST) {
      touched.stream().forEach(epoch -> rest.set(epoch * length, (epoch + 1) * length));
    }
    return rest;
  }

  private void add(BitSet rows, String why) {
    rows.andNot(bad);
    if (rows.isEmpty()) {
      return;
    }
    if (bad.cardinality() + rows.cardinality() == samples.length) {
      warnings.accept(
          Message.of(
              MessageCode.BAD_SPANS,
              "kept "
                  + rows.cardinality()
                  + " samples in the fit although "
                  + why
                  + ", because there are no others"));
      return;
    }
    bad.or(rows);
    warnings.accept(
        Message.of(
            MessageCode.BAD_SPANS,
            "left "
                + rows.cardinality()
                + " of "
                + samples.length
                + " samples out of the fit, because "
                + why
                + ": ",
            Listing.of(Spans.of(inFile(rows)).stream().map(this::describe).toList()),
            advice("; ", option("keep_bad_spans"), " keeps them")));
  }

  private BitSet inFile(BitSet rows) {
    BitSet numbers = new BitSet();
    rows.stream().forEach(row -> numbers.set(samples[row]));
    return numbers;
  }

  private String describe(int[] span) {
    String range = span[1] - span[0] == 1 ? "sample " + span[1] : (span[0] + 1) + "-" + span[1];
    return data.samplingRate().isEmpty()
        ? range
        : String.format(
            Locale.ROOT, "%s (at %.1f s)", range, span[0] / data.samplingRate().getAsDouble());
  }
}
