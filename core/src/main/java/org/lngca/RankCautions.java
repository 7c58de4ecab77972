package org.lngca;

import static org.lngca.Message.advice;
import static org.lngca.Message.option;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lngca.internal.fmri.Residuals;
import org.lngca.internal.linalg.Rows;
import org.lngca.internal.spans.BadRows;
import org.lngca.internal.whitening.LocalRanks;
import org.lngca.internal.whitening.Spectrum;
import org.lngca.internal.whitening.WhiteData;
import org.lngca.internal.whitening.Whitening;

/** Says why the data has fewer dimensions than channels, or why its rank is in doubt. */
final class RankCautions {
  /** So far out, one sample of a few thousand outweighs all the others together. */
  private static final double WILD = 1e3;

  private static final int MOST_NAMED = 5;

  /** A given rank finds the right directions only if they stand out by about this ratio. */
  private static final double LEAST_LEAD = 10;

  private final Dataset data;
  private final WhiteData white;
  private final Whitening whole;
  private final @Nullable Integer askedRank;

  RankCautions(Dataset data, Preparation prepared, @Nullable Integer askedRank) {
    this.data = data;
    this.white = prepared.white();
    this.whole = prepared.whole();
    this.askedRank = askedRank;
  }

  List<Message> all() {
    List<String> flat =
        IntStream.range(0, data.variables())
            .filter(whole::isConstant)
            .mapToObj(data.names()::get)
            .toList();
    List<String> repeats =
        IntStream.range(0, data.variables())
            .filter(j -> whole.original(j) != j)
            .mapToObj(j -> data.names().get(j) + " repeats " + data.names().get(whole.original(j)))
            .toList();
    List<Message> warnings = new ArrayList<>();
    if (!flat.isEmpty()) {
      warnings.add(
          Message.of(
              MessageCode.FLAT_CHANNELS, "flat channels get no weight: ", String.join(", ", flat)));
    }
    int rank = whole.spectrum().rank();
    int lost = flat.size() + data.residuals().map(Residuals::lostDimensions).orElse(0);
    int possible = Math.min(data.variables() - lost - repeats.size(), data.samples() - 1);
    OptionalInt gap = whole.spectrum().gapWithin(white.rank());
    Optional<Message> wild =
        rank < data.variables() - lost || gap.isPresent() ? wildSamples() : Optional.empty();
    if (wild.isPresent()) {
      warnings.add(wild.get());
      return warnings;
    }
    if (!repeats.isEmpty()) {
      warnings.add(
          Message.of(
              MessageCode.DUPLICATE_CHANNELS,
              "duplicated channels add nothing to the rank: ",
              String.join(", ", repeats)));
    }
    if (rank < possible || (askedRank != null && askedRank > rank)) {
      warnings.add(
          Message.of(
              MessageCode.LOW_RANK,
              "the " + data.variables() + " channels have rank " + rank,
              ": some are combinations of others, as after re-referencing or interpolation"));
    }
    changingRank()
        .or(() -> gap.stream().mapToObj(this::gapAfter).findAny())
        .ifPresent(warnings::add);
    return warnings;
  }

  /** Blames some samples only if the data without them has a higher rank, or loses its gap. */
  private Optional<Message> wildSamples() {
    BitSet wild = BadRows.wild(data.view(), WILD);
    if (wild.isEmpty()) {
      return Optional.empty();
    }
    Spectrum with = whole.spectrum();
    Rows others = data.withBadRows(wild).withoutBadRows().view();
    Spectrum without = Whitening.of(others, data.resolution(), askedRank, white.host()).spectrum();
    if (without.rank() <= with.rank()
        && (with.gapWithin(white.rank()).isEmpty()
            || without.gapWithin(white.rank()).isPresent())) {
      return Optional.empty();
    }
    return Optional.of(
        Message.of(
            MessageCode.BAD_SAMPLES,
            "the values in sample ",
            wild.stream()
                .limit(MOST_NAMED)
                .mapToObj(row -> Integer.toString(data.rowNumber(row)))
                .collect(Collectors.joining(", ")),
            wild.cardinality() > MOST_NAMED
                ? " and " + (wild.cardinality() - MOST_NAMED) + " more"
                : "",
            " of the data are over a thousand times the usual, and drown all the rest",
            without.rank() > with.rank()
                ? ", so that the rank is " + with.rank() + " instead of " + without.rank()
                : "",
            "; leave them out",
            advice(" with ", option("samples"))));
  }

  private Message gapAfter(int leading) {
    int weak = white.rank() - leading;
    return Message.of(
        MessageCode.ODD_RANK,
        String.format(
            Locale.ROOT,
            "the eigenvalues have a gap: the weakest %s at least %.0e times less variance than the"
                + " other %d",
            weak == 1 ? "direction has" : weak + " directions have",
            whole.spectrum().lead(leading),
            leading),
        "; rounding after a re-reference, an interpolation or a removed component does that, and"
            + " can count as a source",
        advice("; if so, give ", option("rank", Integer.toString(leading))));
  }

  private Optional<Message> changingRank() {
    return data.grid().isPresent()
        ? Optional.empty()
        : LocalRanks.of(white).flatMap(this::changingRank);
  }

  private Optional<Message> changingRank(LocalRanks local) {
    int atEnds = Math.max(local.start(), local.end());
    String facts =
        "the rank changes over time: it is "
            + local.start()
            + " at the start, "
            + local.middle()
            + " in the middle and "
            + local.end()
            + " at the end, but "
            + white.rank()
            + " in all";
    if (local.bothEnds() > atEnds && atEnds > 0 && whole.spectrum().lead(atEnds) > LEAST_LEAD) {
      return Optional.of(
          Message.of(
              MessageCode.ODD_RANK,
              facts,
              ", as in runs with different head positions; the change looks like sources",
              advice(", which ", option("rank", Integer.toString(atEnds)), " leaves out")));
    }
    // A table whose rows are sorted has such parts too, and there they mean nothing.
    if (data.samplingRate().isEmpty()
        || Math.min(local.middle(), Math.min(local.start(), local.end())) == white.rank()) {
      return Optional.empty();
    }
    return Optional.of(
        Message.of(
            MessageCode.ODD_RANK,
            facts,
            ", as when a channel is flat, interpolated or wild for a while; the change looks like"
                + " sources, so fit the parts apart",
            advice(" with ", option("samples"))));
  }
}
