package org.lngca;

import static org.lngca.Message.advice;
import static org.lngca.Message.option;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lngca.internal.fmri.Residuals;
import org.lngca.internal.whitening.WhiteData;
import org.lngca.internal.whitening.Whitening;

/** Says why the data has fewer dimensions than channels, or why its rank is in doubt. */
final class RankCautions {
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
    if (!repeats.isEmpty()) {
      warnings.add(
          Message.note(
              MessageCode.DUPLICATE_CHANNELS,
              "duplicated channels add nothing to the rank: ",
              String.join(", ", repeats)));
    }
    if (rank < possible || (askedRank != null && askedRank > rank)) {
      warnings.add(
          Message.note(
              MessageCode.LOW_RANK,
              "the " + data.variables() + " channels have rank " + rank,
              ": some are combinations of others, as after re-referencing or interpolation"));
    }
    gap.ifPresent(leading -> warnings.add(gapAfter(leading)));
    return warnings;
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
}
