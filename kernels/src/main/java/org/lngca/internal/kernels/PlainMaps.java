package org.lngca.internal.kernels;

import java.util.Arrays;

/** The element-wise kernels without vectors. */
final class PlainMaps implements Maps {
  @Override
  public void extremes(float[] x, int size, int width, int[] positive, int[] negative) {
    for (int row = 0; row < size; row += width) {
      for (int j = 0; j < width; j++) {
        int bits = Float.floatToRawIntBits(x[row + j]);
        positive[j] = Math.max(positive[j], bits);
        negative[j] = Math.max(negative[j], bits ^ Integer.MIN_VALUE);
      }
    }
  }

  @Override
  public void moments(float[] x, int size, int width, float[] sums) {
    Arrays.fill(sums, 0, 2 * width, 0);
    for (int row = 0; row < size; row += width) {
      for (int j = 0; j < width; j++) {
        float square = x[row + j] * x[row + j];
        sums[j] += square * x[row + j];
        sums[width + j] += square * square;
      }
    }
  }

  @Override
  public void polynomial(
      float[] x, int size, int width, float[] quadratic, float[] cubic, float[] y) {
    for (int row = 0; row < size; row += width) {
      for (int j = 0; j < width; j++) {
        float value = x[row + j];
        y[row + j] = value * value * Math.fma(value, cubic[j], quadratic[j]);
      }
    }
  }

  @Override
  public void locate(
      float[] x,
      int size,
      int width,
      float[] scale,
      float[] shift,
      int step,
      int[] first,
      int[] cells,
      float[] offsets) {
    for (int row = 0; row < size; row += width) {
      for (int j = 0; j < width; j++) {
        float position = Math.fma(x[row + j], scale[j], shift[j]);
        float rounded = position + ROUNDER;
        int whole = Float.floatToRawIntBits(rounded) - Float.floatToRawIntBits(ROUNDER);
        cells[row + j] = whole * step + first[j];
        offsets[row + j] = position - (rounded - ROUNDER);
      }
    }
  }

  @Override
  public void offsetProducts(
      float[] x, int size, int width, float[] scale, float[] shift, float[] y, float[] sums) {
    Arrays.fill(sums, 0, width, 0);
    for (int row = 0; row < size; row += width) {
      for (int j = 0; j < width; j++) {
        float position = Math.fma(x[row + j], scale[j], shift[j]);
        sums[j] += y[row + j] * (position - (position + ROUNDER - ROUNDER));
      }
    }
  }

  @Override
  public void exp(float[] x, int size, float factor, boolean absolute, float[] y) {
    for (int i = 0; i < size; i++) {
      float power = factor * (absolute ? Math.abs(x[i]) : x[i]);
      power = Math.max(-Exponential.LIMIT, Math.min(Exponential.LIMIT, power));
      float rounded = Math.fma(power, Exponential.INVERSE_LN2, ROUNDER);
      float k = rounded - ROUNDER;
      float r = Math.fma(k, Exponential.LN2_LOW, Math.fma(k, Exponential.LN2_HIGH, power));
      float sum = Math.fma(r, Exponential.C6, Exponential.C5);
      sum = Math.fma(r, Math.fma(r, sum, Exponential.C4), Exponential.C3);
      sum = Math.fma(r, Math.fma(r, Math.fma(r, sum, 0.5f), 1f), 1f);
      int exponent = Float.floatToRawIntBits(rounded) << Exponential.MANTISSA_BITS;
      y[i] = Float.intBitsToFloat(Float.floatToRawIntBits(sum) + exponent);
    }
  }

  @Override
  public void tanh(
      float[] x, int size, int width, float slope, float[] weight, float[] y, float[] totals) {
    Arrays.fill(totals, 0, 3 * width, 0);
    Arrays.fill(totals, 3 * width, 4 * width, 1);
    for (int row = 0; row < size; row += width) {
      for (int j = 0; j < width; j++) {
        float value = x[row + j];
        float above = 1 + y[row + j];
        float tanh = (1 - y[row + j]) / above;
        totals[j] += Math.abs(value);
        totals[width + j] += value * value;
        totals[2 * width + j] += tanh * tanh;
        totals[3 * width + j] *= above * Exponential.ROOT_HALF;
        y[row + j] = Math.fma(Math.copySign(tanh, value), weight[j], value * slope);
      }
    }
  }
}
