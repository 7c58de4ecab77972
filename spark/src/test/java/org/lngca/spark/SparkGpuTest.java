package org.lngca.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.lngca.Simulation;
import org.lngca.SourceDistribution;
import org.lngca.batch.internal.LocalStore;
import org.lngca.io.MatrixFormat;

/**
 * The shaded jar on the CUDA stand-ins, with GPUs that a discovery script assigns. The machine has
 * four. Spark is given nvidia-smi's 0 and 1, which are the stand-ins' 3 and 2, and which
 * CUDA_VISIBLE_DEVICES makes CUDA's 2 and 1.
 */
@EnabledOnOs(value = OS.LINUX, architectures = "amd64")
@Timeout(value = 600, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
@Tag("slow")
class SparkGpuTest {
  private static final Path STAND_INS =
      Path.of("../gpu/target/stand-ins").toAbsolutePath().normalize();
  private static final int INPUTS = 4;

  @TempDir Path folder;
  private Process driver;

  @AfterEach
  void endWhatIsLeft() throws IOException {
    if (driver != null) {
      driver.descendants().forEach(ProcessHandle::destroyForcibly);
      driver.destroyForcibly();
    }
    new LocalStore().delete(folder.resolve("home/jars").toString());
  }

  private Path script(String name, String text) throws IOException {
    Path file = Files.createDirectories(folder.resolve("tools")).resolve(name);
    Files.writeString(file, "#!/bin/bash\n" + text);
    return Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rwx------"));
  }

  /** Runs a batch whose inputs are large enough for "auto", and returns each result's backend. */
  private List<String> backends(String backend, String faults) throws Exception {
    Process build =
        new ProcessBuilder("bash", "../gpu/src/test/cpp/build", STAND_INS.toString())
            .inheritIO()
            .start();
    assertThat(build.waitFor()).isZero();
    for (int i = 0; i < INPUTS; i++) {
      double[][] rows = Simulation.of(List.of(SourceDistribution.E), 100, 600, i).data();
      MatrixFormat.NPY.write(folder.resolve("data/s" + i + ".npy"), "data", rows);
    }
    script(
        "nvidia-smi", "printf '%s, GPU-c%s000000-0000-0000-0000-000000000000\\n' 0 3 1 2 2 1 3 0");
    // Each worker runs it once, and gets a card of its own.
    Path discovery =
        script(
            "discover",
            "card=0; mkdir \"$0.taken\" 2>/dev/null || card=1\n"
                + "echo \"{\\\"name\\\": \\\"gpu\\\", \\\"addresses\\\": [\\\"$card\\\"]}\"");
    List<String> settings =
        List.of(
            "spark.serializer=org.apache.spark.serializer.KryoSerializer",
            "spark.worker.resource.gpu.amount=1",
            "spark.worker.resource.gpu.discoveryScript=" + discovery,
            "spark.executor.resource.gpu.amount=1",
            "spark.task.resource.gpu.amount=1");
    LoopbackCluster cluster = new LoopbackCluster(folder.resolve("home"));
    cluster.variables.putAll(
        Map.of(
            "PATH",
            folder.resolve("tools") + ":" + System.getenv("PATH"),
            "LD_LIBRARY_PATH",
            STAND_INS.toString(),
            "CUDA_VISIBLE_DEVICES",
            "0,2,3",
            "STANDIN",
            "devices 4 " + faults,
            "STANDIN_LOG",
            folder.resolve("contexts").toString()));
    String options =
        " --discrepancy jb --resamples 19 --test-iterations 1 --starts 1 --max-iterations 2";
    driver =
        cluster.submit(folder, settings, "data --quiet --out out.d --backend " + backend + options);
    assertThat(driver.waitFor()).as(log()).isZero();
    List<String> found = new ArrayList<>();
    for (int i = 0; i < INPUTS; i++) {
      String result = Files.readString(folder.resolve("out.d/s" + i + "/result.json"));
      found.add(result.replaceFirst("(?s).*?\"backend\" ?: \"([^\"]+).*", "$1"));
    }
    return found;
  }

  private String log() throws IOException {
    return new String(Files.readAllBytes(folder.resolve("err")));
  }

  @Test
  void autoTakesTheAssignedCardOrTheCpuIfThatFailsItsCheck() throws Exception {
    // The stand-ins' device 3 multiplies wrongly.
    assertThat(backends("auto", "wrongProducts 8")).containsOnly("cuda:1", "cpu");
    assertThat(Files.readAllLines(folder.resolve("contexts"))).containsExactlyInAnyOrder("2", "3");
    assertThat(log()).doesNotContain("Lost task");
  }

  @Test
  void anExecutorWhoseNamedCardFaultsIsReplaced() throws Exception {
    assertThat(backends("cuda", "faultLaunch 30")).isSubsetOf("cuda:1", "cuda:2");
    assertThat(log())
        .containsPattern("Lost task .*CUDA_ERROR_LAUNCH_FAILED")
        .containsPattern("Granted executor ID \\S+/2 ");
  }
}
