package org.lngca.report;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.lngca.internal.linalg.Matrices;
import org.lngca.io.Excerpt;
import org.lngca.io.StoredResult;
import org.lngca.io.internal.Json;

/** What the page needs to show the excerpt before and after any sources are removed. */
final class Preview {
  private final StoredResult result;
  private final double[][] excerpt;
  private final int[] rows;
  private final double[][] mixing;
  private final String[] sources;

  /** Takes the values of the result's excerpt. */
  Preview(StoredResult result, double[][] excerpt) {
    this.result = result;
    this.excerpt = excerpt;
    sources = new String[result.model().components()];
    rows = result.excerptWindows().stream().flatMapToInt(Excerpt.Window::rows).toArray();
    mixing = Matrices.transpose(result.model().mixing());
  }

  /** Takes source j as the fit saw it, in the scale that the mixing matrix is for. */
  void set(int j, double[] source) {
    sources[j] = Packed.fine(Arrays.stream(rows).mapToDouble(row -> source[row]).toArray());
  }

  /** Returns JSON for preview.js, once all sources are there, or nothing without an excerpt. */
  Optional<String> json() {
    if (rows.length == 0) {
      return Optional.empty();
    }
    double[][] channels = Matrices.transpose(excerpt);
    // An offset would take all the digits, and the page draws each trace about its own mean.
    Stream.of(channels).forEach(Matrices::center);
    Map<String, Object> json = new LinkedHashMap<>();
    json.put(
        "windows",
        result.excerptWindows().stream()
            .map(window -> List.of(window.first(), window.step(), window.count()))
            .toList());
    json.put("names", result.channels());
    json.put("channels", Stream.of(channels).map(Packed::fine).toList());
    json.put("sources", List.of(sources));
    json.put("maps", Stream.of(mixing).limit(sources.length).map(Packed::fine).toList());
    return Optional.of(Json.format(json));
  }
}
