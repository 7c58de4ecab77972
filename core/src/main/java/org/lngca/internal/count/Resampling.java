package org.lngca.internal.count;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.lngca.SetAside;
import org.lngca.TestMethod;
import org.lngca.internal.estimation.Charge;
import org.lngca.internal.estimation.Fit;
import org.lngca.internal.estimation.FixedPoint;
import org.lngca.internal.linalg.Matrices;
import org.lngca.internal.linalg.Rows;
import org.lngca.internal.random.RandomStreams;
import org.lngca.internal.random.RandomStreams.Purpose;
import org.lngca.internal.tensor.Scope;
import org.lngca.internal.tensor.Session;
import org.lngca.internal.tensor.SharedMatrix;
import org.lngca.spi.Device;
import org.lngca.spi.Tensor;

/**
 * The paper's Algorithm 3. A resample keeps the k − 1 leading components of the data, replaces the
 * rest by Gaussian noise, and is whitened and fitted afresh.
 *
 * <p>The paper also rotates each resample back by the estimated mixing matrix. Its starts are
 * uniformly random rotations, and a given one is turned with the data, so leaving that product out
 * changes no distribution.
 */
public final class Resampling {
  /**
   * The resamples of one test.
   *
   * @param k the hypothesis that they are drawn for
   * @param stream numbers their random streams
   * @param directions of the data's components that they stand in for, one in each row
   * @param kept how many of those they keep
   */
  private record Resamples(
      int k, long stream, int samples, double[][] directions, int kept, Resampler resampler) {}

  /** A tally, and the statistic that it takes from each resample's merits. */
  private record Decision(Tally tally, ToDoubleFunction<double[]> statistic) {}

  /**
   * The data's starts are the same for every seed. Few samples have many optima, so that otherwise
   * the seed would choose the statistic, and a dozen starts do not prevent that.
   */
  private static final long DATA_SEED = 1;

  private final Session session;
  private final SharedMatrix data;
  private final TestPlan plan;
  private final List<Charge> resampleCharges;

  /** By the q at which their starts were ranked. */
  private final Map<Integer, Fit> observedFits = new HashMap<>();

  /** The data is n × r and white, with the rows in the order of the plan's null. */
  public Resampling(SharedMatrix data, TestPlan plan) {
    this.data = data;
    this.plan = plan;
    session = plan.noise().white().session();
    resampleCharges = plan.noise().charges();
  }

  TestPlan plan() {
    return plan;
  }

  /** Tests "exactly k − 1 sources" against "at least k". */
  public Verdict test(int k) {
    return test(k, List.of(plan.method())).get(0);
  }

  /** Tests by each of these methods in place of the plan's, on one set of resamples. */
  public List<Verdict> test(int k, List<TestMethod> methods) {
    Fit observed = observe(k);
    double[][] directions = observed.directions();
    List<Decision> decisions =
        methods.stream()
            .map(
                method ->
                    new Decision(
                        new Tally(plan.rule(), statistic(observed.merits(), k, method)),
                        merits -> statistic(merits, k, method)))
            .toList();
    try (Scope scope = new Scope()) {
      Resampler resampler =
          plan.noise()
              .resampler(
                  new Null.Components(
                      directions,
                      plan.noise().rows(),
                      () -> data.components(session, directions, scope)),
                  k - 1,
                  scope);
      run(new Resamples(k, k, data.rows(), directions, k - 1, resampler), decisions);
    }
    return decisions.stream()
        .map(
            each ->
                each.tally()
                    .verdict(
                        k,
                        each.statistic().applyAsDouble(observed.merits()),
                        data.rows(),
                        data.columns()))
        .toList();
  }

  /**
   * Decides a tally by the best merit in noise alone, without the k − 1 components before it.
   *
   * @param directions of the components that the noise stands in for
   * @param rows from {@link Null#thinned}
   * @param leeway allows for the missing components
   */
  void resampleNoise(int k, double[][] directions, Rows rows, Leeway leeway, Tally tally) {
    Null noise = plan.noise();
    // A resample and the spectrum that it is made from take the place of these.
    if (rows.count() > data.rows() / 4) {
      data.shelve();
      plan.charges().forEach(Charge::shelve);
    }
    try (Scope scope = new Scope()) {
      Resampler resampler =
          noise.resampler(
              new Null.Components(
                  directions, rows, () -> noise.white().components(rows, directions, scope)),
              0,
              scope);
      long stream = ((long) rows.count() << Integer.SIZE) + k;
      run(
          new Resamples(k, stream, rows.count(), directions, 0, resampler),
          List.of(
              new Decision(
                  tally,
                  merits -> leeway.applyAsDouble(statistic(merits, 1, TestMethod.CURRENT)))));
    }
  }

