package org.lngca.io;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.lngca.Dataset;
import org.lngca.DatasetViews;
import org.lngca.LngcaModel;
import org.lngca.inspect.internal.VarianceShares;
import org.lngca.inspect.internal.series.SourceSeries;
import org.lngca.internal.parallel.Workers;
import org.lngca.internal.whitening.Standardization;

/**
 * What a result says of its sources that takes the data to work out.
 *
 * @param shares of the variance, in the data as the fit saw it
 * @param unfilteredShares those in the data as given, if the fit was high-passed
 * @param deviations of the channels as the fit saw them, which turn loadings into correlations
 * @param suggestions nothing if the rules do not suit the input
 */
record Appraisal(
    double[] shares,
    Optional<double[]> unfilteredShares,
    double[] deviations,
    Optional<Suggestion.Screened> suggestions,
    Excerpt excerpt) {

  /**
   * Works it out, in parts that the workers share.
   *
   * @param beside a further part, which has nothing to do with the others
   */
  static Appraisal of(
      LngcaModel model,
      OptionalDouble highpass,
      Input input,
      SourceSeries sources,
      Workers workers,
      Runnable beside) {
    Dataset data = input.data();
    Part<Optional<Suggestion.Screened>> suggestions =
        new Part<>(() -> Suggestion.ifSuited(model, input, sources, workers));
    Part<Dataset> fitted =
        new Part<>(() -> highpass.isPresent() ? data.highpassed(highpass.getAsDouble()) : data);
    Part<double[]> shares = new Part<>(() -> VarianceShares.of(model, fitted.get()));
    Part<Optional<double[]>> unfiltered =
        new Part<>(
            () ->
                highpass.isPresent()
                    ? Optional.of(VarianceShares.of(model, data))
                    : Optional.empty());
    Part<double[]> deviations =
        new Part<>(() -> Standardization.of(DatasetViews.goodRowsOf(fitted.get())).deviation());
    List<Runnable> longestFirst =
        List.of(suggestions::get, shares::get, beside, unfiltered::get, deviations::get);
    workers.forEach(longestFirst.size(), k -> longestFirst.get(k).run());
    return new Appraisal(
        shares.get(),
        unfiltered.get(),
        deviations.get(),
        suggestions.get(),
        Excerpt.of(
            fitted.get(),
            model.components(),
            suggestions.get().map(Suggestion.Screened::suggested).orElse(List.of()),
            sources,
            highpass));
  }

  /** A value that is worked out once, by the first thread that asks for it. */
  private static final class Part<T> {
    private final Supplier<T> work;
    private @Nullable T value;

    Part(Supplier<T> work) {
      this.work = work;
    }

    synchronized T get() {
      if (value == null) {
        value = work.get();
      }
      return value;
    }
  }

  /** Adds its fields of result.json. Rows count from 1 there. */
  void describe(Map<String, Object> json) {
    json.put("varianceShares", Arrays.stream(shares).boxed().toList());
    unfilteredShares.ifPresent(
        values -> json.put("unfilteredVarianceShares", Arrays.stream(values).boxed().toList()));
    json.put("deviations", Arrays.stream(deviations).boxed().toList());
    suggestions.ifPresent(
        all -> json.put("suggestions", all.suggested().stream().map(this::fields).toList()));
    suggestions
        .filter(all -> !all.withheld().isEmpty())
        .ifPresent(all -> json.put("withheld", all.withheld()));
    if (!excerpt.windows().isEmpty()) {
      json.put(
          "excerpt",
          excerpt.windows().stream()
              .map(window -> List.of(window.first() + 1, window.step(), window.count()))
              .toList());
    }
  }

  private Map<String, Object> fields(Suggestion suggestion) {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("source", suggestion.source());
    json.put("kind", suggestion.kind().word());
    json.put("evidence", suggestion.evidence());
    return json;
  }
}
