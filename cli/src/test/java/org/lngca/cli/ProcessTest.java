package org.lngca.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The command as a process of its own: pipes, a small heap, a full disk and signals. */
@EnabledOnOs(OS.LINUX)
@Tag("slow")
class ProcessTest {
  private static final String QUICK =
      " --backend java --discrepancy jb --starts 1 --max-iterations 2 --quiet";

  @TempDir Path folder;

  @BeforeEach
  void fitAnEarlierResult() {
    Run.of(folder, "simulate --sources e,c --variables 3 --samples 300 --out @x.csv").succeeded();
    Run.of(folder, "fit @x.csv --out @r --components 1" + QUICK).succeeded();
  }

  /** Starts a line of bash, in which LNGCA stands for the command with a heap of 96 MB. */
  private Process start(String line) throws IOException {
    // A background job inherits that Ctrl-C is ignored.
    String command =
        "env --default-signal=INT \"$JAVA\" -Xmx96m -XX:+UseSerialGC -XX:-UsePerfData"
            + " -XX:TieredStopAtLevel=1 -Djava.io.tmpdir=. "
            + Main.class.getName();
    ProcessBuilder builder =
        new ProcessBuilder("bash", "-c", line.replace("LNGCA", command))
            .directory(folder.toFile())
            .redirectOutput(folder.resolve("out").toFile())
            .redirectError(folder.resolve("err").toFile());
    builder
        .environment()
        .put("JAVA", Path.of(System.getProperty("java.home"), "bin", "java").toString());
    builder.environment().put("CLASSPATH", System.getProperty("java.class.path"));
    builder.environment().remove("JAVA_TOOL_OPTIONS");
    return builder.start();
  }

  private Run run(String line) throws IOException, InterruptedException {
    int exit = start(line).waitFor();
    return new Run(
        exit, Files.readString(folder.resolve("out")), Files.readString(folder.resolve("err")));
  }

  private Map<String, String> result() throws IOException {
    Map<String, String> files = new HashMap<>();
    for (File file : folder.resolve("r").toFile().listFiles()) {
      files.put(file.getName(), Files.readString(file.toPath()));
    }
    return files;
  }

  private File[] hidden() {
    return folder.toFile().listFiles((parent, name) -> name.startsWith("."));
  }

  @ParameterizedTest
  @ValueSource(strings = {"gzip <x.csv | LNGCA fit -", "LNGCA fit <(cat x.csv)"})
  void readsAPipe(String line) throws Exception {
    run(line + " --out piped --components 1" + QUICK).succeeded();
    assertThat(folder.resolve("piped/sources.csv"))
        .hasSameTextualContentAs(folder.resolve("r/sources.csv"));
    assertThat(hidden()).isEmpty();
  }

  @Test
  void aClosedPipeIsNoErrorButAFullDiskIs() throws Exception {
    String fit = "LNGCA fit x.csv --out s --overwrite --components 1" + QUICK;
    assertThat(run("set -o pipefail; " + fit + " | true").succeeded().err())
        .doesNotContain("error");
    assertThat(folder.resolve("s/result.json")).exists();
    Run full = run(fit + " >/dev/full");
    assertThat(full.exit()).isEqualTo(1);
    assertThat(full.err()).contains("cannot write to standard output");
  }

  @Test
  void refusesAPipeWithoutEnd() throws Exception {
    run("yes 1,2,3 2>&- | LNGCA fit - --out s").failed(2, "a pipe may bring up to");
    assertThat(hidden()).isEmpty();
  }

  @Test
  void aSmallTableLoadsNoLibraryOfAnotherFormat() throws Exception {
    String log =
        run("JAVA_TOOL_OPTIONS=-verbose:class LNGCA fit x.csv --out s --components 1" + QUICK)
            .succeeded()
            .out();
    assertThat(log.lines().map(line -> line.replaceAll(".*\\] | source.*", "")))
        .contains("org.apache.commons.csv.CSVParser")
        .noneMatch(
            name ->
                name.matches(
                    "(io\\.jhdf|us\\.hebi|org\\.mozilla|javax\\.imageio|java\\.awt)\\..*"));
  }

  @Test
  void refusesWhatWouldNotFitInMemoryWithTheSizeNeeded() throws Exception {
    Files.writeString(
        folder.resolve("big.vhdr"),
        "[Common Infos]\nDataFormat=BINARY\nNumberOfChannels=100\nSamplingInterval=1000\n");
    // 24 bytes a value, 100 for each of a million rows, 256 MB of copies and 24 MB to start with.
    Run refused = run("truncate -s 200000000 big.eeg; LNGCA fit big.vhdr --out s");
    refused.failed(2, "1000000 samples of 100 channels would need up to 2.6 GB of memory");
    assertThat(refused.err()).contains("--samples", "LNGCA_JAVA_OPTS=-Xmx3198m");
    run("yes 1,2,3,4,5,6,7,8,9 | head -n 2000000 >big.csv; LNGCA fit big.csv --out s")
        .failed(2, "a table of 2000000 lines would need");
    assertThat(folder.resolve("s")).doesNotExist();
  }

  /** A limit on the size of files fails a write halfway, as a full disk does, and needs no root. */
  @Test
  void aFullDiskLeavesTheEarlierResult() throws Exception {
    Map<String, String> earlier = result();
    Run run = run("ulimit -f 4; LNGCA fit x.csv --out r --overwrite --components 3" + QUICK);
    assertThat(run.exit()).isOne();
    assertThat(run.err()).contains("lngca: error: cannot write r: ").doesNotContain("Exception");
    assertThat(result()).isEqualTo(earlier);
    assertThat(hidden()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"INT, 130", "TERM, 143", "KILL, 137"})
  void aSignalWhileWritingLeavesTheEarlierResult(String signal, int exit) throws Exception {
    Map<String, String> earlier = result();
    Run.of(folder, "simulate --sources e,e,e,e,e,e --variables 6 --samples 300000 --out @long.npy")
        .succeeded();
    Process fit = start("exec LNGCA fit long.npy --out r --overwrite --components 6" + QUICK);
    Process shell =
        new ProcessBuilder("bash", "-c", "read -r; kill -" + signal + " " + fit.pid()).start();
    while (fit.isAlive()
        && Arrays.stream(hidden()).noneMatch(draft -> new File(draft, "new/mean.csv").exists())) {
      Thread.sleep(1);
    }
    shell.getOutputStream().close();
    assertThat(fit.waitFor()).as(Files.readString(folder.resolve("err"))).isEqualTo(exit);
    assertThat(result()).isEqualTo(earlier);
    assertThat(hidden()).hasSize(signal.equals("KILL") ? 1 : 0);
    Run.of(folder, "fit @x.csv --out @r --overwrite --components 1" + QUICK).succeeded();
  }
}
