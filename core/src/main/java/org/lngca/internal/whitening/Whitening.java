package org.lngca.internal.whitening;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.lngca.InvalidInputException;
import org.lngca.MessageCode;
import org.lngca.internal.linalg.Decompositions;
import org.lngca.internal.linalg.Matrices;
import org.lngca.internal.linalg.Rows;
import org.lngca.internal.tensor.SharedMatrix;

/**
 * The map from p variables to r uncorrelated ones of variance 1, in double precision.
 *
 * <p>It works on the correlation matrix C, so that neither the rank nor the result depends on the
 * variables' units. At full rank the map is C^(−1/2); otherwise it keeps the r leading principal
 * components.
 */
public final class Whitening {
  private final Standardization standardization;
  private final Spectrum spectrum;

  /** r × p: the weights of the standardised variables in each white one. */
  private final double[][] filters;

  /** r × p: the correlations of each white variable with the original ones. */
  private final double[][] patterns;

  private Whitening(
      Standardization standardization, Spectrum spectrum, double[][] filters, double[][] patterns) {

    this.standardization = standardization;
    this.spectrum = spectrum;
    this.filters = filters;
    this.patterns = patterns;
  }

  /**
   * Estimates the map.
   *
   * @param rows finite values
   * @param resolution each variable's rounding step, or 0 where that is unknown
   * @param mostRank null to take the rank of the data
   */
  public static Whitening of(
      Rows rows, double[] resolution, @Nullable Integer mostRank, RowProducts host) {
    Standardization standardization = Standardization.of(rows, host.workers());
    Spectrum spectrum = Spectrum.of(rows, standardization, resolution, mostRank != null, host);
    if (spectrum.rank() == 0) {
      throw new InvalidInputException(MessageCode.BAD_DATA, "every channel is constant");
    }
    return of(
        standardization,
        spectrum,
        Math.min(spectrum.rank(), Objects.requireNonNullElse(mostRank, rows.variables())));
  }

  /** Returns the map that keeps every dimension of the same data. */
  Whitening unreduced() {
    return of(standardization, spectrum, spectrum.rank());
  }

  private static Whitening of(Standardization standardization, Spectrum spectrum, int rank) {
    double[][] vectors = spectrum.vectors(rank);
    double[][] filters = Matrices.copy(vectors);
    double[][] patterns = Matrices.copy(vectors);
    for (int i = 0; i < rank; i++) {
      Matrices.scale(filters[i], 1 / Math.sqrt(spectrum.value(i)));
      Matrices.scale(patterns[i], Math.sqrt(spectrum.value(i)));
    }
    if (rank == standardization.mean().length) {
      double[][] back = Matrices.transpose(vectors);
      filters = Matrices.multiply(back, filters);
      patterns = Matrices.multiply(back, patterns);
    }
    return new Whitening(standardization, spectrum, filters, patterns);
  }

  /**
   * Returns the map that whitens other rows within the same r directions. It keeps this one's
   * spectrum, by which the rank was chosen.
   */
  public Whitening renewed(Rows rows, RowProducts host) {
    Standardization centred =
        new Standardization(
            Standardization.meanOf(rows, host.workers()), standardization.deviation());
    Decompositions.Eigensystem system =
        Decompositions.symmetricEigensystem(
            whitened(host.meanProducts(rows.count(), rows.variables(), centred.values(rows))),
            rank());
    return new Whitening(
        centred,
        spectrum,
        Matrices.multiply(system.power(-0.5), filters),
        Matrices.multiply(system.power(0.5), patterns));
  }

  /** Returns the time axes of the white data, given the rows that begin its segments. */
  TimeAxes timeAxes(Rows rows, List<Integer> segmentStarts, RowProducts host) {
    BitSet joins = new BitSet();
    segmentStarts.forEach(joins::set);
    double[] steps =
        host.meanProductsOfBlocks(
            rows.count(), rows.variables(), standardization.steps(rows, joins));
    return new TimeAxes(Matrices.columns(whitened(steps), rank()));
  }

  /** Returns the mean products of the white variables over some rows, such as averaged ones. */
  public double[][] moments(Rows rows, RowProducts host) {
    double[] products =
        host.meanProducts(rows.count(), rows.variables(), standardization.values(rows));
    return Matrices.columns(whitened(products), rank());
  }

