package org.lngca.bindings.internal;

import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lngca.Dataset;
import org.lngca.Discrepancy;
import org.lngca.FlatMatrix;
import org.lngca.InvalidInputException;
import org.lngca.Lngca;
import org.lngca.LngcaModel;
import org.lngca.LngcaResult;
import org.lngca.ProgressListener;
import org.lngca.internal.linalg.Decompositions;
import org.lngca.internal.linalg.Matrices;

/**
 * One fit under the conventions of other ICA tools: a reduction by the covariance's principal
 * components, a start in their space, and a count that is clamped to the rank.
 */
final class HostedFit {
  private final Dataset data;
  private final String components;
  private final Optional<Integer> pca;
  private final Lngca lngca;
  private final List<String> warnings = new ArrayList<>();
  private @Nullable LngcaModel whitened;
  private @Nullable PrincipalAxes axes;

  HostedFit(Dataset data, Settings settings, ProgressListener progress, BooleanSupplier cancelled) {
    this.data = data;
    components = settings.text("components").orElse("auto");
    if (!components.matches("auto|all|\\d{1,9}")) {
      throw Settings.refusal("components", "auto, all or a count from 0", components);
    }
    pca = settings.whole("pca");
    if (pca.orElse(1) < 1) {
      throw Settings.refusal("pca", "at least 1", pca.orElseThrow().toString());
    }
    lngca = settings.method().withProgress(progress).withCancellation(cancelled);
  }

  void requireRank(int least) {
    if (least > 1 && whitened().rank() < least) {
      throw new InvalidInputException(
          least
              + " components are expected, but the rank is "
              + whitened().rank()
              + "; set pca to that");
    }
  }

  Outcome run(double[][] start, boolean startIsWhite) {
    double[][] weights = start.length > 0 && startIsWhite ? fromWhite(start) : start;
    if (pca.isPresent()) {
      return reduced(clamp("pca", pca.get(), axes().rank()), weights);
    }
    LngcaResult result;
    try {
      result = fit(data, weights, data.variables());
    } catch (InvalidInputException e) {
      // Whitening twice is left to the rare data whose rank is short of the count.
      if (components.equals("auto") || whitened().rank() == data.variables()) {
        throw e;
      }
      warnings.clear();
      result = fit(data, weights, whitened().rank());
    }
    return new Outcome(result, result.model(), axes, warnings);
  }

  private LngcaResult fit(Dataset on, double[][] start, int rank) {
    Lngca method = start.length == 0 ? lngca : lngca.withStart(start);
    return switch (components) {
      case "auto" -> method.fit(on);
      case "all" -> method.withComponents(rank).fit(on);
      default ->
          method
              .withComponents(clamp("the number of components", Integer.parseInt(components), rank))
              .fit(on);
    };
  }

  private Outcome reduced(int rank, double[][] start) {
    double[] mean = whitened().mean();
    double[][] leading = Arrays.copyOf(axes().directions(), rank);
    double[][] back = Matrices.transpose(leading);
    FlatMatrix values = matrix(data.samples(), rank);
    lngca.transform(LngcaModel.of(mean, leading, back, rank), data, values);
    Dataset scores = Dataset.of(values).withSegmentStarts(data.segmentStarts());
    if (data.samplingRate().isPresent()) {
      scores = scores.withSamplingRate(data.samplingRate().getAsDouble());
    }
    Matrices.require("the starting matrix", start, start.length, data.variables());
    LngcaResult result =
        fit(scores, start.length == 0 ? start : axes().coordinates(start, rank), rank);
    LngcaModel model =
        LngcaModel.of(
            mean,
            axes().weights(result.model().unmixing()),
            Matrices.multiply(back, result.model().mixing()),
            result.components());
    return new Outcome(result, model, axes, warnings);
  }

  /** A buffer for each column has no limit on the size of the whole. */
  private static FlatMatrix matrix(int rows, int columns) {
    return FlatMatrix.of(
        FlatMatrix.Order.COLUMNS,
        rows,
        columns,
        Stream.generate(() -> DoubleBuffer.allocate(rows))
            .limit(columns)
            .toArray(DoubleBuffer[]::new));
  }

  /** FastICA takes the nearest orthogonal matrix before all else, so the rows' lengths count. */
  private double[][] fromWhite(double[][] start) {
    int length = start[0].length;
    Matrices.require("the starting matrix", start, start.length, length);
    if (start.length > length || length > axes().rank()) {
      throw new InvalidInputException(
          "the starting matrix cannot hold "
              + start.length
              + " directions among "
              + length
              + " principal components; the rank is "
              + axes().rank());
    }
    return Matrices.multiply(
        Matrices.columns(Decompositions.polar(Matrices.flatten(start), length), length),
        Arrays.copyOf(axes().whitening(), length));
  }

  private int clamp(String what, int asked, int rank) {
    if (asked > rank) {
      warnings.add(what + " is lowered from " + asked + " to the rank, " + rank);
    }
    return Math.min(asked, rank);
  }

  /** Returns a model that does no more than whiten, from the cheapest fit there is. */
  private LngcaModel whitened() {
    if (whitened == null) {
      whitened =
          lngca
              .withComponents(0)
              .withDiscrepancy(Discrepancy.skew())
              .withStarts(1)
              .withMaxIterations(1)
              .withProgress((stage, done, total) -> {})
              .fit(data)
              .model();
    }
    return whitened;
  }

  private PrincipalAxes axes() {
    if (axes == null) {
      axes = PrincipalAxes.of(whitened());
    }
    return axes;
  }
}
