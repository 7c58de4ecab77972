package org.lngca.internal.count;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.lngca.internal.estimation.Charge;
import org.lngca.internal.estimation.Fit;
import org.lngca.internal.estimation.FixedPoint;
import org.lngca.internal.linalg.Matrices;
import org.lngca.internal.random.RandomStreams;
import org.lngca.internal.tensor.Scope;
import org.lngca.spi.Device;
import org.lngca.spi.Tensor;

/**
 * The fit behind a test statistic. The data and the resamples both go through this class, because
 * the statistic grows with the effort spent on it.
 */
final class TestFit {
  private final Device device;
  private final TestPlan plan;
  private final int k;
  private final FixedPoint solver;
  private final List<Charge> charges;

  /** Of each entry's best start. */
  private final double[][] merits;

  TestFit(
      Device device,
      TestPlan plan,
      List<Charge> charges,
      int k,
      FixedPoint.Shape shape,
      Scope scope) {
    this.device = device;
    this.plan = plan;
    this.charges = charges;
    this.k = k;
    Runnable checkpoint = plan.noise().white().session()::checkpoint;
    solver = new FixedPoint(device, plan.objective(), shape, checkpoint, scope);
    merits = new double[shape.batch()][];
  }

  /**
   * Fits each entry from the starts of its key, and keeps the best.
   *
   * @param firstStart directions, one in each row, in place of the first random start; or none
   * @param improved is offered each fit that is its entry's best so far, valued by the statistic
   */
  void run(Tensor data, double[][] firstStart, long[] keys, Consumer<Supplier<Fit>> improved) {
    int columns = data.columns();
    int sources = plan.rule().procedure().sourcesOfBestStart(k, columns);
    double[] best = new double[keys.length];
    for (int start = 0; start < plan.effort().starts(); start++) {
      begin(start, firstStart, keys);
      solver.run(data, plan.effort(), columns);
      double[][] values =
          plan.statistic().equals(plan.objective())
              ? solver.discrepancies()
              : solver.evaluate(data, plan.statistic());
      double[][] amounts = solver.charges(data, charges, values);
      for (int e = 0; e < keys.length; e++) {
        int entry = e;
        double objective = Fit.maxMin(solver.discrepancies()[entry], sources);
        if (start == 0 || objective > best[entry]) {
          best[entry] = objective;
          merits[entry] = Fit.less(values[entry], amounts[entry]);
          improved.accept(() -> solver.fit(entry, values[entry], amounts[entry]));
        }
      }
    }
  }

  private void begin(int start, double[][] firstStart, long[] keys) {
    if (start > 0 || firstStart.length == 0) {
      device.fillGaussian(
          solver.directions(),
          0,
          Arrays.stream(keys).map(key -> RandomStreams.child(key, start)).toArray());
      return;
    }
    try (Tensor one = device.allocate(1, firstStart.length, firstStart.length)) {
      one.write(0, Matrices.flatten(firstStart));
      device.broadcastColumns(one, solver.directions(), firstStart.length);
    }
  }

  /** Fits a batch of one, and returns the directions in falling order of merit. */
  Fit observe(Tensor data, double[][] firstStart, long key) {
    Fit[] best = new Fit[1];
    run(data, firstStart, new long[] {key}, fit -> best[0] = fit.get());
    return best[0].sorted();
  }

  /** Returns the merits of an entry's best start, in no order. */
  double[] merits(int entry) {
    return merits[entry];
  }
}
