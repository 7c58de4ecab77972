package org.lngca.bench.internal.gpu;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.lngca.Dataset;
import org.lngca.Discrepancy;
import org.lngca.Lngca;
import org.lngca.LngcaResult;
import org.lngca.Precision;
import org.lngca.SourceDistribution;
import org.lngca.internal.backend.Checkup;
import org.lngca.internal.conformance.ConformanceSuite;
import org.lngca.internal.parallel.Workers;

/** The parts that say whether a card's results are right. */
record Checks(Trial trial) {
  private static final List<SourceDistribution> CLEAR =
      List.of(SourceDistribution.C, SourceDistribution.E, SourceDistribution.G);

  private static final double LEAST_CORRELATION = 0.999;
  private static final double ALPHA = 0.05;

  /** A sound card fails a check of the level about once in so many. */
  private static final double RARELY = 1000;

  private static final int RUNS_AT_ONCE = 8;

  void conformance() {
    Checkup.conform(
        trial.card(),
        trial.sized(Checkup.casesFor(trial.card()), ConformanceSuite.quickCases()),
        System.out::println);
  }

  /** The card draws other noise than the CPU, so either may count one too many by chance. */
  void fits() {
    for (Simulated kind : Simulated.values()) {
      Dataset data = kind.of(CLEAR, trial.sized(24, 4), trial.sized(20_000, 600), 1);
      for (Precision precision : Precision.values()) {
        Lngca lngca = defaults().withPrecision(precision);
        trial.attempt(
            lower(kind + ", " + Trial.shape(data) + ", " + precision),
            () -> {
              LngcaResult card = lngca.fit(data);
              LngcaResult cpu = lngca.withBackend("cpu").fit(data);
              Agreement found = Agreement.of(card, cpu, data.rows());
              double[] rising = found.correlations();
              return trial.verdict(
                  found.countGap() <= 1
                      && rising.length >= CLEAR.size()
                      && rising[rising.length - CLEAR.size()] >= LEAST_CORRELATION,
                  counts(card, cpu) + ", of " + CLEAR.size() + "; " + found);
            });
      }
    }
  }

  /** Weak sources of real data move with the seed, so a second seed on the CPU sets the bounds. */
  void recordings() {
    if (trial.recordings().isEmpty()) {
      System.out.println("None was given.");
    }
    for (Path file : trial.recordings()) {
      trial.attempt(
          String.valueOf(file.getFileName()),
          () -> {
            Dataset data = Trial.read(file);
            Lngca lngca = Lngca.withDefaults().withSeed(1);
            LngcaResult card = lngca.withBackend(trial.card().name()).fit(data);
            LngcaResult cpu = lngca.withBackend("cpu").fit(data);
            LngcaResult again = lngca.withBackend("cpu").withSeed(2).fit(data);
            double[][] rows = cpu.asFitted(data).rows();
            Agreement found = Agreement.of(card, cpu, rows);
            Agreement usual = Agreement.of(again, cpu, rows);
            return trial.verdict(
                found.countGap() <= usual.countGap() + 1 + cpu.components() / 10
                    && 1 - found.quantile(0.5) <= 3 * (1 - usual.quantile(0.5)) + 0.01,
                String.format(
                    "%s; %s; %s. Another seed on the CPU: count %d; %s",
                    Trial.shape(data), counts(card, cpu), found, again.components(), usual));
          });
    }
  }

  /** The runs share the card, as a batch's do. */
  void noise() {
    int trials = trial.sized(200, 4);
    int most =
        new BinomialDistribution(null, trials, ALPHA).inverseCumulativeProbability(1 - 1 / RARELY);
    Lngca lngca = defaults().withAlpha(ALPHA).withThreads(1);
    for (Simulated kind : Simulated.values()) {
      trial.attempt(
          lower(kind),
          () -> {
            AtomicInteger wrong = new AtomicInteger();
            try (Workers workers = new Workers(RUNS_AT_ONCE)) {
              workers.forEach(
                  trials,
                  seed -> {
                    Dataset data =
                        kind.of(List.of(), trial.sized(8, 2), trial.sized(2000, 200), seed);
                    wrong.addAndGet(Math.min(1, lngca.withSeed(seed).fit(data).components()));
                  });
            }
            return trial.verdict(
                wrong.get() <= most,
                String.format(
                    "a source in %s of %d trials of noise; a level of 5 %% allows %d",
                    wrong, trials, most));
          });
    }
  }

  /** Reaches every kernel with as few launches as can be, since a sanitizer slows each. */
  void smallFits() {
    Lngca brief =
        Lngca.withDefaults()
            .withBackend(trial.card().name())
            .withAlpha(0.3)
            .withResamples(3)
            .withTestIterations(2)
            .withStarts(2)
            .withMaxIterations(3);
    for (Simulated kind : Simulated.values()) {
      // The series has several slices to a column, and several launches to a transform.
      int samples = kind == Simulated.SERIES ? 8420 : 260;
      Precision precision = kind == Simulated.EPOCHS ? Precision.DOUBLE : Precision.SINGLE;
      smallFit(lower(kind), brief.withPrecision(precision), kind.of(CLEAR, 5, samples, 1));
    }
    for (Discrepancy each :
        List.of(Discrepancy.logistic(), Discrepancy.logCosh(), Discrepancy.exp())) {
      Lngca given = brief.withDiscrepancy(each).withComponents(2).withStarts(1);
      smallFit(each.name(), given, Simulated.TABLE.of(CLEAR, 5, 260, 1));
    }
  }

  private void smallFit(String name, Lngca lngca, Dataset data) {
    trial.attempt(name, () -> "fitted " + lngca.fit(data).components() + " sources");
  }

  private Lngca defaults() {
    Lngca lngca = Lngca.withDefaults().withBackend(trial.card().name());
    return trial.sized(lngca, lngca.withResamples(19).withTestIterations(6).withStarts(2));
  }

  private static String counts(LngcaResult card, LngcaResult cpu) {
    return "count " + card.components() + " on the card and " + cpu.components() + " on the CPU";
  }

  private static String lower(Object name) {
    return name.toString().toLowerCase(Locale.ROOT);
  }
}
