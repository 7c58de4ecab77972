package org.lngca.internal.space;

import java.util.Arrays;

/**
 * A banded matrix.
 *
 * @param first for each place, the first value of the noise that it takes
 * @param weights for each place, of that value and the next ones
 */
public record Taps(int[] first, double[][] weights) {
  /** Returns how many values of noise the places take. */
  public int inputs() {
    return first[first.length - 1] + weights[0].length;
  }

  /** Applies it along the middle axis of an array of outer × inputs × inner values. */
  void apply(float[] from, int outer, int inner, float[] to) {
    float[] run = new float[inner];
    for (int line = 0; line < outer; line++) {
      for (int place = 0; place < first.length; place++) {
        Arrays.fill(run, 0);
        int start = (line * inputs() + first[place]) * inner;
        for (int tap = 0; tap < weights[place].length; tap++) {
          addScaled(run, (float) weights[place][tap], from, start + tap * inner);
        }
        System.arraycopy(run, 0, to, (line * first.length + place) * inner, inner);
      }
    }
  }

  private static void addScaled(float[] sums, float weight, float[] values, int start) {
    for (int i = 0; i < sums.length; i++) {
      sums[i] += weight * values[start + i];
    }
  }

  /** Returns its value at one place, for the inputs that begin at an offset. */
  double at(int place, float[] from, int offset) {
    double[] taps = weights[place];
    int start = offset + first[place];
    double sum = 0;
    for (int tap = 0; tap < taps.length; tap++) {
      sum += taps[tap] * from[start + tap];
    }
    return sum;
  }
}
