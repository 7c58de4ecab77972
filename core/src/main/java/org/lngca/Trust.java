package org.lngca;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * How far a count can be trusted, in the sentences that follow it in every summary.
 *
 * @since 0.3.0
 */
public final class Trust {
  private Trust() {}

  /**
   * Returns the sentences.
   *
   * @param model gives the count and the rank
   * @param tested whether the count was tested, and not given
   * @param range the counts that resampling leaves open
   * @param reproducibility of each source, or none
   */
  public static List<String> sentences(
      LngcaModel model, boolean tested, Optional<CountRange> range, double[] reproducibility) {
    List<String> sentences = new ArrayList<>();
    long again =
        Arrays.stream(reproducibility).filter(value -> value >= LngcaResult.FOUND_AGAIN).count();
    if (reproducibility.length > 0) {
      String share =
          reproducibility.length == 1
              ? (again == 1 ? "It is" : "It is not")
              : (again == 0
                      ? "None"
                      : again == reproducibility.length ? "All" : Long.toString(again))
                  + (again <= 1 ? " of them is" : " of them are");
      sentences.add(share + " found again in both halves of the data.");
    }
    range
        .filter(open -> open.lowest() < open.highest())
        .ifPresent(
            open ->
                sentences.add(
                    "Other resamples might count "
                        + open.lowest()
                        + " to "
                        + open.highest()
                        + "."));
    if (tested && model.components() < model.rank()) {
      sentences.add(
          "What is not counted is not shown to be non-Gaussian, but may still hold signal.");
    }
    return sentences;
  }
}
