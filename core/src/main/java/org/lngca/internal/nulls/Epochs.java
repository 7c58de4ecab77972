package org.lngca.internal.nulls;

import java.util.List;
import java.util.stream.IntStream;
import org.lngca.Dataset;

/** Which data the spectral null resamples by epochs. */
public final class Epochs {
  /** With E epochs there are 2^(E − 1) resamples, and the fewer, the more are like the data. */
  public static final int LEAST = 16;

  private Epochs() {}

  /** Returns the number of epochs, or 1 if they are too few or differ in length. */
  static int count(Dataset data) {
    List<Integer> starts = data.segmentStarts();
    int count = starts.size();
    return count >= LEAST
            && data.samples() % count == 0
            && starts.equals(starts(data.samples(), data.samples() / count))
        ? count
        : 1;
  }

  /** Returns the rows at which epochs begin. Their length divides the samples. */
  public static List<Integer> starts(int samples, int length) {
    return IntStream.range(0, samples / length).mapToObj(epoch -> epoch * length).toList();
  }
}
