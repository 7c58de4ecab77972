package org.lngca;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lngca.internal.count.CountSettings;
import org.lngca.internal.count.Procedure;
import org.lngca.internal.count.Rule;
import org.lngca.internal.estimation.Effort;
import org.lngca.internal.estimation.Estimate;
import org.lngca.internal.spans.Epochs;
import org.lngca.internal.words.Spelled;

/** The values behind an {@link Lngca}. Changed only while one is being built. Null is default. */
final class Options implements Cloneable {
  /** The number of components that stands for the rank. */
  static final int ALL = -1;

  Procedure procedure = Procedure.RECOMMENDED;
  @Nullable Integer components;

  /** Whether a number of components above the rank is lowered, and not refused. */
  boolean componentsLowered;

  @Nullable Integer rank;
  @Nullable Integer pca;
  @Nullable Double highpass;
  Set<Rule> rules = Set.of(Rule.values());
  boolean badSpansKept;
  boolean sparseRefit = true;
  Discrepancy discrepancy = Discrepancy.gpois();
  @Nullable Discrepancy statistic;
  Estimator estimator = Estimator.MAX_MIN;
  @Nullable Integer starts;
  double @Nullable [][] start;
  @Nullable Boolean reproducibility;
  int maxIterations = 200;
  double tolerance = 1e-6;
  int testStarts = 1;
  int testIterations = 20;
  @Nullable Integer resamples;
  double alpha = 0.05;
  TestMethod method = TestMethod.CURRENT;
  @Nullable Search search;
  NullModel nullModel = NullModel.AUTO;
  long seed = 1;
  int threads = Runtime.getRuntime().availableProcessors();
  Precision precision = Precision.SINGLE;
  String backend = "auto";
  ProgressListener progress = (stage, done, total) -> {};
  BooleanSupplier cancelled = () -> false;

  boolean follows(Rule rule) {
    return rules.contains(rule);
  }

  void follow(Rule rule, boolean on) {
    rules =
        Stream.of(Rule.values())
            .filter(each -> each == rule ? on : follows(each))
            .collect(Collectors.toUnmodifiableSet());
  }

  boolean blendsEpochs(Dataset data) {
    return follows(Rule.EPOCH_BLEND)
        && Epochs.count(data.samples(), data.segmentStarts(), data.samplingRate()) > 1;
  }

  boolean measuresReproducibility() {
    return reproducibility != null
        ? reproducibility
        : components == null && procedure == Procedure.RECOMMENDED;
  }

  Search search() {
    return search != null
        ? search
        : switch (method) {
          case CURRENT -> Search.STEP_DOWN;
          case CUMULATIVE -> Search.BINARY;
        };
  }

  /** Returns the most dimensions that a fit to this data can have. */
  int mostDimensions(Dataset data) {
    return Stream.of(data.variables(), rank, pca)
        .filter(Objects::nonNull)
        .min(Comparator.naturalOrder())
        .orElseThrow();
  }

  /** Returns the null model in force, which is never {@link NullModel#AUTO}. */
  NullModel nullModelFor(Dataset data) {
    if (nullModel != NullModel.AUTO) {
      return nullModel;
    }
    if (data.grid().isPresent()) {
      return NullModel.SPATIAL;
    }
    return data.isTimeSeries() ? NullModel.SPECTRAL : NullModel.IID;
  }

  /** Lists the settings in force, with those of the test if one ran. */
  Map<String, Object> describe(
      Preparation prepared,
      int sources,
      Map<String, Object> ofTest,
      Estimate estimate,
      boolean fromTest,
      Precision used) {
    Map<String, Object> settings = new LinkedHashMap<>();
    settings.put("asPublished", procedure == Procedure.PUBLISHED);
    settings.put("components", components == null ? "auto" : sources);
    settings.put("rank", rank == null ? "auto" : rank);
    if (pca != null) {
      settings.put("pca", prepared.white().rank());
    }
    prepared.highpass().ifPresent(hertz -> settings.put("highpass", hertz));
    prepared.driftRemoved().ifPresent(drift -> settings.put("highpassAutomatic", true));
    if (prepared.levelled()) {
      settings.put("levelled", true);
    }
    settings.put("discrepancy", discrepancy.name());
    settings.put("estimator", Spelled.word(estimator));
    settings.put("starts", estimate.starts());
    estimate.subsample().ifPresent(samples -> settings.put("startSamples", samples));
    if (estimate.sparse() > 0) {
      settings.put("sparseRefit", estimate.sparse());
    }
    if (fromTest) {
      settings.put("estimateFromTest", true);
    }
    settings.put("givenStart", start != null);
    settings.put("maxIterations", maxIterations);
    settings.put("tolerance", tolerance);
    if (!ofTest.isEmpty()) {
      settings.put("statistic", statistic().name());
    }
    settings.putAll(ofTest);
    settings.put("precision", Spelled.word(used));
    settings.put("seed", seed);
    return settings;
  }

  CountSettings forCount() {
    return new CountSettings(
        discrepancy.contrast(),
        statistic().contrast(),
        new Effort(testStarts, testIterations, tolerance),
        procedure,
        method,
        search(),
        alpha,
        resamples,
        rules,
        seed);
  }

  private Discrepancy statistic() {
    return Objects.requireNonNullElse(statistic, discrepancy);
  }

  @Override
  public Options clone() {
    try {
      return (Options) super.clone();
    } catch (CloneNotSupportedException e) {
      throw new AssertionError(e);
    }
  }
}
