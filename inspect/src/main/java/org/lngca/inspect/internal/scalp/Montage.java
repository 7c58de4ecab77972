package org.lngca.inspect.internal.scalp;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.lngca.internal.linalg.Decompositions;
import org.lngca.internal.linalg.Matrices;

/**
 * The channels that have a place on the head.
 *
 * @param channels their indices among all, from 0
 * @param places one for each of those
 */
public record Montage(List<Integer> channels, List<Place> places) {
  private static final int LEAST_SENSORS = 4;

  private static final int LEAST_FOR_SPHERE = 12;
  private static final double MOST_SHIFT = 0.6;

  /** Other systems share some names with 10-10, as BioSemi's C3 and F4 do, but only a few. */
  private static final double LEAST_NAMED_SHARE = 0.7;

  /** Takes the known places, or else those of the names. Returns nothing if too few have one. */
  public static Optional<Montage> of(List<String> names, List<Optional<Place>> known) {
    return of(known, LEAST_SENSORS)
        .map(Montage::centred)
        .or(
            () ->
                of(
                    names.stream().map(TenTen::of).toList(),
                    Math.max(LEAST_SENSORS, LEAST_NAMED_SHARE * names.size())));
  }

  private static Optional<Montage> of(List<Optional<Place>> places, double least) {
    List<Integer> channels =
        IntStream.range(0, places.size()).filter(j -> places.get(j).isPresent()).boxed().toList();
    return channels.size() < least
        ? Optional.empty()
        : Optional.of(new Montage(channels, places.stream().flatMap(Optional::stream).toList()));
  }

  /**
   * Puts the origin at the centre of the sphere that fits the sensors best. In MNE's files it lies
   * between the ears, some 4 cm lower. A fit whose centre is further off is not one of a head.
   */
  private Montage centred() {
    double size = places.stream().mapToDouble(at -> Math.sqrt(at.dot(at))).average().orElseThrow();
    if (places.size() < LEAST_FOR_SPHERE || !(size > 0 && Double.isFinite(size))) {
      return this;
    }
    // On a sphere with the centre c, |x|² = 2x·c + a constant.
    double[][] solver =
        Decompositions.pseudoInverse(
            places.stream()
                .map(at -> new double[] {at.x() / size, at.y() / size, at.z() / size, 1})
                .toArray(double[][]::new));
    double[] halves = places.stream().mapToDouble(at -> at.dot(at) / size / 2).toArray();
    Place centre =
        new Place(
            Matrices.dot(solver[0], halves),
            Matrices.dot(solver[1], halves),
            Matrices.dot(solver[2], halves));
    return Math.sqrt(centre.dot(centre)) < MOST_SHIFT * size
        ? new Montage(channels, places.stream().map(at -> at.minus(centre)).toList())
        : this;
  }

  /** Returns those of the values for all channels that have a place. */
  public double[] placed(double[] values) {
    return channels.stream().mapToDouble(j -> values[j]).toArray();
  }
}
