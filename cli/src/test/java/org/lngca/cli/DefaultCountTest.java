package org.lngca.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.assertj.core.api.InstanceOfAssertFactories;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lngca.Simulation;
import org.lngca.SourceDistribution;
import org.lngca.io.MatrixFormat;
import org.lngca.io.internal.Json;

/** What the command does and says by itself about drift and edges. */
class DefaultCountTest {
  private static final String SERIES = " --rate 100 --alpha 0.01 --starts 2 --quiet --overwrite";

  @TempDir Path folder;

  /** One source, a slow wave in the first channel, and a spike at the start of the second. */
  @BeforeEach
  void simulate() throws IOException {
    double[][] rows = Simulation.of(List.of(SourceDistribution.E), 4, 2000, 1).data();
    for (int i = 0; i < rows.length; i++) {
      rows[i][0] += 30 * Math.sin(i / 400.0);
      rows[i][1] += 300 * Math.pow(-0.8, i);
    }
    MatrixFormat.NPY.write(folder.resolve("x.npy"), "x", rows);
  }

  private Map<String, Object> result() throws IOException {
    return Json.parse(Files.readString(folder.resolve("r/result.json")));
  }

  @Test
  void theFilterAndWhatIsSetAsideAreInEveryOutput() throws IOException {
    Run fit = Run.of(folder, "fit @x.npy --out @r" + SERIES).succeeded();
    assertThat(fit.out()).contains("Found 1 non-Gaussian source ", "Note: slow drift");
    assertThat(fit.out())
        .contains("an edge transient", "a slow drift")
        .doesNotContain("--components");
    assertThat(fit.err()).isEmpty();
    assertThat(result().get("settings"))
        .asInstanceOf(InstanceOfAssertFactories.MAP)
        .containsEntry("highpass", 1.0)
        .containsEntry("highpassAutomatic", true);
    assertThat(result().get("setAside"))
        .isEqualTo(
            List.of(
                Map.of("kind", "edge-transient", "count", 1.0, "components", 2.0, "highpass", 1.0),
                Map.of("kind", "drift", "count", 1.0, "components", 2.0, "highpass", "none")));
    assertThat(folder.resolve("r/report.html"))
        .content()
        .contains("class=\"note\">slow drift", "a step-down search", "Because of slow drift");

    Run.of(folder, "batch @x.npy --out @b" + SERIES).succeeded();
    assertThat(Batches.column(folder.resolve("b"), "notes").get(0)).contains("high-passed at 1 Hz");
  }

  @Test
  void theHighpassCanBeTurnedOff() throws IOException {
    String options = " --highpass none";
    assertThat(Run.of(folder, "fit @x.npy --out @r" + SERIES + options).succeeded().out())
        .doesNotContain("high-passed");
    assertThat(result().get("settings"))
        .asInstanceOf(InstanceOfAssertFactories.MAP)
        .doesNotContainKey("highpass")
        .containsEntry("keepEdges", false);
  }

  @Test
  void aWrongHighpassNamesTheChoices() {
    Run.of(folder, "fit @x.npy --out @r --highpass off").failed(2, "a number, auto or none");
  }
}
