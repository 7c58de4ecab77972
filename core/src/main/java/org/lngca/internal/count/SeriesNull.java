package org.lngca.internal.count;

import java.util.List;
import org.lngca.Message;
import org.lngca.MessageCode;
import org.lngca.internal.linalg.Rows;
import org.lngca.internal.spans.Epochs;
import org.lngca.internal.tensor.Scope;
import org.lngca.internal.whitening.WhiteData;

/** The spectral null that takes all the data as one series. */
final class SeriesNull extends SpectralNull {
  /** Fewer rows raise the noise floor in proportion, so only this share may go to save time. */
  private static final double MOST_LEFT_OUT = 0.03;

  private final boolean joined;

  SeriesNull(WhiteData white, boolean joined) {
    super(white);
    this.joined = joined;
  }

  /** Rows that are spread over the whole series keep all its drifts and tones. */
  @Override
  public Rows thinned(int stride) {
    return rows().select(quickLength(rows().count() / stride), i -> i * stride);
  }

  /** A cosine transform is several times faster if its length has no prime factor above 5. */
  private static int quickLength(int most) {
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
    return new SeriesResampler(white().session(), components.values().get(), kept, scope);
  }

  @Override
  List<Integer> stretches() {
    return white().segmentStarts();
  }

  @Override
  public List<Message> cautions(Selection selection) {
    if (!joined
        || stretches().size() == 1
        || selection.verdicts().stream().noneMatch(Verdict::rejected)) {
      return List.of();
    }
    return List.of(
        Message.of(
            MessageCode.DEPENDENT_SAMPLES,
            "the null takes the "
                + stretches().size()
                + " epochs or stretches as one series, so slow noise that jumps between them or"
                + " was baseline-corrected can make the count too high; it allows for that with "
                + Epochs.LEAST
                + " or more epochs of one length"));
  }
}
