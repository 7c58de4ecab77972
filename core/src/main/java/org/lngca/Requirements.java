package org.lngca;

import static org.lngca.Message.advice;
import static org.lngca.Message.option;

import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.lngca.internal.count.Rule;
import org.lngca.internal.estimation.Effort;
import org.lngca.internal.linalg.Matrices;

/** Refuses settings that contradict one another or the data, before any work is done. */
final class Requirements {
  /**
   * A recording that was saved with its channels in the rows is at least this much wider than high.
   */
  private static final int TRANSPOSED = 10;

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

  /**
   * Returns the options with a rank that the samples allow, if the variables outnumber them. Data
   * that looks like a recording with its channels in the rows is left to be refused.
   */
  static Options withRankThatFits(Options options, Dataset data, Consumer<Message> warnings) {
    int allowed = Math.max(2, data.samples() / Effort.SAMPLES_PER_DIMENSION);
    if (data.samples() > options.mostDimensions(data)
        || options.rank != null
        || options.pca != null
        || !options.follows(Rule.WIDE_TABLES)
        || data.samples() < Effort.SAMPLES_PER_DIMENSION
        || runsAlongItsRows(data)) {
      return options;
    }
    Options reduced = options.clone();
    reduced.rank = Math.max(allowed, Objects.requireNonNullElse(options.components, 0));
    warnings.accept(
        Message.of(
            MessageCode.LOWERED_TO_RANK,
            "there are only " + data.samples() + " samples of " + data.variables() + " variables",
            ", so the fit uses their " + reduced.rank + " leading principal components",
            advice("; ", option("rank"), " sets that number"),
            advice(", and if the channels are in rows, give ", option("transpose"))));
    return reduced;
  }

  /** Returns whether the rows are long, and each value is more like the next than unlike it. */
  private static boolean runsAlongItsRows(Dataset data) {
    double[] row = data.rows(0, 1)[0];
    Matrices.center(row);
    double steps =
        IntStream.range(1, row.length).mapToDouble(j -> Math.pow(row[j] - row[j - 1], 2)).sum();
    return row.length > TRANSPOSED * data.samples() && steps < Matrices.dot(row, row);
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
