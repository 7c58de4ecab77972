package org.lngca.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReportTest {
  private static final String QUICK = " --discrepancy jb --out @r --overwrite";

  @TempDir Path folder;
  private Path page;

  @BeforeEach
  void simulate() {
    Run.of(folder, "simulate --sources e,e,c --variables 5 --samples 2000 --out @x.csv")
        .succeeded();
    page = folder.resolve("r/report.html");
  }

  @Test
  void rebuildingGivesTheSamePage() throws IOException {
    for (String options : List.of("", " --components 0 --format npy", " --rate 250 --format mat")) {
      Run.of(folder, "fit @x.csv" + QUICK + options).succeeded();
      String first = Files.readString(page);
      Files.delete(page);
      Run.of(folder, "report @r").succeeded();
      assertThat(page).hasContent(first);
      assertThat(first).contains("<h2>Methods</h2>").doesNotContain(folder.toString(), "NaN %");
    }
  }

  @Test
  void aRecordingsPageIsRebuiltAlike() throws IOException {
    Run.of(folder, "simulate --eeg --samples 2500 --out @x.edf").succeeded();
    Run.of(folder, "fit @x.edf --components 3 --highpass 1 --starts 1" + QUICK).succeeded();
    String first = Files.readString(page);
    Run.of(folder, "report @r").succeeded();
    assertThat(page).hasContent(first);
    assertThat(first).contains("Suggestion: ", "the data high-passed at 1 Hz");
  }

  @Test
  void theFilesDoNotDependOnTheThreads() throws IOException {
    Run.of(folder, "simulate --eeg --samples 9000 --out @x.edf").succeeded();
    for (int threads : new int[] {1, 3}) {
      Run.of(
              folder,
              "fit @x.edf --components 9 --highpass 1 --starts 1 --discrepancy jb --out @r"
                  + threads
                  + " --threads "
                  + threads)
          .succeeded();
    }
    for (String name : List.of("result.json", "sources.csv", "excerpt.csv", "report.html")) {
      assertThat(folder.resolve("r3").resolve(name))
          .hasSameBinaryContentAs(folder.resolve("r1").resolve(name));
    }
  }

  @Test
  void theMethodsParagraphHasTheSettingsInForce() {
    Run.of(
            folder,
            "fit @x.csv --rate 250 --search binary --resamples 99 --seed 7 --starts 5" + QUICK)
        .succeeded();
    assertThat(page)
        .content(StandardCharsets.UTF_8)
        .contains(
            "2,000 samples of 5 channels at 250 Hz",
            "Jarque–Bera",
            "level 0.0167",
            "99 resamples",
            "cross-spectra",
            "5 starts",
            "seed 7.");
  }

  @Test
  void locationsTurnLoadingsIntoScalpMapsAndAreStored() throws IOException {
    Files.writeString(
        folder.resolve("a.locs"), "1 0 .5 a\n2 90 .5 b\n3 180 .5 c\n4 -90 .5 d\n5 0 0 e\n");
    Run.of(folder, "fit @x.csv" + QUICK).succeeded();
    assertThat(page).content().contains("All correlations").doesNotContain("Scalp map");
    Run.of(folder, "report @r --locations @a.locs").succeeded();
    String mapped = Files.readString(page);
    assertThat(mapped).contains("Scalp map").doesNotContain("All correlations");

    Run.of(folder, "fit @x.csv --locations @a.locs" + QUICK).succeeded();
    Run.of(folder, "report @r").succeeded();
    assertThat(page).hasContent(mapped);
  }

  @Test
  void aDamagedResultIsRefusedAndKeepsItsPage() throws IOException {
    Run.of(folder, "report @").failed(2, "not a result folder");
    Run.of(folder, "fit @x.csv" + QUICK).succeeded();
    Files.writeString(folder.resolve("r/sources.csv"), "1.5,2.5,3.5\n");
    Run.of(folder, "report @r").failed(2, "the sources in");
    assertThat(page).isNotEmptyFile();
  }
}
