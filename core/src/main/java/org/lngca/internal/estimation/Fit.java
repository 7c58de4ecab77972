package org.lngca.internal.estimation;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.lngca.internal.linalg.Matrices;

/**
 * Where one optimisation ended.
 *
 * @param directions orthonormal directions in white space, one in each row
 * @param discrepancies of each direction
 * @param charges of each direction; see {@link Charge}
 */
public record Fit(
    double[][] directions,
    double[] discrepancies,
    double[] charges,
    int iterations,
    boolean converged) {
  /** Returns what the directions are ranked by: each one's discrepancy less its charge. */
  public double[] merits() {
    return less(discrepancies, charges);
  }

  public static double[] less(double[] discrepancies, double[] charges) {
    double[] merits = discrepancies.clone();
    Matrices.addScaled(merits, -1, charges);
    return merits;
  }

  /** Returns the fit with its directions in falling order of merit. */
  public Fit sorted() {
    return arranged(Matrices.fallingOrder(merits()));
  }

  /** Returns the fit with its first q directions, and then the rest, by falling discrepancy. */
  Fit sortedWithin(int sources) {
    int[] order = Matrices.fallingOrder(discrepancies);
    return arranged(
        IntStream.concat(
                Arrays.stream(order).filter(j -> j < sources),
                Arrays.stream(order).filter(j -> j >= sources))
            .toArray());
  }

  private Fit arranged(int[] order) {
    return new Fit(
        Arrays.stream(order).mapToObj(j -> directions[j]).toArray(double[][]::new),
        Arrays.stream(order).mapToDouble(j -> discrepancies[j]).toArray(),
        Arrays.stream(order).mapToDouble(j -> charges[j]).toArray(),
        iterations,
        converged);
  }

  /** Returns the |correlation| of the components along two unit directions. */
  static double match(double[] one, double[] other) {
    return Math.min(1, Math.abs(Matrices.dot(one, other)));
  }

  /** Returns which of some directions matches one best. */
  static int nearest(double[] direction, double[][] others) {
    return Matrices.fallingOrder(
        Arrays.stream(others).mapToDouble(other -> match(direction, other)).toArray())[0];
  }

  /** Returns the max-min objective: the sum of the q largest values minus the sum of the rest. */
  public static double maxMin(double[] values, int sources) {
    double[] rising = values.clone();
    Arrays.sort(rising);
    double sum = 0;
    for (int j = 0; j < rising.length; j++) {
      sum += j < rising.length - sources ? -rising[j] : rising[j];
    }
    return sum;
  }
}
