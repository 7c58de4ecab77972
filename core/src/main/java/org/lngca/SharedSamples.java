package org.lngca;

import static org.lngca.Message.advice;
import static org.lngca.Message.option;

import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lngca.internal.backend.Backends;
import org.lngca.internal.group.Columns;
import org.lngca.internal.group.Extent;
import org.lngca.internal.group.Holding;
import org.lngca.internal.group.Likeness;
import org.lngca.internal.group.Overlap;
import org.lngca.internal.group.RunningBasis;
import org.lngca.internal.linalg.Matrices;
import org.lngca.internal.parallel.Workers;
import org.lngca.internal.space.Lattice;
import org.lngca.internal.whitening.RowProducts;
import org.lngca.spi.Device;

/** Group LNGCA: pool the subjects' sources, count the directions that they share, and rotate. */
final class SharedSamples {
  private static final int LEAST_KEPT = 40;
  private static final int LEAST_STARTS = 12;

  /**
   * A resample's odds of agreement are multiplied by this. Real sources meet a little more often
   * than displaced ones, above all at an edge.
   */
  private static final double LEEWAY = 1.5;

  /** Among few subjects one such meeting decides the test, so N of them get 1 + this / N. */
  private static final double LEEWAY_OF_FEW = 4;

  /** Eigenvalues are those of floats, so smaller differences mean nothing. */
  private static final double ROUNDING = 1e-5;

  /** Chance agreement above this leaves a true source little room to stand out. */
  private static final double CROWDED = 0.8;

  /** The group may lose this share of a typical subject's samples without a warning. */
  private static final double MOST_LOST = 0.1;

  private final Roster roster;
  private final Options options;
  private final Places common;
  private final int resamples;
  private final List<GroupHypothesis> tests = new ArrayList<>();

  private SharedSamples(Roster roster, Options options) {
    this.roster = roster;
    this.options = options;
    common = commonPlaces();
    // With these, a direction is still a source if one resample beats it.
    resamples = (int) Math.ceil(2 / options.alpha - ROUNDING) - 1;
  }

  /** Finds the group's sources: as many as are given, or with null as many as the test finds. */
  static GroupResult.Findings find(
      Roster roster, Options options, @Nullable Integer given, Workers workers) {
    SharedSamples group = new SharedSamples(roster, options);
    try (Device device = Backends.light().open(Precision.DOUBLE, workers).get(0)) {
      return group.find(given, new RowProducts(device, workers));
    }
  }

  /** Returns the samples that every subject has. */
  private Places commonPlaces() {
    List<Extent> extents = new ArrayList<>();
    List<Integer> sizes = new ArrayList<>();
    BitSet used = new BitSet();
    roster
        .cohort((number, subject) -> subject.sources().places())
        .forEach(
            "comparing the subjects",
            (number, places) -> {
              extents.add(places.extent());
              sizes.add(places.used().cardinality());
              if (number == 0) {
                used.or(places.used());
              }
              used.and(places.used());
            });
    List<String> names = roster.names();
    Likeness.requireAlike(names, extents, Extent::isLike);
    int usual = sizes.stream().sorted().toList().get(sizes.size() / 2);
    int least = sizes.stream().min(Integer::compare).orElseThrow();
    Message loss =
        Message.of(
            MessageCode.SAMPLES_LEFT_OUT,
            "only " + used.cardinality() + " samples are good in every subject",
            ", where a typical subject has " + usual,
            " and " + names.get(sizes.indexOf(least)) + " has " + least,
            extents.get(0).isImage()
                ? advice("; check that they are registered, or give them one ", option("mask"))
                : advice("; ", option("keep_bad_spans"), " keeps the bad ones"));
    if (used.cardinality() <= 2 * mostSources()) {
      throw new InvalidInputException(MessageCode.TOO_FEW_SAMPLES, loss);
    } else if (used.cardinality() < (1 - MOST_LOST) * usual) {
      roster.warn(loss);
    }
    return new Places(extents.get(0), used);
  }

  private int mostSources() {
    return roster.counts().stream().max(Integer::compare).orElseThrow();
  }

  private GroupResult.Findings find(@Nullable Integer given, RowProducts host) {
    int[] places = common.used().stream().toArray();
    int[] shape =
        Stream.concat(common.extent().shape().stream(), Stream.of(1)).mapToInt(n -> n).toArray();
    Overlap overlap =
        new Overlap(
            roster.cohort((number, subject) -> atCommonPlaces(subject.sources())),
            Lattice.of(shape, places),
            resamples,
            options.seed,
            host);
    int most =
        Math.max(mostSources(), Math.min(places.length, Objects.requireNonNullElse(given, 0)));
    int kept = Math.max(LEAST_KEPT, 2 * most);
    RunningBasis basis = overlap.basis(kept);
    int count = given == null ? tested(basis, overlap, kept) : lowered(given, basis);
    // The weaker half of what the basis keeps is not exact, so it must hold no source.
    while (2 * count > kept) {
      kept *= 2;
      basis = overlap.basis(kept);
      count = tested(basis, overlap, kept);
    }
    double[][] sources = count == 0 ? new double[0][] : rotated(basis.components(count));
    Holding[][] holdings = count == 0 ? new Holding[0][] : overlap.holdings(Columns.of(sources));
    int[] order =
        Matrices.fallingOrder(
            IntStream.range(0, count)
                .mapToDouble(k -> Stream.of(holdings).mapToDouble(own -> own[k].match()).sum())
                .toArray());
    return new GroupResult.Findings(
        Arrays.stream(order).mapToObj(k -> sources[k]).toArray(double[][]::new),
        Arrays.stream(order)
            .mapToObj(k -> new GroupSource(Stream.of(holdings).map(own -> own[k]).toList()))
            .toList(),
        tests,
        basis.variances(),
        resamples,
        common,
        List.of());
  }