  /** Fits resamples until every tally is decided. */
  private void run(Resamples resamples, List<Decision> decisions) {
    String stage = stage(resamples.k());
    int total = plan.rule().resamples();
    int rows = resamples.samples();
    int columns = resamples.directions().length;
    double[][] firstStart = plan.firstStart(resamples.directions());
    session.report(stage, 0, total);
    session.distribute(
        decisions.stream().mapToInt(decision -> decision.tally().mostUsed()).max().orElseThrow(),
        rows,
        columns,
        () -> decisions.stream().allMatch(decision -> decision.tally().isDecided()),
        (device, batch, scope) -> {
          Tensor drawn = scope.own(device.allocate(batch, rows, columns));
          FixedPoint.Shape shape = new FixedPoint.Shape(batch, rows, columns, columns);
          TestFit fit =
              new TestFit(device, plan, resampleCharges, resamples.kept() + 1, shape, scope);
          Consumer<long[]> filler = resamples.resampler().filler(device, drawn, scope);
          return (first, count) -> {
            filler.accept(keys(Purpose.RESAMPLE_NOISE, resamples.stream(), first, batch));
            device.whiten(drawn);
            long[] starts = keys(Purpose.RESAMPLE_START, resamples.stream(), first, batch);
            fit.run(drawn, firstStart, starts, each -> {});
            synchronized (session) {
              for (int entry = 0; entry < count; entry++) {
                int counted = 0;
                for (Decision decision : decisions) {
                  double statistic = decision.statistic().applyAsDouble(fit.merits(entry));
                  counted = Math.max(counted, decision.tally().add(first + entry, statistic));
                }
                session.report(stage, counted, total);
              }
            }
          };
        });
  }

  private static String stage(int k) {
    return "testing k = " + k;
  }

  /**
   * Returns the fit of the data, in falling order of merit. One fit serves every k, except as
   * published, where starts are ranked at k − 1.
   */
  public Fit observe(int k) {
    return observedFits.computeIfAbsent(
        plan.rule().procedure().sourcesOfBestStart(k, data.columns()),
        sources -> {
          session.report(stage(k), 0, plan.rule().resamples());
          return fitData(plan, k, plan.firstStart(Matrices.identity(data.columns())));
        });
  }

  /**
   * Fits the data again, and observes that fit from now on if it is better. It keeps the sources so
   * far. If the first fit went from the null's own start by moments, which are blind to some
   * sources, the rest starts there again without them. Otherwise it starts at random.
   */
  boolean observeAgain(int sources, Predicate<Fit> better) {
    double[][] start = observe(1).directions().clone();
    double[][] rest = Arrays.copyOfRange(start, sources, start.length);
    double[][] weights = plan.effort().momentsFirst() ? plan.firstStart(rest) : new double[0][];
    TestPlan again = weights.length == 0 ? plan : plan.withoutMoments();
    if (weights.length == 0) {
      long key = RandomStreams.key(DATA_SEED, Purpose.OBSERVED_START, 1);
      weights =
          Matrices.columns(
              RandomStreams.fillGaussian(new double[rest.length * rest.length], key), rest.length);
    }
    System.arraycopy(Matrices.multiply(weights, rest), 0, start, sources, rest.length);
    Fit second = fitData(again, 1, start);
    if (!better.test(second)) {
      return false;
    }
    observedFits.put(plan.rule().procedure().sourcesOfBestStart(1, data.columns()), second);
    return true;
  }

  private Fit fitData(TestPlan used, int k, double[][] firstStart) {
    try (Scope scope = new Scope()) {
      Device device = session.firstDevice();
      FixedPoint.Shape shape = new FixedPoint.Shape(1, data.rows(), data.columns(), data.columns());
      return new TestFit(device, used, plan.charges(), k, shape, scope)
          .observe(
              data.on(device), firstStart, RandomStreams.key(DATA_SEED, Purpose.OBSERVED_START, 0));
    }
  }

  /**
   * Returns the directions that the estimate of so many sources should start from, or none. Random
   * starts can miss a source that the test found from its null's first start.
   */
  double[][] startOfEstimate(int sources) {
    boolean startsAtRandom = plan.noise().firstStart(Matrices.identity(data.columns())).length == 0;
    return startsAtRandom ? new double[0][] : observe(Math.max(1, sources)).directions();
  }

  /** Returns what a direction of the data is, by the charge that takes most of its discrepancy. */
  SetAside.Kind reasonToSetAside(double[] direction, double discrepancy) {
    Device device = session.firstDevice();
    try (Tensor weights = device.allocate(1, data.columns(), 1);
        Tensor scratch = device.allocate(1, data.rows(), 1)) {
      weights.write(0, direction);
      ToDoubleFunction<Charge> left =
          charge -> {
            double[] merit = {discrepancy};
            charge.lower(merit, device, data.on(device), weights, scratch);
            return merit[0];
          };
      Charge heaviest = Collections.min(plan.charges(), Comparator.comparingDouble(left));
      return heaviest.kind(plan.noise().white(), direction);
    }
  }

  /** Returns the k-th largest merit, or the sum of the k largest. */
  private static double statistic(double[] merits, int k, TestMethod method) {
    double[] rising = merits.clone();
    Arrays.sort(rising);
    int from = rising.length - k;
    return switch (method) {
      case CURRENT -> rising[from];
      case CUMULATIVE -> Arrays.stream(rising, from, rising.length).sum();
    };
  }

  private long[] keys(Purpose purpose, long stream, int first, int batch) {
    long key = RandomStreams.key(plan.seed(), purpose, stream);
    return IntStream.range(first, first + batch)
        .mapToLong(b -> RandomStreams.child(key, b))
        .toArray();
  }
}
