package org.lngca.io;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lngca.Dataset;
import org.lngca.LngcaModel;
import org.lngca.inspect.internal.series.TimeAxis;
import org.lngca.internal.linalg.Matrices;

/**
 * A few short windows of the channels as the fit saw them. With them a report can show what
 * removing a source does, without the input. Immutable.
 *
 * @since 0.2.0
 */
public final class Excerpt {
  static final Excerpt NONE = new Excerpt(List.of(), new double[0][]);

  private static final int MOST_WINDOWS = 3;
  private static final double SECONDS = 4;
  private static final int SAMPLES_WITHOUT_RATE = 200;
  private static final int MOST_POINTS = 640;
  private static final int LEAST_POINTS = 50;
  private static final int MOST_VALUES = 150_000;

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
   * Takes a window around the largest value of some sources: the first of each kind of suggestion,
   * and then the leading ones. A window that would be too large takes evenly spaced samples.
   *
   * @param sources gives the n values of each of some sources, as the fit saw them
   */
  static Excerpt of(
      LngcaModel model,
      Dataset data,
      List<Suggestion> suggestions,
      Function<int[], double[][]> sources) {
    int points = Math.min(MOST_POINTS, MOST_VALUES / MOST_WINDOWS / data.variables());
    if (model.components() == 0 || data.grid().isPresent() || points < LEAST_POINTS) {
      return NONE;
    }
    double wanted =
        data.samplingRate().isPresent()
            ? Math.max(SAMPLES_WITHOUT_RATE, SECONDS * data.samplingRate().getAsDouble())
            : SAMPLES_WITHOUT_RATE;
    int length = (int) Math.min(data.samples(), wanted);
    int step = (length - 1) / points + 1;
    List<Window> windows = new ArrayList<>();
    for (double[] source : sources.apply(subjects(model, suggestions))) {
      int peak = peak(source, data);
      int first = Math.max(0, Math.min(data.samples() - length, peak - length / 2));
      if (windows.stream()
          .noneMatch(each -> peak >= each.first() && peak - each.first() < length)) {
        windows.add(new Window(first, step, (length - 1) / step + 1));
      }
    }
    return new Excerpt(
        windows,
        windows.stream()
            .flatMapToInt(Window::rows)
            .mapToObj(row -> data.rows(row, row + 1)[0])
            .toArray(double[][]::new));
  }

  /** Returns the sources, from 0, that the windows are for. */
  private static int[] subjects(LngcaModel model, List<Suggestion> suggestions) {
    IntStream suggested =
        Stream.of(Suggestion.Kind.values())
            .flatMap(kind -> suggestions.stream().filter(each -> each.kind() == kind).limit(1))
            .mapToInt(each -> each.source() - 1);
    return IntStream.concat(suggested, IntStream.range(0, model.components()))
        .distinct()
        .limit(MOST_WINDOWS)
        .toArray();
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
