package org.lngca.inspect.internal.scalp;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.lngca.internal.linalg.Matrices;

/** The shape of a source's column of the mixing matrix. */
public final class MapShape {
  /** The eyes lie a little below Fp1 and Fp2, and further out. */
  private static final List<Place> EYES =
      List.of(
          Place.onSphere(Math.toRadians(95), Math.toRadians(-25)),
          Place.onSphere(Math.toRadians(95), Math.toRadians(25)));

  private static final Place VERTEX = new Place(0, 0, 1);

  /** Fp1 to F7 and AF3 are within this many degrees of an eye, and F3 and Fz are not. */
  private static final double NEAR = 35;

  /** AF7 and F7 are within this many degrees of the ear, and Fp1 is not. */
  private static final double OUTER = 65;

  /** From Cz and TP7 on backwards. */
  private static final double FAR = 75;

  private static final int LEAST_FAR = 3;

  /** F3 and the channels below it. Scalp muscles do not reach higher. */
  private static final double RIM_FROM_VERTEX = 55;

  /** Those of a 10-20 cap are up to 45 degrees apart. */
  private static final double NEIGHBOURS = 50;

  private final double[] loadings;
  private final Optional<Montage> montage;

  /** Each channel's distance from the median loading, and the channels by that, largest first. */
  private final double[] sizes;

  private final int[] order;

  /** The loadings must be in one unit. */
  public MapShape(double[] loadings, Optional<Montage> montage) {
    this.loadings = Matrices.unit(loadings.clone());
    this.montage = montage;
    double median = Matrices.median(Arrays.stream(this.loadings));
    sizes = Arrays.stream(this.loadings).map(value -> Math.abs(value - median)).toArray();
    order = Matrices.fallingOrder(sizes);
  }

  /** Returns the channel that stands out most, from 0. */
  public int peak() {
    return order[0];
  }

  /** Returns how many times as far the peak stands out as the next channel. */
  public double peakRatio() {
    return sizes[order[0]] / sizes[order[1]];
  }

  /** Returns how many channels hold half of the map's sum of squares. */
  public int channelsOfHalf() {
    double left = Matrices.dot(sizes, sizes) / 2;
    int count = 0;
    while (left > 0) {
      left -= Math.pow(sizes[order[count++]], 2);
    }
    return count;
  }

  /**
   * Returns whether the map peaks at the rim of the cap, with the next largest channel and half of
   * its sum of squares nearby. A channel without a place may be anywhere, and so passes.
   */
  public boolean mayGatherAtRim() {
    double nearby =
        IntStream.of(order).filter(this::mayBeNearPeak).mapToDouble(j -> sizes[j] * sizes[j]).sum();
    return mayPeakAtRim() && mayBeNearPeak(order[1]) && nearby >= Matrices.dot(sizes, sizes) / 2;
  }

  public boolean mayPeakAtRim() {
    return place(peak()).map(at -> at.degreesFrom(VERTEX) >= RIM_FROM_VERTEX).orElse(true);
  }

  private boolean mayBeNearPeak(int channel) {
    return place(peak()).flatMap(at -> place(channel).map(at::degreesFrom)).orElse(0.0)
        <= NEIGHBOURS;
  }

  private Optional<Place> place(int channel) {
    return montage
        .filter(head -> head.channels().contains(channel))
        .map(head -> head.places().get(head.channels().indexOf(channel)));
  }

  /** Returns whether enough channels are known to lie near the eyes, and far from them. */
  public boolean coversEyes() {
    return between(0, NEAR).length > 0 && between(FAR, 180).length >= LEAST_FAR;
  }

  /**
   * Returns how many times as strong the map is near the eyes as far from them, by root mean
   * squares. It is 0 if the map peaks elsewhere. The channels must {@link #coversEyes cover them}.
   */
  public double frontalRatio() {
    return frontalRatioAbout(0);
  }

  /** As {@link #frontalRatio}, with the mean of the far channels as the reference. */
  public double frontalRatioInAnyReference() {
    return frontalRatioAbout(Arrays.stream(between(FAR, 180)).average().orElseThrow());
  }

  /**
   * Returns half of the map's difference between the outer sides of the two eyes, over its
   * deviation far from them. It is 0 unless the sides lie above and below the far channels' mean.
   */
  public double lateralRatio() {
    double[] far = between(FAR, 180);
    double level = Arrays.stream(far).average().orElseThrow();
    double left = beside(-1).orElse(level) - level;
    double right = beside(1).orElse(level) - level;
    return left * right < 0 ? Math.abs(left - right) / 2 / spread(far, level) : 0;
  }

  private OptionalDouble beside(int side) {
    return Arrays.stream(
            at(place -> fromEyes(place) < NEAR && place.degreesFrom(new Place(side, 0, 0)) < OUTER))
        .average();
  }

  private double frontalRatioAbout(double level) {
    double[] near = between(0, NEAR);
    return largest(near, level) > largest(between(NEAR, 180), level)
        ? spread(near, level) / spread(between(FAR, 180), level)
        : 0;
  }

  /** Returns the loadings whose distance in degrees from the nearer eye lies in a range. */
  private double[] between(double least, double most) {
    return at(place -> fromEyes(place) >= least && fromEyes(place) < most);
  }

  private double[] at(Predicate<Place> wanted) {
    if (montage.isEmpty()) {
      return new double[0];
    }
    double[] placed = montage.get().placed(loadings);
    return IntStream.range(0, placed.length)
        .filter(j -> wanted.test(montage.get().places().get(j)))
        .mapToDouble(j -> placed[j])
        .toArray();
  }

  private static double fromEyes(Place place) {
    return EYES.stream().mapToDouble(place::degreesFrom).min().orElseThrow();
  }

  private static double largest(double[] values, double level) {
    return Arrays.stream(values).map(value -> Math.abs(value - level)).max().orElseThrow();
  }

  private static double spread(double[] values, double level) {
    return Math.sqrt(
        Arrays.stream(values).map(value -> Math.pow(value - level, 2)).average().orElseThrow());
  }
}
