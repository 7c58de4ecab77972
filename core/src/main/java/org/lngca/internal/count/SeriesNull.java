package org.lngca.internal.count;

import java.util.List;
import java.util.Set;
import org.lngca.internal.linalg.Rows;
import org.lngca.internal.tensor.Scope;
import org.lngca.internal.whitening.WhiteData;

/** The spectral null that takes all the data as one series. */
final class SeriesNull extends SpectralNull {
  /** Fewer rows raise the noise floor in proportion, so only this share may go to save time. */
  private static final double MOST_LEFT_OUT = 0.03;

  SeriesNull(WhiteData white, Set<Rule> rules) {
    super(white, rules);
  }

  /** Rows that are spread over the whole series keep all its drifts and tones. */
  @Override
  public Rows thinned(int stride) {
    return rows().select(quickLength(rows().count() / stride), i -> i * stride);
  }

  /** A cosine transform is several times faster if its length has no prime factor above 5. */
  static int quickLength(int most) {
    for (int length = most; length > (1 - MOST_LEFT_OUT) * most; length--) {
      int rest = length;
      for (int factor = 2; factor <= 5; factor++) {
        while (rest % factor == 0) {
          rest /= factor;
        }
      }
      if (rest == 1) {
        return length;
      }
    }
    return most;
  }

  @Override
  public Resampler resampler(Components components, int kept, Scope scope) {
    return SeriesResampler.of(components.values().get(), kept);
  }

  @Override
  List<Integer> stretches() {
    return white().segmentStarts();
  }
}
