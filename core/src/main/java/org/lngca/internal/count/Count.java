package org.lngca.internal.count;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.lngca.Message;
import org.lngca.internal.estimation.Charge;
import org.lngca.internal.linalg.Matrices;

/**
 * The number of sources, and all that the rest of a run takes from the tests.
 *
 * @param verdicts in the order in which they were reached
 * @param start directions in white space for the estimate, one in each row; perhaps none
 * @param charges by which the estimate tells the sources from the rest, as the tests did
 * @param uncounted what looks non-Gaussian, but was kept from counting by a charge
 * @param settings those that the tests resolved, for the result
 */
public record Count(
    int sources,
    List<Verdict> verdicts,
    double[][] start,
    List<Charge> charges,
    List<Uncounted> uncounted,
    List<Message> warnings,
    Map<String, Object> settings) {
  public Count {
    verdicts = List.copyOf(verdicts);
    start = Matrices.copy(start);
    charges = List.copyOf(charges);
    uncounted = List.copyOf(uncounted);
    warnings = List.copyOf(warnings);
    settings = Collections.unmodifiableMap(new LinkedHashMap<>(settings));
  }

  /** Returns the count that no test found. */
  public static Count given(int sources) {
    return new Count(
        sources, List.of(), new double[0][], List.of(), List.of(), List.of(), Map.of());
  }

  @Override
  public double[][] start() {
    return Matrices.copy(start);
  }
}
