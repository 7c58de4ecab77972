package org.lngca.io.internal.image;

import java.io.IOException;
import java.util.BitSet;

/** What one pass over some volumes shows of each place of their grid. */
public final class Survey {
  /** In fewer volumes, whole numbers are often equal by chance, so only 0 counts as constant. */
  private static final int LEAST_VOLUMES = 4;

  private final BitSet missing = new BitSet();
  private final BitSet constant = new BitSet();
  private final float[] mean;
  private final float[] range;
  private boolean floats = true;

  /** Reads these volumes. */
  public Survey(ImageSet images, int[] volumes) throws IOException {
    double[] least = images.image(volumes[0]);
    double[] most = least.clone();
    double[] sums = new double[least.length];
    for (int volume : volumes) {
      double[] values = images.image(volume);
      for (int place = 0; place < values.length; place++) {
        double value = values[place];
        sums[place] += value / volumes.length;
        least[place] = Math.min(least[place], value);
        most[place] = Math.max(most[place], value);
        floats &= (float) value == value || Double.isNaN(value);
      }
    }
    mean = new float[sums.length];
    range = new float[sums.length];
    for (int place = 0; place < sums.length; place++) {
      if (Double.isFinite(sums[place])) {
        mean[place] = (float) sums[place];
        range[place] = (float) (most[place] - least[place]);
        boolean telling =
            volumes.length >= LEAST_VOLUMES || (volumes.length > 1 && most[place] == 0);
        constant.set(place, telling && least[place] == most[place]);
      } else {
        missing.set(place);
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

  /** Returns the places of the brain, or none if the images show no bright one. */
  public BitSet brain(int[] shape) {
    BitSet brain = BrainMask.in(mean, shape);
    long steady = brain.stream().filter(place -> mean[place] > range[place]).count();
    return steady > brain.cardinality() / 2 ? brain : new BitSet();
  }
}
