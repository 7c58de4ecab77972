package org.lngca.report;

import java.util.ArrayList;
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
  private final Excerpt excerpt;
  private final int[] rows;
  private final double[][] mixing;
  private final List<String> sources = new ArrayList<>();

  Preview(StoredResult result) {
    this.result = result;
    excerpt = result.readExcerpt();
    rows = excerpt.windows().stream().flatMapToInt(Excerpt.Window::rows).toArray();
    mixing = Matrices.transpose(result.model().mixing());
  }

  /** Takes the next source as the fit saw it, in the scale that the mixing matrix is for. */
  void add(double[] source) {
    sources.add(Packed.fine(Arrays.stream(rows).mapToDouble(row -> source[row]).toArray()));
  }

  /** Returns JSON for preview.js, once all sources are there, or nothing without an excerpt. */
  Optional<String> json() {
    if (rows.length == 0) {
      return Optional.empty();
    }
    double[][] channels = Matrices.transpose(excerpt.values());
    // An offset would take all the digits, and the page draws each trace about its own mean.
    Stream.of(channels).forEach(Matrices::center);
    Map<String, Object> json = new LinkedHashMap<>();
    json.put(
        "windows",
        excerpt.windows().stream()
            .map(window -> List.of(window.first(), window.step(), window.count()))
            .toList());
    json.put("names", result.channels());
    json.put("channels", Stream.of(channels).map(Packed::fine).toList());
    json.put("sources", sources);
    json.put("maps", Stream.of(mixing).limit(sources.size()).map(Packed::fine).toList());
    return Optional.of(Json.format(json));
  }
}
