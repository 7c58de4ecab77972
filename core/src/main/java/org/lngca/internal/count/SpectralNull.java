package org.lngca.internal.count;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.lngca.internal.estimation.Charge;
import org.lngca.internal.spans.Epochs;
import org.lngca.internal.tensor.Scope;
import org.lngca.internal.whitening.TimeAxes;
import org.lngca.internal.whitening.WhiteData;
import org.lngca.spi.Contrast;

/** What the two nulls of a time series share. Their noise keeps its auto- and cross-spectra. */
public abstract sealed class SpectralNull implements Null permits SeriesNull, EpochNull {
  /**
   * A binary search's resample keeps k − 1 components. If many of those are slow noise, the
   * surrogates of the rest overlap them, lose their smoothest directions when whitened, and score
   * too low: on 64 channels of AR(1) noise, by 3 standard deviations at k = 16. Three such
   * components do no harm.
   */
  private static final int LONGEST_CLIMB = 4;

  private final WhiteData white;
  private @Nullable TimeAxes axes;

  SpectralNull(WhiteData white) {
    this.white = white;
  }

  /**
   * Returns the null across epochs if the data has enough of one length, or else along time.
   *
   * @param joined whether its stretches are separate ones, and not only parted by bad spans
   */
  public static Null of(WhiteData white, boolean joined) {
    int epochs = Epochs.count(white.rows().count(), white.segmentStarts());
    return epochs > 1 ? new EpochNull(white, epochs) : new SeriesNull(white, joined);
  }

  /** Returns the rows that begin the stretches whose edges the resamples cannot imitate. */
  abstract List<Integer> stretches();

  @Override
  public final WhiteData white() {
    return white;
  }

  @Override
  public final double[][] firstStart(double[][] directions) {
    return axes().within(directions);
  }

  @Override
  public final double independentSamples() {
    return white.rows().count() / axes().memory();
  }

  private TimeAxes axes() {
    if (axes == null) {
      axes = white.timeAxes();
    }
    return axes;
  }

  @Override
  public final List<Charge> charges(Contrast contrast) {
    return List.of(ToneCharge.of(contrast));
  }

  @Override
  public final List<Charge> edgeCharges(Contrast contrast, Scope scope) {
    return List.of(EdgeCharge.of(white, stretches(), contrast, scope));
  }

  @Override
  public final int longestClimb() {
    return LONGEST_CLIMB;
  }

  @Override
  public void describe(boolean edgesKept, Map<String, Object> settings) {
    settings.put("null", "spectral");
    settings.put("keepEdges", edgesKept);
  }
}
