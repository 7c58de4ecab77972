package org.lngca.internal.blemish;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lngca.internal.estimation.Effort;
import org.lngca.internal.estimation.FixedPoint;
import org.lngca.internal.linalg.Matrices;
import org.lngca.internal.linalg.Rows;
import org.lngca.internal.spans.BadRows;
import org.lngca.internal.spans.Spans;
import org.lngca.internal.tensor.Scope;
import org.lngca.internal.whitening.RowProducts;
import org.lngca.internal.whitening.WhiteData;
import org.lngca.spi.Device;
import org.lngca.spi.Tensor;

/**
 * The loudness that all directions share, as it changes with a burst or with the gain. Noise of
 * uneven loudness has heavy tails in every direction, and each would count as a source.
 *
 * <p>Sources change their loudness too, but each by itself. So the data is first separated roughly.
 * A change is shared if the half of the components with the lightest tails foretells it in the
 * other half. Its level is then the median over all components. It is measured on what the last
 * sample does not predict, which in slow noise has many more independent values.
 *
 * @param starts the rows that begin the pieces of one level
 * @param levels of each piece, against the usual
 * @param reach the power of the level that the values follow: 1 for a gain, and less if only the
 *     fast part of the signal changes
 */
public record Loudness(List<Integer> starts, double[] levels, double reach) {
  /**
   * A piece holds this multiple of √n independent values. The error of its level then changes the
   * kurtosis by much less than chance does.
   */
  private static final double PIECE = 8;

  /** The least t statistic of a shared change. */
  private static final double LEAST_T = 4;

  /** Between the log variances among which sudden changes are sought. */
  private static final double STEP = 0.5;

  /** The rough separation takes these rows for each dimension, and these steps. */
  private static final int SEPARATING_ROWS = 100;

  private static final int SEPARATING_STEPS = 10;

  /** Returns the shared loudness, if it changes. */
  public static Optional<Loudness> of(WhiteData white) {
    if (white.rank() < 2) {
      return Optional.empty();
    }
    // What is shared shows in any axes, so most data needs no separation.
    return along(white.columns(Matrices.identity(white.rank())), white.segmentStarts())
        .flatMap(any -> along(white.columns(separated(white)), white.segmentStarts()));
  }

  /**
   * Returns the rows that are grossly louder or quieter than usual. A burst differs in more than
   * its level, so if few rows are even half that far off, those are all returned.
   */
  public BitSet gross(int samples) {
    double[] each = ofRows(samples, Math.max(1, reach));
    Arrays.setAll(each, row -> Math.max(each[row], 1 / each[row]));
    // One row says too little. If it is loud, it is a wild sample.
    Spans.between(starts, samples).stream()
        .filter(piece -> piece[1] - piece[0] == 1)
        .forEach(piece -> each[piece[0]] = 1);
    BitSet off = Spans.where(samples, row -> each[row] > Outliers.GROSS / 2);
    return off.cardinality() < BadRows.FEW * samples
        ? off
        : Spans.where(samples, row -> each[row] > Outliers.GROSS);
  }

  /** Returns what to divide each row by. The bound keeps silence from outweighing all the rest. */
  public double[] ofRows(int samples) {
    double most = Outliers.GROSS * Outliers.GROSS;
    return Arrays.stream(ofRows(samples, reach))
        .map(level -> Math.max(1 / most, Math.min(most, level)))
        .toArray();
  }

  private double[] ofRows(int samples, double power) {
    double[] each = new double[samples];
    List<int[]> pieces = Spans.between(starts, samples);
    for (int k = 0; k < levels.length; k++) {
      Arrays.fill(each, pieces.get(k)[0], pieces.get(k)[1], Math.pow(levels[k], power));
    }
    return each;
  }

