package org.lngca.internal.conformance;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lngca.DiscrepancyFunction;
import org.lngca.Precision;
import org.lngca.internal.linalg.Matrices;
import org.lngca.internal.parallel.Workers;
import org.lngca.internal.tensor.Scope;
import org.lngca.internal.tensor.Step;
import org.lngca.spi.Backend;
import org.lngca.spi.Contrast;
import org.lngca.spi.Device;
import org.lngca.spi.Pass;
import org.lngca.spi.Scorer;
import org.lngca.spi.Tensor;

/** The cases that hold a backend to the contract of {@link Device}. */
public final class ConformanceSuite {
  /** Batch, samples and variables: off every block size, and across every change of algorithm. */
  private static final int[][] SHAPES = {
    {1, 67, 1}, {5, 301, 3}, {2, 515, 7}, {3, 263, 33}, {1, 1031, 125}, {1, 601, 257}, {2, 8209, 33}
  };

  /** A serial sum of this many floats is biased, and so would be the null. It is a prime. */
  private static final int LONG = 1_000_003;

  private static final int MANY = 65_539;

  private final List<ConformanceCase> cases = new ArrayList<>();
  private final int batch;
  private final int n;
  private final int p;

  private ConformanceSuite(int batch, int samples, int variables) {
    this.batch = batch;
    n = samples;
    p = variables;
    products();
    updates();
    polarFactors();
    scores();
    resamples();
  }

  /** Returns every case. */
  public static List<ConformanceCase> cases() {
    return Stream.concat(shortCases().stream(), longCases().stream()).toList();
  }

  /** Returns products of more matrices, or more chunks of them, than cuBLAS takes in one call. */
  public static List<ConformanceCase> manyEntries() {
    return Stream.concat(
            only(List.of("product"), cases(MANY, 3, 2)).stream(),
            only(List.of("transposed product of shared data"), cases(MANY / 2 + 1, 2048, 1))
                .stream())
        .toList();
  }

  private static List<ConformanceCase> only(List<String> kinds, List<ConformanceCase> cases) {
    return cases.stream()
        .filter(each -> kinds.stream().anyMatch(kind -> each.name().startsWith(kind + " (")))
        .toList();
  }

  /** Returns the cases of up to several thousand samples. */
  public static List<ConformanceCase> shortCases() {
    return Arrays.stream(SHAPES).flatMap(s -> cases(s[0], s[1], s[2]).stream()).toList();
  }

  /** Returns, at a million samples, one case of each kind that sums or transforms a column. */
  public static List<ConformanceCase> longCases() {
    List<String> kinds =
        List.of(
            "variances",
            "first four moments",
            "moments pass",
            "GPois pass",
            "logcosh pass",
            "surrogates",
            "whitening");
    return only(kinds, cases(1, LONG, 2));
  }

  /** Returns the cases at one shape, with more samples than variables. */
  public static List<ConformanceCase> cases(int batch, int samples, int variables) {
    return List.copyOf(new ConformanceSuite(batch, samples, variables).cases);
  }

  /** Returns every operation at one small shape: enough to catch a broken installation. */
  public static List<ConformanceCase> quickCases() {
    return cases(2, 523, 5);
  }

  /** Runs the cases on each of a backend's devices, and returns how they depart from the oracle. */
  public static List<String> failures(
      List<ConformanceCase> cases, Backend backend, Precision precision, Backend oracle) {
    List<String> failures = new ArrayList<>();
    run(cases.stream(), backend, precision, oracle, failures::add);
    return failures;
  }

  /** The same, with each failure handed over as it is found. */
  public static void run(
      Stream<ConformanceCase> cases,
      Backend backend,
      Precision precision,
      Backend oracle,
      Consumer<String> failures) {
    try (Scope scope = new Scope()) {
      Workers workers = scope.own(new Workers(1));
      Device expected = scope.own(oracle.open(Precision.DOUBLE, workers).get(0));
      List<Device> devices = backend.open(precision, workers);
      devices.forEach(scope::own);
      cases.forEach(
          each -> {
            double[] values = each.run(expected);
            devices.forEach(device -> each.check(device, values).ifPresent(failures));
          });
    }
  }

  private void products() {
    int q = (p + 1) / 2;
    // These terms are all positive, so that the errors of a long sum add up.
    add(
        "variances",
        1e-5,
        1e-12,
        on -> {
          Tensor x = on.gaussian(batch, n, p);
          Tensor c = on.blank(batch, p, p);
          on.device.multiplyTransposed(1.0 / n, x, x, c);
          return Bench.all(c);
        });
    add(
        "first four moments",
        1e-5,
        1e-12,
        on -> {
          double[] moments = new double[4 * batch * p];
          on.device.moments(on.gaussian(batch, n, p), moments);
          return moments;
        });
    for (int left : IntStream.of(1, batch).distinct().toArray()) {
      String kind = left == batch ? "" : " of shared data";
      add(
          "product" + kind,
          1e-5,
          1e-13,
          on -> {
            Tensor c = on.blank(batch, n, q);
            on.device.multiply(on.gaussian(left, n, p), on.gaussian(batch, p, q), c);
            return Bench.all(c);
          });
      add(
          "subtracted product" + kind,
          1e-5,
          1e-13,
          on -> {
            Tensor c = on.gaussian(batch, n, p);
            on.device.subtractProduct(on.gaussian(left, n, 2), on.gaussian(batch, 2, p), c);
            return Bench.all(c);
          });
      add(
          "transposed product" + kind,
          2e-5,
          1e-12,
          on -> {
            Tensor c = on.blank(batch, p, q);
            on.device.multiplyTransposed(
                0.25, on.gaussian(left, n, p), on.gaussian(batch, n, q), c);
            return Bench.all(c);
          });
    }
  }

