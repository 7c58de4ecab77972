package org.lngca.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The command in JVMs that have, or lack, the project's options, its kernels and ND4J's libraries.
 */
@Tag("slow")
class JvmOptionsTest {
  private static final String OPTIONS = "@" + Path.of("../config/jvm.options").toAbsolutePath();
  private static final String FIT = "fit x.csv --rate 100 --out ";

  @TempDir Path folder;

  @BeforeEach
  void simulate() {
    Run.of(folder, "simulate --sources e,c --variables 13 --samples 1500 --out @x.csv").succeeded();
  }

  /** Returns a class path entry for the kernels' classes without their library. */
  private String withoutKernels() throws IOException {
    Path copy = folder.resolve("classes");
    String name = "org/lngca/internal/kernels/";
    Files.createDirectories(copy.resolve(name));
    for (String each : List.of("KernelLibrary", "Natives", "Stage")) {
      try (InputStream in = ClassLoader.getSystemResourceAsStream(name + each + ".class")) {
        Files.write(copy.resolve(name + each + ".class"), in.readAllBytes());
      }
    }
    return copy.toString();
  }

  private Run run(boolean kernels, boolean natives, List<String> options, String line)
      throws Exception {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(options);
    command.add("-cp");
    command.add(
        withoutKernels()
            + File.pathSeparator
            + Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
                .filter(entry -> natives || !entry.matches(".*-(linux|macosx|windows)-\\w+\\.jar"))
                .filter(entry -> kernels || !entry.matches(".*kernels.target.*|.*lngca-kernels.*"))
                .collect(Collectors.joining(File.pathSeparator)));
    command.add(Main.class.getName());
    command.addAll(List.of(line.split(" ")));
    Path out = folder.resolve("out");
    Path err = folder.resolve("err");
    int exit =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectOutput(out.toFile())
            .redirectError(err.toFile())
            .start()
            .waitFor();
    return new Run(exit, Files.readString(out), Files.readString(err));
  }

  @Test
  void theKernelsNeedNoOptionAndNoOtherLibrary() throws Exception {
    Run usual = run(true, false, List.of(OPTIONS), FIT + "usual").succeeded();
    assertThat(usual.out()).startsWith("x.csv").contains("Found 2 ");
    Run bare = run(true, false, List.of("-Xmx64m"), FIT + "bare --threads 5").succeeded();
    assertThat(usual.err() + bare.err()).doesNotContain("ND4J", "plain Java");
    assertThat(folder.resolve("bare/unmixing.csv"))
        .hasSameBinaryContentAs(folder.resolve("usual/unmixing.csv"));
    assertThat(run(true, true, List.of(), "doctor").succeeded().out())
        .containsPattern("cpu +available +native kernels with [\\w-]+\n");
  }

  @Test
  void withoutTheKernelsItRunsOnNd4jWithOneNote() throws Exception {
    Run fit = run(false, true, List.of(OPTIONS), FIT + "r").succeeded();
    assertThat(fit.out()).contains("Found 2 ");
    assertThat(fit.err().lines().filter(line -> line.contains("kernels")))
        .singleElement()
        .asString()
        .contains("note: using ND4J", "C compiler");
    assertThat(run(false, false, List.of(OPTIONS), FIT + "plain").succeeded().err())
        .contains("warning: using slow plain Java", "ND4J and OpenBLAS did not load");
  }

  /** The data has 26 MB. The first limit is refused before reading, and the second in the count. */
  @ParameterizedTest
  @ValueSource(strings = {"-Xmx60m", "-Xmx80m"})
  void theLimitCoversTheKernelsAndWhatARefusalAdvisesIsEnough(String limit) throws Exception {
    Run.of(folder, "simulate --sources e,c --variables 16 --samples 200000 --out @long.npy")
        .succeeded();
    String fit = "fit long.npy --rate 100 --highpass 1 --test-iterations 4 --format npy --out r";
    Run tight = run(true, false, List.of(OPTIONS, "-XX:+UseSerialGC", limit), fit);
    tight.failed(2, "would need up to");
    assertThat(folder.resolve("r")).doesNotExist();
    String advice = tight.err().replaceAll("(?s).*(-Xmx\\d+m).*", "$1");
    run(true, false, List.of(OPTIONS, "-XX:+UseSerialGC", advice), fit + " --threads 8")
        .succeeded();
  }

  @Test
  void nd4jByNameNeverFallsBack() throws Exception {
    run(true, false, List.of(OPTIONS), FIT + "r --backend nd4j")
        .failed(1, "ND4J and OpenBLAS did not load");
  }
}
