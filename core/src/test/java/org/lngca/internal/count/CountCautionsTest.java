package org.lngca.internal.count;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.lngca.Dataset;
import org.lngca.Discrepancy;
import org.lngca.Fixtures;
import org.lngca.Lngca;
import org.lngca.Message;
import org.lngca.NullModel;
import org.lngca.Simulation;

class CountCautionsTest {
  private static final Lngca QUICK =
      Lngca.withDefaults().withDiscrepancy(Discrepancy.jarqueBera()).withStarts(1);

  private static double[][] noise(int variables, int samples) {
    return Simulation.of(List.of(), variables, samples, 1).data();
  }

  @Test
  void fewSamplesForTheRankAreNamedWithWhatHelps() {
    double[][] data = noise(30, 400);
    assertThat(QUICK.fit(data).warningMessages())
        .map(Message::text)
        .anyMatch(w -> w.contains("noise floor") && w.contains("--rank"));
    assertThat(QUICK.withRank(4).fit(data).warningMessages())
        .map(Message::text)
        .noneMatch(w -> w.contains("noise floor"));
    assertThat(QUICK.fit(noise(4, 4000)).warningMessages()).map(Message::text).isEmpty();
  }

  @Test
  void theIidNullOnATimeSeriesIsNamed() {
    Dataset series = Fixtures.autoregression(2000, 3, 0.8, 1);
    assertThat(QUICK.withNullModel(NullModel.IID).fit(series.rows()).warningMessages())
        .map(Message::text)
        .anyMatch(w -> w.contains("successive rows are correlated") && w.contains("spectral"));
    assertThat(QUICK.fit(series).warningMessages())
        .map(Message::text)
        .noneMatch(w -> w.contains("successive rows"));
  }

  @Test
  void aRejectionAfterTheCountIsAContradiction() {
    assertThat(warningIfRejected(Set.of(1, 3, 4)))
        .get()
        .asString()
        .contains("k = 2 is not rejected", "2 later ones", "up to k = 4");
    assertThat(warningIfRejected(Set.of(1, 2))).isEmpty();
  }

  private static Optional<Message> warningIfRejected(Set<Integer> rejected) {
    Selection selection =
        Selection.all(
            5, k -> new Verdict(k, 0, 0, 0, 0.05, new double[0], rejected.contains(k), 1, 1));
    return CountCautions.contradiction(selection.count() + 1, selection.verdicts());
  }
}
