package org.lngca.internal.space;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.lngca.internal.linalg.Decompositions;
import org.lngca.internal.linalg.Matrices;
import org.lngca.internal.linalg.Rows;
import org.lngca.internal.whitening.RowProducts;
import org.lngca.internal.whitening.WhiteData;

/**
 * A model of the noise of a run: independent fields, each with a deviation.
 *
 * <p>The principal components of smooth noise differ in variance and smoothness by chance alone,
 * and fields that copied those differences would add their own. So the components of each half of
 * the voxels are measured in the other half, where only true differences show. They are measured in
 * groups of 1, 2, 4 and so on, since the later ones differ little.
 *
 * @param fields of variance 1
 */
public record RunNoise(FieldSet fields, double[] deviations) {
  /** Zones blur what they follow. So the fields are smoother, by this power of their contrast. */
  private static final double MARGIN = 0.21;

  /** Fewer pairs say too little of a correlation, and more add little to it. */
  private static final int LEAST_PAIRS = 10;

  private static final int MOST_PAIRS = 4000;

  /** Some components, each with a value at every sample. */
  private record Group(float[][] columns) {
    double product(int one, int other) {
      double sum = 0;
      for (float[] column : columns) {
        sum += (double) column[one] * column[other];
      }
      return sum / columns.length;
    }

    double[] squares() {
      return IntStream.range(0, columns[0].length).mapToDouble(i -> product(i, i)).toArray();
    }
  }

  /**
   * Measures the noise.
   *
   * @param axes directions in white space, one in each row, whose components are the noise in its
   *     own scale, up to a rotation
   */
  public static RunNoise of(WhiteData white, double[][] axes, Lattice lattice, Zones zones) {
    float[][] columns = crossed(white, axes);
    List<Group> groups = new ArrayList<>();
    double[] deviations = new double[columns.length];
    double[] lengths = new double[white.rows().count()];
    for (int from = 0; from < columns.length; from = 2 * from + 1) {
      int to = Math.min(columns.length, 2 * from + 1);
      Group group = new Group(Arrays.copyOfRange(columns, from, to));
      groups.add(group);
      Arrays.fill(deviations, from, to, Math.sqrt(mean(group.squares())));
    }
    for (float[] column : columns) {
      double[] squares = new Group(new float[][] {column}).squares();
      Matrices.addScaled(lengths, 1 / mean(squares), squares);
    }
    for (float[] column : columns) {
      for (int i = 0; i < column.length; i++) {
        column[i] /= lengths[i] > 0 ? (float) Math.sqrt(lengths[i]) : 1;
      }
    }
    int[][] members = zones.members();
    List<Patchwork> textures = new ArrayList<>();
    for (Group group : groups) {
      white.session().checkpoint();
      Patchwork like = fitted(group, members, lattice).widened(Math.exp(MARGIN * zones.contrast()));
      textures.addAll(Collections.nCopies(group.columns().length, like));
    }
    return new RunNoise(
        new FieldSet(lattice, zones, textures, new double[0]).withSquaredLengths(lengths),
        deviations);
  }

  private static double mean(double[] values) {
    return Arrays.stream(values).average().orElseThrow();
  }

  /** Returns each half of the rows along the principal axes of the other half. */
  private static float[][] crossed(WhiteData white, double[][] axes) {
    Rows rows = white.rows();
    int middle = rows.count() / 2;
    List<Rows> halves =
        List.of(rows.select(middle, i -> i), rows.select(rows.count() - middle, i -> middle + i));
    float[][] columns = new float[axes.length][rows.count()];
    RowProducts.Sink sink = RowProducts.intoColumns(columns);
    for (int half = 0; half < 2; half++) {
      double[][] products = white.whitening().moments(halves.get(1 - half), white.host());
      int start = half * middle;
      white
          .whitening()
          .apply(
              halves.get(half),
              Matrices.multiply(Decompositions.eigensystemWithin(products, axes).vectors(), axes),
              white.host(),
              (first, count, block) -> sink.accept(start + first, count, block));
    }
    return columns;
  }

  private static Patchwork fitted(Group group, int[][] zones, Lattice lattice) {
    double[] squares = group.squares();
    double[] variances = new double[zones.length];
    Arrays.setAll(
        variances,
        z -> Arrays.stream(zones[z]).mapToDouble(i -> squares[i]).average().orElseThrow());
    Matrices.scale(variances, 1 / mean(squares));
    return Patchwork.fitted(
        variances,
        Arrays.stream(zones).map(zone -> correlations(group, squares, zone, lattice)).toList(),
        lattice);
  }

  /** Medians, so that neither a source nor the border of a zone has much say. */
  private static double[][] correlations(
      Group group, double[] squares, int[] zone, Lattice lattice) {
    int[] samples = new int[Math.min(zone.length, MOST_PAIRS)];
    Arrays.setAll(samples, k -> zone[(int) ((long) k * zone.length / samples.length)]);
    double size = Matrices.median(Arrays.stream(samples).mapToDouble(i -> squares[i]));
    int middle = squares.length / 2;
    double[][] correlations = new double[Lattice.AXES][Texture.LAGS.length];
    double[] apart = new double[samples.length];
    for (int axis = 0; axis < Lattice.AXES; axis++) {
      for (int lag = 0; lag < Texture.LAGS.length; lag++) {
        int pairs = 0;
        for (int one : samples) {
          int ahead = lattice.neighbour(one, axis, Texture.LAGS[lag]);
          int other = ahead >= 0 ? ahead : lattice.neighbour(one, axis, -Texture.LAGS[lag]);
          if (other >= 0 && (one < middle) == (other < middle)) {
            apart[pairs++] = squares[one] + squares[other] - 2 * group.product(one, other);
          }
        }
        correlations[axis][lag] =
            pairs < LEAST_PAIRS
                ? Double.NaN
                : 1 - Matrices.median(Arrays.stream(apart, 0, pairs)) / (2 * size);
      }
    }
    return correlations;
  }
}
