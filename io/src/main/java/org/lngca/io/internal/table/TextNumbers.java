package org.lngca.io.internal.table;

import java.io.BufferedOutputStream;
import java.io.BufferedReader;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.StringTokenizer;
import java.util.function.LongUnaryOperator;
import org.lngca.InvalidInputException;
import org.lngca.io.internal.signal.SampleType;
import org.lngca.io.internal.signal.StoredArray;
import org.lngca.io.internal.signal.Workspace;

/**
 * The numbers of a text whose layout a header has stated, copied to a temporary binary file.
 *
 * @param lines how many lines had numbers; each had the same count
 */
public record TextNumbers(StoredArray values, long count, long lines) {
  private static final int LONGEST_WORD = 400;

  /**
   * Where the numbers stand.
   *
   * @param skippedLines at the top
   * @param skippedWords at the start of each line of numbers, by its index among those
   */
  public record Layout(long skippedLines, char decimal, LongUnaryOperator skippedWords) {
    String separators() {
      return decimal == '.' ? " \t;\u001a," : " \t;\u001a";
    }
  }

  /** Reads up to the end, or up to a line that begins with #. */
  public static TextNumbers convert(Path file, Layout layout, Workspace work) throws IOException {
    Path copy = work.scratch();
    long lines = 0;
    long perLine = 0;
    try (BufferedReader text = Texts.lines(file, null);
        DataOutputStream out =
            new DataOutputStream(new BufferedOutputStream(Files.newOutputStream(copy)))) {
      long number = 0;
      for (String line = text.readLine(); line != null; line = text.readLine()) {
        if (++number <= layout.skippedLines()) {
          continue;
        }
        if (line.startsWith("#")) {
          break;
        }
        long found = write(line, number, layout, layout.skippedWords().applyAsLong(lines), out);
        if (found > 0 && lines++ > 0 && found != perLine) {
          throw new InvalidInputException(
              "line "
                  + number
                  + " of the data has "
                  + found
                  + " numbers, but the first has "
                  + perLine);
        }
        perLine = Math.max(perLine, found);
      }
    }
    StoredArray values =
        new StoredArray(work.open(copy), 0, SampleType.FLOAT64, ByteOrder.BIG_ENDIAN);
    return new TextNumbers(values, lines * perLine, lines);
  }

  private static long write(
      String line, long number, Layout layout, long skipped, DataOutputStream out)
      throws IOException {
    StringTokenizer words = new StringTokenizer(line, layout.separators());
    long seen = 0;
    while (words.hasMoreTokens()) {
      String word = words.nextToken();
      if (seen++ >= skipped) {
        double value =
            word.length() > LONGEST_WORD ? Double.NaN : Numbers.parse(word, layout.decimal());
        if (Double.isNaN(value) && !Numbers.isMissing(word)) {
          throw new InvalidInputException(
              "line " + number + " of the data has the unreadable number " + Table.quoted(word));
        }
        out.writeDouble(value);
      }
    }
    return Math.max(0, seen - skipped);
  }

  /**
   * Writes a text again with so many other values, in its own order. Equal ones keep their digits.
   */
  public static void rewrite(Path file, Layout layout, StoredArray values, long count, Writer out)
      throws IOException {
    try (BufferedReader text = Texts.lines(file, null)) {
      long number = 0;
      long lines = 0;
      long done = 0;
      for (String line = text.readLine(); line != null; line = text.readLine()) {
        StringTokenizer words = new StringTokenizer(line, layout.separators());
        long skipped = layout.skippedWords().applyAsLong(lines);
        int found =
            ++number <= layout.skippedLines()
                ? 0
                : (int) Math.max(0, Math.min(count - done, words.countTokens() - skipped));
        double[] fresh = values.read(done, found);
        int copied = 0;
        for (long k = -skipped; k < found && found > 0; k++) {
          String word = words.nextToken();
          int end = line.indexOf(word, copied) + word.length();
          double value = k < 0 ? Double.NaN : fresh[(int) k];
          boolean same = !Double.isFinite(value) || value == Numbers.parse(word, layout.decimal());
          out.write(line, copied, end - word.length() - copied);
          out.write(
              same
                  ? word
                  : BigDecimal.valueOf(value).toPlainString().replace('.', layout.decimal()));
          copied = end;
        }
        out.write(line.substring(copied) + "\r\n");
        done += found;
        lines += found > 0 ? 1 : 0;
      }
    }
  }
}
