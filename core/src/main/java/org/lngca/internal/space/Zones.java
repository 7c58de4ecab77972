package org.lngca.internal.space;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.lngca.internal.linalg.Matrices;
import org.lngca.internal.linalg.Rows;

/**
 * A division of the samples by how smooth the noise is around them. A zone need not be connected.
 *
 * @param numbers each sample's zone, from 0
 * @param contrast the logarithm of how much rougher the roughest zone is than the smoothest
 */
public record Zones(int[] numbers, double contrast) {
  private static final int MOST = 6;

  /** A smooth patch is noise if it fills half of a cube of this radius, and otherwise a map. */
  private static final int RADIUS = 5;

  /** The roughest and the smoothest zone each hold at least this share of the samples. */
  private static final double LEAST_SHARE = 0.04;

  /** Returns the division that has only one zone. */
  static Zones one(int samples) {
    return new Zones(new int[samples], 0);
  }

  /** Returns zones that span equal ranges of smoothness. The rows are the lattice's samples. */
  public static Zones in(Rows rows, Lattice lattice) {
    double[] local = new Neighbourhoods(lattice).medians(logSmoothness(rows, lattice), RADIUS);
    double[] rising = Arrays.stream(local).sorted().toArray();
    int margin = (int) (LEAST_SHARE * rising.length);
    double least = rising[margin];
    double range = rising[rising.length - 1 - margin] - least;
    int[] levels =
        Arrays.stream(local)
            .mapToInt(each -> (int) (MOST * (each - least) / range))
            .map(level -> Math.max(0, Math.min(MOST - 1, level)))
            .toArray();
    int[] used = Arrays.stream(levels).distinct().sorted().toArray();
    return new Zones(
        Arrays.stream(levels).map(level -> Arrays.binarySearch(used, level)).toArray(), range);
  }

  /** Returns −log(1 − c) for each row's mean cosine c with its neighbours; 0 if it has none. */
  private static double[] logSmoothness(Rows rows, Lattice lattice) {
    double[] sums = new double[rows.count()];
    int[] terms = new int[rows.count()];
    double[] own = new double[rows.variables()];
    double[] next = new double[rows.variables()];
    for (int i = 0; i < sums.length; i++) {
      rows.read(i, own, 0);
      for (int axis = 0; axis < Lattice.AXES; axis++) {
        int neighbour = lattice.neighbour(i, axis, 1);
        if (neighbour >= 0) {
          rows.read(neighbour, next, 0);
          double cosine = Matrices.dot(own, next) / (Matrices.length(own) * Matrices.length(next));
          for (int sample : new int[] {i, neighbour}) {
            sums[sample] += 1 - cosine;
            terms[sample]++;
          }
        }
      }
    }
    Arrays.setAll(
        sums, i -> terms[i] > 0 ? -Math.log(Math.max(sums[i] / terms[i], Math.ulp(1f))) : 0);
    return sums;
  }

  /** Returns the samples of each zone, rising. */
  int[][] members() {
    return IntStream.rangeClosed(0, Arrays.stream(numbers).max().orElseThrow())
        .mapToObj(
            zone -> IntStream.range(0, numbers.length).filter(i -> numbers[i] == zone).toArray())
        .toArray(int[][]::new);
  }

  /** Returns so many samples, rising: the first of each zone, in proportion to its size. */
  public int[] first(int samples) {
    double[] depths = new double[numbers.length];
    for (int[] own : members()) {
      IntStream.range(0, own.length).forEach(k -> depths[own[k]] = (double) k / own.length);
    }
    return IntStream.range(0, numbers.length)
        .boxed()
        .sorted(Comparator.comparingDouble(i -> depths[i]))
        .limit(samples)
        .mapToInt(Integer::intValue)
        .sorted()
        .toArray();
  }
}