  private void updates() {
    add(
        "subtract scaled",
        1e-6,
        1e-15,
        on -> {
          Tensor m = on.gaussian(batch, p, p);
          on.device.subtractScaled(m, on.gaussian(batch, p, p), on.gaussians(batch * p));
          return Bench.all(m);
        });
    add(
        "column changes",
        1e-5,
        1e-13,
        on -> {
          double[] changes = new double[batch * p];
          on.device.columnChanges(on.gaussian(batch, p, p), on.gaussian(batch, p, p), changes);
          return changes;
        });
    add(
        "copies",
        0,
        0,
        on -> {
          Tensor to = on.gaussian(batch, n, p);
          boolean[] chosen = new boolean[batch];
          IntStream.range(0, batch).forEach(entry -> chosen[entry] = entry % 2 == 0);
          on.device.copy(on.gaussian(batch, n, p), to, chosen);
          on.device.broadcastColumns(on.gaussian(1, n, p), to, p / 2);
          to.writeRows(batch - 1, n - 3, 2, IntStream.range(0, 2 * p).asDoubleStream().toArray());
          to.writeColumn(batch / 2, p - 1, IntStream.range(0, n).asDoubleStream().toArray());
          return Bench.all(to);
        });
    add(
        "transfers by rows",
        0,
        0,
        on -> {
          Tensor x = on.gaussian(batch, n, p);
          x.writeByRows(batch - 1, 1, n - 2, IntStream.range(0, n * p).asDoubleStream().toArray());
          double[] values = new double[n * p];
          x.readByRows(batch - 1, values);
          return Matrices.flatten(new double[][] {values, x.read(batch - 1)});
        });
    add(
        "reshape",
        0,
        0,
        on -> {
          Tensor to = on.blank(batch, p, n);
          on.device.reshape(on.gaussian(batch, n, p), to);
          return Bench.all(to);
        });
  }

  private void polarFactors() {
    add("polar factor", 2e-3, 1e-9, on -> polar(on, on.gaussian(batch, p, p)));
    add("tall polar factor", 1e-4, 1e-11, on -> polar(on, on.gaussian(batch, p, (p + 1) / 2)));
    add(
        "polar factor of columns 1e5 apart",
        2e-3,
        1e-8,
        on -> {
          IntFunction<double[]> graded =
              j -> {
                double[] column = on.gaussians(p);
                column[j] += 3 * Math.sqrt(p);
                Matrices.scale(column, Math.pow(1e-5, (double) j / p));
                return column;
              };
          return polar(on, on.of(batch, p, p, graded));
        });
    // Singular matrices have many polar factors, so these compare WᵀW.
    add("zero matrix", 1e-4, 1e-11, on -> polarGram(on, j -> new double[p]));
    add(
        "zero column",
        1e-4,
        1e-11,
        on -> polarGram(on, j -> j == 0 ? new double[p] : on.gaussians(p)));
    add(
        "equal columns",
        1e-4,
        1e-11,
        on -> {
          double[] column = on.gaussians(p);
          return polarGram(on, j -> column);
        });
  }

  private static double[] polar(Bench on, Tensor m) {
    on.device.orthogonalize(m);
    return Bench.all(m);
  }

  private double[] polarGram(Bench on, IntFunction<double[]> columns) {
    Tensor w = on.of(batch, p, p, columns);
    Tensor gram = on.blank(batch, p, p);
    on.device.orthogonalize(w);
    on.device.multiplyTransposed(1, w, w, gram);
    return Bench.all(gram);
  }

  private void scores() {
    scores("moments", new Contrast.Moments(1, 0.25), 1e-4, 1e-12);
    add("step", 2e-3, 1e-9, this::step);
    scores("logistic", new Contrast.Logistic(), 1e-4, 1e-11);
    scores("logcosh", new Contrast.LogCosh(1.5), 1e-4, 1e-11);
    scores("exp", new Contrast.Exp(), 1e-4, 1e-11);
    // The spline's degrees of freedom are only tuned to 2e-3.
    scores("GPois", new Contrast.TiltedGaussian(6, 500), 5e-3, 5e-3);
    scores("GPois, 12.5 df and 111 bins", new Contrast.TiltedGaussian(12.5, 111), 5e-3, 5e-3);
    DiscrepancyFunction cosine =
        (x, score) -> {
          Arrays.setAll(score, i -> -Math.sin(x[i]));
          double mean = Arrays.stream(x).map(Math::cos).average().orElseThrow();
          return new DiscrepancyFunction.Evaluation(mean, -mean);
        };
    scores("custom", new Contrast.Custom(cosine), 1e-6, 1e-13);
  }

