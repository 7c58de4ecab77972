package org.lngca.internal.backend.simd;

import static org.lngca.internal.backend.simd.SimdTensor.handle;

import org.jspecify.annotations.Nullable;
import org.lngca.internal.kernels.Natives;
import org.lngca.internal.kernels.Stage;
import org.lngca.spi.HostThreads;
import org.lngca.spi.Tensor;

/**
 * The sweeps over one entry's components X = data · weights. The first computes them. Without data
 * they are given, and their scores replace them.
 */
final class Sweeps {
  final int entry;
  private final HostThreads workers;
  private final @Nullable Tensor data;
  private final @Nullable Tensor weights;
  private final Tensor kept;
  private final Parts parts;
  private boolean filled;

  /** The kept tensor holds X's first rows from one sweep to the next. */
  Sweeps(
      HostThreads workers,
      @Nullable Tensor data,
      @Nullable Tensor weights,
      Tensor kept,
      int entry) {
    this.workers = workers;
    this.data = data;
    this.weights = weights;
    this.kept = kept;
    this.entry = entry;
    parts = Parts.of((data == null ? kept : data).rows());
    filled = data == null;
  }

  /** Returns whether the scores replace the components. */
  boolean inPlace() {
    return data == null;
  }

  /**
   * Runs a stage as {@link Natives#sweep} does, and returns its means or its range.
   *
   * @param result with an entry for each of the {@link Parts}
   */
  double[] run(Stage stage, Tensor table, int cells, @Nullable Tensor result) {
    double[][] sums = new double[parts.count()][Stage.SUMS * kept.columns()];
    parts.forEach(
        workers,
        (part, first, end) ->
            Natives.sweep(
                stage.code(),
                handle(data),
                handle(weights),
                handle(kept),
                filled,
                entry,
                first,
                end,
                handle(table),
                cells,
                handle(result),
                part,
                sums[part]));
    filled = true;
    double[] all = new double[sums[0].length];
    for (double[] part : sums) {
      for (int k = 0; k < all.length; k++) {
        if (stage != Stage.RANGE) {
          all[k] += part[k] / parts.rows();
        } else if (Math.abs(part[k]) > Math.abs(all[k])) {
          all[k] = part[k];
        }
      }
    }
    return all;
  }
}
