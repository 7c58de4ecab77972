package org.lngca.bindings.internal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lngca.Dataset;
import org.lngca.LngcaResult;
import org.lngca.Message;
import org.lngca.PrincipalComponents;
import org.lngca.Trust;
import org.lngca.internal.linalg.Matrices;
import org.lngca.io.Input;
import org.lngca.io.ResultJson;
import org.lngca.io.Suggestion;

/**
 * A finished fit, with each matrix flat and row by row. There are p variables and r components.
 * With the option pca, there are more principal components than that: m in all, and otherwise m =
 * r.
 */
public final class Outcome extends FlatFit {
  private final LngcaResult result;
  private List<Suggestion> suggestions = List.of();
  private @Nullable PrincipalComponents principal;

  /** The warnings and notes are those from before the fit. */
  Outcome(LngcaResult result, List<Message> warnings, List<Message> notes, HostSpelling spelling) {
    super(
        result.model(),
        Stream.concat(warnings.stream(), result.warningMessages().stream()).toList(),
        Stream.concat(notes.stream(), result.noteMessages().stream()).toList(),
        spelling);
    this.result = result;
  }

  /** Returns the count, the tests and the like. */
  public LngcaResult result() {
    return result;
  }

  /**
   * Returns the r × p pseudo-inverse of the mixing matrix. On data of rank r it gives the same
   * components as {@link #unmixing}.
   */
  public double[] pseudoInverse() {
    return Matrices.flatten(Matrices.multiply(coordinates(), leadingAxes()));
  }

  public HostTrust trust() {
    return new HostTrust(
        result.pValues(),
        result.countRange(),
        result.singleEvents(),
        Trust.sentences(
            model, !result.tests().isEmpty(), result.countRange(), result.reproducibility()));
  }

  /** Returns the m × p orthonormal principal axes. */
  public double[] principalAxes() {
    return Matrices.flatten(principal().axes());
  }

  /** Returns the m standard deviations along the principal axes. */
  public double[] principalDeviations() {
    return principal().deviations();
  }

  /** Returns the r × p matrix that gives the leading principal components, with variance 1. */
  public double[] whitening() {
    return Matrices.flatten(Arrays.copyOf(principal().whitening(), rank()));
  }

  /**
   * Returns the r × r matrix for which rotation · whitening = unmixing. It is orthogonal, but for
   * the lengths of its rows after a high-pass.
   */
  public double[] rotation() {
    double[][] rotation = coordinates();
    double[] deviations = principal().deviations();
    for (double[] row : rotation) {
      Arrays.setAll(row, j -> row[j] * deviations[j]);
    }
    return Matrices.flatten(rotation);
  }

  /** Returns k, statistic, critical value, p-value, level, resamples and 1 or 0 for each test. */
  public double[] tests() {
    return result.tests().stream()
        .flatMapToDouble(
            test ->
                DoubleStream.of(
                    test.k(),
                    test.statistic(),
                    test.criticalValue(),
                    test.pValue(),
                    test.level(),
                    test.resamples(),
                    test.rejected() ? 1 : 0))
        .toArray();
  }

  /** Returns the fields of result.json that come from the fit alone, for a {@link KeptFit}. */
  public String description() {
    return ResultJson.of(result, List.of(), spelling);
  }

  /** Works out the suggestions, while the host still lends the data. */
  void suggest(Dataset data) {
    suggestions = Suggestion.of(model, Input.of("data", data));
  }

  /** Returns the source (from 1), kind and evidence of each suggestion, if they were asked for. */
  public String[] suggestions() {
    return texts(suggestions);
  }

  static String[] texts(List<Suggestion> all) {
    return all.stream()
        .flatMap(
            each -> Stream.of(Integer.toString(each.source()), each.kind().word(), each.evidence()))
        .toArray(String[]::new);
  }

  /** Returns the cutoff in hertz of the high-pass that the fit used, or NaN. */
  public double highpass() {
    return result.settings().get("highpass") instanceof Double hertz ? hertz : Double.NaN;
  }

  /** Returns the kind of each entry that the count set aside: tone, drift or edge-transient. */
  public String[] setAsideKinds() {
    return result.setAside().stream().map(aside -> aside.kind().word()).toArray(String[]::new);
  }

  /** Returns each entry's count, and the components and cutoff (or NaN) that extract it. */
  public double[] setAside() {
    return result.setAside().stream()
        .flatMapToDouble(
            aside ->
                DoubleStream.of(
                    aside.count(), aside.components(), aside.highpass().orElse(Double.NaN)))
        .toArray();
  }

  /**
   * Returns the r × r unmixing matrix of the leading principal components, which are not scaled.
   */
  private double[][] coordinates() {
    return Matrices.multiply(model.unmixing(), Matrices.transpose(leadingAxes()));
  }

  private double[][] leadingAxes() {
    return Arrays.copyOf(principal().axes(), rank());
  }

  private PrincipalComponents principal() {
    if (principal == null) {
      principal = result.principalComponents();
    }
    return principal;
  }
}
