package org.lngca.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.lngca.io.internal.Json;
import org.lngca.io.internal.JsonObject;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.firefox.FirefoxDriver;
import org.openqa.selenium.firefox.FirefoxOptions;
import org.openqa.selenium.firefox.GeckoDriverService;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.remote.RemoteWebDriver;

/**
 * A browser without a network, as the report's tests use it. Without its programs on the PATH a
 * test skips, unless -Dlngca.requireTools=true.
 *
 * @param downloads where saved files go
 */
record Browser(RemoteWebDriver driver, Path downloads) implements AutoCloseable {
  /** Only a failing test waits this long. */
  private static final Duration PATIENCE = Duration.ofSeconds(60);

  private static File program(String name) {
    Optional<File> found =
        Stream.of(System.getenv("PATH").split(File.pathSeparator))
            .map(folder -> new File(folder, name))
            .filter(File::canExecute)
            .findFirst();
    assumeTrue(found.isPresent() || Boolean.getBoolean("lngca.requireTools"), "needs " + name);
    return found.orElseThrow(() -> new AssertionError(name + " is not installed"));
  }

  /** Starts Chromium, with a window of 1280 × 800. */
  static Browser chromium(Path folder) throws IOException {
    Path downloads = Files.createTempDirectory(folder, "downloads");
    ChromeOptions options =
        new ChromeOptions()
            .setBinary(program("chromium"))
            .addArguments(
                "--headless=new",
                "--disable-dev-shm-usage",
                "--window-size=1280,800",
                "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1");
    if (System.getProperty("user.name").equals("root")) {
      options.addArguments("--no-sandbox");
    }
    options.setExperimentalOption(
        "prefs",
        Map.of(
            "download.default_directory",
            downloads.toString(),
            "profile.default_content_setting_values.automatic_downloads",
            1));
    options.setCapability("goog:loggingPrefs", Map.of("browser", "ALL", "performance", "ALL"));
    ChromeDriverService service =
        new ChromeDriverService.Builder().usingDriverExecutable(program("chromedriver")).build();
    return new Browser(new ChromeDriver(service, options), downloads);
  }

  static Browser firefox(Path folder) throws IOException {
    Path downloads = Files.createTempDirectory(folder, "downloads");
    FirefoxOptions options =
        new FirefoxOptions()
            .setBinary(program("firefox-esr").toPath())
            .addArguments("--headless")
            .addPreference("network.dns.disabled", true)
            // The driver would give all files one origin, which a user's Firefox does not.
            .addPreference("security.fileuri.strict_origin_policy", true)
            .addPreference("browser.download.folderList", 2)
            .addPreference("browser.download.dir", downloads.toString());
    GeckoDriverService service =
        new GeckoDriverService.Builder().usingDriverExecutable(program("geckodriver")).build();
    return new Browser(new FirefoxDriver(service, options), downloads);
  }

  @Override
  public void close() {
    driver.quit();
  }

  /** Opens a page anew, with any fragment. */
  void open(Path page, String fragment) {
    driver.get("about:blank");
    driver.get(page.toUri() + fragment);
  }

  void open(Path page) {
    open(page, "");
  }

  WebElement find(String selector) {
    return driver.findElement(By.cssSelector(selector));
  }

  List<WebElement> all(String selector) {
    return driver.findElements(By.cssSelector(selector));
  }

  /** Clicks as a reader does, who first scrolls the element out from behind the foot. */
  void click(String selector) {
    script("arguments[0].scrollIntoView({ block: 'nearest' })", find(selector));
    find(selector).click();
  }

  String text(String selector) {
    return find(selector).getText();
  }

  /** Returns the whole text of each element, whether it is shown or not. */
  List<String> texts(String selector) {
    Object texts =
        script(
            "return [...document.querySelectorAll(arguments[0])].map(e => e.textContent)",
            selector);
    return ((List<?>) texts).stream().map(String::valueOf).toList();
  }

