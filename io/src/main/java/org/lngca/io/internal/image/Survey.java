package org.lngca.io.internal.image;

import java.io.IOException;
import java.util.BitSet;
import java.util.stream.IntStream;

/** What one pass over some volumes shows of each place of their grid, and of each volume. */
public final class Survey {
  /** In fewer volumes, whole numbers are often equal by chance, so only 0 counts as constant. */
  private static final int LEAST_VOLUMES = 4;

  private final BitSet missing = new BitSet();
  private final BitSet constant = new BitSet();
  private final float[] mean;
  private final float[] range;
  private final float[] deviation;
  private final float[] skewness;
  private final float[] autocorrelation;
  private final double[] totals;
  private boolean floats = true;

  /** Reads these volumes. */
  public Survey(ImageSet images, int[] volumes) throws IOException {
    double[] first = images.image(volumes[0]);
    double[] least = first.clone();
    double[] most = first.clone();
    double[] sums = new double[first.length];
    // Of the change from the first volume, which keeps them precise.
    double[] squares = new double[first.length];
    double[] cubes = new double[first.length];
    double[] steps = new double[first.length];
    double[] previous = first;
    totals = new double[volumes.length];
    for (int j = 0; j < volumes.length; j++) {
      double[] values = images.image(volumes[j]);
      for (int place = 0; place < values.length; place++) {
        double value = values[place];
        double change = value - first[place];
        double step = value - previous[place];
        sums[place] += value / volumes.length;
        squares[place] += change * change / volumes.length;
        cubes[place] += change * change * change / volumes.length;
        steps[place] += step * step / Math.max(1, volumes.length - 1);
        least[place] = Math.min(least[place], value);
        most[place] = Math.max(most[place], value);
        totals[j] += Double.isFinite(change) ? change : 0;
        floats &= (float) value == value || Double.isNaN(value);
      }
      previous = values;
    }
    mean = new float[sums.length];
    range = new float[sums.length];
    deviation = new float[sums.length];
    skewness = new float[sums.length];
    autocorrelation = new float[sums.length];
    for (int place = 0; place < sums.length; place++) {
      if (!Double.isFinite(sums[place])) {
        missing.set(place);
        continue;
      }
      mean[place] = (float) sums[place];
      range[place] = (float) (most[place] - least[place]);
      boolean telling = volumes.length >= LEAST_VOLUMES || (volumes.length > 1 && most[place] == 0);
      constant.set(place, telling && least[place] == most[place]);
      double shift = sums[place] - first[place];
      double variance = squares[place] - shift * shift;
      if (range[place] > 0 && variance > 0) {
        deviation[place] = (float) Math.sqrt(variance);
        double third = cubes[place] - 3 * shift * variance - shift * shift * shift;
        skewness[place] = (float) (third / Math.pow(variance, 1.5));
        autocorrelation[place] = (float) (1 - steps[place] / (2 * variance));
      }
    }
  }

  /** Returns whether a place lacks a finite value in some volume. */
  public boolean isMissing(int place) {
    return missing.get(place);
  }

  public boolean isConstant(int place) {
    return constant.get(place);
  }

  /** Returns whether floats hold every value exactly. */
  public boolean fitsFloats() {
    return floats;
  }

  /** Returns the mean image, with 0 where a value is missing. The caller must not change it. */
  public float[] mean() {
    return mean;
  }

  /** Returns the places whose values are all there, and differ. */
  IntStream varying() {
    return IntStream.range(0, mean.length).filter(place -> deviation[place] > 0);
  }

  double range(int place) {
    return range[place];
  }

  double deviation(int place) {
    return deviation[place];
  }

  double skewness(int place) {
    return skewness[place];
  }

  /** Returns the correlation of a place's successive values. */
  double autocorrelation(int place) {
    return autocorrelation[place];
  }

  /** Returns how much brighter each volume is than the first, summed over its places. */
  double[] totals() {
    return totals;
  }
}
