package org.lngca.internal.whitening;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.lngca.InvalidInputException;
import org.lngca.internal.linalg.Matrices;
import org.lngca.internal.linalg.Rows;
import org.lngca.spi.HostThreads;

/**
 * Each variable's mean and standard deviation (dividing by n). A constant variable has deviation 0.
 */
public record Standardization(double[] mean, double[] deviation) {
  private static final int LEAST_ROWS_IN_A_PART = 1024;
  private static final int MOST_PARTS = 16;

  public static Standardization of(Rows rows) {
    return of(rows, HostThreads.one());
  }

  public static Standardization of(Rows rows, HostThreads threads) {
    int variables = rows.variables();
    double[] centre = centre(rows, threads);
    double[] mean = Arrays.copyOf(centre, variables);
    double[] reach = Arrays.copyOfRange(centre, variables, 2 * variables);
    // Dividing by the reach keeps the squares within range in any unit.
    double[] inverseReach = new Standardization(mean, reach).weights();
    double[] deviation =
        sums(
            rows,
            variables,
            threads,
            (row, sums) -> {
              for (int j = 0; j < row.length; j++) {
                double scaled = (row[j] - mean[j]) * inverseReach[j];
                sums[j] += scaled * scaled;
              }
            });
    for (int j = 0; j < variables; j++) {
      deviation[j] = reach[j] * Math.sqrt(deviation[j] / rows.count());
      if (!Double.isFinite(deviation[j])) {
        throw new InvalidInputException(
            "the values of variable "
                + (j + 1)
                + " are too large or too small for double precision");
      }
    }
    return new Standardization(mean, deviation);
  }

  /** Returns the means alone, which takes half the time. */
  public static double[] meanOf(Rows rows, HostThreads threads) {
    return Arrays.copyOf(centre(rows, threads), rows.variables());
  }

  /** Returns the p means, and then the p sums of the distances from the first row. */
  private static double[] centre(Rows rows, HostThreads threads) {
    // Measuring from the first row keeps a large offset out of the sums, and a constant exact.
    double[] origin = new double[rows.variables()];
    rows.read(0, origin, 0);
    double[] centre =
        sums(
            rows,
            2 * origin.length,
            threads,
            (row, sums) -> {
              for (int j = 0; j < row.length; j++) {
                double offset = row[j] - origin[j];
                sums[j] += offset;
                sums[row.length + j] += Math.abs(offset);
              }
            });
    for (int j = 0; j < origin.length; j++) {
      centre[j] = origin[j] + centre[j] / rows.count();
    }
    return centre;
  }

  /** Adds each row to so many sums. The parts do not depend on the threads, so no sum does. */
  private static double[] sums(
      Rows rows, int size, HostThreads threads, BiConsumer<double[], double[]> add) {
    long count = rows.count();
    double[][] parts =
        new double[(int) Math.max(1, Math.min(MOST_PARTS, count / LEAST_ROWS_IN_A_PART))][];
    threads.forEach(
        parts.length,
        part -> {
          double[] row = new double[rows.variables()];
          double[] sums = new double[size];
          int end = (int) ((part + 1) * count / parts.length);
          for (int i = (int) (part * count / parts.length); i < end; i++) {
            rows.read(i, row, 0);
            add.accept(row, sums);
          }
          parts[part] = sums;
        });
    for (int part = 1; part < parts.length; part++) {
      Matrices.addScaled(parts[0], 1, parts[part]);
    }
    return parts[0];
  }

  /** Returns 1 / deviation, or 0 for a constant variable. */
  public double weight(int variable) {
    return deviation[variable] > 0 ? 1 / deviation[variable] : 0;
  }

  /** Returns what reads the rows standardised. */
  RowProducts.Reader values(Rows rows) {
    double[] weights = weights();
    double[] centre = mean;
    return (row, values, offset) -> {
      rows.read(row, values, offset);
      for (int j = 0; j < weights.length; j++) {
        values[offset + j] = (values[offset + j] - centre[j]) * weights[j];
      }
    };
  }

  /** The same for each row's step to the next, which is 0 where the next begins a segment. */
  RowProducts.BlockReader steps(Rows rows, BitSet segmentStarts) {
    double[] weights = weights();
    return (first, count, width, block) -> {
      double[] last = new double[width];
      double[] next = new double[width];
      rows.read(first, next, 0);
      for (int i = 0, row = first + 1; i < count; i++, row++) {
        System.arraycopy(next, 0, last, 0, width);
        rows.read(Math.min(row, rows.count() - 1), next, 0);
        double[] from = segmentStarts.get(row) ? next : last;
        for (int j = 0, at = i * width; j < width; j++, at++) {
          block[at] = (next[j] - from[j]) * weights[j];
        }
      }
    };
  }

  /** Returns every variable's {@link #weight}. */
  public double[] weights() {
    return IntStream.range(0, mean.length).mapToDouble(this::weight).toArray();
  }
}