  private static double[][] separated(WhiteData white) {
    int rank = white.rank();
    int samples = white.rows().count();
    int count = Math.min(samples, SEPARATING_ROWS * (rank + 4));
    Rows some = white.rows().select(count, i -> (int) ((long) i * samples / count));
    Device device = white.host().device();
    try (Scope scope = new Scope()) {
      Tensor data = scope.own(device.allocate(1, count, rank));
      double[][] rows = new double[count][];
      white
          .whitening()
          .apply(some, Matrices.identity(rank), white.host(), RowProducts.intoRows(rank, rows));
      data.writeByRows(0, 0, count, Matrices.flatten(rows));
      FixedPoint solver =
          new FixedPoint(
              device,
              FixedPoint.JARQUE_BERA,
              new FixedPoint.Shape(1, count, rank, rank),
              white.session()::checkpoint,
              scope);
      solver.directions().write(0, Matrices.flatten(Matrices.identity(rank)));
      solver.run(data, new Effort(1, SEPARATING_STEPS, 0), rank);
      return Matrices.columns(solver.directions().read(0), rank);
    }
  }

  /** Overwrites the components. */
  private static Optional<Loudness> along(float[][] components, List<Integer> joins) {
    int samples = components[0].length;
    int half = components.length / 2;
    double[] slowness = Stream.of(components).mapToDouble(Loudness::autocorrelation).toArray();
    for (int j = 0; j < components.length; j++) {
      toInnovations(components[j], slowness[j], joins);
    }
    double left = Matrices.median(Stream.of(components).mapToDouble(Loudness::autocorrelation));
    double memory = (1 + left * left) / (1 - left * left);
    int[] order =
        Matrices.fallingOrder(Stream.of(components).mapToDouble(x -> -sumOfFourths(x)).toArray());
    double[] power = new double[samples];
    for (int k = 0; k < half; k++) {
      float[] steady = components[order[k]];
      for (int i = 0; i < samples; i++) {
        power[i] += (double) steady[i] * steady[i] / half;
      }
    }
    double length = Math.sqrt(samples) * Math.max(1, PIECE * memory / components.length);
    List<Integer> starts = Spans.split(changes(power, half / memory), samples, length);
    List<int[]> pieces = Spans.between(starts, samples);
    double[] weights = pieces.stream().mapToDouble(piece -> piece[1] - piece[0]).toArray();
    IntFunction<double[]> logsOf = k -> logLevels(components[k], pieces, weights);
    double[][] logs = Arrays.stream(order).mapToObj(logsOf).toArray(double[][]::new);
    if (!foretells(medians(logs, 0, half), medians(logs, half, logs.length), weights)) {
      return Optional.empty();
    }
    double[] shared = medians(logs, 0, logs.length);
    for (int j = 0; j < components.length; j++) {
      fromInnovations(components[j], slowness[j], joins);
    }
    Arrays.setAll(logs, logsOf);
    double[] x = deviations(shared, weights);
    double reach =
        Matrices.dot(x, deviations(medians(logs, 0, logs.length), weights)) / Matrices.dot(x, x);
    return Optional.of(
        new Loudness(starts, Arrays.stream(shared).map(Math::exp).toArray(), Math.max(0, reach)));
  }

  private static double autocorrelation(float[] values) {
    double products = 0;
    double squares = (double) values[0] * values[0];
    for (int i = 1; i < values.length; i++) {
      products += (double) values[i] * values[i - 1];
      squares += (double) values[i] * values[i];
    }
    return products / squares;
  }

  /** Leaves what the last value does not predict, at the same variance. */
  private static void toInnovations(float[] values, double autocorrelation, List<Integer> joins) {
    double size = Math.sqrt(1 - autocorrelation * autocorrelation);
    for (int[] stretch : Spans.between(joins, values.length)) {
      for (int i = stretch[1] - 1; i > stretch[0]; i--) {
        values[i] = (float) ((values[i] - autocorrelation * values[i - 1]) / size);
      }
    }
  }

