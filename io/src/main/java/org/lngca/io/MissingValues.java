package org.lngca.io;

import static org.lngca.Message.advice;
import static org.lngca.Message.option;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.lngca.InvalidInputException;
import org.lngca.Message;
import org.lngca.MessageCode;
import org.lngca.io.internal.signal.Channel;
import org.lngca.io.internal.signal.SignalFile;

/** The values of a selection that are missing or not finite, and what can be done about them. */
final class MissingValues {
  private final List<String> names;
  private final int[] channels;
  private final int count;
  private final BitSet samples = new BitSet();
  private final int[] missing;
  private String fault = "";

  /** Looks at the rows, which are the selected samples of these channels. */
  MissingValues(SignalFile source, int[] channels, double[][] rows, BitSet selected) {
    List<Channel> all = source.channels();
    names = Arrays.stream(channels).mapToObj(j -> all.get(j).name()).toList();
    this.channels = channels;
    count = rows.length;
    missing = new int[channels.length];
    int sample = -1;
    for (double[] row : rows) {
      sample = selected.nextSetBit(sample + 1);
      for (int j = 0; j < row.length; j++) {
        if (!Double.isFinite(row[j])) {
          if (fault.isEmpty()) {
            fault =
                "channel "
                    + names.get(j)
                    + " has "
                    + source.describeNonFinite(channels[j], sample, row[j]);
          }
          samples.set(sample);
          missing[j]++;
        }
      }
    }
  }

  /** Returns the file's samples, from 0, that lack a value. */
  BitSet samples() {
    return samples;
  }

  /**
   * Gives the rows that have no value at all the means of the others, so that they can stay as a
   * bad span.
   *
   * @return those rows, from 0; none if there are no others
   */
  static BitSet fillBlanks(double[][] rows) {
    BitSet blank = new BitSet();
    for (int i = 0; i < rows.length; i++) {
      blank.set(i, Double.isNaN(rows[i][0]) && Arrays.stream(rows[i]).allMatch(Double::isNaN));
    }
    if (blank.isEmpty() || blank.cardinality() == rows.length) {
      return new BitSet();
    }
    double[] means = new double[rows[0].length];
    Arrays.setAll(
        means,
        j ->
            Arrays.stream(rows)
                .mapToDouble(row -> row[j])
                .filter(Double::isFinite)
                .average()
                .orElse(Double.NaN));
    blank.stream().forEach(i -> rows[i] = means.clone());
    return blank;
  }

  /** Returns those samples if they may be dropped and some remain, and refuses them otherwise. */
  BitSet toDrop(boolean allowed, Consumer<Message> warnings) {
    if (samples.isEmpty()) {
      return samples;
    }
    boolean someRemain = samples.cardinality() < count;
    if (!allowed || !someRemain) {
      throw new InvalidInputException(
          MessageCode.BAD_DATA,
          allowed ? List.of(option("drop_missing"), " leaves no sample: ") : "",
          fault,
          exclusion(someRemain),
          someRemain ? advice("; ", option("drop_missing"), " leaves out such samples") : "");
    }
    warnings.accept(
        Message.note(
            MessageCode.SAMPLES_LEFT_OUT,
            "left out "
                + samples.cardinality()
                + " of "
                + count
                + " samples; in the first, "
                + fault));
    return samples;
  }

  /** Returns the advice to leave out the channels that lack most of their values. */
  private Object exclusion(boolean someRemain) {
    int[] dead = IntStream.range(0, missing.length).filter(j -> missing[j] > count / 2).toArray();
    if (dead.length == 0 || dead.length == missing.length) {
      return someRemain || dead.length > 0
          ? ""
          : advice("; ", option("exclude"), " leaves out a channel");
    }
    String list = Arrays.stream(dead).mapToObj(this::asTyped).collect(Collectors.joining(","));
    return advice("; ", option("exclude", list), " leaves out what lacks most of its values");
  }

  /** A name that is a number, or that a list or a shell would split, is given as its position. */
  private String asTyped(int j) {
    return names.get(j).matches("\\p{Alpha}[\\w.-]*")
        ? names.get(j)
        : Integer.toString(channels[j] + 1);
  }
}
