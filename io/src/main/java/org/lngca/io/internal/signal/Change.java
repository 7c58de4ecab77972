package org.lngca.io.internal.signal;

import java.util.stream.IntStream;

/** Sums up what cleaning does to each of some channels or voxels. */
public final class Change {
  /** A first value of each, so that an offset costs no digits. */
  private final double[] origin;

  private final double[] values;
  private final double[] squares;
  private final double[] losses;
  private final double[] lossSquares;
  private final double[] products;
  private long count;

  public Change(int width) {
    origin = new double[width];
    values = new double[width];
    squares = new double[width];
    losses = new double[width];
    lossSquares = new double[width];
    products = new double[width];
  }

  /** Adds one sample or volume, before cleaning and after. */
  public void add(double[] before, double[] after) {
    if (count++ == 0) {
      System.arraycopy(before, 0, origin, 0, origin.length);
    }
    for (int j = 0; j < origin.length; j++) {
      double value = before[j] - origin[j];
      double loss = before[j] - after[j];
      values[j] += value;
      squares[j] += value * value;
      losses[j] += loss;
      lossSquares[j] += loss * loss;
      products[j] += value * loss;
    }
  }

  private double variance(int j) {
    return squares[j] - values[j] * values[j] / count;
  }

  private double lossVariance(int j) {
    return lossSquares[j] - losses[j] * losses[j] / count;
  }

  /** Returns the share of the summed variance that went. It is negative if that grew. */
  public double share() {
    double total = IntStream.range(0, origin.length).mapToDouble(this::variance).sum();
    double taken =
        IntStream.range(0, origin.length)
            .mapToDouble(j -> 2 * (products[j] - values[j] * losses[j] / count) - lossVariance(j))
            .sum();
    return total > 0 ? taken / total : 0;
  }

  /** Returns, for each, the deviation of what was subtracted over that of its values. */
  public double[] sizes() {
    return IntStream.range(0, origin.length)
        .mapToDouble(
            j -> variance(j) > 0 ? Math.sqrt(Math.max(0, lossVariance(j)) / variance(j)) : 0)
        .toArray();
  }
}
