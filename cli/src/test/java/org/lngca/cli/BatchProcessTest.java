package org.lngca.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.lngca.cli.Batches.QUICK;
import static org.lngca.cli.Batches.column;
import static org.lngca.cli.Batches.results;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Batches as processes that are killed, or that share a folder. */
@EnabledOnOs(OS.LINUX)
@Tag("slow")
class BatchProcessTest {
  private static final String OPTIONS = " --epochs 100 --threads 2" + QUICK;
  private static final int KILLS = 20;
  private static final int KILLED = 137;

  @TempDir Path folder;

  private Process start(String arguments, String log) throws IOException {
    return launch("batch in --out out" + arguments + OPTIONS, log);
  }

  private Process launch(String line, String log) throws IOException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-XX:-UsePerfData"));
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), Main.class.getName()));
    command.addAll(List.of(line.split(" ")));
    return new ProcessBuilder(command)
        .directory(folder.toFile())
        .redirectErrorStream(true)
        .redirectOutput(folder.resolve(log).toFile())
        .start();
  }

  private Map<String, Map<String, String>> unbroken(String arguments, String out)
      throws IOException {
    Run.of(folder, "batch " + arguments + " --out @" + out + OPTIONS).succeeded();
    return results(folder.resolve(out));
  }

  @Test
  void twentyKillsAtRandomMomentsChangeNoResult() throws Exception {
    Batches.simulate(folder, "in/a.npy", 2000, 1);
    Batches.simulate(folder, "in/b.npy", 14000, 2);
    Map<String, Map<String, String>> expected = unbroken("@in", "unbroken");
    // The first kills fall among replacements of another seed's results, the rest among new ones.
    Map<String, Map<String, String>> stale = unbroken("@in/a.npy --seed 2", "out");
    Path out = folder.resolve("out");
    Random random = new Random(8);
    for (int kill = 0; kill < KILLS; kill++) {
      long started = System.currentTimeMillis();
      Process batch = start("", "log");
      // The moment is tied to progress, so that on any machine the batch is hit while it works.
      int results = random.nextInt(4);
      while (batch.isAlive()
          && changedSince(started, results == 0 ? "work" : "results") < Math.max(1, results)) {
        LockSupport.parkNanos(2_000_000);
      }
      LockSupport.parkNanos(random.nextInt(results == 0 ? 200_000_000 : 10_000_000));
      assertThat(batch.destroyForcibly().waitFor())
          .as(Files.readString(folder.resolve("log")))
          .isEqualTo(KILLED);
      results(out)
          .forEach(
              (name, files) ->
                  assertThat(files).as(name).isIn(expected.get(name), stale.get(name)));
    }
    Run resumed = Run.of(folder, "batch @in --out @out" + OPTIONS).succeeded();
    assertThat(resumed.out()).doesNotContain(" 0 up to date").doesNotStartWith("0 analysed");
    assertThat(results(out)).isEqualTo(expected);
    assertThat(column(out, "components"))
        .isEqualTo(column(folder.resolve("unbroken"), "components"));
    assertThat(out.resolve(".batch/work")).isEmptyDirectory();
  }

  @Test
  void aGroupThatIsKilledInEachStageAndResumedIsTheSame() throws Exception {
    for (int subject = 0; subject < 40; subject++) {
      Batches.subject(folder.resolve("in/s" + subject + ".npy"), subject);
    }
    String options = " --share samples --backend java --discrepancy jb --components 2";
    Run.of(folder, "group @in --out @unbroken" + options).succeeded();
    Path log = folder.resolve("log");
    for (String stage : List.of("analysing", "reading", "testing the group", "dual regression")) {
      Process run = launch("group in --out out" + options, "log");
      while (run.isAlive() && !Files.readString(log).contains(stage)) {
        LockSupport.parkNanos(1_000_000);
      }
      assertThat(run.destroyForcibly().waitFor()).as(Files.readString(log)).isEqualTo(KILLED);
      assertThat(folder.resolve("out/group")).doesNotExist();
    }
    assertThat(Run.of(folder, "group @in --out @out" + options).succeeded().out())
        .startsWith("0 analysed, 40 up to date");
    assertThat(results(folder.resolve("out")))
        .containsKey("group")
        .isEqualTo(results(folder.resolve("unbroken")));
    assertThat(folder.resolve("out/.batch/work")).isEmptyDirectory();
  }

  @Test
  void aCleanOfTwoHundredRecordingsThatIsKilledAndResumedGivesTheSameBytes() throws Exception {
    for (int subject = 0; subject < 200; subject++) {
      Batches.subject(
          folder.resolve("in/s" + subject + (subject % 2 == 0 ? ".csv" : ".mat")), subject);
    }
    Run.of(
            folder,
            "batch @in --out @r --components 1 --no-reproducibility --backend java --discrepancy jb"
                + " --starts 1")
        .succeeded();
    Run.of(folder, "clean @r --keep none --out @unbroken").succeeded();
    Map<String, String> expected = Batches.files(folder.resolve("unbroken"));
    Path out = folder.resolve("out");

    Random random = new Random(9);
    for (int written = 1; written < 150; written += 30) {
      Process run = launch("clean r --keep none --out out", "log");
      while (run.isAlive() && (!Files.exists(out) || Batches.list(out).size() <= written)) {
        LockSupport.parkNanos(1_000_000);
      }
      LockSupport.parkNanos(random.nextInt(5_000_000));
      assertThat(run.destroyForcibly().waitFor())
          .as(Files.readString(folder.resolve("log")))
          .isEqualTo(KILLED);
      Map<String, String> left = Batches.files(out);
      left.keySet().removeIf(name -> name.startsWith(".clean/work"));
      assertThat(expected).containsAllEntriesOf(left);
    }

    assertThat(Run.of(folder, "clean @r --keep none --out @out").succeeded().out())
        .doesNotContain(" 0 up to date")
        .doesNotStartWith("0 cleaned");
    assertThat(Batches.files(out)).isEqualTo(expected);
  }

  private long changedSince(long millis, String state) {
    return Arrays.stream(folder.resolve("out/.batch").resolve(state).toFile().listFiles())
        .filter(file -> file.lastModified() > millis)
        .count();
  }

  @Test
  void twoRunsShareTheWorkAndAThirdWithOtherSettingsCorruptsNothing() throws Exception {
    Batches.simulate(folder, "in/a.npy", 3000, 1);
    Map<String, Map<String, String>> first = unbroken("@in", "first");
    Map<String, Map<String, String>> second = unbroken("@in --seed 2", "second");
    Path out = folder.resolve("out");

    assertThat(together("", "")).isEqualTo(first.size());
    assertThat(results(out)).isEqualTo(first);
    assertThat(column(out, "status")).containsOnly("done");

    together(" --overwrite", " --seed 2");
    results(out)
        .forEach(
            (name, files) -> assertThat(files).as(name).isIn(first.get(name), second.get(name)));
    assertThat(unbroken("@in --seed 2", "out")).isEqualTo(second);
  }

  /** Returns how many analyses the two runs did in all. */
  private int together(String one, String other) throws Exception {
    List<Process> runs = List.of(start(one, "log0"), start(other, "log1"));
    int analysed = 0;
    for (int i = 0; i < runs.size(); i++) {
      int exit = runs.get(i).waitFor();
      String log = Files.readString(folder.resolve("log" + i));
      assertThat(exit).as(log).isZero();
      analysed += Integer.parseInt(log.replaceFirst("(?s).*?(\\d+) analysed.*", "$1"));
    }
    return analysed;
  }
}