  /** The same for the differences between the rows of two selections, pair by pair. */
  public double[][] differenceMoments(Rows from, Rows to, RowProducts host) {
    double[] weights = standardization.weights();
    RowProducts.Reader differences =
        (pair, values, offset) -> {
          double[] other = new double[weights.length];
          from.read(pair, other, 0);
          to.read(pair, values, offset);
          for (int j = 0; j < weights.length; j++) {
            values[offset + j] = (values[offset + j] - other[j]) * weights[j];
          }
        };
    return Matrices.columns(
        whitened(host.meanProducts(from.count(), weights.length, differences)), rank());
  }

  /** Takes a symmetric matrix of products from the standardised variables to the white ones. */
  private double[] whitened(double[] products) {
    double[][] half = Matrices.multiply(filters, Matrices.columns(products, filters[0].length));
    return Matrices.flatten(Matrices.multiply(half, Matrices.transpose(filters)));
  }

  /** Returns some rows in white space. */
  WhiteRows values(Rows rows, RowProducts host) {
    return new WhiteRows(rows.count(), standardization.values(rows), filters, host);
  }

  /** Returns how finely the data was rounded, given the steps that were known. */
  public double[] roundingSteps(double[] known) {
    return Rounding.steps(known, standardization.deviation(), spectrum.roundingShares());
  }

  /** Writes the n × r white data into the target. */
  void apply(Rows rows, RowProducts host, SharedMatrix target) {
    host.project(rows.count(), standardization.values(rows), filters, target::writeByRows);
  }

  /** Hands over the components along some directions in white space, one in each row. */
  public void apply(Rows rows, double[][] directions, RowProducts host, RowProducts.Sink sink) {
    host.project(
        rows.count(), standardization.values(rows), Matrices.multiply(directions, filters), sink);
  }

  /** Returns r. */
  public int rank() {
    return filters.length;
  }

  /** Returns the spectrum of the data, whose rank r may fall short of. */
  public Spectrum spectrum() {
    return spectrum;
  }

  /** Returns the first variable that this one repeats, up to unit and offset; or else itself. */
  public int original(int variable) {
    return spectrum.original(variable);
  }

  public boolean isConstant(int variable) {
    return standardization.deviation()[variable] == 0;
  }

  /** Returns the directions in white space, one in each row, of rows of p unmixing weights. */
  public double[][] directionsOf(double[][] unmixing) {
    double[][] standardized = Matrices.copy(unmixing);
    for (double[] row : standardized) {
      Arrays.setAll(row, j -> row[j] * standardization.deviation()[j]);
    }
    return Matrices.multiply(standardized, Matrices.transpose(patterns));
  }

  /** Returns the p means. */
  public double[] mean() {
    return standardization.mean();
  }

  /** Returns the weights of the p centred variables, in a row for each direction in white space. */
  public double[][] unmixing(double[][] directions) {
    double[][] unmixing = Matrices.multiply(directions, filters);
    for (double[] row : unmixing) {
      Arrays.setAll(row, j -> row[j] * standardization.weight(j));
    }
    return unmixing;
  }

  /** Returns how the variables correlate with the component along each direction in white space. */
  public double[][] correlations(double[][] directions) {
    return Matrices.multiply(directions, patterns);
  }

  /** Returns the p × r inverse of {@link #unmixing}, for r orthonormal directions. */
  public double[][] mixing(double[][] directions) {
    double[][] loadings = correlations(directions);
    for (double[] row : loadings) {
      Arrays.setAll(row, j -> row[j] * standardization.deviation()[j]);
    }
    return Matrices.transpose(loadings);
  }

  /**
   * Returns directions in white space, each signed so that its component correlates positively with
   * the variable that it correlates with most.
   *
   * @param byWhite whether that is one of the white variables, and not of the original ones
   */
  public double[][] signed(double[][] directions, boolean byWhite) {
    double[][] correlations = byWhite ? directions : correlations(directions);
    double[][] signed = Matrices.copy(directions);
    for (int i = 0; i < signed.length; i++) {
      Matrices.scale(signed[i], Decompositions.signOfLargest(correlations[i]));
    }
    return signed;
  }

  /** Returns the principal axes of the covariance matrix within the white space. */
  public PrincipalAxes principalAxes() {
    return PrincipalAxes.of(mixing(Matrices.identity(rank())));
  }

  /** Returns the map to at most so many leading principal components of the covariance matrix. */
  public Whitening leading(int components) {
    double[][] kept = Arrays.copyOf(principalAxes().rotation(), Math.min(components, rank()));
    return new Whitening(
        standardization,
        spectrum,
        Matrices.multiply(kept, filters),
        Matrices.multiply(kept, patterns));
  }
}
