package org.lngca.internal.backend.simd;

import static org.lngca.internal.backend.simd.SimdTensor.handle;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.lngca.internal.kernels.Natives;
import org.lngca.spi.Contrast;
import org.lngca.spi.Pass;
import org.lngca.spi.Scorer;
import org.lngca.spi.Tensor;

/** A pass whose products are part of its discrepancy's {@link Sweeps}. */
final class FusedPass implements Pass {
  /**
   * The most components that are kept from one sweep to the next. Those of later rows are computed
   * again, so that a long recording needs no second copy of its size.
   */
  static final int MOST_KEPT = 1 << 24;

  private final SimdDevice device;
  private final int samples;
  private final Map<Contrast, Scorer> scorers = new HashMap<>();
  private Tensor kept;

  FusedPass(SimdDevice device, int batch, int samples, int columns, int mostKept) {
    this.device = device;
    this.samples = samples;
    // To keep only a small share would save next to no time.
    int most = samples / 4 > mostKept / columns ? 0 : mostKept;
    int tiles = Math.max(1, most / columns / Natives.TILE);
    kept = device.allocate(batch, Math.min(samples, tiles * Natives.TILE), columns);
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
    if (scorer instanceof SweepScorer own) {
      int count = Parts.of(samples).count();
      try (Tensor parts =
          slopes == null ? null : device.allocate(count, slopes.rows(), slopes.columns())) {
        for (int entry = 0; entry < kept.batch(); entry++) {
          own.sweep(new Sweeps(device.hostThreads(), data, directions, kept, entry), parts);
          if (slopes != null) {
            Natives.total(handle(parts), 1.0 / samples, handle(slopes), entry);
          }
          own.report(entry, slopes, discrepancies, meanCurvatures);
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
    scorers.values().forEach(Scorer::close);
  }
}
