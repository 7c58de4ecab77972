package org.lngca.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lngca.Simulation;
import org.lngca.SourceDistribution;

/** The script and its refusals. The bindings' tests run the protocol from Octave. */
class BinicaTest {
  private static final String SCRIPT =
      """
      # A comment
      DataFile @a b.fdt   # and another
      CHANS 3
      frames 500
      WeightsOutFile @wts
      SphereFile @sph
      backend java
      discrepancy jb
      """;

  @TempDir Path folder;

  /** The third channel is the sum of the others. */
  @BeforeEach
  void writeData() throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(500 * 3 * Float.BYTES).order(ByteOrder.nativeOrder());
    for (double[] row :
        Simulation.of(List.of(SourceDistribution.C, SourceDistribution.E), 2, 500, 1).data()) {
      bytes.putFloat((float) row[0]).putFloat((float) row[1]).putFloat((float) (row[0] + row[1]));
    }
    Files.write(folder.resolve("a b.fdt"), bytes.array());
  }

  private Run run(String lines) throws IOException {
    Files.writeString(folder.resolve("ica.sc"), (SCRIPT + lines).replace("@", folder + "/"));
    return Run.of(folder, "binica @ica.sc");
  }

  @Test
  void theWeightsAreColumnMajorAndIgnoreWhatTheDataLacks() throws IOException {
    Run run = run("pca 2\nlrate 1e-4\nextended 1\n").succeeded();
    assertThat(run.err()).contains("have no effect: extended, lrate");
    FloatBuffer weights =
        ByteBuffer.wrap(Files.readAllBytes(folder.resolve("wts")))
            .order(ByteOrder.nativeOrder())
            .asFloatBuffer();
    assertThat(weights.remaining()).isEqualTo(6);
    for (int row = 0; row < 2; row++) {
      assertThat(weights.get(row)).isNotZero();
      assertThat(Math.abs(weights.get(row) + weights.get(2 + row) - weights.get(4 + row)))
          .isLessThan(1e-5f);
    }
    assertThat(folder.resolve("sph")).hasSize(9 * Float.BYTES);
  }

  @ParameterizedTest
  @CsvSource({
    "pca 0,the rank is 2; set pca",
    "frames 499,has 6000 bytes",
    "frames many,must be a whole number",
    "chans 0,must give chans and frames",
    "colour red,colour",
    "maxsteps,no value for maxsteps",
    "rank 2,give pca",
    "Joins 100 501,Joins takes whole numbers from 1 to 500",
    "Joins 0,Joins takes whole numbers",
    "Joins 10.5,Joins takes whole numbers",
    "FloatBytes 2,4 or 8",
    "DataFile @none,no such file",
    "SphereFile @a b.fdt,is an input"
  })
  void aBadScriptIsRefusedAndWritesNothing(String line, String message) throws IOException {
    run(line).failed(2, message);
    assertThat(folder.resolve("wts")).doesNotExist();
  }
}
