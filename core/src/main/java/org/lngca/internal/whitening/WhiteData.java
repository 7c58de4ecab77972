package org.lngca.internal.whitening;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.lngca.internal.linalg.Matrices;
import org.lngca.internal.linalg.Rows;
import org.lngca.internal.tensor.Scope;
import org.lngca.internal.tensor.Session;
import org.lngca.internal.tensor.SharedMatrix;

/**
 * Data with its whitening, from which any of its rows can be sent to the devices.
 *
 * @param segmentStarts the rows at which an epoch or an unbroken stretch begins
 * @param samplingRate in hertz, for a time series
 */
public record WhiteData(
    Rows rows,
    List<Integer> segmentStarts,
    OptionalDouble samplingRate,
    Whitening whitening,
    RowProducts host,
    Session session) {
  /** Returns the time axes of the white data. */
  public TimeAxes timeAxes() {
    return whitening.timeAxes(rows, segmentStarts, host);
  }

  /** Returns the same data with every dimension that it has. */
  public WhiteData unreduced() {
    return new WhiteData(rows, segmentStarts, samplingRate, whitening.unreduced(), host, session);
  }

  /** Returns r. */
  public int rank() {
    return whitening.rank();
  }

  /** Returns the n × r white data, for work on the host. */
  public WhiteRows values() {
    return whitening.values(rows, host);
  }

  /** Returns the r white variables at some of the data's rows. */
  public SharedMatrix variables(Rows some, Scope scope) {
    return variables(some, scope, white -> {});
  }

  /** The same, with a last step that is taken whenever they are made. */
  public SharedMatrix variables(Rows some, Scope scope, Consumer<SharedMatrix> finish) {
    return SharedMatrix.made(
        session,
        some.count(),
        rank(),
        scope,
        white -> {
          whitening.apply(some, host, white);
          finish.accept(white);
        });
  }

  /** Returns a column for each direction in white space, at some of the data's rows. */
  public SharedMatrix components(Rows some, double[][] directions, Scope scope) {
    SharedMatrix components = new SharedMatrix(session, some.count(), directions.length, scope);
    whitening.apply(some, directions, host, components::writeByRows);
    return components;
  }

  /** Returns the component along each direction in white space, on the host. */
  public float[][] columns(double[][] directions) {
    float[][] columns = new float[directions.length][rows.count()];
    whitening.apply(rows, directions, host, RowProducts.intoColumns(columns));
    return columns;
  }

  /**
   * Returns the directions, each signed so that its component's longer tail is the positive one.
   */
  public double[][] skewedRight(double[][] directions) {
    Map<Integer, double[]> cubes = new ConcurrentSkipListMap<>();
    whitening.apply(
        rows,
        directions,
        host,
        (first, count, block) -> {
          double[] sums = new double[directions.length];
          for (int at = 0; at < count * sums.length; at++) {
            sums[at % sums.length] += block[at] * block[at] * block[at];
          }
          cubes.put(first, sums);
        });
    double[] total = new double[directions.length];
    cubes.values().forEach(sums -> Matrices.addScaled(total, 1, sums));
    double[][] signed = Matrices.copy(directions);
    IntStream.range(0, total.length)
        .filter(j -> total[j] < 0)
        .forEach(j -> Matrices.scale(signed[j], -1));
    return signed;
  }
}
