package org.lngca.report;

import com.samskivert.mustache.Mustache;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Fills a page's template, and gives it the style and the script that make it whole. */
final class Templates {
  /** Each may use those before it. */
  private static final List<String> SCRIPTS =
      List.of(
          "numbers", "shapes", "plot", "scalp", "maps", "charts", "figures", "zoom", "preview",
          "command", "ticks", "panel", "report");

  private Templates() {}

  static String fill(String template, Map<String, Object> fields) throws IOException {
    Map<String, Object> page = new HashMap<>(fields);
    page.put("style", resource("report.css"));
    page.put("script", scripts());
    return Mustache.compiler()
        .emptyStringIsFalse(true)
        .withLoader(part -> new StringReader(resource(part + ".mustache")))
        .compile(resource(template + ".mustache"))
        .execute(page);
  }

  private static String scripts() throws IOException {
    StringBuilder all = new StringBuilder();
    for (String name : SCRIPTS) {
      all.append(resource(name + ".js"));
    }
    return all.toString();
  }

  private static String resource(String name) throws IOException {
    try (InputStream in = Objects.requireNonNull(Templates.class.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    }
  }
}
