package org.lngca.io.internal.image;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.lngca.internal.linalg.Matrices;
import org.lngca.internal.space.Lattice;
import org.lngca.internal.space.Neighbourhoods;

/**
 * What marks some volumes as an fMRI run, where its brain is, and when it becomes steady.
 *
 * @param shape of the grid
 */
public record RunSigns(Survey survey, int[] shape) {
  /** Fewer are no run. */
  public static final int LEAST_VOLUMES = 10;

  /**
   * A brain's mean is far more than this many of its deviations, and a map's or a picture's less.
   */
  private static final double STEADY = 10;

  /** The median mean of unrelated volumes is 0.67 standard errors. Less than this was removed. */
  private static final double CENTRED = 0.3;

  /** In standard errors: successive volumes that are so alike are not in an order by chance. */
  private static final double ORDERED = 3;

  /** The noise of air is a magnitude, with a skewness of 0.6 or more. That of tissue has none. */
  private static final double AIR_SKEWNESS = 0.25;

  /** As a share of the deviation of tissue, at most. */
  private static final double AIR_DEVIATION = 0.8;

  /** A piece with less than this share of the varying places is a source, and not a brain. */
  private static final double LEAST_BRAIN = 0.1;

  /** In deviations of how far a volume's brightness is from that of so many after it. */
  private static final double UNSTEADY = 5;

  private static final int NEXT_VOLUMES = 7;
  private static final double DEVIATIONS_IN_MAD = 1.4826;

  /**
   * Returns whether the volumes show one steady image, or have lost it, or follow one another.
   *
   * @param timed whether the header states a time between them, which lets a noisier image pass
   */
  public boolean isRun(boolean timed) {
    int volumes = survey.totals().length;
    if (volumes < LEAST_VOLUMES || survey.varying().findAny().isEmpty()) {
      return false;
    }
    BitSet bright = brightBrain();
    IntToDoubleFunction steadiness = at -> Math.abs(survey.mean()[at]) / survey.deviation(at);
    return (!bright.isEmpty() && (timed || median(bright.stream(), steadiness) > STEADY))
        || median(survey.varying(), steadiness) < CENTRED / Math.sqrt(volumes)
        || median(survey.varying(), survey::autocorrelation) > ORDERED / Math.sqrt(volumes);
  }

  private static double median(IntStream places, IntToDoubleFunction value) {
    return Matrices.median(places.mapToDouble(value));
  }

  /** Returns the places of the brain, or none if the volumes show none. */
  public BitSet brain() {
    BitSet bright = brightBrain();
    return bright.isEmpty() ? livelyBrain() : bright;
  }

  private BitSet brightBrain() {
    BitSet brain = BrainMask.in(survey.mean(), shape);
    long steady = brain.stream().filter(at -> survey.mean()[at] > survey.range(at)).count();
    return steady > brain.cardinality() / 2 ? brain : new BitSet();
  }

  /** Without the means, air still differs from tissue: it is quieter, and its noise is skewed. */
  private BitSet livelyBrain() {
    int[] places = survey.varying().toArray();
    if (places.length == 0) {
      return new BitSet();
    }
    double[] skewness =
        new Neighbourhoods(Lattice.of(shape, places))
            .medians(Arrays.stream(places).mapToDouble(survey::skewness).toArray(), 2);
    int[] even =
        IntStream.range(0, places.length)
            .filter(i -> skewness[i] < AIR_SKEWNESS)
            .map(i -> places[i])
            .toArray();
    double usual = even.length == 0 ? 0 : median(Arrays.stream(even), survey::deviation);
    float[] tissue = new float[survey.mean().length];
    for (int i = 0; i < places.length; i++) {
      boolean air =
          skewness[i] >= AIR_SKEWNESS && survey.deviation(places[i]) < AIR_DEVIATION * usual;
      tissue[places[i]] = air ? 0 : 1;
    }
    BitSet brain = BrainMask.in(tissue, shape);
    if (brain.cardinality() > (1 - LEAST_BRAIN) * places.length) {
      // There is no air among them: either it is masked out already, or nothing sets it apart.
      brain.clear();
      Arrays.stream(places).filter(at -> places.length < tissue.length).forEach(brain::set);
    }
    return brain.cardinality() < LEAST_BRAIN * places.length ? new BitSet() : brain;
  }

  /** Returns how many of the first volumes are brighter than the steady state. */
  public int unsteadyVolumes() {
    double[] totals = survey.totals();
    if (totals.length < 2 * NEXT_VOLUMES || survey.varying().findAny().isEmpty()) {
      return 0;
    }
    double[] leads = new double[totals.length - NEXT_VOLUMES];
    Arrays.setAll(
        leads,
        t -> totals[t] - Matrices.median(Arrays.stream(totals, t + 1, t + 1 + NEXT_VOLUMES)));
    double usual = Matrices.median(Arrays.stream(leads));
    // A total that was held constant varies by less than the voxels' noise would let it.
    double spread =
        Math.max(
            DEVIATIONS_IN_MAD * Matrices.median(Arrays.stream(leads).map(x -> Math.abs(x - usual))),
            median(survey.varying(), survey::deviation)
                * Math.sqrt((double) survey.varying().count()));
    return (int) Arrays.stream(leads).takeWhile(x -> x > usual + UNSTEADY * spread).count();
  }
}
