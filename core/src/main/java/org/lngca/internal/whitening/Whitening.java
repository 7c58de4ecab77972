package org.lngca.internal.whitening;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.lngca.Dataset;
import org.lngca.InvalidInputException;
import org.lngca.LngcaModel;
import org.lngca.internal.linalg.Decompositions;
import org.lngca.internal.linalg.Matrices;
import org.lngca.internal.tensor.Device;
import org.lngca.internal.tensor.SharedMatrix;
import org.lngca.internal.tensor.Tensor;

/**
 * The map from p variables to r uncorrelated ones of variance 1, in double precision.
 *
 * <p>It works on the correlation matrix C, so that neither the rank nor the result depends on the
 * variables' units. At full rank the map is C^(−1/2); otherwise it keeps the r leading principal
 * components.
 */
public final class Whitening {
  /** Eigenvalues below this share of the largest are rounding error. */
  private static final double RANK_TOLERANCE = 1e-12;

  /** A direction with less than this multiple of its expected rounding error holds nothing else. */
  private static final double ROUNDING_MARGIN = 1.5;

  /** Rows go to the device in blocks of this many, so that no second copy of the data is made. */
  private static final int BLOCK_ROWS = 500;

  private final Standardization standardization;
  private final int numericalRank;
  private final int[] originals;

  /** r × p: the weights of the standardised variables in each white one. */
  private final double[][] filters;

  /** r × p: the correlations of each white variable with the original ones. */
  private final double[][] patterns;

  private Whitening(
      Standardization standardization,
      int numericalRank,
      int[] originals,
      double[][] filters,
      double[][] patterns) {
    this.originals = originals;
    this.standardization = standardization;
    this.numericalRank = numericalRank;
    this.filters = filters;
    this.patterns = patterns;
  }

  /**
   * Estimates the map.
   *
   * @param data finite values
   * @param device a double-precision device
   */
  public static Whitening of(Dataset data, int mostRank, Device device) {
    Standardization standardization = Standardization.of(data.rows());
    int variables = data.variables();
    double[] correlations = correlations(data.rows(), standardization, device);
    int[] originals = originals(correlations, variables);
    Decompositions.Eigensystem system =
        aboveRounding(
            Decompositions.symmetricEigensystem(correlations, variables), data, standardization);
    double[] values = system.values();
    int numericalRank = values.length;
    if (numericalRank == 0) {
      throw new InvalidInputException("every channel is constant");
    }
    int rank = Math.min(numericalRank, mostRank);
    double[][] vectors = Arrays.copyOf(system.vectors(), rank);
    double[][] filters = Matrices.copy(vectors);
    double[][] patterns = Matrices.copy(vectors);
    for (int i = 0; i < rank; i++) {
      Matrices.scale(filters[i], 1 / Math.sqrt(values[i]));
      Matrices.scale(patterns[i], Math.sqrt(values[i]));
    }
    if (rank == variables) {
      double[][] back = Matrices.transpose(vectors);
      filters = Matrices.multiply(back, filters);
      patterns = Matrices.multiply(back, patterns);
    }
    return new Whitening(standardization, numericalRank, originals, filters, patterns);
  }

  private static Decompositions.Eigensystem aboveRounding(
      Decompositions.Eigensystem system, Dataset data, Standardization standardization) {
    double[] shares = data.resolution();
    Arrays.setAll(
        shares, j -> Rounding.share(data.rows(), j, standardization.deviation()[j], shares[j]));
    double[] values = system.values();
    int[] kept =
        IntStream.range(0, values.length)
            .filter(
                i -> {
                  double[] vector = system.vectors()[i];
                  double rounding = 0;
                  for (int j = 0; j < shares.length; j++) {
                    rounding += shares[j] * vector[j] * vector[j];
                  }
                  return values[i] > RANK_TOLERANCE * values[0] + ROUNDING_MARGIN * rounding;
                })
            .toArray();
    return new Decompositions.Eigensystem(
        Arrays.stream(kept).mapToDouble(i -> values[i]).toArray(),
        Arrays.stream(kept).mapToObj(i -> system.vectors()[i]).toArray(double[][]::new));
  }

  private static int[] originals(double[] correlations, int variables) {
    int[] originals = new int[variables];
    for (int j = 0; j < variables; j++) {
      while (originals[j] < j
          && Math.abs(correlations[j * variables + originals[j]]) < 1 - RANK_TOLERANCE) {
        originals[j]++;
      }
    }
    return originals;
  }

