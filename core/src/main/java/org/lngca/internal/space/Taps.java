package org.lngca.internal.space;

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
    int at = 0;
    for (int line = 0; line < outer; line++) {
      for (int place = 0; place < first.length; place++) {
        double[] taps = weights[place];
        int start = (line * inputs() + first[place]) * inner;
        for (int i = start; i < start + inner; i++) {
          double sum = 0;
          for (int tap = 0; tap < taps.length; tap++) {
            sum += taps[tap] * from[i + tap * inner];
          }
          to[at++] = (float) sum;
        }
      }
    }
  }
}
