package org.lngca.internal.conformance;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;
import org.lngca.BackendException;
import org.lngca.Precision;
import org.lngca.internal.tensor.Scope;
import org.lngca.spi.Device;

/**
 * A computation whose result every backend must share with the plain-Java oracle.
 *
 * @param singleTolerance the largest error allowed in single precision, relative to the largest
 *     value of the result
 * @param doubleTolerance the same in double precision
 */
public record ConformanceCase(
    String name, double singleTolerance, double doubleTolerance, Function<Bench, double[]> body) {

  /** Returns how the device departs from the oracle, or nothing if it conforms. NaN never does. */
  public Optional<String> check(Device device, double[] expected) {
    double[] found;
    try {
      found = run(device);
    } catch (BackendException e) {
      return Optional.of(name + ": " + e.getMessage());
    }
    double largest = Arrays.stream(expected).map(Math::abs).max().orElseThrow();
    double allowed =
        largest * (device.precision() == Precision.SINGLE ? singleTolerance : doubleTolerance);
    for (int i = 0; i < expected.length; i++) {
      if (!(Math.abs(found[i] - expected[i]) <= allowed)) {
        return Optional.of(name + ": value " + i + " is " + found[i] + ", not " + expected[i]);
      }
    }
    return Optional.empty();
  }

  /** Returns the result on a device, such as the oracle. */
  public double[] run(Device device) {
    try (Scope scope = new Scope()) {
      return body.apply(new Bench(device, scope));
    }
  }
}
