package org.lngca.io.internal.table;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import org.apache.commons.csv.CSVFormat;
import org.lngca.io.internal.signal.SampleType;
import org.lngca.io.internal.signal.Signals;
import org.lngca.io.internal.signal.StoredArray;
import org.lngca.io.internal.signal.Workspace;

/** Writes signals from another format as a text table, with every bit of each value. */
public final class TableExport {
  private static final int BLOCK_VALUES = 1 << 15;

  private TableExport() {}

  /** Writes a sample in each row, below the channels' names if they have any. */
  public static void write(OutputStream out, Signals signals, boolean named, char delimiter)
      throws IOException {
    Writer text = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8));
    if (named) {
      CSVFormat.DEFAULT
          .builder()
          .setDelimiter(delimiter)
          .setRecordSeparator('\n')
          .get()
          .printRecord(text, signals.names().stream().map(Formulas::disarm).toArray());
    }
    signals.forEach(
        (first, rows) -> {
          for (double[] row : rows) {
            numbers(text, row, delimiter, '\n');
          }
        });
    text.flush();
  }

  /** Writes a channel in each row. The values are turned round in a temporary file. */
  public static void writeTransposed(
      OutputStream out, Signals signals, char delimiter, Workspace work) throws IOException {
    StoredArray values = signals.inScratch(true, SampleType.FLOAT64, work);
    Writer text = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8));
    long samples = signals.samples();
    for (int j = 0; j < signals.width(); j++) {
      for (long done = 0; done < samples; done += BLOCK_VALUES) {
        double[] run =
            values.read(j * samples + done, (int) Math.min(BLOCK_VALUES, samples - done));
        numbers(text, run, delimiter, done + run.length == samples ? '\n' : delimiter);
      }
    }
    text.flush();
  }

  private static void numbers(Writer text, double[] values, char delimiter, char end)
      throws IOException {
    for (int j = 0; j < values.length; j++) {
      text.write(Double.toString(values[j]));
      text.write(j + 1 < values.length ? delimiter : end);
    }
  }
}
