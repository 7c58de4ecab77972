package org.lngca.io.internal.table;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.lngca.InvalidInputException;
import org.lngca.Message;
import org.lngca.MessageCode;
import org.lngca.internal.linalg.Rows;
import org.lngca.internal.words.Listing;
import org.lngca.io.internal.signal.Channel;
import org.lngca.io.internal.signal.Identifiers;
import org.lngca.io.internal.signal.Limits;
import org.lngca.io.internal.signal.Screening;
import org.lngca.io.internal.signal.SignalFile;
import org.lngca.io.internal.signal.Workspace;

/** A text table with one channel in each row, named by its first column if that holds text. */
final class TransposedTableFile implements SignalFile {
  private final Table table;
  private final int[] columns;
  private final OptionalDouble rate;
  private final List<Channel> all;

  TransposedTableFile(Table table, Workspace work) throws IOException {
    Limits.channels(table.rows().size());
    this.table = table;
    boolean[] text = table.layout().text();
    Rows cells = Rows.of(table.rows().toArray(double[][]::new));
    String corner = table.layout().labels().stream().findFirst().orElse("");
    boolean labelled =
        table.hasIndexColumn()
            || Identifiers.byName(corner, cells, 0)
            || Identifiers.byValues(cells, 0);
    this.columns = IntStream.range(labelled ? 1 : 0, text.length).filter(j -> !text[j]).toArray();
    if (columns.length == 0) {
      throw new InvalidInputException("found no columns of numbers");
    }
    work.hold((double) Double.BYTES * table.rows().size() * text.length, "the table");
    warnOfLabels(work);
    rate = StatedRate.of(table);
    all =
        Screening.ofTable(
            named()
                ? Channel.uniqueNames(table.rowLabels()).stream()
                    .map(name -> new Channel(name, null))
                    .toList()
                : Channel.numbered(table.rows().size()),
            turned());
  }

  Table table() {
    return table;
  }

  /** Returns the table's column for each sample, rising. */
  int[] columns() {
    return columns;
  }

  @Override
  public List<Channel> channels() {
    return all;
  }

  /** Returns a view of the table with a sample in each row. */
  private Rows turned() {
    List<double[]> channels = table.rows();
    return new Rows() {
      @Override
      public int count() {
        return columns.length;
      }

      @Override
      public int variables() {
        return channels.size();
      }

      @Override
      public double get(int sample, int channel) {
        return channels.get(channel)[columns[sample]];
      }
    };
  }

  @Override
  public OptionalDouble samplingRate(int[] channels) {
    return rate;
  }

  @Override
  public boolean needsScreening() {
    return false;
  }

  @Override
  public boolean named() {
    return !table.rowLabels().isEmpty();
  }

  @Override
  public int samples(int[] channels) {
    return columns.length;
  }

  @Override
  public double[][] read(int[] channels, int first, int count) {
    double[][] selected = new double[count][channels.length];
    for (int j = 0; j < channels.length; j++) {
      double[] row = table.rows().get(channels[j]);
      for (int i = 0; i < count; i++) {
        selected[i][j] = row[columns[first + i]];
      }
    }
    return selected;
  }

  @Override
  public String describeNonFinite(int channel, int sample, double value) {
    return table.describe(channel, columns[sample])
        + " in row "
        + table.line(channel)
        + ", column "
        + (columns[sample] + 1)
        + " of the file";
  }

  private void warnOfLabels(Workspace work) {
    List<String> leftOut =
        IntStream.range(named() ? 1 : 0, table.layout().width())
            .filter(j -> Arrays.binarySearch(columns, j) < 0)
            .mapToObj(j -> Integer.toString(j + 1))
            .toList();
    if (!leftOut.isEmpty()) {
      work.warn(
          Message.note(
              MessageCode.CHANNELS_LEFT_OUT,
              "left out the labels in column " + Listing.of(leftOut)));
    }
  }
}
