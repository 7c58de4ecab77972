package org.lngca.bindings.internal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lngca.LngcaModel;
import org.lngca.LngcaResult;
import org.lngca.internal.linalg.Matrices;

/**
 * A finished fit, with each matrix flat and row by row. There are p variables and r components.
 * With the option pca, there are more principal components than that: m in all, and otherwise m =
 * r.
 */
public final class Outcome {
  private final LngcaResult result;
  private final LngcaModel model;
  private final List<String> warnings;
  private @Nullable PrincipalAxes axes;

  Outcome(
      LngcaResult result, LngcaModel model, @Nullable PrincipalAxes axes, List<String> warnings) {
    this.result = result;
    this.model = model;
    this.axes = axes;
    this.warnings = Stream.concat(warnings.stream(), result.warnings().stream()).toList();
  }

  /** Returns the count, the tests and the like. Its model is of the reduced data, if any. */
  public LngcaResult result() {
    return result;
  }

  /** Returns r. */
  public int rank() {
    return model.rank();
  }

  /** Returns the p means. */
  public double[] mean() {
    return model.mean();
  }

  /** Returns r × p. */
  public double[] unmixing() {
    return Matrices.flatten(model.unmixing());
  }

  /** Returns p × r. */
  public double[] mixing() {
    return Matrices.flatten(model.mixing());
  }

  /**
   * Returns the r × p pseudo-inverse of the mixing matrix. On data of rank r it gives the same
   * components as {@link #unmixing}.
   */
  public double[] pseudoInverse() {
    return Matrices.flatten(axes().weights(axes().coordinates(model.unmixing(), rank())));
  }

  /** Returns the m × p orthonormal principal axes. */
  public double[] principalAxes() {
    return Matrices.flatten(axes().directions());
  }

  /** Returns the m standard deviations along the principal axes. */
  public double[] principalDeviations() {
    return axes().deviations().clone();
  }

  /** Returns the r × p matrix that gives the leading principal components, with variance 1. */
  public double[] whitening() {
    return Matrices.flatten(Arrays.copyOf(axes().whitening(), rank()));
  }

  /** Returns the orthogonal r × r matrix for which rotation · whitening = unmixing. */
  public double[] rotation() {
    double[][] rotation = axes().coordinates(model.unmixing(), rank());
    double[] deviations = axes().deviations();
    for (double[] row : rotation) {
      Arrays.setAll(row, j -> row[j] * deviations[j]);
    }
    return Matrices.flatten(rotation);
  }

  /** Returns k, statistic, critical value, p-value, level, resamples and 1 or 0 for each test. */
  public double[] tests() {
    return result.tests().stream()
        .flatMapToDouble(
            test ->
                DoubleStream.of(
                    test.k(),
                    test.statistic(),
                    test.criticalValue(),
                    test.pValue(),
                    test.level(),
                    test.resamples(),
                    test.rejected() ? 1 : 0))
        .toArray();
  }

  /** Returns the warnings, one line each. */
  public String[] warnings() {
    return warnings.toArray(String[]::new);
  }

  /** Returns the notes, one line each. */
  public String[] notes() {
    return result.notes().toArray(String[]::new);
  }

  /** Returns the cutoff in hertz of the high-pass that the fit used, or NaN. */
  public double highpass() {
    return result.settings().get("highpass") instanceof Double hertz ? hertz : Double.NaN;
  }

  /** Returns the kind of each entry that the count set aside: tone, drift or edge-transient. */
  public String[] setAsideKinds() {
    return result.setAside().stream().map(aside -> aside.kind().word()).toArray(String[]::new);
  }

  /** Returns each entry's count, and the components and cutoff (or NaN) that extract it. */
  public double[] setAside() {
    return result.setAside().stream()
        .flatMapToDouble(
            aside ->
                DoubleStream.of(
                    aside.count(), aside.components(), aside.highpass().orElse(Double.NaN)))
        .toArray();
  }

  private PrincipalAxes axes() {
    if (axes == null) {
      axes = PrincipalAxes.of(model);
    }
    return axes;
  }
}
