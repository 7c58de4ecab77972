package org.lngca.inspect.internal;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Stream;
import org.lngca.LngcaModel;
import org.lngca.internal.linalg.Decompositions;
import org.lngca.internal.linalg.Decompositions.Eigensystem;
import org.lngca.internal.linalg.Matrices;
import org.lngca.internal.linalg.Rows;
import org.lngca.internal.whitening.Standardization;

/**
 * Tells whether some data has another reference than a model's. A new reference adds one signal to
 * every channel, and so changes the white components along a single known direction.
 */
final class References {
  /**
   * The variance of the channels' sum, over the sum of their variances, is 0 for an average
   * reference and 1 for unrelated channels.
   */
  private static final double AVERAGE = 1e-3;

  private static final double NO_AVERAGE = 3e-2;

  /** Between real runs of one reference, the common signal reached 4 times any other's variance. */
  private static final double MOST_EXCESS = 5;

  /** Relative to the components' mean variance, this is none. */
  private static final double VANISHED = 1e-3;

  /** The weights of an average of channels have sizes that add up to 1. */
  private static final double MOST_WEIGHT = 1.5;

  /** A correlation matrix has smaller eigenvalues only by the rounding of the values. */
  private static final double ROUNDING = 1e-7;

  private static final int ROWS_FOR_A_COMPONENT = 10;
  private static final int LEAST_COMPONENTS = 4;

  private final LngcaModel model;
  private final double[][] columns;

  /** Takes n × p data. */
  References(LngcaModel model, double[][] rows) {
    this.model = model;
    columns = Matrices.transpose(rows);
    Stream.of(columns).forEach(Matrices::center);
  }

  /** Returns a model of n × p data that only whitens it, unless the data is constant. */
  static Optional<LngcaModel> whitening(double[][] rows) {
    Standardization scales = Standardization.of(Rows.of(rows));
    double[] sizes = Arrays.stream(scales.deviation()).map(size -> size > 0 ? size : 1).toArray();
    double[][] columns = Matrices.transpose(rows);
    for (int j = 0; j < columns.length; j++) {
      Matrices.center(columns[j]);
      Matrices.scale(columns[j], 1 / sizes[j] / Math.sqrt(rows.length));
    }
    Eigensystem axes =
        Decompositions.symmetricEigensystem(
            Matrices.flatten(Matrices.multiply(columns, Matrices.transpose(columns))),
            sizes.length);
    int rank = (int) Arrays.stream(axes.values()).filter(value -> value > ROUNDING).count();
    double[][] unmixing = new double[rank][sizes.length];
    double[][] mixing = new double[sizes.length][rank];
    for (int k = 0; k < rank; k++) {
      for (int j = 0; j < sizes.length; j++) {
        double size = sizes[j] * Math.sqrt(axes.values()[k]);
        unmixing[k][j] = axes.vectors()[k][j] / size;
        mixing[j][k] = axes.vectors()[k][j] * size;
      }
    }
    return rank == 0
        ? Optional.empty()
        : Optional.of(LngcaModel.of(scales.mean(), unmixing, mixing, 0));
  }

  static boolean isAverage(LngcaModel model) {
    return commonShare(model.mixing()) < AVERAGE;
  }

  /**
   * Says how the references differ, if that shows.
   *
   * @param recording whether to look for more than an average reference
   */
  Optional<String> difference(boolean recording) {
    double fitted = commonShare(model.mixing());
    double here = commonShare(columns);
    if (Math.min(fitted, here) < AVERAGE && Math.max(fitted, here) > NO_AVERAGE) {
      return Optional.of(
          here < fitted
              ? "this file has an average reference and the fitted one has another reference"
              : "the fitted file has an average reference and this one has another reference");
    }
    return recording
            && Math.min(fitted, here) >= AVERAGE
            && model.rank() >= LEAST_COMPONENTS
            && columns[0].length >= ROWS_FOR_A_COMPONENT * model.rank()
        ? amongComponents()
        : Optional.empty();
  }

