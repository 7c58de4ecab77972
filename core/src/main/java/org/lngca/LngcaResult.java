package org.lngca;

import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.lngca.internal.estimation.Estimate;
import org.lngca.internal.whitening.Whitening;

/** What {@link Lngca#fit} found, and how. Immutable. */
public final class LngcaResult {
  /**
   * The {@link #reproducibility} from which a source is said to be found again.
   *
   * @since 0.3.0
   */
  public static final double FOUND_AGAIN = 0.8;

  /** How far the count and the sources can be trusted. */
  record Evidence(
      List<HypothesisTest> tests,
      List<PValue> pValues,
      Optional<CountRange> range,
      Reproducibility again) {}

  /** What the run had to say. */
  record Remarks(List<Message> messages, List<SetAside> setAside, Sieve.Findings findings) {
    Remarks {
      messages = List.copyOf(messages);
      setAside = List.copyOf(setAside);
    }
  }

  private final LngcaModel model;
  private final Whitening whitening;
  private final Estimate estimate;
  private final Evidence evidence;
  private final Remarks remarks;
  private final Map<String, Object> settings;
  private final String backend;

  LngcaResult(
      LngcaModel model,
      Whitening whitening,
      Estimate estimate,
      Evidence evidence,
      Remarks remarks,
      Map<String, Object> settings,
      String backend) {
    this.model = model;
    this.whitening = whitening;
    this.estimate = estimate;
    this.evidence = evidence;
    this.remarks = remarks;
    this.settings = Collections.unmodifiableMap(new LinkedHashMap<>(settings));
    this.backend = backend;
  }

  /** Returns q, the number of non-Gaussian sources, selected or given. */
  public int components() {
    return model.components();
  }

  /** Returns the fitted map between variables and components. */
  public LngcaModel model() {
    return model;
  }

  /**
   * Returns what {@link Lngca#whiten} gives for the same data, without reading the data again.
   *
   * @since 0.2.0
   */
  public PrincipalComponents principalComponents() {
    return new PrincipalComponents(whitening);
  }

  /**
   * Returns the discrepancy of each of the r components: the sources in falling order, and then the
   * complement. A value there is above a source's only for a tone, drift or transient that the
   * count left out, or under the max estimator as published.
   */
  public double[] discrepancies() {
    return estimate.fit().discrepancies().clone();
  }

  /**
   * Returns, for each of the q sources, its largest |correlation| with a source of a single start,
   * averaged over the starts (the first 32). Near 1, every start finds it. One start says little.
   * If the starts ran on a subsample, it is the value of the nearest source found there.
   */
  public double[] stability() {
    return estimate.stability().clone();
  }

  /**
   * Returns the tests in the order they were run; none if q was given. A step of the step-down
   * search appears as the test of the last component that it counted.
   */
  public List<HypothesisTest> tests() {
    return evidence.tests();
  }

  /**
   * Returns, for each of the q sources, how well fits of two disjoint halves of the data agree on
   * it: the least |correlation| among the source and its best match in each. It is 0 for one of the
   * {@link #singleEvents}. There are none for images, or unless {@link Lngca#withReproducibility
   * they were measured}.
   *
   * @since 0.3.0
   */
  public double[] reproducibility() {
    return evidence.again().values().clone();
  }

  /**
   * Returns the sources, from 1, that would be nearly Gaussian without one event. They are sought
   * along with the {@link #reproducibility}.
   *
   * @since 0.3.0
   */
  public List<Integer> singleEvents() {
    return evidence.again().singleEvents();
  }

  /**
   * Returns for each k from 1 to q the p-value of "fewer than k sources", adjusted for the search;
   * none if q was given.
   *
   * @since 0.3.0
   */
  public List<PValue> pValues() {
    return evidence.pValues();
  }

  /**
   * Returns the counts that other resamples might have given, after a step-down search.
   *
   * @since 0.3.0
   */
  public Optional<CountRange> countRange() {
    return evidence.range();
  }

  /** Returns whether the sources had settled, within the tolerance, when the estimate ended. */
  public boolean converged() {
    return estimate.fit().converged();
  }

  /** Returns the iterations behind the chosen estimate. */
  public int iterations() {
    return estimate.fit().iterations();
  }

  /**
   * Returns what a user should act on before relying on this result.
   *
   * @since 0.2.0
   */
  public List<Message> warningMessages() {
    return remarks.messages().stream().filter(each -> !each.isNote()).toList();
  }

  /**
   * Returns what the run chose, found or left out, and which asks for no action.
   *
   * @since 0.2.0
   */
  public List<Message> noteMessages() {
    return remarks.messages().stream().filter(Message::isNote).toList();
  }

  /**
   * Returns the narrow bands, drifts and edge transients that the count left out. Each entry also
   * has a warning.
   *
   * @since 0.2.0
   */
  public List<SetAside> setAside() {
    return remarks.setAside();
  }

  /**
   * Returns the rows, from 0, that the fit found to be bad and left out, besides those that the
   * data marked. Warnings give the reasons.
   *
   * @since 0.3.0
   */
  public BitSet badRows() {
    return (BitSet) remarks.findings().bad().clone();
  }

  /**
   * Returns the rows, from 0, at which the fit began a new stretch of a time series although the
   * data marked none: after a jump of the offsets, and at the edges of the {@link #badRows}.
   *
   * @since 0.3.0
   */
  public BitSet joins() {
    return (BitSet) remarks.findings().joins().clone();
  }

  /**
   * Returns the rows, from 0, that the fit left out as copies of earlier ones.
   *
   * @since 0.3.0
   */
  public BitSet repeatedRows() {
    return (BitSet) remarks.findings().repeats().clone();
  }

  /** Returns the settings in force, defaults resolved, as strings, numbers and booleans. */
  public Map<String, Object> settings() {
    return settings;
  }

  /**
   * Returns data as this fit saw it: high-passed if the fit was, and otherwise the same object.
   *
   * @param data n × p
   * @since 0.2.0
   */
  public Dataset asFitted(Dataset data) {
    return settings.get("highpass") instanceof Double hertz ? data.highpassed(hertz) : data;
  }

  /** Returns the name of the backend that ran, such as "cpu". */
  public String backend() {
    return backend;
  }
}
