package org.lngca.internal.backend.nd4j;

import java.util.Arrays;
import org.lngca.spi.Contrast;

/**
 * Moments and their score for a single-precision column, through a chunk that stays in the L1
 * cache. The loops are element-wise over equally indexed arrays: the only form that HotSpot 17
 * vectorises.
 */
final class FloatMoments {
  private static final int CHUNK = 2048;

  private final float[] chunk = new float[CHUNK];

  void score(
      Contrast.Moments weights,
      Nd4jTensor x,
      int column,
      double[] discrepancies,
      double[] meanCurvatures) {
    int rows = x.rows();
    double cubes = 0;
    double fourths = 0;
    float[] values = chunk;
    for (int first = 0; first < rows; first += CHUNK) {
      int count = Math.min(CHUNK, rows - first);
      x.loadFloats(column, first, count, values);
      int padded = (count + 3) & -4;
      Arrays.fill(values, count, padded, 0);
      float cubeSum = 0;
      float fourthSum = 0;
      for (int i = 0; i < padded; i += 4) {
        float a = values[i];
        float b = values[i + 1];
        float c = values[i + 2];
        float d = values[i + 3];
        float a2 = a * a;
        float b2 = b * b;
        float c2 = c * c;
        float d2 = d * d;
        cubeSum += (a2 * a + b2 * b) + (c2 * c + d2 * d);
        fourthSum += (a2 * a2 + b2 * b2) + (c2 * c2 + d2 * d2);
      }
      cubes += cubeSum;
      fourths += fourthSum;
    }
    double skewness = cubes / rows;
    double kurtosis = fourths / rows - 3;
    double quadratic = 6 * weights.skewWeight() * skewness;
    double cubic = 8 * weights.kurtosisWeight() * kurtosis;
    for (int first = 0; first < rows; first += CHUNK) {
      int count = Math.min(CHUNK, rows - first);
      if (rows > CHUNK) {
        x.loadFloats(column, first, count, values);
      }
      polynomial(values, count, (float) quadratic, (float) cubic);
      x.storeFloats(column, first, count, values);
    }
    discrepancies[column] = quadratic * skewness / 6 + cubic * kurtosis / 8;
    meanCurvatures[column] = 3 * cubic;
  }

  private static void polynomial(float[] values, int count, float quadratic, float cubic) {
    for (int i = 0; i < count; i++) {
      float x = values[i];
      values[i] = x * x * (quadratic + cubic * x);
    }
  }
}
