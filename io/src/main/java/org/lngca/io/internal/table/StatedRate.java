package org.lngca.io.internal.table;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The sampling rate that a table states, as OpenBCI, Emotiv and OpenViBE do. */
final class StatedRate {
  private static final int MOST_BYTES = 1 << 16;

  /** As in "%Sample Rate = 250 Hz", "sampling rate:eeg_128;mot_64" and "Time:256Hz". */
  private static final Pattern STATED =
      Pattern.compile(
          "(?im)(?:\\b(?:sampl(?:e|ing)[ _]?(?:rate|frequency)|sampling) ?[=:]"
              + " ?(?:eeg_)?|\\bTime:(?=[\\d.]+Hz))(\\d{1,9}(?:\\.\\d{1,17})?)(?: ?(k?)Hz|"
              + " ?(?:$|[;\t\"]|,(?!\\d)))");

  private StatedRate() {}

  /** Looks above the numbers, and at a column of that name which only the first row fills. */
  static OptionalDouble of(Table table) throws IOException {
    int column = table.layout().labels().indexOf("Sampling Rate");
    double rate =
        column >= 0 && table.emptyShare(column) > 0 ? table.rows().get(0)[column] : Double.NaN;
    try (InputStream in = Files.newInputStream(table.file())) {
      Matcher stated =
          STATED.matcher(
              new String(in.readNBytes(MOST_BYTES), table.charset())
                  .replace("\ufeff", "")
                  .lines()
                  .limit(table.layout().firstLine() - 1)
                  .collect(Collectors.joining("\n")));
      if (stated.find()) {
        rate =
            Double.parseDouble(stated.group(1)) * ("k".equalsIgnoreCase(stated.group(2)) ? 1e3 : 1);
      }
    }
    return rate > 0 && Double.isFinite(rate) ? OptionalDouble.of(rate) : OptionalDouble.empty();
  }
}
