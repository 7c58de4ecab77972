package org.lngca.internal.kernels;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The product in tiles whose sums stay in registers.
 *
 * <p>A tile is written out in full, because a vector that is passed to a method or kept in an array
 * may be allocated on the heap. Its loop steps by a variable, so that HotSpot does not unroll it:
 * unrolled, it spills the sums in some runs, and takes twice as long.
 */
final class VectorProducts implements Products {
  private static final VectorSpecies<Float> FLOATS = FloatVector.SPECIES_PREFERRED;
  private static final VectorSpecies<Double> DOUBLES = DoubleVector.SPECIES_PREFERRED;
  private static final float[] NO_FLOATS = new float[2 * FLOATS.length()];
  private static final double[] NO_DOUBLES = new double[2 * DOUBLES.length()];

  static int lanes() {
    return FLOATS.length();
  }

  @Override
  public void multiply(
      float[] a,
      int aAt,
      int aRow,
      int aStep,
      float[] b,
      int bAt,
      int bRow,
      float[] c,
      int cAt,
      int cRow,
      int inner,
      int width,
      boolean add) {
    int bEnd = bAt + inner * bRow;
    float[] from = add ? c : NO_FLOATS;
    int fromRow = add ? cRow : 0;
    for (int j = 0; j < width; j += 2 * FLOATS.length()) {
      int fromAt = add ? cAt + j : 0;
      if (j + FLOATS.length() == width) {
        narrowTile(
            a, aAt, aRow, aStep, b, bAt + j, bRow, bEnd, from, fromAt, fromRow, c, cAt + j, cRow);
      } else if (aRow == 1) {
        adjacentTile(
            a, aAt, aStep, b, bAt + j, bRow, bEnd, from, fromAt, fromRow, c, cAt + j, cRow);
      } else {
        tile(a, aAt, aRow, aStep, b, bAt + j, bRow, bEnd, from, fromAt, fromRow, c, cAt + j, cRow);
      }
    }
  }

  @Override
  public void multiply(
      double[] a,
      int aAt,
      int aRow,
      int aStep,
      double[] b,
      int bAt,
      int bRow,
      double[] c,
      int cAt,
      int cRow,
      int inner,
      int width,
      boolean add) {
    int bEnd = bAt + inner * bRow;
    double[] from = add ? c : NO_DOUBLES;
    int fromRow = add ? cRow : 0;
    for (int j = 0; j < width; j += 2 * DOUBLES.length()) {
      int fromAt = add ? cAt + j : 0;
      doubleTile(
          a, aAt, aRow, aStep, b, bAt + j, bRow, bEnd, from, fromAt, fromRow, c, cAt + j, cRow);
    }
  }