  Object script(String code, Object... arguments) {
    return driver.executeScript(code, arguments);
  }

  double number(String expression, Object... arguments) {
    return ((Number) script("return " + expression, arguments)).doubleValue();
  }

  /** Returns the x values of a chart, and then each of its series, with NaN in a gap. */
  double[][] drawn(WebElement chart) {
    Object data =
        script(
            "const { series } = arguments[0].firstElementChild.view;"
                + " return [series[0].xs, ...series.map(({ ys }) => ys)]",
            chart);
    return new JsonObject(Map.of("rows", data)).rows("rows").toArray(double[][]::new);
  }

  /** Returns the length of a chart's x axis, in its unit. */
  double span(WebElement chart) {
    return number("arguments[0].firstElementChild.view.x.range.reduce((a, b) => b - a)", chart);
  }

  /** Returns whether an element lies wholly in the window, with nothing over its ends. */
  boolean shows(WebElement element) {
    return (Boolean)
        script(
            "const [element] = arguments; const box = element.getBoundingClientRect();"
                + " return [box.top + 3, box.bottom - 3].every((y) =>"
                + " element.contains(document.elementFromPoint(box.left + box.width / 2, y)))",
            element);
  }

  /** Clicks a button, and returns the file that it saves. */
  Path save(String selector) throws IOException, InterruptedException {
    List<Path> before = Batches.list(downloads);
    click(selector);
    for (long waited = 0; waited < PATIENCE.toMillis(); waited += 20) {
      List<Path> added = new ArrayList<>(Batches.list(downloads));
      added.removeAll(before);
      if (added.size() == 1
          && added.get(0).toString().matches(".*\\.(txt|svg|png)")
          && added.get(0).toFile().length() > 0) {
        return added.get(0);
      }
      Thread.sleep(20);
    }
    throw new AssertionError(selector + " saved nothing");
  }

  private Map<String, Object> devTools(String command, Map<String, Object> parameters) {
    return ((ChromeDriver) driver).executeCdpCommand(command, parameters);
  }

  /** Makes Chromium a telephone of 390 × 700 with a touch screen, until {@link #reset}. */
  void becomeTelephone() {
    devTools(
        "Emulation.setDeviceMetricsOverride",
        Map.of("width", 390, "height", 700, "deviceScaleFactor", 1, "mobile", true));
    devTools("Emulation.setTouchEmulationEnabled", Map.of("enabled", true));
  }

  /** Returns the text that Chromium prints on A4. */
  String printed() throws IOException, InterruptedException {
    Object pdf =
        devTools("Page.printToPDF", Map.of("paperWidth", 8.27, "paperHeight", 11.69)).get("data");
    Path file =
        Files.write(downloads.resolve("page.pdf"), Base64.getDecoder().decode((String) pdf));
    Process reader =
        new ProcessBuilder(program("pdftotext").toString(), "-layout", file.toString(), "-")
            .start();
    String text = new String(reader.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(reader.waitFor()).isZero();
    return text;
  }

  /**
   * Ends a test in Chromium. No script may have failed, and no page asked for anything but another
   * page.
   */
  void reset() throws IOException {
    script("localStorage.clear()");
    devTools("Emulation.clearDeviceMetricsOverride", Map.of());
    devTools("Emulation.setTouchEmulationEnabled", Map.of("enabled", false));
    assertThat(driver.manage().logs().get("browser").getAll()).isEmpty();
    List<String> requests = new ArrayList<>();
    for (LogEntry entry : driver.manage().logs().get("performance")) {
      JsonObject message = new JsonObject(Json.parse(entry.getMessage())).object("message");
      if (message.text("method").equals("Network.requestWillBeSent")) {
        requests.add(message.object("params").object("request").text("url"));
      }
    }
    assertThat(requests).allMatch(url -> url.matches("data:.*|.*/(report|index)\\.html(\\?.*)?"));
  }
}
