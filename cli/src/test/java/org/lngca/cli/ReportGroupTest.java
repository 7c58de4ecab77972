package org.lngca.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.lngca.io.MatrixFormat;
import org.lngca.io.internal.Json;
import org.lngca.io.internal.JsonObject;
import org.openqa.selenium.By;

/** The pages of a batch and its group, and the ways between them. */
class ReportGroupTest extends InChromium {
  private static final String ODD = "<img src=x onerror=alert(1)> 50% #1";
  private static final String LONG = "sub-01_ses-01_task-motorimagery_acq-dense_run-01_eeg";
  private static final List<String> SUBJECTS = List.of(ODD, "b", "c", "d", "e", LONG);
  private static final String EVIDENCE = "All of <b>its</b> members blink.";
  private static final int WIDE = 27;

  @BeforeAll
  static void fit() throws IOException {
    for (String name : SUBJECTS) {
      Batches.subject(folder.resolve("in/" + name + ".npy"), name.hashCode());
    }
    run("group @in --share samples --components 2 --discrepancy jb --samples 51- --out @g");
    writeWideGroup();
  }

  /** Writes a group of shared channels in which subject b has source k as its own 100 + k. */
  private static void writeWideGroup() throws IOException {
    Map<String, Object> json =
        new HashMap<>(Json.parse(Files.readString(folder.resolve("g/group/group.json"))));
    List<Map<String, Object>> sources = new ArrayList<>();
    for (int k = 1; k <= WIDE; k++) {
      Map<String, Object> member =
          Map.of("subject", "b", "source", 100 + k, "flipped", k == 2, "match", 0.9);
      sources.add(
          new HashMap<>(
              Map.of("members", List.of(member), "matches", Collections.nCopies(6, 0.9))));
    }
    sources
        .get(2)
        .putAll(Map.of("suggestion", "eye", "evidence", EVIDENCE, "spectrum", List.of(12, 3, -8)));
    json.putAll(
        Map.of(
            "components", WIDE,
            "sources", sources,
            "channels", List.of("area", "texture"),
            "deviations", List.of(1000, 1),
            "frequencies", List.of(1, 2, 4)));
    Path group = Files.createDirectories(folder.resolve("wide/group"));
    Files.writeString(group.resolve("group.json"), Json.format(json));
    double[][] patterns = {
      IntStream.range(0, WIDE).mapToDouble(k -> 0.99).toArray(),
      IntStream.range(0, WIDE).mapToDouble(k -> 0.1).toArray()
    };
    MatrixFormat.CSV.write(group.resolve("patterns.csv"), "patterns", patterns);
    run("report @wide/group");
  }

  private static void follow(String link) {
    browser.driver().findElement(By.partialLinkText(link)).click();
  }

  @Test
  void aMembersNumberOpensThatSourceWhichLeadsBack() throws IOException {
    JsonObject group = JsonObject.parse(Files.readString(folder.resolve("g/group/group.json")));
    int own = group.objects("sources").get(1).objects("members").get(0).count("source");
    browser.open(pageOf("g/group"));
    assertThat(browser.text("h1")).isEqualTo("The test finds 2 group sources.");
    assertThat(browser.all("#holdings td.has")).hasSize(6 * 2);
    assertThat(browser.text("#holdings tbody th")).startsWith(ODD);
    browser.click("#holdings tbody td:last-child");
    assertThat(browser.driver().getTitle()).isEqualTo(ODD + ".npy: lngca report");
    assertThat(browser.text("#source label")).endsWith("source " + own);
    assertThat(browser.shows(browser.find("#source .title"))).isTrue();
    follow("It is group source 2");
    assertThat(browser.text("#source")).startsWith("Source 2").contains("In 6 of 6 subjects");
    assertThat(browser.drawn(browser.find(chart("course")))[0]).startsWith(51, 52);

    follow("All analyses");
    follow(LONG);
    assertThat(browser.text("nav")).isEqualTo("All analyses");
    follow("All analyses");
    assertThat(browser.text("h1")).isEqualTo("6 of 6 analyses done");
    follow("The group");
    assertThat(browser.text("h1")).isEqualTo("The test finds 2 group sources.");
  }

  @Test
  void anAddressOpensItsSourceAndAFlippedSignIsSaid() {
    browser.open(pageOf("g/b"), "#source-2");
    assertThat(browser.all("#source")).hasSize(1);
    assertThat(browser.text("#source label")).endsWith("source 2");
    assertThat(browser.text("nav")).isEmpty();

    browser.open(pageOf("wide/group"));
    assertThat(browser.texts("#holdings td.has")).startsWith("101", "−102", "103");
    String link = browser.all("#holdings td a").get(1).getDomAttribute("href");
    browser.open(pageOf("g/b"), link.substring(link.indexOf('?')).replace("102", "1"));
    assertThat(browser.text("#source")).contains("It is group source 2, with the opposite sign.");
  }

  @Test
  void aGroupSourceShowsItsSuggestionItsSpectrumAndItsLeadingChannel() throws Exception {
    browser.open(pageOf("wide/group"));
    assertThat(browser.text(tile(3))).contains("eye?", "frequency (Hz)");
    assertThat(browser.texts(tile(3) + " .name")).containsExactly("texture", "area");
    browser.click(tile(3) + " .open");
    assertThat(browser.text("#source")).contains(EVIDENCE);
    double[][] spectrum = browser.drawn(browser.find(chart("spectrum")));
    assertThat(spectrum[0]).containsExactly(1, 2, 4);
    assertThat(spectrum[1]).containsExactly(new double[] {12, 3, -8}, within(0.01));
    browser.click("[data-tick='eye']");
    assertThat(browser.text("#command"))
        .isEqualTo("lngca clean " + folder.resolve("wide") + " --remove 3 --out cleaned");
    assertThat(browser.save("#holdings [data-save='svg']")).content().contains(">−102<", ">127<");
  }

  @Test
  void a4HoldsEveryColumnTheTestsAndTheEvidence() throws Exception {
    browser.open(pageOf("wide/group"));
    String printed = browser.printed();
    assertThat(
            Pattern.compile("\\b1[012]\\d\\b")
                .matcher(printed)
                .results()
                .map(found -> Integer.valueOf(found.group())))
        .containsAll(IntStream.rangeClosed(101, 100 + WIDE).boxed().toList());
    assertThat(printed).contains("at least k?", EVIDENCE);

    run("simulate --eeg --samples 2500 --out @x.edf");
    run("batch @x.edf --discrepancy jb --resamples 19 --starts 1 --out @eeg");
    JsonObject result = JsonObject.parse(Files.readString(folder.resolve("eeg/x/result.json")));
    // The first letter of a note may be printed large.
    String note = result.texts("notes").get(0).substring(1, 20);
    browser.open(pageOf("eeg/x"));
    assertThat(browser.printed())
        .contains(
            "at least k?",
            note,
            result.objects("suggestions").get(0).text("evidence").substring(0, 30));
    browser.open(folder.resolve("eeg/index.html"));
    assertThat(browser.printed()).contains(note);
  }

  @Test
  void everyPageFitsATelephone() {
    browser.becomeTelephone();
    for (Path page :
        List.of(
            folder.resolve("g/index.html"),
            pageOf("g/group"),
            pageOf("wide/group"),
            pageOf("g/" + LONG))) {
      browser.open(page, "#source-1");
      browser.script("document.querySelectorAll('details').forEach((each) => (each.open = true))");
      assertThat(browser.number("document.documentElement.scrollWidth"))
          .as(page.toString())
          .isEqualTo(390);
    }
  }
}
