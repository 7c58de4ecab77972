package org.lngca.internal.whitening;

import java.util.BitSet;
import java.util.stream.IntStream;
import org.lngca.InvalidInputException;
import org.lngca.internal.linalg.Rows;

/**
 * Each variable's mean and standard deviation (dividing by n). A constant variable has deviation 0.
 */
public record Standardization(double[] mean, double[] deviation) {
  public static Standardization of(Rows rows) {
    int variables = rows.variables();
    double[] row = new double[variables];
    // Measuring from the first row keeps a large offset out of the sums, and a constant exact.
    double[] origin = new double[variables];
    rows.read(0, origin, 0);
    double[] mean = new double[variables];
    double[] reach = new double[variables];
    for (int i = 0; i < rows.count(); i++) {
      rows.read(i, row, 0);
      for (int j = 0; j < variables; j++) {
        double offset = row[j] - origin[j];
        mean[j] += offset;
        reach[j] += Math.abs(offset);
      }
    }
    double[] inverseReach = new double[variables];
    for (int j = 0; j < variables; j++) {
      mean[j] = origin[j] + mean[j] / rows.count();
      inverseReach[j] = reach[j] > 0 ? 1 / reach[j] : 0;
    }
    // Dividing by the reach keeps the squares within range in any unit.
    double[] deviation = new double[variables];
    for (int i = 0; i < rows.count(); i++) {
      rows.read(i, row, 0);
      for (int j = 0; j < variables; j++) {
        double scaled = (row[j] - mean[j]) * inverseReach[j];
        deviation[j] += scaled * scaled;
      }
    }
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

  /** Returns 1 / deviation, or 0 for a constant variable. */
  public double weight(int variable) {
    return deviation[variable] > 0 ? 1 / deviation[variable] : 0;
  }

  /** Returns what reads the rows standardised. */
  RowProducts.Reader values(Rows rows) {
    double[] weights = weights();
    return (row, values, offset) -> {
      rows.read(row, values, offset);
      for (int j = 0; j < weights.length; j++) {
        values[offset + j] = (values[offset + j] - mean[j]) * weights[j];
      }
    };
  }

  /** The same for each row's step to the next, which is 0 where the next begins a segment. */
  RowProducts.Reader steps(Rows rows, BitSet segmentStarts) {
    double[] weights = weights();
    return (row, values, offset) -> {
      int next = row + 1 == rows.count() || segmentStarts.get(row + 1) ? row : row + 1;
      rows.read(next, values, offset);
      for (int j = 0; j < weights.length; j++) {
        values[offset + j] = (values[offset + j] - rows.get(row, j)) * weights[j];
      }
    };
  }

  /** Returns every variable's {@link #weight}. */
  public double[] weights() {
    return IntStream.range(0, mean.length).mapToDouble(this::weight).toArray();
  }
}
