package org.lngca.report;

import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.lngca.inspect.internal.series.TimeAxis;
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
  private final List<String> units;
  private final TimeAxis axis;
  private final String[] sources;

  /** How far each source gets from 0, which tells whether the excerpt holds its peak. */
  private final double[] peaks;

  /** Takes the values of the result's excerpt, and any units of its channels. */
  Preview(StoredResult result, double[][] excerpt, List<String> units) {
    this.units = units;
    axis = Page.axisOf(result);
    this.result = result;
    this.excerpt = excerpt;
    sources = new String[result.model().components()];
    peaks = new double[sources.length];
    rows = result.excerptWindows().stream().flatMapToInt(Excerpt.Window::rows).toArray();
    mixing = Matrices.transpose(result.model().mixing());
  }

  /** Takes source j as the fit saw it, in the scale that the mixing matrix is for. */
  void set(int j, double[] source) {
    double[] gapped = axis.withGaps(source);
    sources[j] = Packed.fine(Arrays.stream(rows).mapToDouble(row -> gapped[row]).toArray());
    for (double value : gapped) {
      peaks[j] = Math.abs(value) > peaks[j] ? Math.abs(value) : peaks[j];
    }
  }

  /** Returns JSON for preview.js, once all sources are there, or nothing without an excerpt. */
  Optional<String> json() {
    if (rows.length == 0) {
      return Optional.empty();
    }
    double[][] channels = Matrices.transpose(excerpt);
    BitSet bad = result.badRows();
    for (double[] channel : channels) {
      // An offset or a bad span would take all the digits. The page draws a trace about its mean.
      Arrays.setAll(channel, i -> bad.get(rows[i]) ? Double.NaN : channel[i]);
      double mean = Arrays.stream(channel).filter(Double::isFinite).average().orElse(0);
      Arrays.setAll(channel, i -> channel[i] - mean);
    }
    Map<String, Object> json = new LinkedHashMap<>();
    json.put(
        "windows",
        result.excerptWindows().stream()
            .map(window -> List.of(window.first(), window.step(), window.count()))
            .toList());
    json.put("names", result.channels());
    json.put("units", units);
    json.put("peaks", Packed.fine(peaks));
    json.put("channels", Stream.of(channels).map(Packed::fine).toList());
    json.put("sources", List.of(sources));
    json.put("maps", Stream.of(mixing).limit(sources.length).map(Packed::fine).toList());
    return Optional.of(Json.format(json));
  }
}
