package org.lngca.report;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lngca.LngcaResult;
import org.lngca.io.StoredResult;

/** A reason to doubt a source. The fit's messages name the same sources. */
enum Doubt {
  ONE_EVENT("one event", "Resting on one event"),
  NOT_FOUND_AGAIN("not found again", "Not found again"),
  UNSTABLE("unstable", "Unstable, as few starts agree");

  /** Where the reproducibility is not measured, a fit notes a stability below this. */
  private static final double LEAST_STABILITY = 0.6;

  private final String mark;
  private final String heading;

  Doubt(String mark, String heading) {
    this.mark = mark;
    this.heading = heading;
  }

  String mark() {
    return mark;
  }

  /** Returns any doubt of source j, counted from 0. */
  static Optional<Doubt> of(StoredResult result, int j) {
    double[] again = result.reproducibility();
    double[] stability = result.stability();
    if (j >= again.length) {
      return Optional.of(UNSTABLE)
          .filter(doubt -> j < stability.length && stability[j] < LEAST_STABILITY);
    }
    return Optional.of(result.singleEvents().contains(j + 1) ? ONE_EVENT : NOT_FOUND_AGAIN)
        .filter(doubt -> again[j] < LngcaResult.FOUND_AGAIN);
  }

  /** Lists the sources, from 1, under each doubt that some have. */
  static List<Map<String, Object>> lists(StoredResult result) {
    return Stream.of(values()).flatMap(doubt -> doubt.list(result)).toList();
  }

  private Stream<Map<String, Object>> list(StoredResult result) {
    List<Integer> numbers =
        IntStream.rangeClosed(1, result.model().components())
            .filter(number -> of(result, number - 1).equals(Optional.of(this)))
            .boxed()
            .toList();
    return numbers.isEmpty()
        ? Stream.empty()
        : Stream.of(Map.of("heading", heading, "numbers", numbers));
  }
}
