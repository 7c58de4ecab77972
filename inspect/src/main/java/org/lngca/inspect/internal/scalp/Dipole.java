package org.lngca.inspect.internal.scalp;

/** A current dipole in a head of radius 1 that conducts alike everywhere. */
public record Dipole(Place at, Place direction) {
  /** Returns one at this depth below a place on the scalp, pointing straight out. */
  public static Dipole below(Place scalp, double depth) {
    double radius = 1 - depth;
    return new Dipole(new Place(radius * scalp.x(), radius * scalp.y(), radius * scalp.z()), scalp);
  }

  /** Returns its potential at a place, up to a factor. */
  public double potentialAt(Place place) {
    Place way = place.minus(at);
    return way.dot(direction) / Math.pow(way.dot(way), 1.5);
  }
}
