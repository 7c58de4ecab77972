package org.lngca.internal.blemish;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lngca.internal.estimation.Effort;
import org.lngca.internal.estimation.FixedPoint;
import org.lngca.internal.linalg.Matrices;
import org.lngca.internal.parallel.Workers;
import org.lngca.internal.spans.BadRows;
import org.lngca.internal.spans.Spans;
import org.lngca.internal.tensor.Scope;
import org.lngca.internal.whitening.WhiteData;
import org.lngca.internal.whitening.WhiteRows;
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
    return along(white.values(), white.segmentStarts())
        .flatMap(any -> along(white.values().along(separated(white)), white.segmentStarts()));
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
    Device device = white.host().device();
    try (Scope scope = new Scope()) {
      Tensor data =
          white.values().select(count, i -> (int) ((long) i * samples / count)).tensor(scope);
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

  private static Optional<Loudness> along(WhiteRows components, List<Integer> joins) {
    int samples = components.count();
    Innovations innovations = new Innovations(components, joins);
    double[][] moments = innovations.moments();
    int rank = moments.length;
    int half = rank / 2;
    double left = Matrices.median(Stream.of(moments).mapToDouble(sums -> sums[0] / sums[1]));
    double memory = (1 + left * left) / (1 - left * left);
    int[] order = Matrices.fallingOrder(Stream.of(moments).mapToDouble(sums -> -sums[2]).toArray());
    double[] power = innovations.power(Arrays.copyOf(order, half));
    double length = Math.sqrt(samples) * Math.max(1, PIECE * memory / rank);
    List<Integer> starts = Spans.split(changes(power, half / memory), samples, length);
    List<int[]> pieces = Spans.between(starts, samples);
    double[] weights = pieces.stream().mapToDouble(piece -> piece[1] - piece[0]).toArray();
    double[][][] squares = innovations.squares(pieces);
    Workers workers = components.host().workers();
    double[][] logs = new double[rank][];
    workers.forEach(rank, k -> logs[k] = logLevels(squares[0][order[k]], weights));
    if (!foretells(medians(logs, 0, half), medians(logs, half, rank), weights)) {
      return Optional.empty();
    }
    double[] shared = medians(logs, 0, rank);
    workers.forEach(rank, k -> logs[k] = logLevels(squares[1][k], weights));
    double[] x = deviations(shared, weights);
    double reach =
        Matrices.dot(x, deviations(medians(logs, 0, logs.length), weights)) / Matrices.dot(x, x);
    return Optional.of(
        new Loudness(starts, Arrays.stream(shared).map(Math::exp).toArray(), Math.max(0, reach)));
  }

  /**
   * Returns the rows at which a mean square changes, by the most likely path through a ladder of
   * variances (Viterbi), at a price of log n for each change.
   *
   * @param freedom the independent values in each row
   */
  private static List<Integer> changes(double[] power, double freedom) {
    double usual = Math.max(Double.MIN_NORMAL, Matrices.ranked(power, power.length / 2));
    double lowest = Math.log(usual) - 2 * Math.log(Outliers.GROSS * Outliers.GROSS);
    double highest = Math.log(Math.max(usual, Matrices.ranked(power, power.length - 1)));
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
      double square = power[i];
      double lowestCost = Double.POSITIVE_INFINITY;
      for (int s = 0; s < costs.length; s++) {
        double cost = costs[s];
        if (cost > changed) {
          cost = changed;
          since[s] = i;
        }
        cost += square * inverses[s] + logs[s];
        costs[s] = cost;
        if (cost < lowestCost) {
          lowestCost = cost;
          best = s;
        }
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
  private static double[] logLevels(double[] squares, double[] lengths) {
    double[] logs = new double[squares.length];
    for (int k = 0; k < logs.length; k++) {
      logs[k] = Math.log((Float.MIN_NORMAL + squares[k]) / lengths[k]) / 2;
    }
    double usual = Matrices.median(logs, lengths);
    for (int k = 0; k < logs.length; k++) {
      logs[k] -= usual;
    }
    return logs;
  }

  /** Returns each piece's median over some components: of two middle values, their mean. */
  private static double[] medians(double[][] logs, int from, int to) {
    return Stream.of(Matrices.transpose(Arrays.copyOfRange(logs, from, to)))
        .mapToDouble(
            piece ->
                (Matrices.ranked(piece, piece.length / 2)
                        + Matrices.ranked(piece, (piece.length - 1) / 2))
                    / 2)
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
