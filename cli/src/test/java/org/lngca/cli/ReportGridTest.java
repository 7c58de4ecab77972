package org.lngca.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.sun.net.httpserver.HttpServer;
import java.awt.Color;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.lngca.internal.linalg.Matrices;
import org.lngca.io.InputReader;
import org.lngca.io.StoredResult;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.interactions.PointerInput;
import org.w3c.dom.Element;

/** What a reader does with the sources of a recording. One fit serves all. */
class ReportGridTest extends InChromium {
  private static final int SOURCES = 20;

  private static StoredResult result;

  @BeforeAll
  static void fit() {
    run("simulate --eeg --samples 15000 --out @x.edf");
    run("fit @x.edf --epoch-length 750 --highpass 1 --starts 2 --out @r --components " + SOURCES);
    result = StoredResult.read(folder.resolve("r"));
  }

  @BeforeEach
  void open() {
    browser.open(pageOf("r"));
  }

  private static List<Integer> order() {
    return browser.texts(".tile label").stream().map(String::strip).map(Integer::valueOf).toList();
  }

  private static void press(CharSequence key) {
    new Actions(browser.driver()).sendKeys(key).perform();
  }

  private static WebElement focused() {
    return browser.driver().switchTo().activeElement();
  }

  private static double[] asFitted(String file, String channel) {
    InputReader reader = InputReader.withDefaults().withEpochLength(750).withRate(250);
    return Matrices.transpose(
        reader.withChannels(channel).read(folder.resolve(file)).data().highpassed(1).rows())[0];
  }

  @Test
  void theGridSortsByVarianceAndBack() {
    List<Integer> byNumber = IntStream.rangeClosed(1, SOURCES).boxed().toList();
    assertThat(order()).isEqualTo(byNumber);
    browser.click("#order option:last-child");
    assertThat(order())
        .isNotEqualTo(byNumber)
        .isEqualTo(
            IntStream.of(Matrices.fallingOrder(result.varianceShares()))
                .mapToObj(k -> k + 1)
                .toList());
    browser.click("#order option:first-child");
    assertThat(order()).isEqualTo(byNumber);
  }

  @Test
  void aClickOpensTheSourceAsTheFitSawIt() {
    browser.click(tile(2) + " .open");
    assertThat(browser.text("#source")).contains("source 2", "high-passed at 1 Hz", "20 epochs");
    assertThat(browser.find(chart("epochs") + " image").isDisplayed()).isTrue();
    double[] source = asFitted("r/sources.csv", "2");
    Matrices.scale(source, Math.sqrt(source.length) / Matrices.length(source));
    double[] shown = browser.drawn(browser.find(chart("course")))[1];
    // A byte holds asinh of the value in steps of under 0.04.
    IntStream.range(0, source.length)
        .forEach(
            i ->
                assertThat(shown[i]).isCloseTo(source[i], within(0.02 * Math.hypot(1, source[i]))));

    assertThat(secondsInView()).isCloseTo(60, within(0.01));
    browser.click("[aria-label='Zoom in']");
    assertThat(secondsInView()).isCloseTo(20, within(0.5));
    WebElement plot = browser.find(chart("course"));
    new Actions(browser.driver()).dragAndDropBy(plot, plot.getSize().getWidth() / 4, 0).perform();
    assertThat(secondsInView()).isCloseTo(5, within(0.5));
    browser.click("#source .close");
    assertThat(browser.all("#source")).isEmpty();
  }

  private static double secondsInView() {
    return browser.span(browser.find(chart("course")));
  }

  @Test
  void aMapHasTheNoseUpAndNamesTheChannelUnderThePointer() throws IOException {
    int blinks =
        result.suggestions().orElseThrow().stream()
            .filter(each -> each.evidence().startsWith("It follows EOG"))
            .findFirst()
            .orElseThrow()
            .source();
    WebElement map = browser.find(tile(blinks) + " [data-chart]");
    int reach = (int) (0.42 * map.getSize().getWidth());
    Map.of("Cz", List.of(0, 0), "T7", List.of(-reach, 0), "Oz", List.of(0, reach))
        .forEach(
            (name, at) -> {
              new Actions(browser.driver()).moveToElement(map, at.get(0), at.get(1)).perform();
              assertThat(browser.text("#channel")).isEqualTo(name);
            });
    browser
        .driver()
        .executeAsyncScript("addEventListener('scroll', () => arguments[0]()); scrollBy(0, 30)");
    assertThat(browser.find("#channel").isDisplayed()).isFalse();
    // Both red and blue have little green, and the colour of 0 has much.
    BufferedImage seen =
        ImageIO.read(new ByteArrayInputStream(map.getScreenshotAs(OutputType.BYTES)));
    int side = seen.getWidth();
    assertThat(new Color(seen.getRGB(side / 2 + 4, (int) (0.12 * side))).getGreen())
        .isLessThan(new Color(seen.getRGB(side / 2 + 4, (int) (0.88 * side))).getGreen() - 50);
  }

