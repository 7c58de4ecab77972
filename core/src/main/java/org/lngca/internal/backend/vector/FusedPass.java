package org.lngca.internal.backend.vector;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.lngca.Precision;
import org.lngca.spi.Contrast;
import org.lngca.spi.Pass;
import org.lngca.spi.Scorer;
import org.lngca.spi.Tensor;

/**
 * A single-precision pass that works a panel at a time. The first product goes straight into the
 * first survey, and the scores go straight into the second product, both within the cache.
 */
final class FusedPass implements Pass {
  /**
   * The most components that are kept from one sweep to the next. Those of later rows are computed
   * again, so that a long recording needs no second copy of its size.
   */
  static final int MOST_KEPT = 1 << 24;

  private final VectorDevice device;
  private final int samples;
  private final Map<Contrast, Scorer> scorers = new HashMap<>();
  private Tensor kept;
  private Panel[] partSlopes = new Panel[0];

  FusedPass(VectorDevice device, int batch, int samples, int columns, int mostKept) {
    this.device = device;
    this.samples = samples;
    int panels = Math.max(1, mostKept / Panel.width(columns) / VectorTensor.PANEL_ROWS);
    kept = device.allocate(batch, Math.min(samples, panels * VectorTensor.PANEL_ROWS), columns);
  }

  @Override
  public void run(
      Contrast contrast,
      Tensor data,
      Tensor directions,
      @Nullable Tensor slopes,
      double[] discrepancies,
      double[] meanCurvatures) {
    Scorer scorer =
        scorers.computeIfAbsent(
            contrast, any -> device.scorer(contrast, kept.batch(), samples, kept.columns()));
    if (scorer instanceof BlockScorer blockwise) {
      for (int entry = 0; entry < kept.batch(); entry++) {
        Panel[] white = VectorTensor.panels(data, entry);
        Parts.Task sink = slopes == null ? (part, panel, later) -> {} : secondProduct(white);
        blockwise.sweep(
            entry, firstProduct(white, directions, entry), sink, discrepancies, meanCurvatures);
        if (slopes != null) {
          VectorTensor.assign(slopes, entry, Parts.total(partSlopes, 1.0 / samples));
        }
      }
    } else {
      device.multiply(data, directions, scratch());
      scorer.score(kept, discrepancies, meanCurvatures);
      if (slopes != null) {
        device.multiplyTransposed(1.0 / samples, data, kept, slopes);
      }
    }
  }

  private BlockScorer.Source firstProduct(Panel[] white, Tensor directions, int entry) {
    Panel weights = VectorTensor.whole(directions, entry);
    Panel[] components = VectorTensor.panels(kept, entry);
    return (panel, again, blocks) -> {
      boolean isKept = panel < components.length;
      Panel x = isKept ? components[panel] : blocks.components;
      if (!(again && isKept)) {
        x.multiply(white[panel], weights, false);
      }
      return FloatPanel.valuesOf(x);
    };
  }

  private Parts.Task secondProduct(Panel[] white) {
    int columns = kept.columns();
    if (partSlopes.length == 0) {
      partSlopes = Parts.of(samples).matrices(Precision.SINGLE, white[0].columns, columns);
    }
    return (part, panel, later) -> {
      Blocks blocks = device.blocks(columns);
      blocks.prefetch(FloatPanel.valuesOf(white[panel]));
      partSlopes[part].multiplyTransposed(white[panel], blocks.scores, later);
    };
  }

  @Override
  public void reset() {
    scorers.values().forEach(Scorer::reset);
  }

  @Override
  public Tensor scratch() {
    if (kept.rows() < samples) {
      kept.close();
      kept = device.allocate(kept.batch(), samples, kept.columns());
    }
    return kept;
  }

  @Override
  public void close() {
    kept.close();
  }
}
