package org.lngca.io.internal.cap;

import java.util.Optional;
import org.lngca.inspect.internal.scalp.Place;

/** One entry of a cap file. */
public record Sensor(String name, Optional<Place> place) {
  /** Returns a sensor, which has no place if a coordinate is missing or all are 0. */
  static Sensor at(String name, Place place) {
    double square = place.dot(place);
    return new Sensor(
        name, Optional.of(place).filter(any -> square > 0 && Double.isFinite(square)));
  }

  /**
   * Returns a sensor from the angles of BESA and Brain Products, in degrees.
   *
   * @param theta from the vertex, and negative on the left
   * @param phi anticlockwise from the right ear
   */
  static Sensor at(String name, double radius, double theta, double phi) {
    Place unit = Place.onSphere(Math.toRadians(theta), Math.toRadians(90 - phi));
    return at(name, new Place(radius * unit.x(), radius * unit.y(), radius * unit.z()));
  }
}
