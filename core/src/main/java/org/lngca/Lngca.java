package org.lngca;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Objects;
import java.util.Properties;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.lngca.internal.backend.BackendName;
import org.lngca.internal.backend.Backends;
import org.lngca.internal.count.DecisionRule;
import org.lngca.internal.count.Procedure;
import org.lngca.internal.count.Rule;
import org.lngca.internal.kernels.KernelLibrary;
import org.lngca.internal.linalg.Matrices;
import org.lngca.spi.Backend;

/**
 * Linear Non-Gaussian Component Analysis (Jin, Risk and Matteson): counts the non-Gaussian sources
 * in a linear mixture, and separates them from Gaussian noise.
 *
 * <pre>{@code
 * LngcaResult result = Lngca.withDefaults().withSeed(7).fit(data);
 * result.components();
 * result.model().transform(moreData);
 * }</pre>
 *
 * <p>Instances are immutable, and any number of threads may use one at once. Each {@code with…}
 * method returns a copy, or throws {@link InvalidInputException} for a value out of range. On one
 * machine and backend, a seed gives the same numbers for any thread count and memory limit.
 */
public final class Lngca {
  private static final int MAX_THREADS = 4096;
  private static final int MAX_FITS = 1_000_000;

  private final Options options;

  private Lngca(Options options) {
    this.options = options;
  }

  /** Returns the recommended settings. */
  public static Lngca withDefaults() {
    return new Lngca(new Options());
  }

  /**
   * Returns the paper's procedure to the letter: the iid null, the p-value hits/B, a binary search,
   * every resample in full, and the best of r starts of 20 iterations each, with no polish.
   */
  public static Lngca asPublished() {
    return withDefaults()
        .with(o -> o.procedure = Procedure.PUBLISHED)
        .withoutHighpass()
        .with(o -> Rule.ofBlemishes().forEach(rule -> o.follow(rule, false)))
        .withBadSpansKept()
        .withoutSparseRefit()
        .withNullModel(NullModel.IID)
        .withSearch(Search.BINARY)
        .withEarlyStopping(false)
        .withMaxIterations(20);
  }

