package org.lngca.bench.internal.study;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lngca.Dataset;
import org.lngca.Discrepancy;
import org.lngca.Lngca;
import org.lngca.Simulation;
import org.lngca.SourceDistribution;
import org.lngca.internal.count.DecisionRule.Stopping;

/** The studies save work in ways that must change no number. */
class ShortcutsTest {
  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2})
  void theLeastEstimateChangesNoTest(int sources) {
    Dataset data = Scene.mixed(Noise.autoregression(0.98), 4, sources, 1024).generator().apply(1);
    assertThat(Study.counter(3).fit(data).tests())
        .usingRecursiveComparison()
        .isEqualTo(Lngca.withDefaults().withBackend("cpu").withSeed(3).fit(data).tests());
  }

  @Test
  void theStudiesPlanIsThePublishedOne() {
    double[][] data = Simulation.of(List.of(SourceDistribution.E), 3, 500, 1).data();
    for (Discrepancy discrepancy : Study.DISCREPANCIES) {
      Lngca lngca = Lngca.asPublished().withDiscrepancy(discrepancy).withTestStarts(2);
      PublishedTest published = new PublishedTest(discrepancy.name(), 2, 20, Stopping.NEVER, 1);
      assertThat(published.run(data, test -> test.test(2)).resampled())
          .containsExactly(lngca.withResamples(20).test(data, 2).resampledStatistics());
    }
  }

  @Test
  void aStoppedStudyRerunsOnlyItsUnfinishedTrial(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("trials.tsv");
    Journal first = new Journal(file);
    first.get("whole", () -> new double[] {0.1, 2});
    Files.writeString(file, "torn\t0.12", StandardOpenOption.APPEND);

    Journal second = new Journal(file);
    assertThat(second.get("whole", () -> new double[0])).containsExactly(0.1, 2);
    assertThat(second.get("torn", () -> new double[] {0.125})).containsExactly(0.125);
    assertThat(file).hasContent("whole\t0.1\t2.0\ntorn\t0.125\n");
  }
}
