package org.lngca.inspect.internal.scalp;

/** A place as seen from the middle of the head: towards the right ear, the nose and the vertex. */
public record Place(double x, double y, double z) {
  /** Returns the place on the unit sphere at these angles, in radians. */
  public static Place onSphere(double fromVertex, double clockwiseFromNose) {
    return new Place(
        Math.sin(fromVertex) * Math.sin(clockwiseFromNose),
        Math.sin(fromVertex) * Math.cos(clockwiseFromNose),
        Math.cos(fromVertex));
  }

  /** Returns the angle between the two directions, in degrees. */
  public double degreesFrom(Place other) {
    double cosine = dot(other) / Math.sqrt(dot(this) * other.dot(other));
    return Math.toDegrees(Math.acos(Math.max(-1, Math.min(1, cosine))));
  }

  public Place minus(Place other) {
    return new Place(x - other.x, y - other.y, z - other.z);
  }

  public double dot(Place other) {
    return x * other.x + y * other.y + z * other.z;
  }
}
