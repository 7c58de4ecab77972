package org.lngca.internal.spans;

import static org.lngca.Message.option;

import java.util.BitSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.lngca.InvalidInputException;
import org.lngca.MessageCode;

/** Which data the spectral null resamples by epochs. */
public final class Epochs {
  /** With E epochs there are 2^(E − 1) resamples, and the fewer, the more are like the data. */
  public static final int LEAST = 16;

  private Epochs() {}

  /**
   * Returns the number of epochs, or 1 if they are too few or differ in length. Half as many will
   * do if they are shorter than a second, because one series of those cannot be filtered.
   */
  public static int count(int samples, List<Integer> starts, OptionalDouble rate) {
    int count = starts.size();
    return count >= fewest(samples / count, rate)
            && samples % count == 0
            && IntStream.range(0, count).allMatch(k -> starts.get(k) == k * (samples / count))
        ? count
        : 1;
  }

  private static int fewest(int length, OptionalDouble rate) {
    return length < rate.orElse(0) ? LEAST / 2 : LEAST;
  }

  /**
   * Returns the whole of each epoch that has a bad row, since the null for epochs needs whole ones.
   * If too few would remain, it returns none.
   */
  public static BitSet touched(BitSet bad, int samples, List<Integer> starts, OptionalDouble rate) {
    int epochs = count(samples, starts, rate);
    int length = samples / epochs;
    BitSet touched = new BitSet();
    bad.stream().forEach(row -> touched.set(row / length));
    return epochs - touched.cardinality() >= fewest(length, rate)
        ? Spans.where(samples, row -> touched.get(row / length))
        : new BitSet();
  }

  /** Returns the rows at which epochs begin, or refuses a length that does not divide them. */
  public static List<Integer> starts(int samples, int length) {
    if (length < 1 || samples % length != 0) {
      throw new InvalidInputException(
          MessageCode.BAD_OPTION,
          option("epoch_length"),
          " must be a divisor of the " + samples + " samples, not " + length);
    }
    return IntStream.range(0, samples / length).mapToObj(epoch -> epoch * length).toList();
  }
}
