package org.lngca.io.internal.cap;

import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.lngca.inspect.internal.scalp.Montage;
import org.lngca.inspect.internal.scalp.Place;
import org.lngca.inspect.internal.scalp.TenTen;
import org.lngca.internal.words.ChannelKey;

/**
 * Where a file's x and y point, with z upwards.
 *
 * @param letters one for each: R or L for right or left, and A or P for the nose or the back
 */
public record Axes(String letters) {
  public static final Axes HEAD = new Axes("RA");
  public static final Axes EEGLAB = new Axes("AL");

  /** Turns come before mirror images, since the earlier one wins where the sensors cannot tell. */
  public static final List<String> ALL = List.of("RA", "AL", "LP", "PR", "LA", "AR", "RP", "PL");

  /**
   * In degrees, on average. Real caps lie within 20 of the idealised places, and turned ones over
   * 50 away.
   */
  private static final double MOST_MISFIT = 30;

  private static final double LEAST_GAIN = 10;

  /** Returns a place of these axes in those of the head. */
  Place toHead(Place at) {
    return new Place(along(at, 'R') - along(at, 'L'), along(at, 'A') - along(at, 'P'), at.z());
  }

  private double along(Place at, char direction) {
    return letters.charAt(0) == direction ? at.x() : letters.charAt(1) == direction ? at.y() : 0;
  }

  /** Returns sensors of these axes in those of the head. */
  public List<Sensor> toHead(List<Sensor> sensors) {
    return sensors.stream()
        .map(each -> new Sensor(each.name(), each.place().map(this::toHead)))
        .toList();
  }

  /** Returns the axes that the sensors' 10-20 names or their landmarks show, if they show any. */
  public static Optional<Axes> shownBy(List<Sensor> sensors) {
    Optional<Axes> best = Optional.empty();
    double bound = MOST_MISFIT;
    for (String letters : ALL) {
      double misfit = misfit(new Axes(letters).toHead(sensors));
      if (misfit < bound) {
        best = Optional.of(new Axes(letters));
        bound = misfit - LEAST_GAIN;
      }
    }
    return best;
  }

  /** Returns whether the sensors' names say where they belong, and they lie elsewhere. */
  static boolean contradict(List<Sensor> sensors) {
    return misfit(sensors) >= MOST_MISFIT;
  }

  /** Returns the mean angle between the sensors and the places of their names, or NaN. */
  private static double misfit(List<Sensor> all) {
    List<Sensor> sensors = all.stream().filter(each -> each.place().isPresent()).toList();
    List<String> names = sensors.stream().map(Sensor::name).toList();
    Optional<Montage> cap = Montage.of(names, sensors.stream().map(Sensor::place).toList());
    boolean named = Montage.of(names, List.of()).isPresent();
    double[] angles =
        IntStream.range(0, cap.isPresent() ? names.size() : 0)
            .boxed()
            .flatMap(
                j ->
                    (named ? TenTen.of(names.get(j)) : landmark(names.get(j)))
                        .map(cap.get().places().get(j)::degreesFrom).stream())
            .mapToDouble(angle -> angle)
            .toArray();
    return angles.length < 3 ? Double.NaN : DoubleStream.of(angles).average().orElseThrow();
  }

  private static Optional<Place> landmark(String name) {
    return switch (ChannelKey.of(name)) {
      case "NAS", "NASION", "NZ", "FIDNZ" -> TenTen.of("Nz");
      case "LPA", "FIDT9" -> TenTen.of("T9");
      case "RPA", "FIDT10" -> TenTen.of("T10");
      default -> Optional.empty();
    };
  }
}
