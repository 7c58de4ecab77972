package com.example.loops;

import java.util.Arrays;
import java.util.Random;

/** Arithmetic on matrices that are arrays of columns. */
final class Columns {
  private static final int MOST_SWEEPS = 60;

  private Columns() {}

  static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  /** Sets c = a·b. */
  static void combine(double[][] a, double[][] b, double[][] c) {
    for (int j = 0; j < c.length; j++) {
      Arrays.fill(c[j], 0);
      for (int k = 0; k < a.length; k++) {
        for (int i = 0; i < c[j].length; i++) {
          c[j][i] += a[k][i] * b[j][k];
        }
      }
    }
  }

  /** Replaces M by UVᵀ, where Jacobi's rotations V make the columns of MV = UΣ orthogonal. */
  static void polar(double[][] m) {
    // A shake of the size of rounding makes a singular matrix regular.
    Random random = new Random(1);
    double[][] u = new double[m.length][];
    double[][] v = new double[m.length][m.length];
    double largest = Arrays.stream(m).mapToDouble(column -> dot(column, column)).max().orElse(0);
    double shake = largest > 0 ? 1e-15 * Math.sqrt(largest / m[0].length) : 1;
    for (int j = 0; j < m.length; j++) {
      u[j] = Arrays.stream(m[j]).map(value -> value + shake * random.nextGaussian()).toArray();
      v[j][j] = 1;
    }
    boolean turned = true;
    for (int sweep = 0; turned && sweep < MOST_SWEEPS; sweep++) {
      turned = false;
      for (int j = 1; j < m.length; j++) {
        for (int k = 0; k < j; k++) {
          turned |= part(u, v, j, k);
        }
      }
    }
    double[][] weights = new double[m.length][m.length];
    for (int k = 0; k < m.length; k++) {
      double singularValue = Math.sqrt(dot(u[k], u[k]));
      for (int j = 0; j < m.length; j++) {
        weights[j][k] = v[k][j] / singularValue;
      }
    }
    combine(u, weights, m);
  }

  /**
   * Turns two columns of u until they are orthogonal, and v's alike. Returns false if they were.
   */
  private static boolean part(double[][] u, double[][] v, int j, int k) {
    double first = dot(u[j], u[j]);
    double second = dot(u[k], u[k]);
    double shared = dot(u[j], u[k]);
    if (!(Math.abs(shared) > 1e-14 * Math.sqrt(first * second))) {
      return false;
    }
    double angle = Math.atan(2 * shared / (first - second)) / 2;
    turn(u[j], u[k], Math.cos(angle), Math.sin(angle));
    turn(v[j], v[k], Math.cos(angle), Math.sin(angle));
    return true;
  }

  private static void turn(double[] a, double[] b, double cosine, double sine) {
    for (int i = 0; i < a.length; i++) {
      double old = a[i];
      a[i] = cosine * old + sine * b[i];
      b[i] = cosine * b[i] - sine * old;
    }
  }
}