  /** Two vectors across. The sums begin as the values in {@code from}. */
  private static void tile(
      float[] a,
      int aAt,
      int aRow,
      int aStep,
      float[] b,
      int bAt,
      int bRow,
      int bEnd,
      float[] from,
      int fromAt,
      int fromRow,
      float[] c,
      int cAt,
      int cRow) {
    FloatVector c00 = FloatVector.fromArray(FLOATS, from, fromAt);
    FloatVector c01 = FloatVector.fromArray(FLOATS, from, fromAt + FLOATS.length());
    FloatVector c10 = FloatVector.fromArray(FLOATS, from, fromAt + fromRow);
    FloatVector c11 = FloatVector.fromArray(FLOATS, from, fromAt + fromRow + FLOATS.length());
    FloatVector c20 = FloatVector.fromArray(FLOATS, from, fromAt + 2 * fromRow);
    FloatVector c21 = FloatVector.fromArray(FLOATS, from, fromAt + 2 * fromRow + FLOATS.length());
    FloatVector c30 = FloatVector.fromArray(FLOATS, from, fromAt + 3 * fromRow);
    FloatVector c31 = FloatVector.fromArray(FLOATS, from, fromAt + 3 * fromRow + FLOATS.length());
    FloatVector c40 = FloatVector.fromArray(FLOATS, from, fromAt + 4 * fromRow);
    FloatVector c41 = FloatVector.fromArray(FLOATS, from, fromAt + 4 * fromRow + FLOATS.length());
    FloatVector c50 = FloatVector.fromArray(FLOATS, from, fromAt + 5 * fromRow);
    FloatVector c51 = FloatVector.fromArray(FLOATS, from, fromAt + 5 * fromRow + FLOATS.length());
    int i = aAt;
    int k = bAt;
    do {
      FloatVector b0 = FloatVector.fromArray(FLOATS, b, k);
      FloatVector b1 = FloatVector.fromArray(FLOATS, b, k + FLOATS.length());
      FloatVector x = FloatVector.broadcast(FLOATS, a[i]);
      c00 = x.fma(b0, c00);
      c01 = x.fma(b1, c01);
      x = FloatVector.broadcast(FLOATS, a[i + aRow]);
      c10 = x.fma(b0, c10);
      c11 = x.fma(b1, c11);
      x = FloatVector.broadcast(FLOATS, a[i + 2 * aRow]);
      c20 = x.fma(b0, c20);
      c21 = x.fma(b1, c21);
      x = FloatVector.broadcast(FLOATS, a[i + 3 * aRow]);
      c30 = x.fma(b0, c30);
      c31 = x.fma(b1, c31);
      x = FloatVector.broadcast(FLOATS, a[i + 4 * aRow]);
      c40 = x.fma(b0, c40);
      c41 = x.fma(b1, c41);
      x = FloatVector.broadcast(FLOATS, a[i + 5 * aRow]);
      c50 = x.fma(b0, c50);
      c51 = x.fma(b1, c51);
      i += aStep;
      k += bRow;
    } while (k < bEnd);
    c00.intoArray(c, cAt);
    c01.intoArray(c, cAt + FLOATS.length());
    c10.intoArray(c, cAt + cRow);
    c11.intoArray(c, cAt + cRow + FLOATS.length());
    c20.intoArray(c, cAt + 2 * cRow);
    c21.intoArray(c, cAt + 2 * cRow + FLOATS.length());
    c30.intoArray(c, cAt + 3 * cRow);
    c31.intoArray(c, cAt + 3 * cRow + FLOATS.length());
    c40.intoArray(c, cAt + 4 * cRow);
    c41.intoArray(c, cAt + 4 * cRow + FLOATS.length());
    c50.intoArray(c, cAt + 5 * cRow);
    c51.intoArray(c, cAt + 5 * cRow + FLOATS.length());
  }

