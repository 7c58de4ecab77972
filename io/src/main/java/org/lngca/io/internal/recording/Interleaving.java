package org.lngca.io.internal.recording;

import java.io.IOException;
import java.util.Arrays;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.lngca.io.internal.signal.StoredArray;

/**
 * Finds how many channels take turns in a file of bare values. Read with the wrong number, every
 * column runs through all channels. The columns are then alike, and jump from sample to sample.
 */
final class Interleaving {
  private static final int MOST_DIFFERENCE = 8;
  private static final int FRAMES = 500;
  private static final int MOST_VALUES = 1 << 18;

  /** Five times the largest share that columns explain by chance. */
  private static final double LEAST_SHARE = 5.0 / FRAMES;

  /** From −1 to 1, so that no single channel decides. */
  private final double[] ranks;

  private Interleaving(double[] values) {
    double[] sorted = Arrays.stream(values).sorted().toArray();
    ranks =
        Arrays.stream(values)
            .map(value -> 2.0 * Arrays.binarySearch(sorted, value) / sorted.length - 1)
            .toArray();
  }

  /** Returns another number of channels that fits so many values, and that they plainly show. */
  static OptionalInt otherThan(int width, StoredArray values, long count) throws IOException {
    int[] others =
        IntStream.rangeClosed(Math.max(1, width - MOST_DIFFERENCE), width + MOST_DIFFERENCE)
            .filter(other -> other % width != 0 && count % other == 0)
            .toArray();
    int probed = FRAMES * (width + MOST_DIFFERENCE);
    if (others.length == 0 || probed > Math.min(count, MOST_VALUES)) {
      return OptionalInt.empty();
    }
    Interleaving probe = new Interleaving(values.read((count - probed) / 2, probed));
    double bound = 2 * probe.explained(width) + LEAST_SHARE;
    double jumps = probe.jumps(width);
    // A multiple of the true number explains no more than that does.
    return Arrays.stream(others)
        .filter(other -> probe.explained(other) > bound && probe.jumps(other) < jumps)
        .reduce((one, other) -> probe.explained(other) > 1.1 * probe.explained(one) ? other : one);
  }

  /**
   * Returns the share of the variation, in level and in size, that lies between so many columns.
   */
  private double explained(int width) {
    double[] levels = new double[width];
    double[] sizes = new double[width];
    int frames = ranks.length / width;
    for (int i = 0; i < frames * width; i++) {
      levels[i % width] += ranks[i] / frames;
      sizes[i % width] += Math.abs(ranks[i]) / frames;
    }
    // Uniform ranks have a variance of 1/3, and their sizes one of 1/12.
    return (3 * variance(levels) + 12 * variance(sizes)) / 2;
  }

  private static double variance(double[] values) {
    double mean = Arrays.stream(values).average().orElseThrow();
    return Arrays.stream(values)
        .map(value -> (value - mean) * (value - mean))
        .average()
        .orElseThrow();
  }

  private double jumps(int width) {
    return IntStream.range(width, ranks.length)
        .mapToDouble(i -> Math.abs(ranks[i] - ranks[i - width]))
        .average()
        .orElseThrow();
  }
}
