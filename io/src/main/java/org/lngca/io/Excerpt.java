package org.lngca.io;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.lngca.Dataset;
import org.lngca.inspect.internal.series.SourceSeries;
import org.lngca.inspect.internal.series.TimeAxis;
import org.lngca.internal.linalg.Matrices;

/**
 * Short windows of the channels as the fit saw them. With them a report can show what removing a
 * source does, without the input. Immutable.
 *
 * @since 0.2.0
 */
public final class Excerpt {
  static final Excerpt NONE = new Excerpt(List.of(), new double[0][]);

  private static final int MOST_CHANNELS = 1000;
  private static final double SECONDS = 4;
  private static final int SAMPLES_WITHOUT_RATE = 200;
  private static final int MOST_POINTS = 640;
  private static final int LEAST_POINTS = 50;
  private static final int MOST_VALUES = 400_000;

  private final List<Window> windows;
  private final double[][] values;

  /**
   * Evenly spaced rows of the sources.
   *
   * @param first counted from 0
   * @param step from one row to the next
   * @param count how many there are
   */
  public record Window(int first, int step, int count) {
    /** Returns the rows, from 0. */
    public IntStream rows() {
      return IntStream.range(0, count).map(i -> first + i * step);
    }
  }

  Excerpt(List<Window> windows, double[][] values) {
    this.windows = List.copyOf(windows);
    this.values = values;
  }

  /** Returns the windows. Images have none, and neither has a result without sources. */
  public List<Window> windows() {
    return windows;
  }

  /** Returns a row of the p channels for each row of the windows, one window after another. */
  public double[][] values() {
    return Matrices.copy(values);
  }

  /**
   * Takes a window around the peak of each source, unless an earlier one holds that row. The more
   * sources and channels there are, the shorter and sparser the windows. If there is no room for
   * all, the suggested sources come first, and then the leading ones.
   *
   * @param cutoff that of the fit's high-pass
   */
  static Excerpt of(
      Dataset data,
      int count,
      List<Suggestion> suggestions,
      SourceSeries sources,
      OptionalDouble cutoff) {
    int room = MOST_VALUES / data.variables();
    if (count == 0 || data.grid().isPresent() || data.variables() > MOST_CHANNELS) {
      return NONE;
    }
    int points = Math.max(LEAST_POINTS, Math.min(MOST_POINTS, room / count));
    double rate = data.samplingRate().orElse(0);
    double longest = Math.min(data.samples(), Math.max(SAMPLES_WITHOUT_RATE, SECONDS * rate));
    // A window with few points still spans a second, which is enough to show a blink.
    int length = (int) Math.min(longest, rate > 0 ? Math.max(rate, 2 * points) : points);
    int step = (length - 1) / points + 1;
    List<Integer> peaks = sources.map(cutoff, (k, source) -> peak(source, data));
    List<Window> windows = new ArrayList<>();
    IntStream suggested = suggestions.stream().mapToInt(each -> each.source() - 1);
    for (int k : IntStream.concat(suggested, IntStream.range(0, count)).toArray()) {
      int peak = peaks.get(k);
      if (windows.size() < room / (length / step)
          && windows.stream().flatMapToInt(Window::rows).noneMatch(row -> row == peak)) {
        windows.add(around(peak, step, length / step, data.samples()));
      }
    }
    return new Excerpt(
        windows,
        windows.stream()
            .flatMapToInt(Window::rows)
            .mapToObj(row -> data.rows(row, row + 1)[0])
            .toArray(double[][]::new));
  }

  /** Returns a window that holds a row, as near to its middle as the data's ends allow. */
  private static Window around(int row, int step, int count, int samples) {
    int after = Math.min(count / 2, (samples - 1 - row) / step);
    return new Window(row - step * Math.min(count - 1 - after, row / step), step, count);
  }

  /** Returns the good row in which a source is furthest from its mean. */
  private static int peak(double[] series, Dataset data) {
    double[] good = TimeAxis.of(data).good(series);
    Matrices.center(good);
    int peak = 0;
    for (int i = 1; i < good.length; i++) {
      peak = Math.abs(good[i]) > Math.abs(good[peak]) ? i : peak;
    }
    // Each bad row up to the peak moves it on by one.
    BitSet bad = data.badRows();
    for (int row = bad.nextSetBit(0); row >= 0 && row <= peak; row = bad.nextSetBit(row + 1)) {
      peak++;
    }
    return peak;
  }
}
