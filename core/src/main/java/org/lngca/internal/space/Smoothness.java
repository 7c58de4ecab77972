package org.lngca.internal.space;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.lngca.internal.linalg.Decompositions;
import org.lngca.internal.linalg.Matrices;
import org.lngca.internal.linalg.Rows;
import org.lngca.internal.whitening.WhiteData;
import org.lngca.internal.whitening.Whitening;

/** How alike the white variables are at nearby places, and which fields are just as smooth. */
public final class Smoothness {
  /** Unequal, so that what is smooth along one axis is parted from what is so along another. */
  private static final double[] AXIS_WEIGHTS = {1, 0.6, 0.35};

  /** Below this {@link FieldSet#crowding}, whitening changes the roughness by less than 2 %. */
  private static final double UNCROWDED = 0.03;

  /** These two are logarithms of a ratio of variances. */
  private static final double CLOSE_ENOUGH = 0.02;

  private static final double MOST_WIDENING = Math.log(4);
  private static final int MOST_TRIES = 5;

  /** A try draws at least this many fields, so that their mean roughness is steady. */
  private static final int LEAST_FIELDS = 32;

  private final WhiteData white;
  private final Lattice lattice;

  /** For each axis and lag, the r × r mean products of a pair's difference; or no rows. */
  private final double[][][][] differences = new double[Lattice.AXES][Texture.LAGS.length][][];

  /** The weighted sum of those of neighbours. */
  private final double[][] roughness;

  /** Measures it. The rows of the data are the samples of the lattice. */
  public Smoothness(WhiteData white, Lattice lattice) {
    this.white = white;
    this.lattice = lattice;
    for (int axis = 0; axis < Lattice.AXES; axis++) {
      for (int lag = 0; lag < Texture.LAGS.length; lag++) {
        differences[axis][lag] = measure(white.rows(), white.whitening(), axis, lag);
      }
    }
    roughness = overAxes(white.rank(), axis -> differences[axis][0]);
  }

  private double[][] measure(Rows rows, Whitening whitening, int axis, int lag) {
    white.session().checkpoint();
    return Pairs.of(lattice, axis, Texture.LAGS[lag])
        .map(pairs -> pairs.differences(rows, whitening, white.host()))
        .orElse(new double[0][]);
  }

  private static double[][] overAxes(int rank, IntFunction<double[][]> alongAxis) {
    double[][] sum = new double[rank][rank];
    for (int axis = 0; axis < Lattice.AXES; axis++) {
      double[][] products = alongAxis.apply(axis);
      for (int j = 0; j < products.length; j++) {
        Matrices.addScaled(sum[j], AXIS_WEIGHTS[axis], products[j]);
      }
    }
    return sum;
  }

  /**
   * Returns fields like the components along some orthonormal directions, one in each row. They
   * follow the combinations that differ most in smoothness, since any others would blend them.
   */
  public FieldSet fieldsLike(double[][] directions) {
    double[][] axes =
        Matrices.multiply(
            Decompositions.eigensystemWithin(roughness, directions).vectors(), directions);
    return new FieldSet(
        lattice,
        Zones.one(lattice.places().length),
        Arrays.stream(axes).map(this::texture).map(Patchwork::of).toList(),
        new double[0]);
  }

  /** Returns how many independent samples the direction of median smoothness is worth. */
  public double independentSamples() {
    return fieldsLike(Matrices.identity(white.rank())).independentSamples();
  }

  private Texture texture(double[] direction) {
    double[][] correlations = new double[Lattice.AXES][Texture.LAGS.length];
    for (int axis = 0; axis < Lattice.AXES; axis++) {
      double[][][] byLag = differences[axis];
      Arrays.setAll(correlations[axis], lag -> 1 - meanSquare(byLag[lag], direction) / 2);
    }
    return Texture.fitted(correlations);
  }

  private static double meanSquare(double[][] products, double[] direction) {
    return products.length == 0
        ? Double.NaN
        : IntStream.range(0, direction.length)
            .mapToDouble(j -> direction[j] * Matrices.dot(products[j], direction))
            .sum();
  }

  /**
   * Whitening many smooth fields in a small image makes them rougher, and resamples are whitened
   * again. So this widens fields until they are as smooth as the components <i>after</i> that. They
   * match the smoother half of the directions, which sets the noise floor.
   */
  public FieldSet matched(FieldSet fields, double[][] directions) {
    if (fields.crowding() < UNCROWDED) {
      return fields;
    }
    double wanted = meanLog(Decompositions.eigensystemWithin(roughness, directions).values());
    double widening = 0;
    double excess = logRoughness(fields) - wanted;
    for (int tries = 1;
        tries <= MOST_TRIES && excess > CLOSE_ENOUGH && widening < MOST_WIDENING;
        tries++) {
      // The more crowded the fields, the less a wider kernel does, so the steps grow.
      double step = Math.min(MOST_WIDENING - widening, tries * excess);
      double left = logRoughness(fields.widened(Math.exp(widening + step))) - wanted;
      widening += left < 0 ? step * excess / (excess - left) : step;
      excess = left;
    }
    return fields.widened(Math.exp(widening));
  }

  /** Returns the mean log eigenvalue of the roughness that some fields have once they are white. */
  private double logRoughness(FieldSet fields) {
    return IntStream.range(0, (LEAST_FIELDS - 1) / fields.count() + 1)
        .mapToDouble(key -> meanLog(roughnessOf(fields, key)))
        .average()
        .orElseThrow();
  }

  private double[] roughnessOf(FieldSet fields, long key) {
    float[][] columns = new float[fields.count()][lattice.places().length];
    fields.draw(
        key,
        white.host().workers(),
        (field, values) -> {
          for (int i = 0; i < values.length; i++) {
            columns[field][i] = (float) values[i];
          }
        });
    Rows rows = Rows.of(columns);
    Whitening whitening = Whitening.of(rows, new double[columns.length], null, white.host());
    double[][] sum = overAxes(whitening.rank(), axis -> measure(rows, whitening, axis, 0));
    return Decompositions.symmetricEigenvalues(Matrices.flatten(sum), sum.length);
  }

  /** Takes the lower half of some values, which are in falling order. */
  private static double meanLog(double[] values) {
    return Arrays.stream(values, values.length / 2, values.length)
        .map(Math::log)
        .average()
        .orElseThrow();
  }
}
