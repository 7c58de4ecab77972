package org.lngca.gpu.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.lngca.gpu.internal.MemoryPool.Buffer;
import org.lngca.spi.Contrast;
import org.lngca.spi.Tensor;

/** A discrepancy's kernels, which leave their results on the device and do not wait. */
interface KernelScore extends AutoCloseable {
  /**
   * Replaces each column by its score.
   *
   * @param results receives each column's D and mean g″, side by side
   */
  void launch(Tensor x, Buffer results);

  /** Forgets the previous calls. */
  default void reset() {}

  @Override
  default void close() {}

  /** Returns those for a batch with so many columns in all, or none if the host must score. */
  static Optional<KernelScore> of(Gpu gpu, Contrast contrast, int columns) {
    if (contrast instanceof Contrast.TiltedGaussian tilted) {
      return Optional.of(new SplineScore(gpu, tilted, columns));
    } else if (contrast instanceof Contrast.Moments weights) {
      return Optional.of((x, results) -> moments(gpu, weights, x, results));
    } else if (contrast instanceof Contrast.Logistic) {
      return Optional.of((x, results) -> means(gpu, "score_logistic", x, results));
    } else if (contrast instanceof Contrast.LogCosh logCosh) {
      double mean = logCosh.gaussianMean();
      return Optional.of(
          (x, results) -> absolute(gpu, "score_logcosh", x, results, logCosh.alpha(), mean));
    } else if (contrast instanceof Contrast.Exp) {
      return Optional.of((x, results) -> absolute(gpu, "score_exp", x, results));
    }
    return Optional.empty();
  }

  /** Takes the results apart once they have reached the host. */
  static void unzip(
      double[] results, int columns, double[] discrepancies, double[] meanCurvatures) {
    for (int j = 0; j < columns; j++) {
      discrepancies[j] = results[2 * j];
      meanCurvatures[j] = results[2 * j + 1];
    }
  }

  private static void moments(Gpu gpu, Contrast.Moments weights, Tensor x, Buffer results) {
    double skew = weights.skewWeight();
    double kurtosis = weights.kurtosisWeight();
    gpu.withMoments(
        x,
        moments ->
            gpu.forEachSlice("score_moments", x, x, x.rows(), moments, skew, kurtosis, results));
  }

  /** The kernel takes x, its rows, the parameters, and where its shares go. */
  static void means(Gpu gpu, String kernel, Tensor x, Buffer results, Object... parameters) {
    gpu.columnMeans(
        x,
        2,
        results,
        shares -> {
          List<Object> arguments = new ArrayList<>(List.of(x, x.rows()));
          arguments.addAll(List.of(parameters));
          arguments.add(shares);
          gpu.forEachSlice(kernel, x, arguments.toArray());
        });
  }

  private static void absolute(
      Gpu gpu, String kernel, Tensor x, Buffer results, Object... parameters) {
    try (Buffer ofExcess = gpu.doubles(2 * Gpu.allColumns(x))) {
      means(gpu, kernel, x, ofExcess, parameters);
      gpu.forEachSlice("take_absolute", x, x, x.rows(), ofExcess, results);
    }
  }
}
