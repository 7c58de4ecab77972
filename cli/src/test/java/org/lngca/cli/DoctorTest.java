package org.lngca.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lngca.Lngca;

/** What holds with or without a GPU. The gpu module tests the check of a device. */
class DoctorTest {
  @TempDir Path folder;

  private Run run(String line) {
    return Run.of(folder, line);
  }

  @Test
  void theCudaBackendIsFoundAndDescribedInOneLine() {
    assertThat(run("doctor").succeeded().out())
        .containsPattern("\n  cuda +(un)?available +\\S.*\n  cpu ")
        .doesNotContain("class path");
  }

  @Test
  void aBackendThatCannotRunIsOneErrorAndAFileToSend() {
    Path file = folder.resolve("found.txt");
    run("doctor --backend cuda:9999 --out " + file).failed(1, "; see " + file);
    assertThat(file).content().contains("lngca    " + Lngca.version(), "\n  cpu ", "\nFailed: ");
    run("doctor --backend cuda:first --out " + file).failed(2, "give device numbers");
  }
}