  @Test
  void thePreviewShowsWhatItsCommandWrites() {
    browser.click("[data-tick='heart']");
    browser.click("[data-tick='eye']");
    String ticked = browser.text("#command").replaceFirst(".*--remove (\\S+).*", "$1");
    assertThat(run("clean @r @x.edf --remove eye,heart --out @y.npy").out())
        .contains("without sources " + ticked.replace(",", ", ") + "\n");

    List<WebElement> figures = browser.all("#preview figure");
    assertThat(figures).hasSize(4);
    for (WebElement figure : figures) {
      String name = figure.findElement(By.tagName("em")).getText();
      double[][] shown = browser.drawn(figure.findElement(By.cssSelector("[data-chart]")));
      String column = Integer.toString(result.channels().indexOf(name) + 1);
      // Sixteen bits hold some hundred microvolts in steps of about 0.01.
      assertThat(shown[1]).containsExactly(at(shown[0], asFitted("x.edf", column)), within(0.05));
      assertThat(shown[2]).containsExactly(at(shown[0], asFitted("y.npy", column)), within(0.05));
    }
    double[][] first = browser.drawn(browser.find("#preview [data-chart]"));
    assertThat(Matrices.length(first[2])).isLessThan(0.7 * Matrices.length(first[1]));
  }

  /** Returns a channel at some times, about its mean there. */
  private static double[] at(double[] seconds, double[] channel) {
    double[] values =
        DoubleStream.of(seconds).map(t -> channel[(int) Math.round(250 * t)]).toArray();
    Matrices.center(values);
    return values;
  }

  @Test
  void thePreviewShowsThePeakOfWhicheverSourceIsTickedAndItsUnit() {
    for (int source = 1; source <= SOURCES; source++) {
      double[] values = asFitted("r/sources.csv", Integer.toString(source));
      Matrices.center(values);
      int peak = Matrices.fallingOrder(DoubleStream.of(values).map(Math::abs).toArray())[0];
      browser.click(tile(source) + " input");
      assertThat(browser.drawn(browser.find("#preview [data-chart]"))[0])
          .as("the times shown for source %d", source)
          .contains(new double[] {peak / 250.0}, within(1e-6));
    }
    assertThat(browser.text("#preview")).contains("µV", "time (s)");
  }

  @Test
  void ticksStayAndAreSavedAsLabels() throws Exception {
    keepsTicks(browser);
  }

  @Test
  void ticksStayAndAreSavedAsLabelsInFirefox() throws Exception {
    try (Browser firefox = Browser.firefox(folder)) {
      keepsTicks(firefox);
    }
  }

  private static void keepsTicks(Browser any) throws Exception {
    any.open(pageOf("r"));
    any.click(tile(5) + " input");
    any.click(tile(2) + " input");
    any.driver().navigate().refresh();
    assertThat(any.texts(".tile label:has(:checked)")).map(String::strip).containsExactly("2", "5");
    // A browser may restore a form after a reload by itself, but not on a new visit.
    any.open(pageOf("r"), "?batch");
    assertThat(any.text("#command")).contains("--remove 2,5 ");

    Path labels = any.save("#labels");
    assertThat(any.text("#clean")).contains("--labels " + labels.getFileName());
    assertThat(run("clean @r @x.edf --overwrite --out @labelled.edf --labels " + labels).out())
        .contains("without sources 2, 5\n");
    any.click("#untick");
    any.open(pageOf("r"));
    assertThat(any.all(".tile :checked")).isEmpty();
  }

  @Test
  void anotherFitInTheSamePlaceHasNoTicks() {
    String fit = "fit @x.edf --samples 1-2000 --components 2 --starts 1 --overwrite --out @again";
    run(fit);
    browser.open(pageOf("again"));
    browser.click(tile(1) + " input");
    run("report @again");
    browser.open(pageOf("again"));
    assertThat(browser.all(".tile :checked")).hasSize(1);
    run(fit + " --seed 2");
    browser.open(pageOf("again"));
    assertThat(browser.all(".tile :checked")).isEmpty();
  }

  @Test
  void anOpenSourceAndTheFocusStayInViewAboveTheFoot() {
    browser.click(tile(11) + " .open");
    browser.click(tile(11) + " input");
    assertThat(browser.all("#source figure")).hasSizeGreaterThan(3).allMatch(browser::shows);
    assertThat(browser.shows(browser.find("#source :checked"))).isTrue();
    assertThat(browser.shows(browser.find(chart("scalp")))).isTrue();

    browser.script("arguments[0].focus()", browser.find(tile(1) + " input"));
    for (int presses = 0; presses < 2 * SOURCES + 15; presses++) {
      press(Keys.TAB);
      assertThat(browser.shows(focused())).as(focused().getAccessibleName()).isTrue();
    }
  }

