package org.lngca.internal.kernels;

/** The product without vectors, a column at a time. */
final class PlainProducts implements Products {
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
    for (int j = 0; j < width; j++) {
      int at = cAt + j;
      float c0 = add ? c[at] : 0;
      float c1 = add ? c[at + cRow] : 0;
      float c2 = add ? c[at + 2 * cRow] : 0;
      float c3 = add ? c[at + 3 * cRow] : 0;
      float c4 = add ? c[at + 4 * cRow] : 0;
      float c5 = add ? c[at + 5 * cRow] : 0;
      for (int k = 0; k < inner; k++) {
        int i = aAt + k * aStep;
        float x = b[bAt + k * bRow + j];
        c0 = Math.fma(a[i], x, c0);
        c1 = Math.fma(a[i + aRow], x, c1);
        c2 = Math.fma(a[i + 2 * aRow], x, c2);
        c3 = Math.fma(a[i + 3 * aRow], x, c3);
        c4 = Math.fma(a[i + 4 * aRow], x, c4);
        c5 = Math.fma(a[i + 5 * aRow], x, c5);
      }
      c[at] = c0;
      c[at + cRow] = c1;
      c[at + 2 * cRow] = c2;
      c[at + 3 * cRow] = c3;
      c[at + 4 * cRow] = c4;
      c[at + 5 * cRow] = c5;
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
    for (int j = 0; j < width; j++) {
      int at = cAt + j;
      double c0 = add ? c[at] : 0;
      double c1 = add ? c[at + cRow] : 0;
      double c2 = add ? c[at + 2 * cRow] : 0;
      double c3 = add ? c[at + 3 * cRow] : 0;
      double c4 = add ? c[at + 4 * cRow] : 0;
      double c5 = add ? c[at + 5 * cRow] : 0;
      for (int k = 0; k < inner; k++) {
        int i = aAt + k * aStep;
        double x = b[bAt + k * bRow + j];
        c0 = Math.fma(a[i], x, c0);
        c1 = Math.fma(a[i + aRow], x, c1);
        c2 = Math.fma(a[i + 2 * aRow], x, c2);
        c3 = Math.fma(a[i + 3 * aRow], x, c3);
        c4 = Math.fma(a[i + 4 * aRow], x, c4);
        c5 = Math.fma(a[i + 5 * aRow], x, c5);
      }
      c[at] = c0;
      c[at + cRow] = c1;
      c[at + 2 * cRow] = c2;
      c[at + 3 * cRow] = c3;
      c[at + 4 * cRow] = c4;
      c[at + 5 * cRow] = c5;
    }
  }
}
