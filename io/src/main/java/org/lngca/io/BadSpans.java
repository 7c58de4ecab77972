package org.lngca.io;

import java.util.BitSet;
import java.util.OptionalDouble;
import java.util.function.Consumer;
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

  private final Dataset data;
  private final int[] samples;
  private final Consumer<Message> warnings;
  private final BitSet bad = new BitSet();

  /**
   * Prepares for some data.
   *
   * @param samples the file's sample, from 0, of each row
   * @param blank the rows that had no values, which no fit can take
   */
  BadSpans(Dataset data, int[] samples, BitSet blank, Consumer<Message> warnings) {
    this.data = data;
    this.samples = samples;
    this.warnings = warnings;
    bad.or(blank);
    if (!blank.isEmpty()) {
      warnings.accept(
          Message.of(
              MessageCode.BAD_SPANS,
              "took "
                  + blank.cardinality()
                  + " of "
                  + samples.length
                  + " samples as a bad span, because every channel is NaN there, and gave them the"
                  + " channels' means: ",
              Spans.text(inFile(blank), data.samplingRate())));
    }
  }

  /**
   * Returns the data with its bad rows, whose edges are among the starts of its segments.
   *
   * @param rows the data's values
   */
  Dataset leaveOut(Marks marks, Rows rows) {
    BitSet markedSamples = marks.badSamples();
    BitSet marked = new BitSet();
    for (int i = 0; i < samples.length; i++) {
      if (markedSamples.get(samples[i])) {
        marked.set(i);
      }
    }
    add(marked, "they are marked bad (" + Listing.of(marks.textsWithin(inFile(marked))) + ")");

    add(BadRows.held(rows), BadRows.HELD);
    add(BadRows.corrupt(rows), BadRows.CORRUPTED);
    add(
        Epochs.touched(bad, samples.length, data.segmentStarts(), OptionalDouble.empty()),
        "their epochs have a bad span");
    return marked();
  }

  /** As {@link #leaveOut}, for the blank rows alone. */
  Dataset marked() {
    if (bad.isEmpty() || (data.samplingRate().isEmpty() && data.segmentStarts().size() == 1)) {
      return data.withBadRows(bad);
    }
    return data.marked(bad, Spans.edges(bad).get(0, samples.length));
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
        BadRows.leftOut(
            MessageCode.BAD_SPANS, inFile(rows), samples.length, data.samplingRate(), why));
  }

  private BitSet inFile(BitSet rows) {
    BitSet numbers = new BitSet();
    rows.stream().forEach(row -> numbers.set(samples[row]));
    return numbers;
  }
}
