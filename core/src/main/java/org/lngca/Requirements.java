package org.lngca;

import static org.lngca.Message.advice;
import static org.lngca.Message.option;

/** Refuses settings that contradict one another or the data, before any work is done. */
final class Requirements {
  private Requirements() {}

  static void ofCount(Options options) {
    if (options.search() == Search.STEP_DOWN && options.method != TestMethod.CURRENT) {
      throw new InvalidInputException(
          MessageCode.BAD_OPTION,
          "the step-down search judges each component by itself, so the cumulative method needs"
              + " another one",
          advice(", such as ", option("search", "binary")));
    }
  }

  /** The data has no bad rows. */
  static void ofData(Options options, Dataset data) {
    if (data.samples() <= options.mostDimensions(data)) {
      throw new InvalidInputException(
          MessageCode.TOO_FEW_SAMPLES,
          "there must be more samples than variables, but there are ",
          data.samples() + " samples of " + data.variables() + " variables",
          "; if the channels are in rows, transpose the data",
          advice(" (", option("transpose"), ", for a table or array)"),
          data.samples() > 2
              ? advice("; otherwise give a ", option("rank"), " well below " + data.samples())
              : "");
    }
    if (options.rank != null && options.rank > data.variables()) {
      throw new InvalidInputException(
          MessageCode.BAD_OPTION,
          "the rank cannot be " + options.rank + " with " + data.variables() + " variables");
    }
    if (options.nullModel == NullModel.SPATIAL && data.grid().isEmpty()) {
      throw new InvalidInputException(
          MessageCode.BAD_OPTION,
          option("null", "spatial"),
          " is for pictures and volumes, and this data has no grid");
    }
    data.requireFinite();
  }
}
