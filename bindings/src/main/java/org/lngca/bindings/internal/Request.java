package org.lngca.bindings.internal;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import org.lngca.Dataset;
import org.lngca.ProgressListener;
import org.lngca.internal.linalg.Matrices;
import org.lngca.internal.nulls.Epochs;

/**
 * A fit that a binding puts together call by call. It copies what it is given, and checks nothing
 * until it runs, so that every failure arrives at one place.
 */
public final class Request {
  private final Map<String, String> options = new LinkedHashMap<>();
  private final List<String> names = new ArrayList<>();
  private double[][] rows = {};
  private double[][] start = {};
  private boolean startIsWhite;
  private int leastRank;

  /** Creates a request with no data and the default settings. */
  public Request() {}

  /** Sets an option of docs/bindings.md. */
  public void set(String name, String value) {
    options.put(name, value);
  }

  /** Sets the n × p data, without a copy. */
  public void setData(double[][] samples) {
    rows = samples;
  }

  /** Appends samples as NumPy holds them: doubles, row by row, in native byte order. */
  public void addRows(ByteBuffer bytes, int variables) {
    DoubleBuffer values = bytes.order(ByteOrder.nativeOrder()).asDoubleBuffer();
    double[][] block = new double[values.remaining() / variables][variables];
    for (double[] row : block) {
      values.get(row);
    }
    int before = rows.length;
    rows = Arrays.copyOf(rows, before + block.length);
    System.arraycopy(block, 0, rows, before, block.length);
  }

  /** Sets the data from n × p values as R holds them: column by column. */
  public void setColumns(double[] values, int samples) {
    int variables = values.length / samples;
    rows = new double[samples][variables];
    for (int i = 0; i < samples; i++) {
      for (int j = 0; j < variables; j++) {
        rows[i][j] = values[j * samples + i];
      }
    }
  }

  /** Names the p variables, for messages. */
  public void setNames(String[] variables) {
    names.clear();
    names.addAll(Arrays.asList(variables));
  }

  /**
   * Sets the starting directions.
   *
   * @param values one direction after another
   * @param white whether they weigh the leading whitened principal components, like FastICA's
   *     start, and not the variables
   */
  public void setStart(double[] values, int length, boolean white) {
    start = Matrices.columns(values, length);
    startIsWhite = white;
  }

  /** Refuses data of a lower rank than this, for a caller that cannot take fewer components. */
  public void requireRank(int rank) {
    leastRank = rank;
  }

  /** Fits on a thread of its own, so that the host stays free to notice an interrupt. */
  public Job submit() {
    return new Job(this);
  }

  /** Fits on this thread. It fails as {@link org.lngca.Lngca#fit(Dataset)} does. */
  public Outcome run(ProgressListener progress, BooleanSupplier cancelled) {
    Settings settings = new Settings(options);
    Dataset data = Dataset.of(rows);
    if (!names.isEmpty()) {
      data = data.withNames(names);
    }
    data = settings.number("rate").map(data::withSamplingRate).orElse(data);
    int samples = data.samples();
    data =
        settings
            .whole("epoch_length")
            .map(length -> epochStarts(samples, length))
            .map(data::withSegmentStarts)
            .orElse(data);
    HostedFit fit = new HostedFit(data, settings, progress, cancelled);
    fit.requireRank(leastRank);
    return fit.run(start, startIsWhite);
  }

  private static List<Integer> epochStarts(int samples, int length) {
    if (length < 1 || samples % length != 0) {
      throw Settings.refusal(
          "epoch_length", "a divisor of the " + samples + " samples", "" + length);
    }
    return Epochs.starts(samples, length);
  }
}
