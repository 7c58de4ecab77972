package org.lngca.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lngca.Dataset;
import org.lngca.Lngca;
import org.lngca.LngcaResult;
import org.lngca.internal.linalg.Matrices;

class EegSimulationTest {
  /** In this recording the first four starts agree on the hum, which the polish then gives up. */
  @Test
  @Tag("slow")
  void aDefaultFitFindsEverySource(@TempDir Path folder) throws IOException {
    EegSimulation truth = EegSimulation.of(30_000, 1);
    truth.writeEdf(folder.resolve("eeg.edf"));
    Dataset data = InputReader.withDefaults().read(folder.resolve("eeg.edf")).data();
    LngcaResult result = Lngca.withDefaults().withBackend("cpu").fit(data);

    double[][] found = directions(result.model().transform(data.rows()));
    double[][] known = directions(truth.sources());
    assertThat(found).hasNumberOfRows(known.length);
    for (int k = 0; k < known.length; k++) {
      double[] source = known[k];
      assertThat(Arrays.stream(found).filter(each -> Math.abs(Matrices.dot(each, source)) > 0.5))
          .as("true source %d", k + 1)
          .hasSize(1);
    }
  }

  /** Returns the columns above 1 Hz, each with length 1. */
  private static double[][] directions(double[][] rows) {
    double[][] columns =
        Matrices.transpose(
            Dataset.of(rows).withSamplingRate(EegSimulation.RATE).highpassed(1).rows());
    Arrays.stream(columns).forEach(Matrices::unit);
    return columns;
  }
}