  private static void fromInnovations(float[] values, double autocorrelation, List<Integer> joins) {
    double size = Math.sqrt(1 - autocorrelation * autocorrelation);
    for (int[] stretch : Spans.between(joins, values.length)) {
      for (int i = stretch[0] + 1; i < stretch[1]; i++) {
        values[i] = (float) (size * values[i] + autocorrelation * values[i - 1]);
      }
    }
  }

  private static double sumOfFourths(float[] values) {
    double sum = 0;
    for (double value : values) {
      sum += value * value * value * value;
    }
    return sum;
  }

  /**
   * Returns the rows at which a mean square changes, by the most likely path through a ladder of
   * variances (Viterbi), at a price of log n for each change.
   *
   * @param freedom the independent values in each row
   */
  private static List<Integer> changes(double[] power, double freedom) {
    double usual = Math.max(Double.MIN_NORMAL, Matrices.median(Arrays.stream(power)));
    double lowest = Math.log(usual) - 2 * Math.log(Outliers.GROSS * Outliers.GROSS);
    double highest = Math.log(Math.max(usual, Arrays.stream(power).max().orElseThrow()));
    double[] logs =
        DoubleStream.iterate(lowest, log -> log <= highest, log -> log + STEP).toArray();
    double[] inverses = Arrays.stream(logs).map(log -> Math.exp(-log)).toArray();
    double price = 2 * Math.log(power.length) / freedom;
    double[] costs = new double[logs.length];
    int[] since = new int[logs.length];
    int[] lastChange = new int[power.length];
    int best = 0;
    for (int i = 0; i < power.length; i++) {
      double changed = costs[best] + price;
      for (int s = 0; s < logs.length; s++) {
        if (costs[s] > changed) {
          costs[s] = changed;
          since[s] = i;
        }
        costs[s] += power[i] * inverses[s] + logs[s];
        best = s == 0 || costs[s] < costs[best] ? s : best;
      }
      lastChange[i] = since[best];
    }
    BitSet starts = new BitSet();
    for (int end = power.length; end > 0; end = lastChange[end - 1]) {
      starts.set(lastChange[end - 1]);
    }
    return starts.stream().boxed().toList();
  }

  /** Returns the log of each piece's root mean square, less that of the middle row. */
  private static double[] logLevels(float[] values, List<int[]> pieces, double[] lengths) {
    double[] logs = new double[pieces.size()];
    for (int k = 0; k < logs.length; k++) {
      double squares = Float.MIN_NORMAL;
      for (int i = pieces.get(k)[0]; i < pieces.get(k)[1]; i++) {
        squares += (double) values[i] * values[i];
      }
      logs[k] = Math.log(squares / lengths[k]) / 2;
    }
    double usual = Matrices.median(logs, lengths);
    return Arrays.stream(logs).map(log -> log - usual).toArray();
  }

  /** Returns each piece's median over some components: of two middle values, their mean. */
  private static double[] medians(double[][] logs, int from, int to) {
    return Stream.of(Matrices.transpose(Arrays.copyOfRange(logs, from, to)))
        .mapToDouble(
            piece -> {
              Arrays.sort(piece);
              return (piece[piece.length / 2] + piece[(piece.length - 1) / 2]) / 2;
            })
        .toArray();
  }

  /** With a slope above a half, dividing by one level makes the other steadier. */
  private static boolean foretells(double[] first, double[] second, double[] weights) {
    double[] x = deviations(first, weights);
    double[] y = deviations(second, weights);
    double product = Matrices.dot(x, y);
    double explained = product * product / Matrices.dot(x, x);
    return product > Matrices.dot(x, x) / 2
        && explained * (x.length - 2) > LEAST_T * LEAST_T * (Matrices.dot(y, y) - explained)
        && x.length > 2;
  }

  private static double[] deviations(double[] values, double[] weights) {
    double mean = Matrices.dot(values, weights) / Arrays.stream(weights).sum();
    return IntStream.range(0, values.length)
        .mapToDouble(k -> (values[k] - mean) * Math.sqrt(weights[k]))
        .toArray();
  }
}
