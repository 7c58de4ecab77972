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
    float[] run = new float[inner];
    float[][] all = floats();
    for (int line = 0; line < outer; line++) {
      for (int place = 0; place < first.length; place++) {
        float[] taps = all[place];
        int start = (line * inputs() + first[place]) * inner;
        for (int i = 0; i < inner; i++) {
          run[i] = taps[0] * from[start + i];
        }
        // A blur has an odd number of taps, and two at a time halve the stores.
        for (int tap = 1; tap < taps.length; tap += 2) {
          addTwo(run, taps[tap], taps[tap + 1], from, start + tap * inner);
        }
        System.arraycopy(run, 0, to, (line * first.length + place) * inner, inner);
      }
    }
  }

  private static void addTwo(float[] sums, float weight, float next, float[] values, int start) {
    int after = start + sums.length;
    for (int i = 0; i < sums.length; i++) {
      sums[i] += weight * values[start + i] + next * values[after + i];
    }
  }

  /** Applies it along the last axis of an array, but only at some places of the result. */
  void applyAt(int[] places, float[] from, double[] to) {
    float[][] all = floats();
    int inputs = inputs();
    for (int i = 0; i < places.length; i++) {
      int line = places[i] / first.length;
      int place = places[i] - line * first.length;
      float[] taps = all[place];
      int start = line * inputs + first[place];
      float sum = 0;
      for (int tap = 0; tap < taps.length; tap++) {
        sum += taps[tap] * from[start + tap];
      }
      to[i] = sum;
    }
  }

  private float[][] floats() {
    float[][] floats = new float[weights.length][weights[0].length];
    for (int place = 0; place < floats.length; place++) {
      for (int tap = 0; tap < floats[place].length; tap++) {
        floats[place][tap] = (float) weights[place][tap];
      }
    }
    return floats;
  }
}