  /** For aRow = 1, where two bounds checks cover all six rows. That is a quarter faster. */
  private static void adjacentTile(
      float[] a,
      int aAt,
      int aStep,
      float[] b,
      int bAt,
      int bRow,
      int bEnd,
      float[] from,
      int fromAt,
      int fromRow,
      float[] c,
      int cAt,
      int cRow) {
    FloatVector c00 = FloatVector.fromArray(FLOATS, from, fromAt);
    FloatVector c01 = FloatVector.fromArray(FLOATS, from, fromAt + FLOATS.length());
    FloatVector c10 = FloatVector.fromArray(FLOATS, from, fromAt + fromRow);
    FloatVector c11 = FloatVector.fromArray(FLOATS, from, fromAt + fromRow + FLOATS.length());
    FloatVector c20 = FloatVector.fromArray(FLOATS, from, fromAt + 2 * fromRow);
    FloatVector c21 = FloatVector.fromArray(FLOATS, from, fromAt + 2 * fromRow + FLOATS.length());
    FloatVector c30 = FloatVector.fromArray(FLOATS, from, fromAt + 3 * fromRow);
    FloatVector c31 = FloatVector.fromArray(FLOATS, from, fromAt + 3 * fromRow + FLOATS.length());
    FloatVector c40 = FloatVector.fromArray(FLOATS, from, fromAt + 4 * fromRow);
    FloatVector c41 = FloatVector.fromArray(FLOATS, from, fromAt + 4 * fromRow + FLOATS.length());
    FloatVector c50 = FloatVector.fromArray(FLOATS, from, fromAt + 5 * fromRow);
    FloatVector c51 = FloatVector.fromArray(FLOATS, from, fromAt + 5 * fromRow + FLOATS.length());
    int i = aAt;
    int k = bAt;
    do {
      FloatVector b0 = FloatVector.fromArray(FLOATS, b, k);
      FloatVector b1 = FloatVector.fromArray(FLOATS, b, k + FLOATS.length());
      FloatVector x = FloatVector.broadcast(FLOATS, a[i]);
      c00 = x.fma(b0, c00);
      c01 = x.fma(b1, c01);
      x = FloatVector.broadcast(FLOATS, a[i + 1]);
      c10 = x.fma(b0, c10);
      c11 = x.fma(b1, c11);
      x = FloatVector.broadcast(FLOATS, a[i + 2]);
      c20 = x.fma(b0, c20);
      c21 = x.fma(b1, c21);
      x = FloatVector.broadcast(FLOATS, a[i + 3]);
      c30 = x.fma(b0, c30);
      c31 = x.fma(b1, c31);
      x = FloatVector.broadcast(FLOATS, a[i + 4]);
      c40 = x.fma(b0, c40);
      c41 = x.fma(b1, c41);
      x = FloatVector.broadcast(FLOATS, a[i + 5]);
      c50 = x.fma(b0, c50);
      c51 = x.fma(b1, c51);
      i += aStep;
      k += bRow;
    } while (k < bEnd);
    c00.intoArray(c, cAt);
    c01.intoArray(c, cAt + FLOATS.length());
    c10.intoArray(c, cAt + cRow);
    c11.intoArray(c, cAt + cRow + FLOATS.length());
    c20.intoArray(c, cAt + 2 * cRow);
    c21.intoArray(c, cAt + 2 * cRow + FLOATS.length());
    c30.intoArray(c, cAt + 3 * cRow);
    c31.intoArray(c, cAt + 3 * cRow + FLOATS.length());
    c40.intoArray(c, cAt + 4 * cRow);
    c41.intoArray(c, cAt + 4 * cRow + FLOATS.length());
    c50.intoArray(c, cAt + 5 * cRow);
    c51.intoArray(c, cAt + 5 * cRow + FLOATS.length());
  }

  /** One vector across. */
  private static void narrowTile(
      float[] a,
      int aAt,
      int aRow,
      int aStep,
      float[] b,
      int bAt,
      int bRow,
      int bEnd,
      float[] from,
      int fromAt,
      int fromRow,
      float[] c,
      int cAt,
      int cRow) {
    FloatVector c00 = FloatVector.fromArray(FLOATS, from, fromAt);
    FloatVector c10 = FloatVector.fromArray(FLOATS, from, fromAt + fromRow);
    FloatVector c20 = FloatVector.fromArray(FLOATS, from, fromAt + 2 * fromRow);
    FloatVector c30 = FloatVector.fromArray(FLOATS, from, fromAt + 3 * fromRow);
    FloatVector c40 = FloatVector.fromArray(FLOATS, from, fromAt + 4 * fromRow);
    FloatVector c50 = FloatVector.fromArray(FLOATS, from, fromAt + 5 * fromRow);
    int i = aAt;
    int k = bAt;
    do {
      FloatVector b0 = FloatVector.fromArray(FLOATS, b, k);
      FloatVector x = FloatVector.broadcast(FLOATS, a[i]);
      c00 = x.fma(b0, c00);
      x = FloatVector.broadcast(FLOATS, a[i + aRow]);
      c10 = x.fma(b0, c10);
      x = FloatVector.broadcast(FLOATS, a[i + 2 * aRow]);
      c20 = x.fma(b0, c20);
      x = FloatVector.broadcast(FLOATS, a[i + 3 * aRow]);
      c30 = x.fma(b0, c30);
      x = FloatVector.broadcast(FLOATS, a[i + 4 * aRow]);
      c40 = x.fma(b0, c40);
      x = FloatVector.broadcast(FLOATS, a[i + 5 * aRow]);
      c50 = x.fma(b0, c50);
      i += aStep;
      k += bRow;
    } while (k < bEnd);
    c00.intoArray(c, cAt);
    c10.intoArray(c, cAt + cRow);
    c20.intoArray(c, cAt + 2 * cRow);
    c30.intoArray(c, cAt + 3 * cRow);
    c40.intoArray(c, cAt + 4 * cRow);
    c50.intoArray(c, cAt + 5 * cRow);
  }

