package org.lngca.spark;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.spark.launcher.JavaModuleOptions;

/**
 * Submits the job's jar to a master, two workers and their executor JVMs, all on loopback. Spark's
 * home is made of the test's class path, without anything that only lngca needs.
 */
final class LoopbackCluster {
  static final String JAVA = Path.of(System.getProperty("java.home"), "bin", "java").toString();
  static final String THRIFTY = "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC -XX:-UsePerfData";

  /** Spark has another LZ4, and which of two wins would depend on the order of the folder. */
  private static final String NOT_SPARK =
      ".*/(lngca-[^/]*|(nd4j|bytedeco|jcuda|picocli|ejml|jhdf|samskivert|commons-csv|junit"
          + "|dhatim|aalto-xml|woodstox|org/lz4)/.*)";

  /** The jars of another Spark, to test on it. */
  private static final String OTHER_SPARK = System.getProperty("lngca.sparkJars", "");

  /** Further variables for the driver and the executors. */
  final Map<String, String> variables = new HashMap<>();

  private final Path home;
  private final String scala;

  LoopbackCluster(Path home) throws IOException {
    this.home = home;
    Path jars = Files.createDirectories(home.resolve("jars"));
    Files.createFile(home.resolve("RELEASE"));
    Files.writeString(
        Files.createDirectory(home.resolve("conf")).resolve("log4j2.properties"),
        """
        appender.err.type = Console
        appender.err.name = err
        appender.err.target = SYSTEM_ERR
        rootLogger.level = info
        rootLogger.appenderRef.err.ref = err
        """);
    // Spark duplicates a slow task only on another host, so each executor gets its own address.
    Path java = Files.createDirectory(home.resolve("bin")).resolve("java");
    Files.writeString(
        java,
        """
        #!/bin/bash
        words=("$@")
        for i in "${!words[@]}"; do
          case ${words[i]} in
            --executor-id) id=${words[i + 1]} ;;
            --hostname) host=$((i + 1)) ;;
          esac
        done
        words[host]=127.0.0.$((id + 2))
        exec '%s' "${words[@]}"
        """
            .formatted(JAVA));
    Files.setPosixFilePermissions(java, PosixFilePermissions.fromString("rwx------"));
    List<String> entries =
        OTHER_SPARK.isEmpty()
            ? Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
                .filter(entry -> entry.endsWith(".jar") && !entry.matches(NOT_SPARK))
                .toList()
            : Stream.of(new File(OTHER_SPARK).listFiles()).map(File::getAbsolutePath).toList();
    for (int i = 0; i < entries.size(); i++) {
      Files.createSymbolicLink(jars.resolve(i + ".jar"), Path.of(entries.get(i)));
    }
    scala = entries.stream().anyMatch(jar -> jar.contains("spark-core_2.12")) ? "2.12" : "2.13";
  }

  /** Starts spark-submit in a folder, where its output goes to the files out and err. */
  Process submit(Path folder, List<String> settings, String arguments, String... submitOptions)
      throws IOException {
    String options = THRIFTY + " -Djava.io.tmpdir=" + home;
    List<String> command = new ArrayList<>(List.of(JAVA));
    // The driver loads most of Spark, whose classes need no verifying. Executors verify ours.
    command.addAll(List.of("-XX:+UnlockDiagnosticVMOptions", "-XX:-BytecodeVerificationRemote"));
    command.addAll(List.of((options + " " + JavaModuleOptions.defaultModuleOptions()).split(" ")));
    command.addAll(List.of("-cp", home.resolve("conf") + ":" + home.resolve("jars/*")));
    command.addAll(
        List.of("org.apache.spark.deploy.SparkSubmit", "--master", "local-cluster[2,1,1024]"));
    List<String> all = new ArrayList<>(settings);
    all.add("spark.cores.max=2");
    all.add("spark.scheduler.minRegisteredResourcesRatio=1");
    all.add("spark.scheduler.maxRegisteredResourcesWaitingTime=300s");
    all.add("spark.network.timeout=600s");
    // A broadcast may be sought first on an executor that hangs.
    all.add("spark.shuffle.io.connectionTimeout=4s");
    all.add("spark.shuffle.io.maxRetries=0");
    all.add("spark.ui.enabled=false");
    all.add("spark.master.rest.enabled=false");
    all.add("spark.driver.host=127.0.0.1");
    all.add("spark.driver.bindAddress=127.0.0.1");
    all.add("spark.executor.extraJavaOptions=" + options);
    all.forEach(setting -> command.addAll(List.of("--conf", setting)));
    command.addAll(List.of(submitOptions));
    command.add(Path.of("target/lngca-spark.jar").toAbsolutePath().toString());
    command.addAll(List.of(arguments.split(" ")));
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectOutput(folder.resolve("out").toFile())
            .redirectError(folder.resolve("err").toFile());
    builder
        .environment()
        .putAll(
            Map.of(
                "JAVA_HOME",
                home.toString(),
                "SPARK_HOME",
                home.toString(),
                "SPARK_SCALA_VERSION",
                scala,
                "SPARK_LOCAL_IP",
                "127.0.0.1",
                "SPARK_LOCAL_HOSTNAME",
                "127.0.0.1"));
    builder.environment().putAll(variables);
    return builder.start();
  }

  static ProcessHandle executor(Process driver, int id) {
    return driver
        .descendants()
        .filter(child -> commandLine(child).contains(" --executor-id " + id + " "))
        .findFirst()
        .orElseThrow();
  }

  /** ProcessHandle cuts a long command line short. */
  private static String commandLine(ProcessHandle process) {
    try {
      return Files.readString(Path.of("/proc/" + process.pid() + "/cmdline")).replace('\0', ' ');
    } catch (IOException ended) {
      return "";
    }
  }
}
