package org.lngca.report;

import java.util.Objects;
import org.lngca.MessageCode;
import org.lngca.NullModel;
import org.lngca.io.StoredResult;

/**
 * What a kind of data calls its samples and its variables.
 *
 * @param table whether the order of the samples means nothing
 */
record Nouns(String sample, String variable, boolean table) {
  static Nouns of(StoredResult result) {
    if (isTable(result)) {
      return Objects.equals(result.settings().selection().get("transpose"), true)
          ? new Nouns("column", "row", true)
          : new Nouns("row", "column", true);
    }
    return ofImages(result.imageShape().size());
  }

  /** Takes the number of an image's axes, or 0 for a time series. */
  static Nouns ofImages(int axes) {
    return switch (axes) {
      case 3 -> new Nouns("voxel", "volume", false);
      case 2 -> new Nouns("pixel", "picture", false);
      default -> new Nouns("sample", "channel", false);
    };
  }

  private static boolean isTable(StoredResult result) {
    return result.imageShape().isEmpty()
        && result.samplingRate().isEmpty()
        && result.segmentStarts().size() == 1
        && result.settings().test().filter(test -> test.nullModel() == NullModel.SPECTRAL).isEmpty()
        && result.noteMessages().stream()
            .noneMatch(
                note ->
                    note.code() == MessageCode.TIME_SERIES
                        || note.code() == MessageCode.CLOCK_RATE);
  }
}
