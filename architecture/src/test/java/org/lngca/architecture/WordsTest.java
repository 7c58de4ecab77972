package org.lngca.architecture;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.lngca.MessageCode;
import org.lngca.options.Option;

/** Holds the docs and the libraries' messages against the table of options and the codes. */
class WordsTest {
  private static final String[] LIBRARIES = {
    "core", "inspect", "io", "options", "batch", "bindings"
  };

  /** What a message may name besides the table's options: the arguments of a folder or a batch. */
  private static final List<String> ARGUMENTS =
      List.of(
          "overwrite",
          "out",
          "manifest",
          "epochs",
          "shard",
          "memory",
          "share",
          "group_components",
          "join",
          "labels",
          "inputs");

  @Test
  void theDocsListEachOptionWithItsValuesAndDefault() throws IOException {
    String page = Files.readString(Project.ROOT.resolve("docs/cli.md"));
    String tables = page.substring(page.indexOf("## Selecting the input"), page.indexOf("## test"));
    List<String> documented =
        Pattern.compile("(?m)^\\| `(--[^`]+)` \\|([^|]*)\\|")
            .matcher(tables)
            .results()
            .map(
                row ->
                    row.group(1).replace("\\|", "|") + ": " + row.group(2).replace("`", "").strip())
            .toList();
    Stream<String> declared =
        Option.all().stream()
            .map(
                each ->
                    each.isSwitch()
                        ? each.flag() + ": "
                        : each.flag() + " " + each.label() + ": " + each.defaultValue());
    assertThat(documented)
        .containsExactlyElementsOf(
            Stream.concat(declared, Stream.of("--overwrite: ", "--json: ", "--quiet: ")).toList());
  }

  @Test
  void theDocsListEachCode() throws IOException {
    assertThat(
            matches("(?m)^\\| `([a-z-]+)` \\|", List.of(Project.ROOT.resolve("docs/messages.md"))))
        .containsExactlyElementsOf(Stream.of(MessageCode.values()).map(MessageCode::word).toList());
  }

  @Test
  void everyLinkInTheDocsLeadsToAFileAndAHeading() throws IOException {
    List<Path> pages;
    try (Stream<Path> tree = Files.walk(Project.ROOT, 2)) {
      pages = tree.filter(file -> file.toString().endsWith(".md")).toList();
    }
    assertThat(pages).contains(Project.ROOT.resolve("docs/method.md"));
    for (Path page : pages) {
      for (String link : matches("]\\(([^):\\s]+)\\)", List.of(page))) {
        String[] parts = link.split("#", 2);
        Path target = parts[0].isEmpty() ? page : page.resolveSibling(parts[0]);
        assertThat(target).as("%s in %s", link, page).exists();
        if (parts.length > 1) {
          assertThat(matches("(?m)^#+ (.*)", List.of(target)))
              .as("%s in %s", link, page)
              .map(
                  title ->
                      title
                          .toLowerCase(Locale.ROOT)
                          .replaceAll("[^\\p{L}\\d _-]", "")
                          .replace(' ', '-'))
              .contains(parts[1]);
        }
      }
    }
  }

  @Test
  void messagesNameOnlyOptionsThatExist() throws IOException {
    assertThat(matches("\\boption\\(\\s*\"([^\"]*)\"", Project.sources(LIBRARIES)))
        .contains("max_iterations")
        .allMatch(name -> Option.named(name).isPresent() || ARGUMENTS.contains(name));
  }

  /** The exceptions are the rule for a switch's flag, and keys of the batch's state. */
  @Test
  void librariesSpellNoFlag() throws IOException {
    assertThat(matches("(?m)^[^\"*/\\n]*\"[^\\n]*?(--[a-z][a-z-]*)", Project.sources(LIBRARIES)))
        .containsOnly("--no-", "--epochs", "--as-published", "--components");
  }

  private static List<String> matches(String regex, List<Path> files) throws IOException {
    List<String> found = new ArrayList<>();
    for (Path file : files) {
      Pattern.compile(regex)
          .matcher(Files.readString(file))
          .results()
          .forEach(match -> found.add(match.group(1)));
    }
    return found;
  }
}
