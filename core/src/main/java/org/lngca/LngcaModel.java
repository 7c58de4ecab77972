package org.lngca;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.lngca.internal.backend.Backends;
import org.lngca.internal.linalg.Matrices;
import org.lngca.internal.parallel.Workers;
import org.lngca.internal.tensor.Scope;
import org.lngca.internal.whitening.RowProducts;
import org.lngca.spi.Backend;
import org.lngca.spi.Device;

/**
 * The linear map between p variables and r components, of which the first q are the non-Gaussian
 * sources and the rest span the Gaussian noise. Immutable.
 */
public final class LngcaModel {
  private final double[] mean;
  private final double[][] unmixing;
  private final double[][] mixing;
  private final int components;

  private LngcaModel(double[] mean, double[][] unmixing, double[][] mixing, int components) {
    this.mean = mean;
    this.unmixing = unmixing;
    this.mixing = mixing;
    this.components = components;
  }

  /**
   * Returns a model from its stored parts.
   *
   * @param mean p values
   * @param unmixing r × p
   * @param mixing p × r
   * @param components q, from 0 to r
   * @throws InvalidInputException if the shapes disagree or a value is not finite
   */
  public static LngcaModel of(
      double[] mean, double[][] unmixing, double[][] mixing, int components) {
    int rank = unmixing.length;
    Matrices.require("the mean", new double[][] {mean}, 1, mean.length);
    Matrices.require("the unmixing matrix", unmixing, rank, mean.length);
    Matrices.require("the mixing matrix", mixing, mean.length, rank);
    if (components < 0 || components > rank) {
      throw new InvalidInputException(
          MessageCode.BAD_DATA,
          "a model of rank " + rank + " cannot have " + components + " components");
    }
    return new LngcaModel(mean.clone(), Matrices.copy(unmixing), Matrices.copy(mixing), components);
  }

  /** Returns p. */
  public int variables() {
    return mean.length;
  }

  /** Returns r. */
  public int rank() {
    return unmixing.length;
  }

  /** Returns q. */
  public int components() {
    return components;
  }

  /** Returns the p means. */
  public double[] mean() {
    return mean.clone();
  }

  /** Returns the r × p unmixing matrix: the q sources first, then the Gaussian complement. */
  public double[][] unmixing() {
    return Matrices.copy(unmixing);
  }

  /** Returns the p × r mixing matrix, for which unmixing · mixing = I. */
  public double[][] mixing() {
    return Matrices.copy(mixing);
  }

  /**
   * Returns the n × q sources (data − mean) · unmixing[:q]ᵀ.
   *
   * @param data n × p
   * @throws InvalidInputException if the data has another number of variables, or a value that is
   *     not finite
   */
  public double[][] transform(double[][] data) {
    Dataset rows = Dataset.of(data);
    double[][] sources = new double[data.length][components];
    transform(
        rows,
        Backends.light(),
        1,
        (first, count, block) -> {
          for (int i = 0; i < count; i++) {
            System.arraycopy(block, i * components, sources[first + i], 0, components);
          }
        });
    return sources;
  }

  /**
   * Returns the n × p part of the data that some sources make up, with the mean: sources ·
   * mixing[:, :q]ᵀ + mean. If q = p, this undoes {@link #transform}.
   *
   * @param sources n × q
   * @throws InvalidInputException if a row does not have q values, or a value is not finite
   * @since 0.2.0
   */
  public double[][] inverseTransform(double[][] sources) {
    Matrices.require("the matrix of sources", sources, sources.length, components);
    double[][] maps = Matrices.transpose(mixing);
    double[][] data = new double[sources.length][];
    for (int i = 0; i < data.length; i++) {
      data[i] = mean.clone();
      for (int k = 0; k < components; k++) {
        Matrices.addScaled(data[i], sources[i][k], maps[k]);
      }
    }
    return data;
  }

  /** Hands the sources to the sink, computed in double precision. */
  void transform(Dataset data, Backend backend, int threads, RowProducts.Sink sink) {
    requireMatching(data);
    if (components > 0) {
      try (Scope scope = new Scope()) {
        Workers workers = scope.own(new Workers(threads));
        List<Device> devices = backend.open(Precision.DOUBLE, workers);
        devices.forEach(scope::own);
        new RowProducts(devices.get(0), workers)
            .project(
                data.samples(),
                RowProducts.centred(data.view(), mean),
                Arrays.copyOf(unmixing, components),
                sink);
      }
    }
  }

  /**
   * Returns the n × p data without these sources: data − (data − mean) · unmixing[K]ᵀ · mixing[:,
   * K]ᵀ. All else stays, also what lies outside the model's rank, so removing none gives a copy.
   *
   * @param data n × p
   * @param sources K, counted from 1
   * @throws InvalidInputException as {@link #transform} does, or if there is no such source
   */
  public double[][] remove(double[][] data, int... sources) {
    return keep(data, otherSources(sources));
  }

  /** As {@link #remove}, for all sources but these. The Gaussian part always stays. */
  public double[][] keep(double[][] data, int... sources) {
    int[] removed = otherSources(sources);
    requireMatching(Dataset.of(data));
    double[][] maps =
        Arrays.stream(removed)
            .mapToObj(k -> Arrays.stream(mixing).mapToDouble(row -> row[k - 1]).toArray())
            .toArray(double[][]::new);
    double[][] cleaned = Matrices.copy(data);
    double[] centred = new double[variables()];
    for (double[] row : cleaned) {
      Arrays.setAll(centred, j -> row[j] - mean[j]);
      for (int k = 0; k < removed.length; k++) {
        Matrices.addScaled(row, -Matrices.dot(unmixing[removed[k] - 1], centred), maps[k]);
      }
    }
    return cleaned;
  }

  /**
   * Returns the sources from 1 to q that are not among these, in rising order.
   *
   * @throws InvalidInputException if one of these is not from 1 to q
   */
  public int[] otherSources(int... sources) {
    boolean[] named = new boolean[components + 1];
    for (int source : sources) {
      if (source < 1 || source > components) {
        throw new InvalidInputException(
            MessageCode.BAD_OPTION,
            "there is no source "
                + source
                + ": "
                + (components == 0 ? "the result has none" : "they count from 1 to " + components));
      }
      named[source] = true;
    }
    return IntStream.rangeClosed(1, components).filter(source -> !named[source]).toArray();
  }

  private void requireMatching(Dataset checked) {
    if (checked.variables() != variables()) {
      throw new InvalidInputException(
          MessageCode.BAD_DATA,
          "the model has " + variables() + " variables, but the data has " + checked.variables());
    }
    checked.requireFinite();
  }
}
