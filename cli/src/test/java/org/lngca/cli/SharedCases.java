package org.lngca.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.lngca.LngcaModel;
import org.lngca.internal.linalg.Matrices;
import org.lngca.io.InputReader;
import org.lngca.io.StoredResult;
import org.lngca.io.internal.JsonObject;

/** Writes the inputs of the shared folder's cases/README.md, and fits them as a user would. */
record SharedCases(Path folder) {
  /** Runs one of the generators. Without -Dlngca.shared the tests skip. */
  static SharedCases write(String script, Path folder) throws IOException, InterruptedException {
    String shared = System.getProperty("lngca.shared", "");
    assumeFalse(shared.isEmpty(), "needs -Dlngca.shared");
    Process python =
        new ProcessBuilder(
                System.getProperty("lngca.python", "/usr/bin/python3"),
                "-B",
                Path.of(shared, "cases", script).toString(),
                folder.toString())
            .redirectErrorStream(true)
            .start();
    String output = new String(python.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(python.waitFor()).as(output).isZero();
    return new SharedCases(folder);
  }

  Run run(String line) {
    return Run.of(folder, line + " --overwrite --quiet");
  }

  /** Fits into the folder r, and returns its result.json. */
  JsonObject fit(String arguments) throws IOException {
    return new JsonObject(run("fit --json --out @r @" + arguments).json());
  }

  /** Cleans a file by the last fit. */
  Run clean(String input, String output, String options) {
    return run("clean @r @" + input + " --remove 1 --out @" + output + options).succeeded();
  }

  /** Returns each true source's best correlation with one that the last fit finds in plain.npy. */
  List<Double> recovery() {
    LngcaModel model = StoredResult.read(folder.resolve("r")).model();
    double[][] found =
        Matrices.transpose(model.transform(Matrices.transpose(read("plain.npy", "1-"))));
    Stream.of(found).forEach(Matrices::center);
    return Stream.of(read("truth.npy", "1-"))
        .map(
            truth ->
                Stream.of(found)
                    .mapToDouble(
                        source ->
                            Math.abs(Matrices.dot(Matrices.unit(source), Matrices.unit(truth))))
                    .max()
                    .orElse(0))
        .toList();
  }

  double[][] read(String name, String channels) {
    return Matrices.transpose(
        InputReader.withDefaults().withChannels(channels).read(folder.resolve(name)).data().rows());
  }
}