  private static double[] correlations(
      double[][] rows, Standardization standardization, Device device) {
    return meanProducts(rows, (block, first) -> standardization.fill(rows, first, block), device);
  }

  /** Returns XᵀX/n, for an X of the rows' shape that the filler gives a block at a time. */
  private static double[] meanProducts(
      double[][] rows, ObjIntConsumer<double[]> filler, Device device) {
    int variables = rows[0].length;
    double[] block = new double[BLOCK_ROWS * variables];
    double[] part = new double[variables * variables];
    double[] sum = new double[part.length];
    try (Tensor x = device.allocate(1, BLOCK_ROWS, variables);
        Tensor gram = device.allocate(1, variables, variables)) {
      for (int first = 0; first < rows.length; first += BLOCK_ROWS) {
        filler.accept(block, first);
        x.write(0, block);
        device.multiplyTransposed(1.0 / rows.length, x, x, gram);
        gram.read(0, part);
        Matrices.addScaled(sum, 1, part);
      }
    }
    return sum;
  }

  /** Returns the time axes of the white data, computing on a double-precision device. */
  public TimeAxes timeAxes(Dataset data, Device device) {
    double[][] rows = data.rows();
    BitSet joins = new BitSet();
    data.segmentStarts().forEach(joins::set);
    double[] steps =
        meanProducts(
            rows, (block, first) -> standardization.fillSteps(rows, joins, first, block), device);
    return new TimeAxes(Matrices.columns(whitened(steps), rank()));
  }

  /** Returns the mean products of the white variables over some rows, such as averaged ones. */
  public double[][] moments(double[][] rows, Device device) {
    return Matrices.columns(whitened(correlations(rows, standardization, device)), rank());
  }

  /** Takes a symmetric matrix of products from the standardised variables to the white ones. */
  private double[] whitened(double[] products) {
    double[][] half = Matrices.multiply(filters, Matrices.columns(products, filters[0].length));
    return Matrices.flatten(Matrices.multiply(half, Matrices.transpose(filters)));
  }

  /** Writes the n × r white data into the target, computing on a double-precision device. */
  void apply(double[][] rows, Device device, SharedMatrix target) {
    project(rows, filters, device, target);
  }

  /** The same for the components along some directions in white space, one in each row. */
  void apply(double[][] rows, double[][] directions, Device device, SharedMatrix target) {
    project(rows, Matrices.multiply(directions, filters), device, target);
  }

  private void project(double[][] rows, double[][] weights, Device device, SharedMatrix target) {
    int variables = rows[0].length;
    int columns = weights.length;
    double[] block = new double[BLOCK_ROWS * variables];
    double[] white = new double[BLOCK_ROWS * columns];
    try (Tensor x = device.allocate(1, BLOCK_ROWS, variables);
        Tensor map = device.allocate(1, variables, columns);
        Tensor z = device.allocate(1, BLOCK_ROWS, columns)) {
      map.write(0, Matrices.flatten(weights));
      for (int start = 0; start < rows.length; start += BLOCK_ROWS) {
        int first = start;
        int count = Math.min(BLOCK_ROWS, rows.length - first);
        standardization.fill(rows, first, block);
        x.write(0, block);
        device.multiply(x, map, z);
        z.read(0, white);
        for (int j = 1; j < columns && count < BLOCK_ROWS; j++) {
          System.arraycopy(white, j * BLOCK_ROWS, white, j * count, count);
        }
        target.fill((owner, copy) -> copy.writeRows(0, first, count, white));
      }
    }
  }

  /** Returns r. */
  public int rank() {
    return filters.length;
  }

  /** Returns the rank of the data, which r may fall short of. */
  public int numericalRank() {
    return numericalRank;
  }

  /** Returns the first variable that this one repeats, up to unit and offset; or else itself. */
  public int original(int variable) {
    return originals[variable];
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

  /**
   * Returns the model of r orthonormal directions in white space, one in each row. Each component
   * is signed to correlate positively with the variable that it correlates with most.
   */
  public LngcaModel model(double[][] directions, int components) {
    double[][] unmixing = Matrices.multiply(directions, filters);
    double[][] loadings = Matrices.multiply(directions, patterns);
    for (int i = 0; i < rank(); i++) {
      double sign = Decompositions.signOfLargest(loadings[i]);
      for (int j = 0; j < unmixing[i].length; j++) {
        unmixing[i][j] *= sign * standardization.weight(j);
        loadings[i][j] *= sign * standardization.deviation()[j];
      }
    }
    return LngcaModel.of(
        standardization.mean(), unmixing, Matrices.transpose(loadings), components);
  }
}