  private Columns atCommonPlaces(GroupSubject.Sources own) {
    int[] rows = common.rowsAmong(own.places().used().stream().toArray());
    float[][] values = new float[own.values().length][rows.length];
    for (int j = 0; j < values.length; j++) {
      for (int i = 0; i < rows.length; i++) {
        values[j][i] = own.values()[j][rows[i]];
      }
      Columns.centred(values[j]);
    }
    return new Columns(values);
  }

  private int lowered(int given, RunningBasis basis) {
    int rank = basis.variances().length;
    if (given > rank) {
      roster.warn(
          Message.of(
              MessageCode.LOWERED_TO_RANK,
              option("group_components"),
              " is lowered from "
                  + given
                  + " to "
                  + rank
                  + ", which is all that the subjects have"));
    }
    return Math.min(given, rank);
  }

  /** Each eigenvalue must beat the largest of the resamples, so one level covers them all. */
  private int tested(RunningBasis basis, Overlap overlap, int kept) {
    tests.clear();
    int subjects = roster.withSources();
    if (subjects < 2) {
      return 0;
    }
    double[] plain = Arrays.stream(overlap.largestByChance(kept)).sorted().toArray();
    double[] rising = Arrays.stream(plain).map(largest -> withLeeway(largest, subjects)).toArray();
    double critical = rising[Math.max(0, resamples - 2)];
    for (double eigenvalue : basis.variances()) {
      long hits = Arrays.stream(rising).filter(chance -> chance >= eigenvalue).count();
      boolean rejected = eigenvalue > critical;
      tests.add(
          new GroupHypothesis(
              tests.size() + 1, eigenvalue, critical, (hits + 1.0) / (resamples + 1), rejected));
      if (!rejected) {
        break;
      }
    }
    int count = (int) tests.stream().filter(GroupHypothesis::rejected).count();
    if (2 * count <= kept) {
      double largest = plain[resamples - 1] * (1 + ROUNDING);
      warnOfMissed(
          count,
          Arrays.stream(basis.variances()).filter(each -> each > largest).count(),
          critical - 1 > CROWDED * (subjects - 1));
    }
    return count;
  }

  /** Warns if the count may be too low. So many directions beat every resample without leeway. */
  private void warnOfMissed(int count, long aboveAll, boolean crowded) {
    if (aboveAll > count) {
      roster.warn(
          Message.of(
              MessageCode.NEAR_CHANCE,
              (aboveAll - count) + " more of the group's directions beat the resamples",
              ", but not the test's margin of safety, so they may or may not be shared",
              advice(
                  "; ",
                  option("group_components", Long.toString(aboveAll)),
                  " extracts them too")));
    } else if (crowded) {
      roster.warn(
          Message.of(
              MessageCode.NEAR_CHANCE,
              "the subjects' sources overlap so much by chance that shared ones may go uncounted;"
                  + " more subjects or samples help",
              advice(", and ", option("group_components"), " skips the test")));
    }
  }

  /** An eigenvalue runs from 1, where no two subjects agree, to their number, where all do. */
  private static double withLeeway(double eigenvalue, int subjects) {
    double agreement = Math.max(0, Math.min(1, (eigenvalue - 1) / (subjects - 1)));
    double leeway = Math.max(LEEWAY, 1 + LEEWAY_OF_FEW / subjects);
    double raised = leeway * agreement / (1 + (leeway - 1) * agreement);
    return (1 + raised * (subjects - 1)) * (1 + ROUNDING);
  }

  /** Returns the q × n independent components of some directions, with their longer tail up. */
  private double[][] rotated(Columns directions) {
    Options ica = options.clone();
    ica.components = Options.ALL;
    ica.rank = null;
    ica.pca = null;
    ica.highpass = null;
    ica.start = null;
    ica.reproducibility = false;
    ica.nullModel = NullModel.IID;
    ica.starts = Math.max(LEAST_STARTS, Objects.requireNonNullElse(options.starts, 0));
    FloatBuffer[] columns =
        Stream.of(directions.values()).map(FloatBuffer::wrap).toArray(FloatBuffer[]::new);
    int samples = common.used().cardinality();
    Dataset data =
        Dataset.of(FlatMatrix.of(FlatMatrix.Order.COLUMNS, samples, columns.length, columns));
    LngcaResult fit = Analysis.fit(ica, data);
    Stream.concat(fit.warningMessages().stream(), fit.noteMessages().stream())
        .filter(
            each ->
                Set.of(MessageCode.NOT_CONVERGED, MessageCode.UNSTABLE_SOURCES)
                    .contains(each.code()))
        .forEach(each -> roster.warn(Message.of(each.code(), "for the group, ", each)));
    double[][] sources = Matrices.transpose(fit.model().transform(data.rows()));
    for (double[] source : sources) {
      Matrices.scale(source, Arrays.stream(source).map(x -> x * x * x).sum() < 0 ? -1 : 1);
    }
    return sources;
  }
}
