package org.lngca.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lngca.Dataset;
import org.lngca.Discrepancy;
import org.lngca.Estimator;
import org.lngca.Lngca;
import org.lngca.LngcaResult;
import org.lngca.Message;
import org.lngca.MessageCode;
import org.lngca.NullModel;
import org.lngca.Search;
import org.lngca.Simulation;
import org.lngca.SourceDistribution;

class StoredResultTest {
  private static final double[][] DATA =
      Simulation.of(List.of(SourceDistribution.E), 3, 320, 1).data();
  private static final Lngca QUICK =
      Lngca.withDefaults().withBackend("java").withDiscrepancy(Discrepancy.jarqueBera());

  @TempDir Path folder;

  private StoredResult stored(LngcaResult result, Input input) throws IOException {
    ResultFolder.at(folder.resolve("result")).withOverwrite().write(result, input);
    return StoredResult.read(folder.resolve("result"));
  }

  @Test
  void itGivesBackWhatTheFitGave() throws IOException {
    Input input = Input.of("made up", Dataset.of(DATA).withSamplingRate(50));
    LngcaResult result =
        QUICK.withSeed(Long.MAX_VALUE - 1).withAlpha(0.1).withMaxIterations(1).fit(input.data());
    StoredResult stored = stored(result, input);

    assertThat(stored.inputName()).isEqualTo("made up");
    assertThat(stored.samplingRate()).hasValue(50);
    assertThat(stored.stability()).isEqualTo(result.stability()).isNotEmpty();
    assertThat(stored.discrepancies()).isEqualTo(result.discrepancies());
    assertThat(stored.readSources()).isDeepEqualTo(result.model().transform(DATA));
    assertThat(stored.converged()).isFalse();
    assertThat(stored.iterations()).isEqualTo(1);
    assertThat(stored.tests())
        .isNotEmpty()
        .zipSatisfy(
            result.tests(),
            (read, run) ->
                assertThat(
                        List.of(
                            read.k(),
                            read.statistic(),
                            read.criticalValue(),
                            read.pValue(),
                            read.level(),
                            read.resamples(),
                            read.rejected()))
                    .isEqualTo(
                        List.of(
                            run.k(),
                            run.statistic(),
                            run.criticalValue(),
                            run.pValue(),
                            run.level(),
                            run.resamples(),
                            run.rejected())));
    assertThat(stored.warningMessages())
        .map(Message::text)
        .isEqualTo(result.warningMessages().stream().map(Message::text).toList());
    assertThat(stored.warningMessages()).map(Message::code).contains(MessageCode.NOT_CONVERGED);

    StoredSettings settings = stored.settings();
    assertThat(settings.seed()).isEqualTo(Long.MAX_VALUE - 1);
    assertThat(settings.estimator()).isEqualTo(Estimator.MAX_MIN);
    StoredSettings.OfTest test = settings.test().orElseThrow();
    assertThat(List.<Object>of(test.search(), test.nullModel(), test.alpha(), test.statistic()))
        .isEqualTo(List.<Object>of(Search.STEP_DOWN, NullModel.SPECTRAL, 0.1, "jb"));
    assertThat(stored(QUICK.withComponents(1).fit(DATA), input).settings().test()).isEmpty();
  }

  @Test
  void aLaterVersionsWordsSpoilOnlyTheirOwnValues() throws IOException {
    stored(QUICK.withMaxIterations(1).fit(DATA), Input.of("data", Dataset.of(DATA)));
    Path json = folder.resolve("result/result.json");
    Files.writeString(
        json, Files.readString(json).replace("\"iid\"", "\"new\"").replace("not-converged", "new"));

    StoredResult stored = StoredResult.read(folder.resolve("result"));
    assertThat(stored.warningMessages()).map(Message::code).contains(MessageCode.OTHER);
    assertThatThrownBy(stored.settings().test().orElseThrow()::nullModel)
        .hasMessageContaining("needs a newer lngca");
  }

  @Test
  void statedEpochsDivideTheSelection() throws IOException {
    Path file = folder.resolve("data.npy");
    MatrixFormat.NPY.write(file, "data", DATA);
    InputReader reader = InputReader.withDefaults().withEpochLength(100);
    assertThatThrownBy(() -> reader.read(file))
        .hasMessageContaining("--epoch-length must be a divisor of the 320 samples");

    Input input = reader.withSamples("11-310").read(file);
    assertThat(input.data().segmentStarts()).containsExactly(0, 100, 200);
    assertThat(reader.withSamples("11-310").outline(file).starts()).containsExactly(10, 110, 210);
    assertThat(stored(QUICK.fit(input.data()), input).settings().selection())
        .containsEntry("epochLength", 100.0);
  }
}
