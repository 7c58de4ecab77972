package org.lngca.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lngca.internal.linalg.Matrices;
import org.lngca.io.InputReader;
import org.lngca.io.StoredResult;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.interactions.Actions;

/** What a reader does with the grid of sources, in Chromium. One page serves all. */
@Tag("slow")
class ReportGridTest {
  @TempDir static Path folder;
  private static ChromeDriver browser;
  private static StoredResult result;

  @BeforeAll
  static void fit() {
    browser = ReportTest.chromium();
    Run.of(folder, "simulate --eeg --samples 15000 --out @x.edf").succeeded();
    Run.of(folder, "fit @x.edf --epoch-length 750 --components 8 --highpass 1 --starts 2 --out @r")
        .succeeded();
    result = StoredResult.read(folder.resolve("r"));
  }

  @AfterAll
  static void quit() {
    Optional.ofNullable(browser).ifPresent(ChromeDriver::quit);
  }

  @BeforeEach
  void open() {
    browser.get(folder.resolve("r/report.html").toUri().toString());
  }

  @AfterEach
  void noScriptFailed() {
    assertThat(browser.manage().logs().get("browser").getAll()).isEmpty();
  }

  private static WebElement find(String selector) {
    return browser.findElement(By.cssSelector(selector));
  }

  private static List<Integer> order() {
    return browser.findElements(By.cssSelector(".tile label")).stream()
        .map(label -> Integer.valueOf(label.getText().strip()))
        .toList();
  }

  /** Returns the numbers that a chart draws: its x values, and then each series. */
  private static double[][] drawn(WebElement chart) {
    List<?> data =
        (List<?>) browser.executeScript("return charts.plots.get(arguments[0]).data", chart);
    return data.stream()
        .map(series -> ((List<?>) series).stream().mapToDouble(v -> ((Number) v).doubleValue()))
        .map(DoubleStream::toArray)
        .toArray(double[][]::new);
  }

  private static double[] asFitted(String file, String channel) {
    InputReader reader = InputReader.withDefaults().withEpochLength(750).withRate(250);
    return Matrices.transpose(
        reader.withChannels(channel).read(folder.resolve(file)).data().highpassed(1).rows())[0];
  }

  @Test
  void theGridSortsByVarianceAndBack() {
    List<Integer> byNumber = IntStream.rangeClosed(1, 8).boxed().toList();
    assertThat(order()).isEqualTo(byNumber);
    find("#order option:last-child").click();
    assertThat(order())
        .isNotEqualTo(byNumber)
        .isEqualTo(
            IntStream.of(Matrices.fallingOrder(result.varianceShares()))
                .mapToObj(k -> k + 1)
                .toList());
    find("#order option:first-child").click();
    assertThat(order()).isEqualTo(byNumber);
  }

  @Test
  void aClickOpensTheSourceAsTheFitSawIt() {
    find("[data-number='2'] .open").click();
    assertThat(find("#source").getText()).contains("Source 2", "high-passed at 1 Hz", "20 epochs");
    assertThat(find("#source .epochs canvas").isDisplayed()).isTrue();
    double[] source = asFitted("r/sources.csv", "2");
    Matrices.scale(source, Math.sqrt(source.length) / Matrices.length(source));
    double[] shown = drawn(find("#source .course"))[1];
    // A byte holds asinh of the value in steps of under 0.04.
    IntStream.range(0, source.length)
        .forEach(
            i ->
                assertThat(shown[i]).isCloseTo(source[i], within(0.02 * Math.hypot(1, source[i]))));

    assertThat(secondsInView()).isCloseTo(60, within(0.01));
    find("[aria-label='Zoom in']").click();
    assertThat(secondsInView()).isCloseTo(20, within(0.5));
    WebElement plot = find("#source .course .u-over");
    new Actions(browser).dragAndDropBy(plot, plot.getSize().getWidth() / 4, 0).perform();
    assertThat(secondsInView()).isCloseTo(5, within(0.5));
    find("#source .close").click();
    assertThat(browser.findElements(By.id("source"))).isEmpty();
  }

  private static double secondsInView() {
    Object span =
        browser.executeScript(
            "const { x } = charts.plots.get(arguments[0]).scales; return x.max - x.min",
            find("#source .course"));
    return ((Number) span).doubleValue();
  }

  @Test
  void aMapHasTheNoseUpAndNamesTheChannelUnderThePointer() {
    int blinks =
        result.suggestions().orElseThrow().stream()
            .filter(each -> each.evidence().startsWith("It follows EOG"))
            .findFirst()
            .orElseThrow()
            .source();
    WebElement map = find("[data-number='" + blinks + "'] .scalp");
    int reach = (int) (0.42 * map.getSize().getWidth());
    Map.of("Cz", List.of(0, 0), "T7", List.of(-reach, 0), "Oz", List.of(0, reach))
        .forEach(
            (name, at) -> {
              new Actions(browser).moveToElement(map, at.get(0), at.get(1)).perform();
              assertThat(find("#channel").getText()).isEqualTo(name);
            });
    // The page fits in the window, so it is stretched to scroll.
    browser.executeAsyncScript(
        "document.body.style.minHeight = '200vh';"
            + " addEventListener('scroll', () => arguments[0]()); scrollBy(0, 300)");
    assertThat(find("#channel").isDisplayed()).isFalse();
    // Both red and blue have little green, and the colour of 0 has much.
    List<?> greens =
        (List<?>)
            browser.executeScript(
                "const [map] = arguments; const column = map.getContext('2d')"
                    + ".getImageData(map.width / 2, 0, 1, map.width).data;"
                    + " return [0.11, 0.89].map((y) => column[4 * Math.floor(y * map.width) + 1])",
                map);
    assertThat((Long) greens.get(0)).isLessThan((Long) greens.get(1) - 50);
  }

  @Test
  void thePreviewShowsWhatItsCommandWrites() {
    find("[data-tick='eye']").click();
    find("[data-tick='heart']").click();
    String ticked = find("#command").getText().replaceFirst(".*--remove (\\S+).*", "$1");
    assertThat(Run.of(folder, "clean @r @x.edf --remove eye,heart --out @y.npy").succeeded().out())
        .contains("without sources " + ticked.replace(",", ", ") + "\n");

    List<WebElement> figures = browser.findElements(By.cssSelector("#preview figure"));
    assertThat(figures).hasSize(4);
    for (WebElement figure : figures) {
      String name = figure.findElement(By.tagName("figcaption")).getText();
      double[][] shown = drawn(figure.findElement(By.className("chart")));
      String column = Integer.toString(result.channels().indexOf(name) + 1);
      // Sixteen bits hold some hundred microvolts in steps of about 0.01.
      assertThat(shown[1]).containsExactly(at(shown[0], asFitted("x.edf", column)), within(0.05));
      assertThat(shown[2]).containsExactly(at(shown[0], asFitted("y.npy", column)), within(0.05));
    }
    double[][] first = drawn(find("#preview .chart"));
    assertThat(Matrices.length(first[2])).isLessThan(0.7 * Matrices.length(first[1]));
  }

  /** Returns a channel at some times, about its mean there. */
  private static double[] at(double[] seconds, double[] channel) {
    double[] values =
        DoubleStream.of(seconds).map(t -> channel[(int) Math.round(250 * t)]).toArray();
    Matrices.center(values);
    return values;
  }
}
