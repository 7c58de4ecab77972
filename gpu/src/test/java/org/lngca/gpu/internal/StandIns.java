package org.lngca.gpu.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.sun.jna.NativeLibrary;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.lngca.Precision;
import org.lngca.internal.backend.Backends;
import org.lngca.internal.parallel.Workers;
import org.lngca.spi.Device;

/**
 * Loads the host stand-ins for the CUDA libraries, which JCuda's own libraries then find by soname.
 * Each test gets a fresh machine, and fails if it breaks a rule or leaves anything alive.
 */
final class StandIns implements BeforeEachCallback, AfterEachCallback {
  static final Workers WORKERS = new Workers(1);

  static final Path FOLDER = Path.of("target", "stand-ins").toAbsolutePath();
  private static final Map<String, Long> DEFAULTS =
      Map.of(
          "devices",
          2L,
          "memory",
          1L << 30,
          "capability",
          80L,
          "blasVersion",
          6L,
          "driverVersion",
          13000L);

  /**
   * The order of threads, and faults. Those named for a call hit the n-th such call from now, and
   * skipBarrier takes out the n-th barrier of the source. wrongProducts has a bit for each device.
   */
  private static final String SETTINGS =
      "order surplus wrongProducts failCall refuseLaunch starveLaunch faultLaunch starveProduct"
          + " skipBarrier swapTranspose dropFree watchRaces record sample";

  private static final String COUNTERS =
      "launches launchesOn0 launchesOn1 products largestBatch bytesUp bytesDown allocations"
          + " refusals cubinLoads ptxLoads waits contextsBuilt unaligned compilations";
  private static final String ALIVE =
      "liveAllocations livePinned livePushes liveStreams liveModules liveHandles livePrograms";

  private static NativeLibrary driver;

  @Override
  public void beforeEach(ExtensionContext context) throws IOException, InterruptedException {
    if (driver == null) {
      load();
    }
    restart();
  }

  /** Gives the machine that a new process would find. */
  static void restart() {
    driver.getFunction("standin_restart").invokeVoid(new Object[0]);
    DEFAULTS.forEach(StandIns::set);
    for (String name : String.join(" ", SETTINGS, COUNTERS, ALIVE).split(" ")) {
      set(name, 0);
    }
  }

  @Override
  public void afterEach(ExtensionContext context) {
    if (driver != null) {
      assertClean();
    }
  }

  private static void load() throws IOException, InterruptedException {
    require(
        System.getProperty("os.name").equals("Linux")
            && System.getProperty("os.arch").equals("amd64"),
        "the stand-in CUDA libraries need Linux on x86-64");
    require(
        Stream.of(System.getenv("PATH").split(File.pathSeparator))
            .anyMatch(folder -> Files.isExecutable(Path.of(folder, "g++"))),
        "the stand-in CUDA libraries need g++, which is not on the PATH");
    Process build =
        new ProcessBuilder("bash", "src/test/cpp/build", FOLDER.toString())
            .redirectErrorStream(true)
            .start();
    String log = new String(build.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(build.waitFor()).as(log).isZero();
    for (String library : List.of("libcuda.so.1", "libcublas.so.12", "libnvrtc.so.12")) {
      System.load(FOLDER.resolve(library).toString());
    }
    // As LD_LIBRARY_PATH would, for the quick look that "auto" takes.
    System.setProperty(
        "java.library.path", FOLDER + File.pathSeparator + System.getProperty("java.library.path"));
    driver = NativeLibrary.getInstance(FOLDER.resolve("libcuda.so.1").toString());
  }

  private static void require(boolean condition, String reason) {
    assertThat(condition || !Boolean.getBoolean("lngca.requireStandIns")).as(reason).isTrue();
    assumeTrue(condition, reason);
  }

  static long get(String name) {
    return driver.getFunction("standin_get").invokeLong(new Object[] {name});
  }

  static void set(String name, long value) {
    driver.getFunction("standin_set").invokeVoid(new Object[] {name, value});
  }

  /** Returns the rules broken since the last call, one on each line. */
  static String takeBreaches() {
    return driver.getFunction("standin_take_breaches").invokeString(new Object[0], false);
  }

  /** A launch or a product. For a product, a block is a tile of 128 × 128. */
  record Work(String name, long blocks, long bytes) {}

  /** Returns what some calls make the device do. They must end with a wait. */
  static List<Work> workOf(Runnable calls) {
    set("record", 1);
    calls.run();
    set("record", 0);
    return driver
        .getFunction("standin_take_work")
        .invokeString(new Object[0], false)
        .lines()
        .map(line -> line.split(" "))
        .map(words -> new Work(words[0], Long.parseLong(words[1]), Long.parseLong(words[2])))
        .toList();
  }

  /** Returns how much some calls add to a counter. */
  static long count(String counter, Runnable calls) {
    long before = get(counter);
    calls.run();
    return get(counter) - before;
  }

  static void assertClean() {
    assertThat(takeBreaches()).isEmpty();
    for (String name : ALIVE.split(" ")) {
      assertThat(get(name)).as(name).isZero();
    }
  }

  static Device open(Precision precision) {
    return Backends.load("cuda").open(precision, WORKERS).get(0);
  }
}