  @Test
  void anOpenSourceHasItsBoxAndLeadsToItsNeighbours() {
    browser.click(tile(8) + " .open");
    browser.click("#source [data-by='1']");
    assertThat(focused().getText()).isEqualTo("Next");
    press(Keys.ARROW_RIGHT);
    browser.click("#source input");
    assertThat(browser.text("#source label")).isEqualTo("Remove source 10");
    assertThat(browser.text("#command")).contains("--remove 10 ");
    assertThat(browser.all("#source figure")).allMatch(browser::shows);
    browser.click("#source [data-by='-1']");
    assertThat(browser.find("#source input").isSelected()).isFalse();
    press(Keys.ESCAPE);
    assertThat(browser.all("#source")).isEmpty();
    assertThat(focused().getAccessibleName()).isEqualTo("Open source 9");
  }

  @Test
  void aServedPageGivesACommandThatRunsWhereItSays() throws IOException {
    byte[] page = Files.readAllBytes(pageOf("r"));
    HttpServer server = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
    server.createContext(
        "/r/report.html",
        exchange -> {
          exchange.sendResponseHeaders(200, page.length);
          exchange.getResponseBody().write(page);
          exchange.close();
        });
    server.start();
    try {
      browser.driver().get("http://127.0.0.1:" + server.getAddress().getPort() + "/r/report.html");
    } finally {
      server.stop(0);
    }
    browser.click(tile(3) + " input");
    // Each of its paths is taken from the folder that holds the input.
    run(browser.text("#command").replaceFirst("lngca clean (\\S+) (.*--out )", "clean @$1 @$2@"));
    assertThat(folder.resolve("x-clean.edf")).isNotEmptyFile();
    assertThat(browser.text("#clean")).contains("in the folder that holds x.edf");
    browser.find("#folder").sendKeys(Keys.HOME, "../my results/");
    assertThat(browser.text("#command")).startsWith("lngca clean '../my results/r' x.edf ");
  }

  @Test
  void onATelephoneTheFootIsLowAndAFingerZooms() {
    browser.becomeTelephone();
    browser.open(pageOf("r"));
    browser.click(tile(1) + " input");
    browser.click(tile(1) + " .open");
    assertThat(browser.find("#clean").getSize().getHeight()).isLessThan(700 / 4);
    assertThat(browser.number("document.documentElement.scrollWidth")).isEqualTo(390);
    WebElement course = browser.find(chart("course"));
    browser.script("arguments[0].scrollIntoView({ block: 'center' })", course);
    assertThat(browser.shows(browser.find("#source input"))).isTrue();
    new Actions(browser.driver(), Duration.ofMillis(50))
        .setActivePointer(PointerInput.Kind.TOUCH, "finger")
        .clickAndHold(course)
        .moveByOffset(30, 0)
        .moveByOffset(30, 0)
        .release()
        .perform();
    assertThat(secondsInView()).isCloseTo(12, within(2.0));
    browser.click("#clean summary");
    browser.driver().executeAsyncScript("requestAnimationFrame(() => setTimeout(arguments[0]))");
    assertThat(browser.text("#preview")).contains("before", "after");
  }

  @Test
  void everyChartAndTheGridAreSavedAsFigures() throws Exception {
    Element grid = svg(browser.save(".tools [data-save='svg']"));
    assertThat(grid.getElementsByTagName("image").getLength()).isEqualTo(SOURCES);
    assertThat(grid.getTextContent()).contains("eye?", "%");

    browser.click(tile(1) + " .open");
    browser.click("#source input");
    browser.click("[aria-label='Zoom in']");
    Map<String, String> labels =
        Map.of(
            "scalp", "−0+",
            "course", "202224",
            "epochs", "epoch",
            "spectrum", "frequency (Hz)",
            "histogram", "Gaussian",
            "removal", "µV",
            "ranked", "discrepancy");
    assertThat(browser.all("[data-chart]:not(.tile *)"))
        .map(box -> box.getDomAttribute("data-chart"))
        .hasSameElementsAs(labels.keySet());
    for (Map.Entry<String, String> each : labels.entrySet()) {
      Path file =
          browser.save("figure:has([data-chart='" + each.getKey() + "']) [data-save='svg']");
      assertThat(svg(file).getTextContent()).contains(each.getValue());
    }

    BufferedImage png = ImageIO.read(browser.save("#source .head [data-save='png']").toFile());
    // That is over 300 dots an inch in a column of 8.5 cm.
    assertThat(png.getWidth()).isGreaterThan(1000);
    assertThat(png.getRGB(0, 0)).isEqualTo(Color.WHITE.getRGB());
    assertThat(
            IntStream.range(0, png.getWidth())
                .map(y -> png.getRGB(png.getWidth() / 2, y))
                .distinct())
        .hasSizeGreaterThan(50);
  }

  private static Element svg(Path file) throws Exception {
    Element root =
        DocumentBuilderFactory.newDefaultNSInstance()
            .newDocumentBuilder()
            .parse(file.toFile())
            .getDocumentElement();
    assertThat(root.getNamespaceURI()).isEqualTo("http://www.w3.org/2000/svg");
    return root;
  }
}