  /** Scores twice, so that the second call starts from the memory of other data. */
  private void scores(String name, Contrast contrast, double single, double full) {
    add(
        name,
        single,
        full,
        on -> {
          double[][] parts = {new double[batch * p], new double[batch * p], {}};
          Tensor x = on.sources(batch, n, p);
          Scorer scorer = on.scorer(contrast, x);
          scorer.score(on.sources(batch, n, p), parts[0], parts[1]);
          scorer.score(x, parts[0], parts[1]);
          parts[2] = Bench.all(x);
          return relative(parts);
        });
    // A pass adds the error of its products. In single precision, GPois may also take g″ at the
    // centre of a sample's bin, which is up to a 50th of a knot interval away.
    double more = contrast instanceof Contrast.TiltedGaussian ? 1.0 / 50 : 3e-5;
    add(name + " pass", single + more, full + 1e-12, on -> pass(on, contrast));
  }

  /** Returns unit directions that pick nearly one column each. */
  private Tensor directions(Bench on, int count) {
    return on.of(
        batch,
        p,
        count,
        j -> {
          double[] direction = on.gaussians(p);
          direction[j] += 5 * Math.sqrt(p);
          Matrices.scale(direction, 1 / Math.sqrt(Matrices.dot(direction, direction)));
          return direction;
        });
  }

  /** Half as many directions as variables keep the update far from singular. */
  private double[] step(Bench on) {
    int q = (p + 1) / 2;
    double[][] parts = {new double[batch * q], new double[batch * q], {}};
    Tensor update = on.blank(batch, p, q);
    Tensor skewed =
        on.of(
            batch,
            n,
            p,
            j -> Bench.standardized(Arrays.stream(on.gaussians(n)).map(Math::abs).toArray()));
    try (Pass pass = on.device.pass(batch, n, q)) {
      Step.of(on.device, pass, batch * q)
          .take(new Contrast.Moments(1, 0), skewed, directions(on, q), update, parts[0], parts[1]);
    }
    parts[2] = Bench.all(update);
    return Arrays.stream(parts).flatMapToDouble(Arrays::stream).toArray();
  }

  /** Runs twice too, first without the second product. */
  private double[] pass(Bench on, Contrast contrast) {
    int q = (p + 1) / 2;
    double[][] parts = {new double[batch * q], new double[batch * q], {}};
    Tensor directions = directions(on, q);
    Tensor slopes = on.blank(batch, p, q);
    try (Pass pass = on.device.pass(batch, n, q)) {
      pass.run(contrast, on.sources(1, n, p), directions, null, parts[0], parts[1]);
      pass.run(contrast, on.sources(batch, n, p), directions, slopes, parts[0], parts[1]);
    }
    parts[2] = Bench.all(slopes);
    return relative(parts);
  }

  /** Scales each part by its own size, which is compared too. */
  private static double[] relative(double[][] parts) {
    return Arrays.stream(parts).flatMapToDouble(ConformanceSuite::relative).toArray();
  }

  private static DoubleStream relative(double[] values) {
    double largest = Arrays.stream(values).map(Math::abs).max().orElseThrow();
    return DoubleStream.concat(
        DoubleStream.of(Math.log(largest) / 4), Arrays.stream(values).map(v -> v / largest));
  }

  private void resamples() {
    add(
        "cosine transform",
        1e-5,
        1e-11,
        on -> {
          Tensor x = on.gaussian(batch, n, p);
          on.device.cosineTransform(x, p / 3);
          return Bench.all(x);
        });
    add(
        "surrogates",
        1e-5,
        1e-11,
        on -> {
          Tensor x = on.gaussian(batch, n, p);
          on.device.fillSurrogates(on.gaussian(1, n, p), x, p / 3, on.keys(batch));
          return Bench.all(x);
        });
    add(
        "whitening",
        1e-4,
        1e-11,
        on -> {
          Tensor x = on.gaussian(batch, n, p);
          on.device.whiten(x);
          return Bench.all(x);
        });
    add("Gaussian fill", 0, 0, on -> GaussianFillCheck.run(on, batch, n, p));
    add("random fields", 1e-4, 1e-4, on -> FieldCheck.run(on, batch, n, p, false));
    add("random fields of given lengths", 1e-3, 1e-3, on -> FieldCheck.run(on, batch, n, p, true));
  }

  private void add(String name, double single, double full, Function<Bench, double[]> body) {
    String shape = " (batch " + batch + ", n = " + n + ", p = " + p + ")";
    cases.add(new ConformanceCase(name + shape, single, full, body));
  }
}
