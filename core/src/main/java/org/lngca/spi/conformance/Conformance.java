package org.lngca.spi.conformance;

import java.util.List;
import org.lngca.Precision;
import org.lngca.internal.backend.plain.JavaBackend;
import org.lngca.internal.conformance.ConformanceSuite;
import org.lngca.spi.Backend;

/**
 * Compares every operation of a backend with plain Java in double precision. It needs no test
 * framework: a backend's own test asserts that the list of failures is empty.
 */
public final class Conformance {
  private Conformance() {}

  /**
   * Runs every case on each of the backend's devices. The shapes reach 257 columns and a million
   * rows, so that can take minutes.
   *
   * @return a line for each case that failed, with its operation, its shape and the wrong value
   */
  public static List<String> failures(Backend backend, Precision precision) {
    return ConformanceSuite.failures(
        ConformanceSuite.cases(), backend, precision, new JavaBackend());
  }

  /** The same at one small shape, in about a second. */
  public static List<String> quickFailures(Backend backend, Precision precision) {
    return ConformanceSuite.failures(
        ConformanceSuite.quickCases(), backend, precision, new JavaBackend());
  }
}
