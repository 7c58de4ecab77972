package org.lngca.gpu.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import jcuda.JCudaVersion;
import jcuda.LibUtils;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lngca.BackendException;
import org.lngca.Precision;
import org.lngca.internal.backend.Backends;
import org.lngca.spi.Backend;

/** What a fresh JVM loads, and from where. */
@ExtendWith(StandIns.class)
@Tag("slow")
class LoadingTest {
  @TempDir Path temporary;
  private final Map<String, String> variables = new HashMap<>();

  /** The other JVM, which chooses a backend and prints the outcome. */
  public static void main(String[] arguments) {
    try {
      Backend backend =
          Backends.choose(arguments[0], Precision.SINGLE, true, System.out::println, warning -> {});
      if (System.getenv("DESCRIBE") != null) {
        System.out.println(backend.description());
      }
      System.out.println("chose " + backend.name());
    } catch (BackendException e) {
      System.out.println("refused: " + e.getMessage());
    }
  }

  private String choose(String backend, String libraryPath, String logging)
      throws IOException, InterruptedException {
    ProcessBuilder builder =
        new ProcessBuilder(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-Xlog:" + logging,
            "-Djava.io.tmpdir=" + temporary,
            "-cp",
            System.getProperty("java.class.path"),
            LoadingTest.class.getName(),
            backend);
    builder.environment().put("LD_LIBRARY_PATH", libraryPath);
    builder.environment().putAll(variables);
    builder.environment().remove("JAVA_TOOL_OPTIONS");
    Process child = builder.redirectErrorStream(true).start();
    String output = new String(child.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(child.waitFor()).as(output).isZero();
    return output;
  }

  private static void assumeNoRealDriver() {
    String withStandIns = System.getProperty("java.library.path");
    System.setProperty("java.library.path", withStandIns.replace(StandIns.FOLDER.toString(), ""));
    Throwable absence = catchThrowable(CudaProvider::requireDriver);
    System.setProperty("java.library.path", withStandIns);
    assumeTrue(absence != null, "this machine has an NVIDIA driver");
  }

  @Test
  void withoutADriverAutoLoadsNothingOfJcuda() throws IOException, InterruptedException {
    assumeNoRealDriver();
    List<String> lines = choose("auto", "", "class+load").lines().toList();
    assertThat(lines)
        .contains("using the CPU, because no NVIDIA driver was found", "chose cpu")
        .anyMatch(line -> line.contains(" " + CudaProvider.class.getName()))
        .noneMatch(line -> line.contains(" jcuda."));
  }

  @Test
  void withoutADriverCudaIsRefusedInOneLine() throws IOException, InterruptedException {
    assumeNoRealDriver();
    assertThat(choose("cuda", "", "disable"))
        .isEqualTo("refused: no NVIDIA driver was found (libcuda.so.1 is missing)\n");
  }

  @Test
  void aStrayFileInTheTemporaryFolderIsNotLoaded() throws IOException, InterruptedException {
    String library = LibUtils.createPlatformLibraryName("JCudaDriver-" + JCudaVersion.get());
    Path stray = temporary.resolve(LibUtils.createLibraryFileName(library));
    Files.writeString(stray, "half written");
    assertThat(choose("cuda", StandIns.FOLDER.toString(), "disable")).isEqualTo("chose cuda\n");
    assertThat(temporary.toFile().listFiles()).containsExactly(stray.toFile());
  }

  /** The folder has both versions. "auto" also runs every operation through them. */
  @ParameterizedTest
  @CsvSource({"driverVersion 13000,13", "driverVersion 12080,12", "capability 70,12"})
  void theLatestVersionThatTheDriverAndTheCardRunIsTaken(String machine, int major)
      throws IOException, InterruptedException {
    variables.putAll(Map.of("STANDIN", machine, "DESCRIBE", ""));
    assertThat(choose("auto", StandIns.FOLDER.toString(), "disable"))
        .contains("cuBLAS " + major + ".6 (", "libnvrtc.so." + major + ")")
        .endsWith("chose cuda\n");
  }

  /** The driver alone is on the library path, as on a server without a toolkit. */
  @Test
  void librariesThatPipInstalledAreLoaded(@TempDir Path server) throws Exception {
    Path driver = Files.createDirectory(server.resolve("driver"));
    Files.copy(StandIns.FOLDER.resolve("libcuda.so.1"), driver.resolve("libcuda.so.1"));
    Path nvidia = server.resolve("venv/lib/python3.12/site-packages/nvidia");
    for (String file : List.of("cublas/lib/libcublas.so.12", "cuda_nvrtc/lib/libnvrtc.so.12")) {
      Path copy = nvidia.resolve(file);
      Files.createDirectories(copy.getParent());
      Files.copy(StandIns.FOLDER.resolve(copy.getFileName()), copy);
    }
    // An earlier place holds a broken copy.
    Files.writeString(
        Files.createDirectories(server.resolve("toolkit/lib64")).resolve("libcublas.so.12"), "");
    variables.put("CUDA_HOME", server.resolve("toolkit").toString());
    variables.put("VIRTUAL_ENV", server.resolve("venv").toString());
    assertThat(choose("cuda", driver.toString(), "disable")).endsWith("chose cuda\n");
  }
}
