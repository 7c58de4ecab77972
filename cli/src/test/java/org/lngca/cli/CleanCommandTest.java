package org.lngca.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lngca.io.MatrixFormat;
import org.lngca.io.StoredResult;

/**
 * {@code clean}, {@code --highpass} and {@code --export}, on three sources among five variables.
 */
class CleanCommandTest {
  private static final String BACKEND = " --discrepancy jb --backend java";
  private static final String QUICK = BACKEND + " --starts 1";

  @TempDir Path folder;

  private Run run(String line) {
    return Run.of(folder, line);
  }

  private double[][] read(String name) {
    return MatrixFormat.of(Path.of(name)).read(folder.resolve(name));
  }

  @BeforeEach
  void fit() {
    run("simulate --sources b,c,e --variables 5 --samples 400 --out @x.csv").succeeded();
    run("fit @x.csv --samples 1-300 --components 3 --out @r" + QUICK).succeeded();
  }

  @Test
  void removesOrKeepsSourcesInTheWholeFile() {
    double[][] expected =
        StoredResult.read(folder.resolve("r")).model().remove(read("x.csv"), 1, 3);
    assertThat(run("clean @r @x.csv --remove 3,1 --out @a.npy").succeeded().out())
        .contains("a.npy without sources 1, 3\nThat took away ");
    assertThat(read("a.npy")).hasNumberOfRows(400).isDeepEqualTo(expected);
    assertThat(
            run("clean @r @x.csv --keep 2 --header=no --rate=10 --out @a.npy --overwrite --quiet")
                .succeeded()
                .out())
        .isEmpty();
    assertThat(read("a.npy")).isDeepEqualTo(expected);
    assertThat(run("clean @r @x.csv --keep none --out @b.mat").succeeded().out())
        .contains("sources 1, 2, 3\n");
  }

  @Test
  void removesNothing() {
    for (String choice : new String[] {"--remove none", "--remove=", "--keep 1-3"}) {
      assertThat(run("clean @r @x.csv --out @a.csv --overwrite " + choice).succeeded().out())
          .endsWith("with nothing removed\n");
      assertThat(folder.resolve("a.csv")).hasSameBinaryContentAs(folder.resolve("x.csv"));
    }
  }

  @Test
  void refusesBadUsageInOneLine() {
    Map.of(
            "", "give either --remove or --keep",
            "--remove 1 --keep 2", "give either --remove or --keep",
            "--remove 0", "no source 0: they count from 1 to 3",
            "--keep 2-999999999", "no source 999999999",
            "--remove 3-1", "backward range",
            "--remove 1,,2", "--remove takes sources such as",
            "--remove 1", "EDF needs a sampling rate")
        .forEach(
            (options, message) ->
                run("clean @r @x.csv --out @a.edf " + options).failed(2, message));
    run("clean @r @x.csv --remove 1 --out @x.csv --overwrite").failed(2, "is an input");
    run("clean @r @missing.csv --remove 1 --out @a.csv").failed(2, "no such file");
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("r", "x.csv");
  }

  @Test
  void anExportIsPartOfTheResultFolder() {
    String fit = "fit @x.csv --components 2 --out @r --overwrite" + QUICK;
    run(fit + " --export eeglab").succeeded();
    assertThat(run("test @r/ica.set -k 1" + BACKEND).succeeded().out())
        .startsWith("ica.set: 400 samples of 5 channels at 1 Hz");
    run(fit).succeeded();
    assertThat(folder.resolve("r/ica.set")).doesNotExist();
    run(fit + " --export fieldtrip").failed(2, "must be one of eeglab");
  }

  @Test
  void aHighpassedFitStoresTheSourcesOfTheUnfilteredFile() throws IOException {
    Map<String, Object> json =
        run("fit @x.csv --rate 100 --highpass 2 --components 2 --out @h --json" + QUICK).json();
    assertThat(((Map<?, ?>) json.get("settings")).get("highpass")).isEqualTo(2.0);
    run("transform @h @x.csv --out @t.csv").succeeded();
    assertThat(read("t.csv")).isDeepEqualTo(read("h/sources.csv"));
    run("fit @x.csv --highpass 2 --out @n" + QUICK).failed(2, "needs a sampling rate");
    run("test @x.csv -k 1 --rate 100 --highpass 50" + BACKEND)
        .failed(2, "below half the sampling rate");
  }
}