  private Optional<String> amongComponents() {
    double[][] unmixing = model.unmixing();
    double[][] white = Matrices.multiply(unmixing, columns);
    double[][] scatter = Matrices.multiply(white, Matrices.transpose(white));
    double[] common =
        Matrices.unit(Stream.of(unmixing).mapToDouble(row -> Arrays.stream(row).sum()).toArray());
    if (!Double.isFinite(common[0])) {
      return Optional.empty();
    }
    Eigensystem axes =
        Decompositions.symmetricEigensystem(Matrices.flatten(scatter), scatter.length);
    double none = VANISHED * Arrays.stream(axes.values()).average().orElseThrow();
    if (isOwnChannels(axes, common, none)) {
      return Optional.of(
          "this file has a flat channel, or some of its channels as its reference, unlike the"
              + " fitted one");
    }
    if (wasOwnChannels()) {
      return Optional.of(
          "the fitted file has some of its channels as its reference, unlike this one");
    }
    // The second test swaps the two files, which needs this one to have every component.
    boolean stands =
        standsOut(scatter, common)
            || (axes.values()[common.length - 1] > none
                && standsOut(
                    axes.power(-1),
                    Matrices.unit(
                        Matrices.multiply(new double[][] {common}, axes.power(-0.5))[0])));
    return stands
        ? Optional.of(
            "the signal that all channels share is unlike the fitted file's, as under another"
                + " reference")
        : Optional.empty();
  }

  private static boolean standsOut(double[][] scatter, double[] direction) {
    double[][] along = {direction};
    double[][] across = Decompositions.complement(along, direction.length);
    return Matrices.dot(direction, Matrices.multiply(along, scatter)[0])
        > MOST_EXCESS * Decompositions.eigensystemWithin(scatter, across).values()[0];
  }

  /**
   * Returns whether the one direction that the model lacks is an average of channels, which is not
   * 0 here. A single channel may merely have been flat.
   */
  private boolean wasOwnChannels() {
    if (model.rank() != model.variables() - 1) {
      return false;
    }
    double[][] covariance = Matrices.multiply(model.mixing(), Matrices.transpose(model.mixing()));
    double[] lacking =
        Decompositions.symmetricEigensystem(Matrices.flatten(covariance), covariance.length)
            .vectors()[model.rank()];
    double[] signal = Matrices.multiply(new double[][] {lacking}, columns)[0];
    return isAverage(lacking)
        && Arrays.stream(lacking).sum() > Math.sqrt(MOST_WEIGHT)
        && Matrices.dot(signal, signal)
            > NO_AVERAGE
                * Matrices.median(Stream.of(columns).mapToDouble(each -> Matrices.dot(each, each)));
  }

  private static boolean isAverage(double[] weights) {
    return Arrays.stream(weights).map(Math::abs).sum() < MOST_WEIGHT * Arrays.stream(weights).sum();
  }

  /**
   * Finds the weights with a sum of 1 that leave the least variance, and asks if they leave none.
   */
  private boolean isOwnChannels(Eigensystem scatter, double[] common, double none) {
    double[] quietest = new double[common.length];
    for (int k = 0; k < common.length; k++) {
      double[] axis = scatter.vectors()[k];
      Matrices.addScaled(
          quietest,
          Matrices.dot(axis, common) / Math.max(VANISHED * none, scatter.values()[k]),
          axis);
    }
    double[] weights = Matrices.multiply(new double[][] {quietest}, model.unmixing())[0];
    return 1 / Matrices.dot(quietest, common) < none && isAverage(weights);
  }

  /** Takes a row for each channel. */
  private static double commonShare(double[][] channels) {
    double[] sum = new double[channels[0].length];
    Stream.of(channels).forEach(row -> Matrices.addScaled(sum, 1, row));
    return Matrices.dot(sum, sum)
        / Stream.of(channels).mapToDouble(row -> Matrices.dot(row, row)).sum();
  }
}
