package org.lngca.io.internal.table;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lngca.internal.linalg.Rows;
import org.lngca.io.internal.signal.Channel;
import org.lngca.io.internal.signal.Limits;
import org.lngca.io.internal.signal.Screening;
import org.lngca.io.internal.signal.SignalFile;
import org.lngca.io.internal.signal.Workspace;

/** A text table with one sample in each row. */
public final class TableFile implements SignalFile {
  private static final double MOSTLY_EMPTY = 0.9;

  private final Table table;
  private final OptionalDouble rate;
  private final List<Channel> all;

  private TableFile(Table table) throws IOException {
    this.table = table;
    this.rate = StatedRate.of(table);
    TableLayout layout = table.layout();
    Limits.channels(layout.width());
    List<String> names =
        Channel.uniqueNames(named() ? layout.labels() : Collections.nCopies(layout.width(), ""));
    all =
        Screening.ofTable(
            IntStream.range(0, names.size())
                .mapToObj(j -> new Channel(names.get(j), leftOutAs(j)))
                .toList(),
            Rows.of(table.rows().toArray(double[][]::new)));
  }

  /** Reads a table, whose channels are in columns unless it is transposed. */
  public static SignalFile open(Path file, TableOptions options, boolean transpose, Workspace work)
      throws IOException {
    Table table = Table.read(file, options);
    table.warnings().forEach(work::warn);
    return transpose ? new TransposedTableFile(table, work) : new TableFile(table);
  }

  /** Returns all the numbers of a table, without any row names. */
  public static double[][] readAll(Path file) throws IOException {
    Table table = Table.read(file, TableOptions.DETECT);
    int skipped = table.hasIndexColumn() ? 1 : 0;
    return table.rows().stream()
        .map(row -> Arrays.copyOfRange(row, skipped, row.length))
        .toArray(double[][]::new);
  }

  private @Nullable String leftOutAs(int column) {
    if (column == 0 && table.hasIndexColumn()) {
      return "row names";
    }
    double empty = table.emptyShare(column);
    if (table.layout().text()[column]) {
      return "text";
    }
    return empty >= 1 ? "empty" : empty > MOSTLY_EMPTY ? "mostly empty" : null;
  }

  Table table() {
    return table;
  }

  @Override
  public List<Channel> channels() {
    return all;
  }

  @Override
  public boolean named() {
    return !table.layout().labels().isEmpty();
  }

  @Override
  public int samples(int[] channels) {
    return table.rows().size();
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
  public List<String> rowLabels() {
    return table.rowLabels();
  }

  @Override
  public double[][] read(int[] channels, int first, int count) {
    return select(channels, count, i -> table.rows().get(first + i));
  }

  /** Giving up each row as it is copied keeps one table in memory, not two. */
  @Override
  public double[][] take(int[] channels, int first, int count) {
    double[] released = new double[0];
    return select(channels, count, i -> table.rows().set(first + i, released));
  }

  private static double[][] select(int[] channels, int count, IntFunction<double[]> rows) {
    double[][] selected = new double[count][];
    for (int i = 0; i < count; i++) {
      double[] row = rows.apply(i);
      selected[i] = new double[channels.length];
      for (int j = 0; j < channels.length; j++) {
        selected[i][j] = row[channels[j]];
      }
    }
    return selected;
  }

  @Override
  public String describeNonFinite(int channel, int sample, double value) {
    long line = table.line(sample);
    String place = line == sample + 1L ? "" : " (sample " + (sample + 1) + ")";
    return table.describe(sample, channel) + " in row " + line + " of the file" + place;
  }
}
