package org.lngca.io.internal.scalp;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The channels that have a place on the head.
 *
 * @param channels their indices among all, from 0
 * @param places one for each of those
 */
public record Montage(List<Integer> channels, List<Place> places) {
  private static final int LEAST_SENSORS = 4;

  /** Other systems share some names with 10-10, as BioSemi's C3 and F4 do, but only a few. */
  private static final double LEAST_NAMED_SHARE = 0.7;

  /** Takes the known places, or else those of the names. Returns nothing if too few have one. */
  public static Optional<Montage> of(List<String> names, List<Optional<Place>> known) {
    return of(known, LEAST_SENSORS)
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

  /** Returns those of the values for all channels that have a place. */
  public double[] placed(double[] values) {
    return channels.stream().mapToDouble(j -> values[j]).toArray();
  }
}
