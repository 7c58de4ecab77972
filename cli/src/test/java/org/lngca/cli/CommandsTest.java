package org.lngca.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lngca.Lngca;
import org.lngca.io.MatrixFormat;

/** The commands, on two clear sources among four variables. */
class CommandsTest {
  private static final String QUICK = " --discrepancy jb --backend java";

  @TempDir Path folder;

  private Run run(String line) {
    return Run.of(folder, line);
  }

  @BeforeEach
  void simulate() {
    run("simulate --sources c,e --variables 4 --samples 600 --out @x.csv --sources-out @s.npy")
        .succeeded();
  }

  @SuppressWarnings("unchecked")
  private Map<String, Object> settings(String options) throws IOException {
    return (Map<String, Object>)
        run("fit @x.csv --out @r --json --overwrite --backend java " + options)
            .json()
            .get("settings");
  }

  @Test
  void fitCountsAndRecoversTheSources() {
    Run fit = run("fit @x.csv --out @r" + QUICK).succeeded();
    assertThat(fit.out())
        .contains(
            "x.csv: 600 samples of 4 channels",
            "Found 2 non-Gaussian sources among 4 components.",
            "The estimate converged",
            "Wrote " + folder.resolve("r"));
    assertThat(fit.err()).contains("testing k = 2").doesNotContain("\r");
    double[][] truth = MatrixFormat.NPY.read(folder.resolve("s.npy"));
    double[][] found = MatrixFormat.CSV.read(folder.resolve("r/sources.csv"));
    double uniform =
        IntStream.range(0, 600).mapToDouble(i -> truth[i][0] * found[i][1]).sum() / 600;
    assertThat(Math.abs(uniform)).isCloseTo(1, within(0.06));
  }

  @Test
  void jsonIsTheStoredFileWithTheFieldsOfTheContract() throws IOException {
    Run fit = run("fit @x.csv --out @r --json --quiet" + QUICK);
    assertThat(fit.json())
        .containsKeys("discrepancies", "tests", "iterations", "warnings", "settings", "provenance")
        .containsAllEntriesOf(
            Map.of(
                "formatVersion",
                1.0,
                "samples",
                600.0,
                "variables",
                4.0,
                "rank",
                4.0,
                "components",
                2.0,
                "converged",
                true,
                "channels",
                List.of("V1", "V2", "V3", "V4")));
    assertThat(folder.resolve("r/result.json")).hasContent(fit.out());
    assertThat(fit.err()).isEmpty();
  }

  @Test
  void equalRunsGiveEqualFilesInAnyLocale() {
    Run first = run("fit @x.csv --out @a --format mat" + QUICK).succeeded();
    Locale usual = Locale.getDefault();
    Locale.setDefault(Locale.forLanguageTag("tr-TR"));
    try {
      Run second = run("fit @x.csv --out @b --format mat" + QUICK).succeeded();
      assertThat(second.out().replace("/b\n", "/a\n")).isEqualTo(first.out());
    } finally {
      Locale.setDefault(usual);
    }
    for (String name : List.of("result.json", "sources.mat", "unmixing.mat")) {
      assertThat(folder.resolve("b/" + name)).hasSameBinaryContentAs(folder.resolve("a/" + name));
    }
  }

  @Test
  void optionsReachTheMethod() throws IOException {
    assertThat(
            settings(
                "--discrepancy moments --skew-weight 0.5 --statistic kurt --estimator max --starts"
                    + " 2 --max-iterations 30 --test-starts 3 --test-iterations 4 --resamples 19"
                    + " --alpha 0.1 --method cumulative --search sequential --no-early-stop --seed"
                    + " 9 --rate 100 --tolerance 0.001"))
        .containsAllEntriesOf(
            Map.of(
                "discrepancy",
                "moments(skewWeight=0.5)",
                "statistic",
                "kurt",
                "estimator",
                "max",
                "starts",
                2.0,
                "maxIterations",
                30.0,
                "testStarts",
                3.0,
                "testIterations",
                4.0,
                "resamples",
                19.0))
        .containsAllEntriesOf(
            Map.of(
                "alpha",
                0.1,
                "method",
                "cumulative",
                "search",
                "sequential",
                "earlyStopping",
                false,
                "seed",
                9.0,
                "null",
                "spectral",
                "tolerance",
                0.001));
    assertThat(settings("--components 1 --starts 1 --df 5"))
        .containsEntry("discrepancy", "gpois(df=5.0, bins=500)");
    assertThat(settings("--components 1 --discrepancy jb --start @r/unmixing.csv"))
        .containsEntry("givenStart", true);
  }

