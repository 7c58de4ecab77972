package org.lngca.internal.estimation;

import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.lngca.internal.linalg.Matrices;
import org.lngca.internal.tensor.Session;
import org.lngca.internal.tensor.SharedMatrix;
import org.lngca.spi.Contrast;

/**
 * What is to be estimated.
 *
 * @param data n × r, white
 * @param sources q
 * @param charges by which the sources are told from the rest, as they were when counted
 */
public record Problem(
    Session session, SharedMatrix data, Contrast contrast, int sources, List<Charge> charges) {
  int rank() {
    return data.columns();
  }

  /** Returns how many directions must settle. Under a charge, the sources need not be the first. */
  int watched() {
    return charges.isEmpty() ? sources : rank();
  }

  /**
   * Runs the fixed point from numbered starts, and hands each sorted fit with its number to the
   * sink, one at a time and in no fixed order.
   *
   * @param watched how many of the leading directions must settle for a start to end
   * @param start gives a start's directions, one in each row; they need not be orthonormal
   */
  void fitAll(
      Effort effort,
      int columns,
      int watched,
      IntFunction<double[][]> start,
      BiConsumer<Integer, Fit> sink) {
    Object lock = new Object();
    session.distribute(
        effort.starts(),
        data.rows(),
        rank(),
        () -> false,
        (device, batch, scope) -> {
          FixedPoint.Shape shape = new FixedPoint.Shape(batch, data.rows(), rank(), columns);
          FixedPoint solver = new FixedPoint(device, contrast, shape, session::checkpoint, scope);
          return (first, count) -> {
            for (int entry = 0; entry < batch; entry++) {
              double[][] directions = start.apply(first + Math.min(entry, count - 1));
              solver.directions().write(entry, Matrices.flatten(directions));
            }
            solver.run(data.on(device), effort, watched);
            double[][] values = solver.discrepancies();
            double[][] amounts = solver.charges(data.on(device), charges, values);
            List<Fit> fits =
                IntStream.range(0, count)
                    .mapToObj(e -> solver.fit(e, values[e], amounts[e]))
                    .toList();
            synchronized (lock) {
              for (int entry = 0; entry < count; entry++) {
                sink.accept(first + entry, fits.get(entry).sorted());
              }
            }
          };
        });
  }

  /** Runs the fixed point from one start, and returns the sorted fit. */
  Fit fitOne(double[][] start, int iterations, double tolerance) {
    Fit[] result = new Fit[1];
    fitAll(
        new Effort(1, iterations, tolerance),
        start.length,
        Math.min(watched(), start.length),
        i -> start,
        (i, fit) -> result[0] = fit);
    return result[0];
  }
}
