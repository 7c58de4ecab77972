package org.lngca.internal.linalg;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.lngca.InvalidInputException;
import org.lngca.MessageCode;

/** Small dense linear algebra on the host. A flat array is a matrix in column-major order. */
public final class Matrices {
  private Matrices() {}

  /** Refuses a matrix of another shape, or with a value that is not finite. */
  public static void require(String what, double[][] matrix, int rows, int columns) {
    if (matrix.length != rows || Arrays.stream(matrix).anyMatch(row -> row.length != columns)) {
      throw new InvalidInputException(
          MessageCode.BAD_DATA, what + " must have " + rows + " rows of " + columns + " values");
    }
    if (!Arrays.stream(matrix).flatMapToDouble(Arrays::stream).allMatch(Double::isFinite)) {
      throw new InvalidInputException(MessageCode.BAD_DATA, what + " has a non-finite value");
    }
  }

  public static double[][] copy(double[][] matrix) {
    return Arrays.stream(matrix).map(double[]::clone).toArray(double[][]::new);
  }

  public static double[][] identity(int size) {
    double[][] identity = new double[size][size];
    for (int i = 0; i < size; i++) {
      identity[i][i] = 1;
    }
    return identity;
  }

  /** Adds factor · source to target. */
  public static void addScaled(double[] target, double factor, double[] source) {
    for (int i = 0; i < target.length; i++) {
      target[i] += factor * source[i];
    }
  }

  public static void scale(double[] values, double factor) {
    for (int i = 0; i < values.length; i++) {
      values[i] *= factor;
    }
  }

  public static double dot(double[] a, double[] b) {
    // Four sums, because one is bound by the latency of an addition.
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    int i = 0;
    for (; i < a.length - 3; i += 4) {
      s0 += a[i] * b[i];
      s1 += a[i + 1] * b[i + 1];
      s2 += a[i + 2] * b[i + 2];
      s3 += a[i + 3] * b[i + 3];
    }
    for (; i < a.length; i++) {
      s0 += a[i] * b[i];
    }
    return (s0 + s1) + (s2 + s3);
  }

  /** Returns a vector's length. No square overflows, whatever the unit. */
  public static double length(double[] vector) {
    double largest = 0;
    for (double value : vector) {
      largest = Math.max(largest, Math.abs(value));
    }
    double squares = 0;
    for (double value : vector) {
      squares += largest > 0 ? (value / largest) * (value / largest) : 0;
    }
    return largest * Math.sqrt(squares);
  }

  /** Scales a vector to the length 1, in place, unless it is 0. Returns it. */
  public static double[] unit(double[] vector) {
    double length = length(vector);
    scale(vector, length > 0 ? 1 / length : 0);
    return vector;
  }

  /** Subtracts the mean from each value. */
  public static void center(double[] values) {
    double sum = 0;
    for (double value : values) {
      sum += value;
    }
    double mean = sum / values.length;
    for (int i = 0; i < values.length; i++) {
      values[i] -= mean;
    }
  }

  public static double[][] multiply(double[][] a, double[][] b) {
    double[][] product = new double[a.length][b[0].length];
    for (int i = 0; i < a.length; i++) {
      int k = 0;
      for (; k + 4 <= b.length; k += 4) {
        addFour(product[i], a[i], b, k);
      }
      for (; k < b.length; k++) {
        addScaled(product[i], a[i][k], b[k]);
      }
    }
    return product;
  }

  /** Gives the same sums as four calls of {@link #addScaled}, with a quarter of the stores. */
  private static void addFour(double[] target, double[] factors, double[][] sources, int first) {
    double f0 = factors[first];
    double f1 = factors[first + 1];
    double f2 = factors[first + 2];
    double f3 = factors[first + 3];
    double[] s0 = sources[first];
    double[] s1 = sources[first + 1];
    double[] s2 = sources[first + 2];
    double[] s3 = sources[first + 3];
    for (int i = 0; i < target.length; i++) {
      target[i] = target[i] + f0 * s0[i] + f1 * s1[i] + f2 * s2[i] + f3 * s3[i];
    }
  }

  public static double[][] transpose(double[][] matrix) {
    double[][] result = new double[matrix[0].length][matrix.length];
    for (int i = 0; i < matrix.length; i++) {
      for (int j = 0; j < result.length; j++) {
        result[j][i] = matrix[i][j];
      }
    }
    return result;
  }

  /** Writes the transpose of a flat matrix of this shape. */
  public static void transpose(double[] flat, int rows, int columns, double[] transposed) {
    for (int i = 0; i < rows; i++) {
      for (int j = 0; j < columns; j++) {
        transposed[i * columns + j] = flat[j * rows + i];
      }
    }
  }

  /** Splits a flat matrix into its columns. */
  public static double[][] columns(double[] flat, int rows) {
    double[][] columns = new double[flat.length / rows][];
    Arrays.setAll(columns, j -> Arrays.copyOfRange(flat, j * rows, (j + 1) * rows));
    return columns;
  }

  /** Joins columns into a flat matrix. */
  public static double[] flatten(double[][] columns) {
    int rows = columns[0].length;
    double[] flat = new double[columns.length * rows];
    for (int j = 0; j < columns.length; j++) {
      System.arraycopy(columns[j], 0, flat, j * rows, rows);
    }
    return flat;
  }

  /** Returns the indices that put the values in falling order. Ties keep their order. */
  public static int[] fallingOrder(double[] values) {
    return IntStream.range(0, values.length)
        .boxed()
        .sorted((a, b) -> Double.compare(values[b], values[a]))
        .mapToInt(Integer::intValue)
        .toArray();
  }

  /** Returns the middle one of some values, or the upper of two; NaN for none. */
  public static double median(DoubleStream values) {
    double[] sorted = values.sorted().toArray();
    return sorted.length == 0 ? Double.NaN : sorted[sorted.length / 2];
  }

  /** Returns the value that sorting would put at an index, by Hoare's selection. */
  public static double ranked(double[] values, int index) {
    double[] x = values.clone();
    int low = 0;
    int high = x.length - 1;
    while (low < high) {
      double pivot = x[index];
      int i = low;
      int j = high;
      while (i <= j) {
        while (x[i] < pivot) {
          i++;
        }
        while (x[j] > pivot) {
          j--;
        }
        if (i <= j) {
          double swapped = x[i];
          x[i++] = x[j];
          x[j--] = swapped;
        }
      }
      low = j < index ? i : low;
      high = index < i ? j : high;
    }
    return x[index];
  }

  /** Returns the value at which half of the weight is reached, from the top. */
  public static double median(double[] values, double[] weights) {
    int[] order = fallingOrder(values);
    double left = Arrays.stream(weights).sum() / 2;
    int k = 0;
    while (left > weights[order[k]]) {
      left -= weights[order[k++]];
    }
    return values[order[k]];
  }
}