  /** Returns the version of this library. */
  public static String version() {
    try (InputStream in = Lngca.class.getResourceAsStream("version.properties")) {
      Properties properties = new Properties();
      properties.load(in);
      return properties.getProperty("version", "unknown");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * Loads the CPU's native kernels in the background, and returns at once.
   *
   * @since 0.2.0
   */
  public static void warmUp() {
    // A method reference would load the kernels on the caller's thread.
    Thread loader = new Thread(() -> KernelLibrary.missing(), "lngca-loader");
    loader.setDaemon(true);
    loader.start();
  }

  /** Estimates this many sources, from 0 to the rank, instead of testing for their number. */
  public Lngca withComponents(int components) {
    requireRange("the number of components", components, 0, Integer.MAX_VALUE);
    return with(o -> o.components = components).with(o -> o.componentsLowered = false);
  }

  /**
   * As {@link #withComponents}, but lowers a number above the rank to the rank, with a warning.
   *
   * @param components at least 0
   * @since 0.2.0
   */
  public Lngca withComponentsUpTo(int components) {
    return withComponents(components).with(o -> o.componentsLowered = true);
  }

  /**
   * Estimates as many sources as the rank, which is ordinary ICA.
   *
   * @since 0.2.0
   */
  public Lngca withAllComponents() {
    return with(o -> o.components = Options.ALL);
  }

  /**
   * Seeks the sources among the leading principal components of the covariance matrix, as FastICA,
   * MNE and EEGLAB do. Unlike {@link #withRank}, this depends on the variables' units. It comes
   * after that, and after any high-pass.
   *
   * @param components at least 1; a number above the rank is lowered, with a warning
   * @since 0.2.0
   */
  public Lngca withPca(int components) {
    requireRange("the number of principal components", components, 1, Integer.MAX_VALUE);
    return with(o -> o.pca = components);
  }

  /** Keeps this many principal components of the standardised variables. Default: all. */
  public Lngca withRank(int rank) {
    requireRange("the rank", rank, 1, Integer.MAX_VALUE);
    return with(o -> o.rank = rank);
  }

  /**
   * Tests and estimates on a copy of the data without its slow drifts: each of its {@link
   * Dataset#segmentStarts segments} goes forwards and backwards through a Butterworth high-pass of
   * order 4. The data needs a sampling rate.
   *
   * <p>The model is still that of the unfiltered data: it has their mean, and gives them sources of
   * variance 1.
   *
   * @param hertz the frequency whose amplitude is halved
   */
  public Lngca withHighpass(double hertz) {
    Highpass.requirePositive(hertz);
    return with(o -> o.highpass = hertz);
  }

  /**
   * Lets the data decide on a high-pass, which is the default. If the number of sources is to be
   * selected under the spectral null, and most of some component's variance is slower than 1 Hz,
   * that acts as {@code withHighpass(1)}, and the result has a note. Below a sampling rate of 50
   * Hz, the cutoff is a fiftieth of the rate. A given number of components, and a single test, only
   * draw a warning.
   *
   * @since 0.2.0
   */
  public Lngca withAutomaticHighpass() {
    return withoutHighpass().with(o -> o.follow(Rule.HIGHPASS, true));
  }

  /**
   * Tests and estimates on the data as it is, however much it drifts.
   *
   * @since 0.2.0
   */
  public Lngca withoutHighpass() {
    return with(o -> o.highpass = null).without(Rule.HIGHPASS);
  }

  /**
   * Fits every row that is not among the {@link Dataset#badRows}. By default, a fit also leaves out
   * the {@link LngcaResult#badRows} and {@link LngcaResult#repeatedRows} that it finds itself.
   *
   * @since 0.3.0
   */
  public Lngca withBadSpansKept() {
    return with(o -> o.badSpansKept = true);
  }

  /** Turns off one rule of the count, for an ablation. */
  Lngca without(Rule rule) {
    return with(o -> o.follow(rule, false));
  }

  /** Sets what the fits optimise. Default: {@link Discrepancy#gpois()}. */
  public Lngca withDiscrepancy(Discrepancy discrepancy) {
    return with(o -> o.discrepancy = Objects.requireNonNull(discrepancy));
  }

  /** Sets what the test ranks and compares components by. Default: the discrepancy. */
  public Lngca withStatistic(Discrepancy statistic) {
    return with(o -> o.statistic = Objects.requireNonNull(statistic));
  }

  /** Sets the final estimator. The test always uses the default, {@link Estimator#MAX_MIN}. */
  public Lngca withEstimator(Estimator estimator) {
    return with(o -> o.estimator = Objects.requireNonNull(estimator));
  }

  /** Leaves very sparse sources as GPois finds them, as published and in ablations. */
  Lngca withoutSparseRefit() {
    return with(o -> o.sparseRefit = false);
  }

  /**
   * Sets the number of starts of the final estimate, which all run, on all the samples. By default
   * there are up to 12: they end once they agree, and a long recording opens on a subsample. As
   * published, there are as many as the rank.
   */
  public Lngca withStarts(int starts) {
    requireRange("the number of starts", starts, 1, MAX_FITS);
    return with(o -> o.starts = starts);
  }

  /**
   * Starts the final estimate from these directions. There are no other starts unless {@link
   * #withStarts} asks for more.
   *
   * @param unmixing up to r rows of p weights, like {@link LngcaModel#unmixing}; missing rows are
   *     drawn at random
   */
  public Lngca withStart(double[][] unmixing) {
    if (unmixing.length == 0) {
      throw new InvalidInputException(MessageCode.BAD_OPTION, "the starting matrix is empty");
    }
    Matrices.require("the starting matrix", unmixing, unmixing.length, unmixing[0].length);
    return with(o -> o.start = Matrices.copy(unmixing));
  }

  /**
   * Limits the iterations of the final estimate: those of its best start and of the polish
   * together. Default: 200. The default estimator stops each start at 15; with {@link
   * Estimator#MAX} or as published, each start may use them all.
   */
  public Lngca withMaxIterations(int maxIterations) {
    requireRange("the number of iterations", maxIterations, 1, Integer.MAX_VALUE);
    return with(o -> o.maxIterations = maxIterations);
  }

  /**
   * Ends a fit once 1 − |cos| between successive directions is below this for every source. With 0,
   * every iteration is run. Default: 1e-6.
   */
  public Lngca withTolerance(double tolerance) {
    if (!(tolerance >= 0 && tolerance < 1)) {
      throw new InvalidInputException(
          MessageCode.BAD_OPTION, "the tolerance must be at least 0 and below 1, not " + tolerance);
    }
    return with(o -> o.tolerance = tolerance);
  }

  /** Sets the starts of the test's fit to the data and to each resample alike. Default: 1. */
  public Lngca withTestStarts(int starts) {
    requireRange("the number of test starts", starts, 1, MAX_FITS);
    return with(o -> o.testStarts = starts);
  }

  /**
   * Limits the iterations of the test's fit to the data and each resample alike. Default: 20. With
   * GPois and at least 30 samples for each dimension, the first half of them, up to 10, use
   * Jarque–Bera, unless as published.
   */
  public Lngca withTestIterations(int iterations) {
    requireRange("the number of test iterations", iterations, 1, Integer.MAX_VALUE);
    return with(o -> o.testIterations = iterations);
  }

  /**
   * Sets B, the most resamples for each hypothesis. The default is 200, or more where the corrected
   * level needs more, and up to 1000 for the close decisions of a small job. A given B that cannot
   * reach that level is refused when the test runs.
   */
  public Lngca withResamples(int resamples) {
    requireRange("the number of resamples", resamples, 1, DecisionRule.MAX_RESAMPLES);
    return with(o -> o.resamples = resamples);
  }

  /** Sets the accepted probability of counting too many sources. Default: 0.05. */
  public Lngca withAlpha(double alpha) {
    if (!(alpha > 0 && alpha < 1)) {
      throw new InvalidInputException(
          MessageCode.BAD_OPTION, "alpha must be above 0 and below 1, not " + alpha);
    }
    return with(o -> o.alpha = alpha);
  }

  /** Sets the test's method. Default: {@link TestMethod#CURRENT}. */
  public Lngca withMethod(TestMethod method) {
    return with(o -> o.method = Objects.requireNonNull(method));
  }

  /**
   * Sets the search for the count. Default: {@link Search#STEP_DOWN}, or {@link Search#BINARY} for
   * {@link TestMethod#CUMULATIVE}, which the step-down search refuses.
   */
  public Lngca withSearch(Search search) {
    return with(o -> o.search = Objects.requireNonNull(search));
  }

  /** Sets the noise that resamples are made of. Default: {@link NullModel#AUTO}. */
  public Lngca withNullModel(NullModel nullModel) {
    return with(o -> o.nullModel = Objects.requireNonNull(nullModel));
  }

  /**
   * Sets whether a test stops once its outcome is plain (the default). Turn it off for precise
   * p-values and critical values. It can change a close decision of the step-down search, and no
   * decision of another.
   */
  public Lngca withEarlyStopping(boolean earlyStopping) {
    return with(o -> o.follow(Rule.EARLY_STOP, earlyStopping));
  }

  /**
   * Sets whether a fit measures {@link LngcaResult#reproducibility}. By default it does if it
   * counts the sources, unless as published.
   *
   * @since 0.3.0
   */
  public Lngca withReproducibility(boolean measured) {
    return with(o -> o.reproducibility = measured);
  }

  /** Sets the seed of all random numbers. Default: 1. */
  public Lngca withSeed(long seed) {
    return with(o -> o.seed = seed);
  }

  /** Sets the number of threads, counting the caller's. Default: one for each processor. */
  public Lngca withThreads(int threads) {
    requireRange("the number of threads", threads, 1, MAX_THREADS);
    return with(o -> o.threads = threads);
  }

  /** Sets the arithmetic of the iterations. Default: {@link Precision#SINGLE}. */
  public Lngca withPrecision(Precision precision) {
    return with(o -> o.precision = Objects.requireNonNull(precision));
  }

  /**
   * Chooses the backend: "cpu", "cuda", "nd4j", "java", that of another {@link
   * org.lngca.spi.BackendProvider}, or the default "auto". That takes a GPU that works for a large
   * job, or else "cpu": the native kernels, or ND4J where they cannot run. No other name ever falls
   * back. Cards follow a colon, as in "cuda:0,1" or "auto:1".
   */
  public Lngca withBackend(String backend) {
    String name = BackendName.of(backend).toString();
    return with(o -> o.backend = name);
  }

  /** Reports progress to this listener. */
  public Lngca withProgress(ProgressListener listener) {
    return with(o -> o.progress = Objects.requireNonNull(listener));
  }

  /**
   * Ends a run with a {@link CancellationException} once this returns true. Worker threads ask it
   * before each iteration. Interrupting the calling thread has the same effect.
   */
  public Lngca withCancellation(BooleanSupplier cancelled) {
    return with(o -> o.cancelled = Objects.requireNonNull(cancelled));
  }

  /** As {@link #fit(Dataset)}, for an n × p table. */
  public LngcaResult fit(double[][] data) {
    return fit(Dataset.of(data));
  }

  /**
   * Selects the number of sources, unless it was given, and estimates them.
   *
   * @throws InvalidInputException if a value is not finite, if the samples are too few or cannot be
   *     counted rightly, or if a setting does not suit this data
   * @throws BackendException if the backend is not available, or fails
   * @throws CancellationException if the run is cancelled
   */
  public LngcaResult fit(Dataset data) {
    return Analysis.fit(options, data);
  }

  /** As {@link #test(Dataset, int)}, for an n × p table. */
  public HypothesisTest test(double[][] data, int k) {
    return test(Dataset.of(data), k);
  }

  /**
   * Tests "exactly k − 1 sources" against "at least k" at the level alpha, uncorrected. It fails as
   * {@link #fit(Dataset)} does.
   *
   * @param k from 1 to the rank
   */
  public HypothesisTest test(Dataset data, int k) {
    requireRange("k", k, 1, data.variables());
    return Analysis.test(options, data, k);
  }

  /**
   * Prepares data as {@link #fit(Dataset)} would, and stops after the whitening.
   *
   * @param data n × p
   * @return its principal components, after any high-pass and {@link #withRank}
   * @throws InvalidInputException as a fit does
   * @since 0.2.0
   */
  public PrincipalComponents whiten(Dataset data) {
    return Analysis.whiten(options, data);
  }

  /**
   * Loads the libraries that a fit on the CPU needs with these settings. A program that calls this
   * on another thread while it reads its data saves that time. A failure is left to the fit.
   *
   * @since 0.2.0
   */
  public void loadLibraries() {
    Backends.preload(options.backend);
  }

  /**
   * Writes the sources of some data, as {@link LngcaModel#transform} gives them, into the caller's
   * own memory. It computes in double precision, with this object's threads and backend. "auto"
   * means the CPU here, since the data would take longer to reach a GPU than to transform.
   *
   * @param sources n × q, apart from the data's memory
   * @throws InvalidInputException if a shape does not suit the model, if a value is not finite, or
   *     if the sources are read-only; nothing is written then
   * @throws BackendException if the backend is not available, or fails
   * @since 0.2.0
   */
  public void transform(LngcaModel model, Dataset data, FlatMatrix sources) {
    int components = model.components();
    if (sources.rows() != data.samples()
        || sources.columns() != components
        || sources.isReadOnly()) {
      throw new InvalidInputException(
          MessageCode.BAD_DATA,
          "the sources need a matrix of "
              + data.samples()
              + " × "
              + components
              + " that can be written");
    }
    Backend backend =
        Backends.load(BackendName.of(options.backend).isAuto() ? "cpu" : options.backend);
    model.transform(
        data,
        backend,
        Backends.isOwnCpu(backend) ? options.threads : 1,
        (first, count, block) -> {
          for (int i = 0; i < count; i++) {
            for (int k = 0; k < components; k++) {
              sources.set(first + i, k, block[i * components + k]);
            }
          }
        });
  }

  Options options() {
    return options;
  }

  private Lngca with(Consumer<Options> change) {
    Options copy = options.clone();
    change.accept(copy);
    return new Lngca(copy);
  }

  private static void requireRange(String what, int value, int least, int most) {
    if (value < least) {
      throw new InvalidInputException(
          MessageCode.BAD_OPTION, what + " must be at least " + least + ", not " + value);
    }
    if (value > most) {
      throw new InvalidInputException(
          MessageCode.BAD_OPTION, what + " must be at most " + most + ", not " + value);
    }
  }
}