  @Test
  void optionsOverrideAsPublished() throws IOException {
    assertThat(
            settings(
                "--max-iterations 7 --as-published --discrepancy jb --resamples 20 --rate 100"))
        .containsEntry("asPublished", true)
        .containsEntry("null", "iid")
        .containsEntry("maxIterations", 7.0);
  }

  @Test
  void saysWhenTheEstimateDidNotConverge() {
    Run fit =
        run("fit @x.csv --out @r --components 2 --starts 1 --max-iterations 1 --tolerance 1e-14"
                + " --quiet"
                + QUICK)
            .succeeded();
    assertThat(fit.out()).contains("Extracted 2 non-Gaussian sources", "did not converge");
    assertThat(fit.err()).startsWith("lngca: warning: ").contains("converge");
  }

  @Test
  void testPrintsOneEntry() throws IOException {
    assertThat(run("test @x.csv -k 2 --resamples 39 --json" + QUICK).json())
        .containsOnlyKeys(
            "k",
            "statistic",
            "criticalValue",
            "pValue",
            "level",
            "resamples",
            "resampledSamples",
            "resampledDimensions",
            "rejected")
        .containsAllEntriesOf(
            Map.of("k", 2.0, "pValue", 0.025, "level", 0.05, "resamples", 39.0, "rejected", true));
    assertThat(run("test @x.csv -k 3" + QUICK).succeeded().out())
        .contains("The data does not show at least 3 non-Gaussian sources.");
  }

  @Test
  void testTakesItsEffort() throws IOException {
    String test = "test @x.csv -k 2 --resamples 39 --json" + QUICK;
    assertThat(run(test + " --test-starts 2 --test-iterations 1").json())
        .isNotEqualTo(run(test).json());
  }

  @Test
  void transformRepeatsTheSourcesOfTheFit() {
    run("fit @x.csv --out @r --components 2 --channels 4,1-3 --format npy" + QUICK).succeeded();
    assertThat(run("transform @r @x.csv --out @t.npy").succeeded().out())
        .startsWith("Wrote 600 samples of 2 sources");
    assertThat(folder.resolve("t.npy")).hasSameBinaryContentAs(folder.resolve("r/sources.npy"));
    run("transform @r @x.csv --out @t.npy").failed(2, "already exists; --overwrite replaces it");
    run("transform @r @x.csv --out @x.csv --overwrite").failed(2, "is an input");
  }

  @Test
  void demoFindsWhatItHid() {
    assertThat(run("demo --quiet").succeeded().out())
        .contains("Found 3 non-Gaussian sources")
        .containsPattern("uniform +source \\d +0\\.99")
        .containsPattern("exponential +source \\d +0\\.99")
        .containsPattern("two modes +source \\d +0\\.99");
  }

  @Test
  void describesItself() {
    assertThat(run("doctor").succeeded().out())
        .containsPattern("java +available")
        .contains("Cores", "Memory");
    assertThat(run("--version").succeeded().out()).isEqualTo("lngca " + Lngca.version() + "\n");
    assertThat(run("--help").succeeded().out()).contains("fit", "transform", "simulate", "doctor");
    assertThat(run("fit --help").succeeded().out()).contains("Usage: lngca fit", "--as-published");
  }
}
