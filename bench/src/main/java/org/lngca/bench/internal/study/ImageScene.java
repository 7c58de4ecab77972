package org.lngca.bench.internal.study;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.lngca.Dataset;
import org.lngca.FmriPreprocessing;
import org.lngca.Grid;
import org.lngca.internal.linalg.Matrices;
import org.lngca.internal.random.RandomStreams;

/**
 * Mixtures of smooth noise and blobs on a grid. The fields are made by plain convolution, apart
 * from the way that the spatial null draws its own.
 *
 * @param shape the extent along x, y and z
 * @param ragged whether the mask is an ellipsoid with a wavy rim and holes, and not the whole box
 * @param peak of a blob, in deviations of the noise in its direction; in a run, in each volume
 * @param run whether it is an fMRI run, with a baseline, drift and unequal variances
 */
record ImageScene(
    List<Integer> shape,
    boolean ragged,
    Smoothing smoothing,
    int variables,
    int blobs,
    double peak,
    boolean run) {
  static final double REPETITION_TIME = 2;

  private static final double DEVIATIONS_IN_FWHM = Math.sqrt(8 * Math.log(2));

  /** The FWHM of the noise, in steps of the grid. */
  enum Smoothing {
    FWHM_0,
    FWHM_3,
    FWHM_6,
    /** From 1 to 6, for each component and axis anew. */
    MIXED,
    /** FWHM 5 for two thirds of the variance, and white for the rest. */
    SPECKLED,
    /** FWHM 2 and 7 in equal parts, which the null's model cannot express. */
    TWO_SCALES
  }

  String name() {
    return toString();
  }

  private int size() {
    return shape.get(0) * shape.get(1) * shape.get(2);
  }

  /** Returns a place's position along an axis, from −1 to 1. */
  private double position(int place, int axis) {
    return (2.0 * (place / stride(axis) % shape.get(axis)) + 1) / shape.get(axis) - 1;
  }

  private int stride(int axis) {
    return axis == 0 ? 1 : shape.get(axis - 1) * stride(axis - 1);
  }

  /** Returns one trial's data, prepared if it is a run. */
  Dataset draw(long seed) {
    UniformRandomProvider random = RandomStreams.uniforms(seed);
    int[] places = IntStream.range(0, size()).filter(place -> isInside(place, random)).toArray();
    double[][] latent = new double[variables][];
    for (int j = 0; j < variables; j++) {
      double[] field = noise(random);
      if (j < blobs && !run) {
        Matrices.addScaled(field, peak, blob(j));
      }
      latent[j] = Arrays.stream(places).mapToDouble(place -> field[place]).toArray();
    }
    double[][] mixing =
        Matrices.columns(
            RandomStreams.fillGaussian(new double[variables * variables], random.nextLong()),
            variables);
    double[][] rows = Matrices.transpose(Matrices.multiply(mixing, latent));
    BitSet mask = new BitSet();
    Arrays.stream(places).forEach(mask::set);
    Grid grid = Grid.of(shape.get(0), shape.get(1), shape.get(2)).withMask(mask);
    if (!run) {
      return Dataset.of(rows).withGrid(grid);
    }
    asRun(rows, places, random);
    return FmriPreprocessing.withRepetitionTime(REPETITION_TIME)
        .apply(Dataset.of(rows).withGrid(grid));
  }

  /** The logarithm of a voxel's deviation has a smooth part and a part of its own. */
  private void asRun(double[][] rows, int[] places, UniformRandomProvider random) {
    double[] regional = field(new double[] {8, 8, 8}, random);
    var gaussians = RandomStreams.gaussians(random.nextLong());
    for (int j = 0; j < blobs; j++) {
      double[] course = RandomStreams.fillGaussian(new double[variables], random.nextLong());
      double[] map = blob(j);
      for (int i = 0; i < rows.length; i++) {
        Matrices.addScaled(rows[i], peak * Math.sqrt(variables) * map[places[i]], course);
      }
    }
    for (int i = 0; i < rows.length; i++) {
      double[] row = rows[i];
      double deviation = Math.exp(0.4 * regional[places[i]] + 0.4 * gaussians.sample());
      double baseline = 1000 + 100 * gaussians.sample();
      double slope = gaussians.sample();
      Arrays.setAll(row, t -> baseline + slope * t + deviation * row[t]);
    }
  }

  boolean isInside(int place, UniformRandomProvider random) {
    double x = position(place, 0);
    double y = position(place, 1);
    double z = position(place, 2);
    double rim = 0.9 + 0.1 * Math.sin(7 * Math.atan2(y, x) + 3 * z);
    return !ragged || (x * x + y * y + z * z < rim * rim && random.nextDouble() > 0.05);
  }

  /** A blob with a deviation of two steps. */
  private double[] blob(int number) {
    double offset = number == 0 ? -0.35 : 0.35;
    double[] values = new double[size()];
    for (int place = 0; place < values.length; place++) {
      double squares = 0;
      for (int axis = 0; axis < 3; axis++) {
        double centre = axis == 2 ? 0 : offset;
        squares += Math.pow((position(place, axis) - centre) * shape.get(axis) / 2, 2);
      }
      values[place] = Math.exp(-squares / 8);
    }
    return values;
  }

  /** Returns a field of variance 1 at every place of the grid. */
  double[] noise(UniformRandomProvider random) {
    return switch (smoothing) {
      case FWHM_0 -> blend(1, 0, 0, random);
      case FWHM_3 -> blend(1, 3, 0, random);
      case FWHM_6 -> blend(1, 6, 0, random);
      case MIXED -> field(random.doubles(3, 1, 6).toArray(), random);
      case SPECKLED -> blend(2.0 / 3, 5, 0, random);
      case TWO_SCALES -> blend(0.5, 7, 2, random);
    };
  }

  private double[] blend(double share, double first, double second, UniformRandomProvider random) {
    double[] values = field(new double[] {first, first, first}, random);
    if (share < 1) {
      Matrices.scale(values, Math.sqrt(share));
      Matrices.addScaled(
          values, Math.sqrt(1 - share), field(new double[] {second, second, second}, random));
    }
    return values;
  }

  /** Smooths white noise on a larger grid, which shrinks to this one axis by axis. */
  private double[] field(double[] widths, UniformRandomProvider random) {
    double[][] kernels = new double[3][];
    Arrays.setAll(kernels, axis -> kernel(shape.get(axis) == 1 ? 0 : widths[axis]));
    int padded =
        IntStream.range(0, 3)
            .map(axis -> shape.get(axis) + kernels[axis].length - 1)
            .reduce(1, (a, b) -> a * b);
    double[] values = RandomStreams.fillGaussian(new double[padded], random.nextLong());
    for (int axis = 0; axis < 3; axis++) {
      int line = shape.get(axis) * stride(axis);
      int paddedLine = line + (kernels[axis].length - 1) * stride(axis);
      double[] smoothed = new double[values.length / paddedLine * line];
      for (int tap = 0; tap < kernels[axis].length; tap++) {
        for (int first = 0; first < smoothed.length; first += line) {
          int from = first / line * paddedLine + tap * stride(axis);
          for (int i = 0; i < line; i++) {
            smoothed[first + i] += kernels[axis][tap] * values[from + i];
          }
        }
      }
      values = smoothed;
    }
    return values;
  }

  private static double[] kernel(double width) {
    double deviation = width / DEVIATIONS_IN_FWHM;
    int radius = (int) Math.ceil(3 * deviation);
    double[] weights =
        IntStream.rangeClosed(-radius, radius)
            .mapToDouble(k -> k == 0 ? 1 : Math.exp(-k * k / (2 * deviation * deviation)))
            .toArray();
    Matrices.scale(weights, 1 / Math.sqrt(Matrices.dot(weights, weights)));
    return weights;
  }
}