  /** Two vectors of doubles across, which is as wide as one of floats. */
  private static void doubleTile(
      double[] a,
      int aAt,
      int aRow,
      int aStep,
      double[] b,
      int bAt,
      int bRow,
      int bEnd,
      double[] from,
      int fromAt,
      int fromRow,
      double[] c,
      int cAt,
      int cRow) {
    DoubleVector c00 = DoubleVector.fromArray(DOUBLES, from, fromAt);
    DoubleVector c01 = DoubleVector.fromArray(DOUBLES, from, fromAt + DOUBLES.length());
    DoubleVector c10 = DoubleVector.fromArray(DOUBLES, from, fromAt + fromRow);
    DoubleVector c11 = DoubleVector.fromArray(DOUBLES, from, fromAt + fromRow + DOUBLES.length());
    DoubleVector c20 = DoubleVector.fromArray(DOUBLES, from, fromAt + 2 * fromRow);
    DoubleVector c21 =
        DoubleVector.fromArray(DOUBLES, from, fromAt + 2 * fromRow + DOUBLES.length());
    DoubleVector c30 = DoubleVector.fromArray(DOUBLES, from, fromAt + 3 * fromRow);
    DoubleVector c31 =
        DoubleVector.fromArray(DOUBLES, from, fromAt + 3 * fromRow + DOUBLES.length());
    DoubleVector c40 = DoubleVector.fromArray(DOUBLES, from, fromAt + 4 * fromRow);
    DoubleVector c41 =
        DoubleVector.fromArray(DOUBLES, from, fromAt + 4 * fromRow + DOUBLES.length());
    DoubleVector c50 = DoubleVector.fromArray(DOUBLES, from, fromAt + 5 * fromRow);
    DoubleVector c51 =
        DoubleVector.fromArray(DOUBLES, from, fromAt + 5 * fromRow + DOUBLES.length());
    int i = aAt;
    int k = bAt;
    do {
      DoubleVector b0 = DoubleVector.fromArray(DOUBLES, b, k);
      DoubleVector b1 = DoubleVector.fromArray(DOUBLES, b, k + DOUBLES.length());
      DoubleVector x = DoubleVector.broadcast(DOUBLES, a[i]);
      c00 = x.fma(b0, c00);
      c01 = x.fma(b1, c01);
      x = DoubleVector.broadcast(DOUBLES, a[i + aRow]);
      c10 = x.fma(b0, c10);
      c11 = x.fma(b1, c11);
      x = DoubleVector.broadcast(DOUBLES, a[i + 2 * aRow]);
      c20 = x.fma(b0, c20);
      c21 = x.fma(b1, c21);
      x = DoubleVector.broadcast(DOUBLES, a[i + 3 * aRow]);
      c30 = x.fma(b0, c30);
      c31 = x.fma(b1, c31);
      x = DoubleVector.broadcast(DOUBLES, a[i + 4 * aRow]);
      c40 = x.fma(b0, c40);
      c41 = x.fma(b1, c41);
      x = DoubleVector.broadcast(DOUBLES, a[i + 5 * aRow]);
      c50 = x.fma(b0, c50);
      c51 = x.fma(b1, c51);
      i += aStep;
      k += bRow;
    } while (k < bEnd);
    c00.intoArray(c, cAt);
    c01.intoArray(c, cAt + DOUBLES.length());
    c10.intoArray(c, cAt + cRow);
    c11.intoArray(c, cAt + cRow + DOUBLES.length());
    c20.intoArray(c, cAt + 2 * cRow);
    c21.intoArray(c, cAt + 2 * cRow + DOUBLES.length());
    c30.intoArray(c, cAt + 3 * cRow);
    c31.intoArray(c, cAt + 3 * cRow + DOUBLES.length());
    c40.intoArray(c, cAt + 4 * cRow);
    c41.intoArray(c, cAt + 4 * cRow + DOUBLES.length());
    c50.intoArray(c, cAt + 5 * cRow);
    c51.intoArray(c, cAt + 5 * cRow + DOUBLES.length());
  }
}
