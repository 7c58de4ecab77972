package org.lngca;

import static org.lngca.Message.option;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lngca.internal.backend.Backends;
import org.lngca.internal.count.Count;
import org.lngca.internal.count.Counter;
import org.lngca.internal.count.Drift;
import org.lngca.internal.count.IidNull;
import org.lngca.internal.count.Null;
import org.lngca.internal.count.Rule;
import org.lngca.internal.count.RunNull;
import org.lngca.internal.count.SpatialNull;
import org.lngca.internal.count.SpectralNull;
import org.lngca.internal.count.Uncounted;
import org.lngca.internal.parallel.Workers;
import org.lngca.internal.spans.Spans;
import org.lngca.internal.tensor.Scope;
import org.lngca.internal.tensor.Session;
import org.lngca.internal.tensor.SharedMatrix;
import org.lngca.internal.whitening.RowProducts;
import org.lngca.internal.whitening.WhiteData;
import org.lngca.spi.Backend;
import org.lngca.spi.Device;

/** One dataset, whitened and placed on its backend, with all that has been said about it so far. */
final class Run {
  final Options options;
  final Dataset data;
  final Scope scope;
  final Backend backend;
  final Session session;
  final Preparation prepared;
  final List<Message> messages;
  final List<SetAside> setAside = new ArrayList<>();
  final Sieve.Findings findings;
  private final Null noise;
  private @Nullable SharedMatrix white;

  /**
   * Prepares the data.
   *
   * @param testing whether a count or a single test follows
   * @param counting whether the number of sources is to be selected
   * @param warnings those about the backend
   */
  Run(
      Options options,
      Dataset given,
      boolean testing,
      boolean counting,
      Backend backend,
      List<Message> warnings,
      Scope scope) {
    this.options = options;
    this.backend = backend;
    messages = new ArrayList<>(warnings);
    this.scope = scope;
    Workers workers = scope.own(new Workers(options.threads));
    session =
        scope.own(
            new Session(backend, options.precision, workers, options.progress, options.cancelled));
    session.checkpoint();
    Device device = scope.own(Backends.onHost(backend).open(Precision.DOUBLE, workers).get(0));
    RowProducts host = new RowProducts(device, workers);
    Mending mending =
        new Mending(
            options, given, testing, new Whitener(options.rank, options.pca, host, session));
    prepared = mending.prepare(counting);
    data = mending.sieve.data();
    findings = mending.sieve.findings();
    noise = noise(options, data, prepared.white(), testing);
    messages.addAll(mending.sieve.messages());
    messages.addAll(mending.messages);
    new RankCautions(data, prepared, options.rank).all().forEach(messages::add);
    if (options.pca != null) {
      lowerToRank(option("pca"), options.pca);
    }
    prepared.driftRemoved().map(Drift::removed).ifPresent(messages::add);
    int unsettled = prepared.trimmed().cardinality();
    if (unsettled > 0) {
      messages.add(
          Message.note(
              MessageCode.JOINS_TRIMMED,
              "the count and the estimate leave out "
                  + unsettled
                  + " samples in stretches that are too short for the high-pass: ",
              Spans.text(data.samplesOf(prepared.trimmed()), given.samplingRate())));
    }
    if (options.follows(Rule.HIGHPASS)) {
      prepared.driftLeft().map(Drift::leftIn).ifPresent(messages::add);
    }
  }

  private static Null noise(Options options, Dataset data, WhiteData white, boolean testing) {
    return switch (options.nullModelFor(data)) {
      case IID -> new IidNull(white, data.grid().isPresent());
      case SPATIAL ->
          testing && data.residuals().isPresent()
              ? new RunNull(white, data.grid().orElseThrow().lattice())
              : new SpatialNull(white, data.grid().orElseThrow().lattice());
      case SPECTRAL -> SpectralNull.of(white, options.rules);
      case AUTO -> throw new AssertionError("the null model is resolved by now");
    };
  }

  int rank() {
    return prepared.white().rank();
  }

  /** Returns the n × r white data. Until it is asked for, other runs may have the card. */
  SharedMatrix white() {
    if (white == null) {
      if (Backends.hasCards(backend)) {
        session.takeTurn(backend.description(), noise.rows().count(), rank());
      }
      white = prepared.white().variables(noise.rows(), scope);
    }
    return white;
  }

  HypothesisTest test(int k) {
    requireWithinRank("k", k);
    Count tested = counter().test(k, prepared.driftLeft());
    messages.addAll(tested.warnings());
    return new HypothesisTest(tested.verdicts().get(0), messages);
  }

  /** Returns the number of sources that was given, or else searches for it. */
  Count count() {
    if (options.components != null) {
      return Count.given(givenCount(options.components));
    }
    Count count = counter().count(prepared.driftLeft(), prepared.driftRemoved());
    messages.addAll(count.warnings());
    for (Uncounted each : count.uncounted()) {
      setAside(new SetAside(each.kind(), each.count(), each.components(), prepared.highpass()));
    }
    return count;
  }

  private Counter counter() {
    return new Counter(options.forCount(), noise, white(), scope);
  }

  private int givenCount(int asked) {
    if (asked == Options.ALL) {
      return rank();
    }
    if (!options.componentsLowered) {
      requireWithinRank("the number of components", asked);
    }
    return lowerToRank("the number of components", asked);
  }

  /** Returns the rank, with a warning, in place of any number above it. */
  private int lowerToRank(Object what, int asked) {
    if (asked > rank()) {
      messages.add(
          Message.of(
              MessageCode.LOWERED_TO_RANK,
              what,
              " is lowered from " + asked + " to the rank, " + rank()));
    }
    return Math.min(asked, rank());
  }

  void requireWithinRank(String what, int value) {
    if (value > rank()) {
      throw new InvalidInputException(
          MessageCode.BAD_OPTION, what + " cannot be " + value + ", because the rank is " + rank());
    }
  }

  void setAside(SetAside aside) {
    setAside.add(aside);
    messages.add(aside.message(prepared.highpass().isPresent()));
  }
}
