package org.lngca.io;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.lngca.Dataset;
import org.lngca.LngcaModel;
import org.lngca.inspect.internal.VarianceShares;

/**
 * What a result says of its sources that takes the data to work out.
 *
 * @param shares of the variance, in the data as the fit saw it
 * @param unfilteredShares those in the data as given, if the fit was high-passed
 * @param suggestions nothing if the rules do not suit the input
 */
record Appraisal(
    double[] shares,
    Optional<double[]> unfilteredShares,
    Optional<List<Suggestion>> suggestions,
    Excerpt excerpt) {

  static Appraisal of(LngcaModel model, OptionalDouble highpass, Input input) {
    Optional<List<Suggestion>> suggestions = Suggestion.ifSuited(model, input);
    Dataset fitted =
        highpass.isPresent() ? input.data().highpassed(highpass.getAsDouble()) : input.data();
    return new Appraisal(
        VarianceShares.of(model, fitted),
        highpass.isPresent()
            ? Optional.of(VarianceShares.of(model, input.data()))
            : Optional.empty(),
        suggestions,
        Excerpt.of(model, fitted, suggestions.orElse(List.of())));
  }

  /** Adds its fields of result.json. Rows count from 1 there. */
  void describe(Map<String, Object> json) {
    json.put("varianceShares", Arrays.stream(shares).boxed().toList());
    unfilteredShares.ifPresent(
        values -> json.put("unfilteredVarianceShares", Arrays.stream(values).boxed().toList()));
    suggestions.ifPresent(all -> json.put("suggestions", all.stream().map(this::fields).toList()));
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
