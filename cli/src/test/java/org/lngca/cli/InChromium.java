package org.lngca.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;

/** The tests of a class share one folder and one Chromium. */
@Tag("slow")
abstract class InChromium {
  @TempDir static Path folder;
  static Browser browser;

  @BeforeAll
  static void start() throws IOException {
    browser = Browser.chromium(folder);
  }

  @AfterAll
  static void quit() {
    Optional.ofNullable(browser).ifPresent(Browser::close);
  }

  @AfterEach
  void noScriptFailedAndNothingWasFetched() throws IOException {
    browser.reset();
  }

  static Run run(String line) {
    return Run.of(folder, line).succeeded();
  }

  static Path pageOf(String result) {
    return folder.resolve(result).resolve("report.html");
  }

  static String tile(int source) {
    return ".tile[data-number='" + source + "']";
  }

  static String chart(String kind) {
    return "#source [data-chart='" + kind + "']";
  }
}
