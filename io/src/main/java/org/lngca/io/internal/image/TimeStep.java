package org.lngca.io.internal.image;

/**
 * The time between volumes, as a header gives it.
 *
 * @param hasUnit whether the header names a unit; if not, seconds are a guess
 */
public record TimeStep(double seconds, boolean hasUnit) {}
