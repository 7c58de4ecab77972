package org.lngca.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lngca.io.internal.Json;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.logging.LogEntry;

class ReportTest {
  private static final String HOSTILE = "<script>document.title='ran'</script>";
  private static final String QUICK = " --discrepancy jb --out @r --overwrite";

  @TempDir Path folder;
  private Path page;

  @BeforeEach
  void simulate() throws IOException {
    Run.of(folder, "simulate --sources e,e,c --variables 5 --samples 2000 --out @x.csv")
        .succeeded();
    Files.writeString(
        folder.resolve("it's.csv"),
        HOSTILE + ",b,c,d,e\n" + Files.readString(folder.resolve("x.csv")));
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
    assertThat(page).content().contains("Largest loadings").doesNotContain("Scalp map");
    Run.of(folder, "report @r --locations @a.locs").succeeded();
    String mapped = Files.readString(page);
    assertThat(mapped).contains("Scalp map").doesNotContain("Largest loadings");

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

  @Test
  @Tag("slow")
  void inABrowserTicksComposeTheCommandAndNamesStayText() throws IOException {
    Run.of(folder, "fit @it's.csv --delimiter comma" + QUICK).succeeded();
    ChromeDriver browser = chromium();
    try {
      browser.get(page.toUri().toString());
      assertThat(browser.findElement(By.tagName("h1")).getText())
          .isEqualTo("The test finds 3 non-Gaussian sources among 5 dimensions.");
      assertThat(browser.findElements(By.tagName("canvas"))).hasSize(2);
      assertThat(browser.findElements(By.cssSelector(".loadings span")))
          .extracting(span -> span.getDomProperty("textContent"))
          .contains(HOSTILE);
      assertThat(browser.getTitle()).isEqualTo("it's.csv: lngca report");

      assertThat(browser.findElement(By.id("clean")).isDisplayed()).isFalse();
      List<WebElement> boxes = browser.findElements(By.cssSelector(".tile input"));
      boxes.get(2).click();
      boxes.get(0).click();
      assertThat(browser.findElement(By.id("command")).getText())
          .isEqualTo(
              "lngca clean "
                  + folder.resolve("r")
                  + " 'it'\\''s.csv' --delimiter=comma --remove 1,3 --out 'it'\\''s-clean.csv'");

      assertThat(browser.findElements(By.cssSelector("#preview canvas"))).hasSize(4);
      assertThat(browser.manage().logs().get("browser").getAll()).isEmpty();
      assertThat(requests(browser))
          .filteredOn(url -> !url.startsWith("data:"))
          .singleElement()
          .asString()
          .endsWith("/r/report.html");
    } finally {
      browser.quit();
    }
  }

  @Test
  @Tag("slow")
  void inABrowserAGroupLinksToItsSubjectsWhoseNamesStayText() throws IOException {
    String odd = "<img src=x onerror=alert(1)> 50% #1";
    for (String name : List.of(odd, "b", "c", "d", "e", "f")) {
      Batches.subject(folder.resolve("in/" + name + ".npy"), name.hashCode());
    }
    Run.of(folder, "group @in --share samples --components 2 --discrepancy jb --out @g")
        .succeeded();
    ChromeDriver browser = chromium();
    try {
      browser.get(folder.resolve("g/group/report.html").toUri().toString());
      assertThat(browser.findElement(By.tagName("h1")).getText())
          .isEqualTo("The test finds 2 group sources.");
      assertThat(browser.findElements(By.tagName("canvas"))).hasSize(2 + 1);
      assertThat(browser.findElements(By.cssSelector("#holdings td.has"))).hasSize(6 * 2);
      assertThat(browser.manage().logs().get("browser").getAll()).isEmpty();
      browser.findElement(By.linkText(odd)).click();
      assertThat(browser.getTitle()).isEqualTo(odd + ".npy: lngca report");
    } finally {
      browser.quit();
    }
  }

  private static List<String> requests(ChromeDriver browser) throws IOException {
    List<String> urls = new ArrayList<>();
    for (LogEntry entry : browser.manage().logs().get("performance")) {
      Map<?, ?> message = (Map<?, ?>) Json.parse(entry.getMessage()).get("message");
      if (message.get("method").equals("Network.requestWillBeSent")
          && ((Map<?, ?>) message.get("params")).get("request") instanceof Map<?, ?> request) {
        urls.add((String) request.get("url"));
      }
    }
    return urls;
  }

  /** Without Debian's chromium-driver the test skips, unless -Dlngca.requireTools=true. */
  static ChromeDriver chromium() {
    File driver = new File("/usr/bin/chromedriver");
    assumeTrue(
        driver.exists() || Boolean.getBoolean("lngca.requireTools"),
        "chromium-driver is not installed");
    ChromeOptions options =
        new ChromeOptions()
            .setBinary("/usr/bin/chromium")
            .addArguments(
                "--headless=new",
                "--no-sandbox",
                "--disable-dev-shm-usage",
                "--window-size=1200,1400",
                "--host-resolver-rules=MAP * ~NOTFOUND");
    options.setCapability("goog:loggingPrefs", Map.of("browser", "ALL", "performance", "ALL"));
    return new ChromeDriver(
        new ChromeDriverService.Builder().usingDriverExecutable(driver).build(), options);
  }
}
