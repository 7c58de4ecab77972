package org.lngca.internal.count;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.lngca.CountRange;
import org.lngca.Message;
import org.lngca.PValue;
import org.lngca.internal.estimation.Bars;
import org.lngca.internal.estimation.Charge;
import org.lngca.internal.linalg.Matrices;

/**
 * The number of sources, and all that the rest of a run takes from the tests.
 *
 * @param verdicts in the order in which they were reached
 * @param pValues of each source, adjusted for the search
 * @param range if the search gives one
 * @param bars what the estimate's sources must score, if it is on the scale of the tests
 * @param start directions in white space for the estimate, one in each row; perhaps none
 * @param charges by which the estimate tells the sources from the rest, as the tests did
 * @param uncounted what looks non-Gaussian, but was kept from counting by a charge
 * @param settings those that the tests resolved, for the result
 */
public record Count(
    int sources,
    List<Verdict> verdicts,
    List<PValue> pValues,
    Optional<CountRange> range,
    Optional<Bars> bars,
    double[][] start,
    List<Charge> charges,
    List<Uncounted> uncounted,
    List<Message> warnings,
    Map<String, Object> settings) {
  public Count {
    verdicts = List.copyOf(verdicts);
    pValues = List.copyOf(pValues);
    start = Matrices.copy(start);
    charges = List.copyOf(charges);
    uncounted = List.copyOf(uncounted);
    warnings = List.copyOf(warnings);
    settings = Collections.unmodifiableMap(new LinkedHashMap<>(settings));
  }

  /** Returns the count that no test found. */
  public static Count given(int sources) {
    return unsearched(sources, List.of(), List.of(), Map.of());
  }

  static Count unsearched(
      int sources, List<Verdict> verdicts, List<Message> warnings, Map<String, Object> settings) {
    return new Count(
        sources,
        verdicts,
        List.of(),
        Optional.empty(),
        Optional.empty(),
        new double[0][],
        List.of(),
        List.of(),
        warnings,
        settings);
  }

  @Override
  public double[][] start() {
    return Matrices.copy(start);
  }
}
