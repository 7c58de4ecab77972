package org.lngca.gpu.internal;

/** The version of the driver's CUDA, or of one of the toolkit's libraries. */
record Version(int major, int minor) {
  @Override
  public String toString() {
    return major + "." + minor;
  }
}
