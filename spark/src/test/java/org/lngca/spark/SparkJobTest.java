package org.lngca.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Stream;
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

/** The shaded jar under spark-submit, beside the local batch. */
@EnabledOnOs(OS.LINUX)
@Timeout(value = 600, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class SparkJobTest {
  private static final String BATCH =
      "data --epochs 400 --rate 100 --discrepancy jb --resamples 19 --search sequential --quiet"
          + " --locations places.sfp";
  private static final int TRIALS = 16;

  @TempDir Path folder;
  private final List<Process> started = new ArrayList<>();

  @AfterEach
  void endWhatIsLeft() throws IOException {
    for (Process process : started) {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      process.destroyForcibly();
    }
    // JUnit would warn of each link to a jar that it had to delete.
    new LocalStore().delete(folder.resolve("home/jars").toString());
  }

  @Test
  @Tag("slow")
  void givesTheLocalResultsDespiteSpeculationAndAKilledExecutor() throws Exception {
    for (int subject = 1; subject <= 2; subject++) {
      Path file = Files.createDirectories(folder.resolve("data/s" + subject)).resolve("eeg.npy");
      List<SourceDistribution> sources = List.of(SourceDistribution.C, SourceDistribution.E);
      MatrixFormat.NPY.write(file, "data", Simulation.of(sources, 4, 200 * TRIALS, subject).data());
    }
    Files.writeString(folder.resolve("data/bad.npy"), "not an array");
    // A file that an option names must reach the executors too.
    Files.writeString(folder.resolve("places.sfp"), "V1 0 1 1\nV2 1 0 1\nV3 0 -1 1\nV4 -1 0 1\n");
    assertThat(local("batch " + BATCH + " --backend cpu --out local"))
        .contains(TRIALS + " analysed");

    List<String> speculation =
        List.of("spark.speculation=true", "spark.speculation.efficiency.enabled=false");
    Process driver =
        new LoopbackCluster(folder.resolve("home"))
            .submit(folder, speculation, BATCH + " --backend cpu --out spark");
    started.add(driver);
    // One executor dies in an analysis and the other hangs in one, until its replacement has done
    // both. Then the second wakes up, with an attempt that has lost.
    await(driver, "Starting task \\S+ in stage 1\\.0 .*executor 0,");
    await(driver, "Starting task \\S+ in stage 1\\.0 .*executor 1,");
    ProcessHandle slow = LoopbackCluster.executor(driver, 1);
    signal("STOP", slow);
    signal("KILL", LoopbackCluster.executor(driver, 0));
    await(driver, "Killing attempt \\d+ for task \\S+ in stage 1\\.0 .* on 127.0.0.3 ");
    signal("CONT", slow);

    assertThat(driver.waitFor()).as(log()).isEqualTo(2);
    assertThat(log())
        .containsPattern("Lost task \\S+ in stage 1\\.0 .*ExecutorLostFailure")
        .contains("lngca: error: 1 of " + (TRIALS + 1) + " failed");
    assertThat(folder.resolve("out")).content().contains(TRIALS + " analysed, 0 up to date");
    assertThat(folder.resolve("spark/summary.csv"))
        .content()
        .containsPattern("bad,file:\\S+/data/bad.npy,,failed,,,,\"?file:\\S+/data/bad.npy: ");
    assertSameResults(5 * TRIALS);
    assertThat(local("batch " + BATCH + " --backend cpu --out spark"))
        .contains("0 analysed, " + TRIALS + " up to date");
  }

  @Test
  @Tag("slow")
  void aGroupUnderStrictKryoIsTheLocalOne() throws Exception {
    List<SourceDistribution> sources = List.of(SourceDistribution.C, SourceDistribution.E);
    Random random = new Random(1);
    for (int subject = 1; subject <= 6; subject++) {
      double[][] rows = Simulation.of(sources, 4, 1000, 1).data();
      Stream.of(rows).forEach(row -> Arrays.setAll(row, j -> row[j] + random.nextGaussian() / 20));
      MatrixFormat.NPY.write(folder.resolve("data/s" + subject + ".npy"), "data", rows);
    }
    String group = "data --share samples --discrepancy jb --components 2 --backend cpu --out ";
    assertThat(local("group " + group + "local")).contains("Found 2 group sources");
    List<String> kryo =
        List.of(
            "spark.serializer=org.apache.spark.serializer.KryoSerializer",
            "spark.kryo.registrationRequired=true");
    Process driver =
        new LoopbackCluster(folder.resolve("home"))
            .submit(folder, kryo, group + "spark", "--class", GroupMain.class.getName());
    started.add(driver);
    assertThat(driver.waitFor()).as(log()).isZero();
    assertThat(log()).containsPattern("Starting task \\S+ in stage 1\\.0 .*executor 0,");
    assertThat(log()).containsPattern("Starting task \\S+ in stage 1\\.0 .*executor 1,");
    assertThat(results("spark")).contains(Path.of("group/dual_regression/subjects.txt"));
    assertSameResults(6 * 6);
  }

  private void assertSameResults(int moreFilesThan) throws IOException {
    assertThat(results("spark")).hasSizeGreaterThan(moreFilesThan).isEqualTo(results("local"));
    for (Path file : results("local")) {
      assertThat(folder.resolve("spark").resolve(file))
          .hasSameBinaryContentAs(folder.resolve("local").resolve(file));
    }
  }

  private void await(Process driver, String line) throws IOException, InterruptedException {
    while (true) {
      boolean alive = driver.isAlive();
      if (Pattern.compile(line).matcher(log()).find()) {
        return;
      }
      assertThat(alive).as(log()).isTrue();
      Thread.sleep(50);
    }
  }

  private static void signal(String name, ProcessHandle process)
      throws IOException, InterruptedException {
    new ProcessBuilder("bash", "-c", "kill -" + name + " " + process.pid()).start().waitFor();
  }

  private String log() throws IOException {
    return new String(Files.readAllBytes(folder.resolve("err")));
  }

  private String local(String arguments) throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(List.of(LoopbackCluster.JAVA));
    command.addAll(List.of(LoopbackCluster.THRIFTY.split(" ")));
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), "org.lngca.cli.Main"));
    command.addAll(List.of(arguments.split(" ")));
    File output = folder.resolve("local.log").toFile();
    Process process =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(output)
            .start();
    started.add(process);
    process.waitFor();
    return Files.readString(output.toPath());
  }

  /** Returns everything in the result folders, hidden files too. */
  private List<Path> results(String batch) throws IOException {
    Path root = folder.resolve(batch);
    try (Stream<Path> tree = Files.walk(root)) {
      return tree.filter(Files::isRegularFile)
          .map(root::relativize)
          .filter(file -> file.getNameCount() > 1 && !file.startsWith(".batch"))
          .sorted()
          .toList();
    }
  }
}
