package org.lngca.bindings.internal;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.lngca.Dataset;
import org.lngca.FlatMatrix;
import org.lngca.ProgressListener;
import org.lngca.internal.linalg.Matrices;
import org.lngca.internal.nulls.Epochs;

/**
 * A fit that a binding puts together call by call. It checks nothing until it runs, so that every
 * failure arrives at one place. The data is never copied, and is not read once the fit has ended.
 */
public final class Request {
  private final Map<String, String> options = new LinkedHashMap<>();
  private final List<String> names = new ArrayList<>();
  private Supplier<Dataset> source = () -> Dataset.of(new double[0][]);
  private double[][] start = {};
  private boolean startIsWhite;
  private int leastRank;

  /** Creates a request with no data and the default settings. */
  public Request() {}

  /** Sets an option of docs/bindings.md. */
  public void set(String name, String value) {
    options.put(name, value);
  }

  /** Sets the n × p data. */
  public void setData(double[][] rows) {
    source = () -> Dataset.of(rows);
  }

  /**
   * Sets the n × p data as NumPy holds it, in native byte order.
   *
   * @param parts as {@link FlatMatrix} takes them
   * @param single whether the values are floats, and not doubles
   */
  public void setBuffers(
      ByteBuffer[] parts, boolean single, boolean byRows, int samples, int variables) {
    FlatMatrix.Order order = byRows ? FlatMatrix.Order.ROWS : FlatMatrix.Order.COLUMNS;
    List<ByteBuffer> bytes =
        Stream.of(parts).map(part -> part.order(ByteOrder.nativeOrder())).toList();
    source =
        () ->
            Dataset.of(
                single
                    ? FlatMatrix.of(
                        order,
                        samples,
                        variables,
                        bytes.stream().map(ByteBuffer::asFloatBuffer).toArray(FloatBuffer[]::new))
                    : FlatMatrix.of(
                        order,
                        samples,
                        variables,
                        bytes.stream()
                            .map(ByteBuffer::asDoubleBuffer)
                            .toArray(DoubleBuffer[]::new)));
  }

  /** Sets the data from n × p values as R holds them: column by column. */
  public void setColumns(double[] values, int samples) {
    source =
        () ->
            Dataset.of(
                FlatMatrix.of(FlatMatrix.Order.COLUMNS, samples, values.length / samples, values));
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
    Dataset data = source.get();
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
