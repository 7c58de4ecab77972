package org.lngca.cli;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.lngca.GroupResult;
import org.lngca.GroupSource;
import org.lngca.InvalidInputException;
import org.lngca.LngcaGroup;
import org.lngca.Shared;
import org.lngca.batch.Batch;
import org.lngca.batch.BatchEntry;
import org.lngca.batch.BatchResult;
import org.lngca.io.Suggestion;
import org.lngca.report.Report;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code lngca group}: a batch, and then the sources that its subjects share. */
@Command(
    description = "Fit many subjects as a batch, and find the sources that they share.",
    sortOptions = false,
    abbreviateSynopsis = true)
final class GroupCommand extends BatchCommand {
  private static final int MOST_LISTED = 10;

  /** Lists an option before those of a batch, which have the order −1. */
  private static final int FIRST = -2;

  @Option(
      names = "--share",
      order = FIRST,
      paramLabel = "samples|channels",
      description =
          "What the subjects have in common. Default: samples for images, and otherwise channels.")
  @Nullable String share;

  @Option(
      names = "--group-components",
      order = FIRST,
      paramLabel = "auto|Q",
      description = "The number of group sources, for shared samples. Default: auto, by a test.")
  String components = "auto";

  GroupCommand(Streams streams) {
    super(streams);
  }

  @Override
  Batch batch() {
    LngcaGroup group = LngcaGroup.withDefaults();
    if (components.matches("\\d{1,9}")) {
      group = group.withComponents(Integer.parseInt(components));
    } else if (!components.equalsIgnoreCase("auto")) {
      throw new InvalidInputException(
          "--group-components takes auto or a number from 0, not '" + components + "'");
    }
    return super.batch().withGroup(share == null ? group : group.withShared(shared(share)));
  }

  private static Shared shared(String word) {
    return Arrays.stream(Shared.values())
        .filter(kind -> kind.name().equalsIgnoreCase(word))
        .findFirst()
        .orElseThrow(
            () ->
                new InvalidInputException("--share takes samples or channels, not '" + word + "'"));
  }

  @Override
  void show(BatchResult result) {
    result.group().ifPresent(own -> own.warningMessages().forEach(streams::tell));
    if (json) {
      streams.print("%s", result.groupJson().orElse("null").strip());
      return;
    }
    super.show(result);
    if (result.group().isPresent()) {
      summarize(result.group().get(), result.groupSuggestions());
    } else if (result.entries().stream().anyMatch(GroupCommand::isPending)) {
      streams.print("The group waits for the other shards. The one that ends last forms it.");
    }
  }

  private static boolean isPending(BatchEntry entry) {
    return entry.status() == BatchEntry.Status.PENDING;
  }

  private void summarize(GroupResult group, List<Suggestion> suggestions) {
    int subjects = group.subjects().size();
    streams.print("");
    streams.print(
        "%s %s among %s with the same %s.",
        group.settings().get("components") instanceof Integer ? "Extracted" : "Found",
        Summary.count(group.components(), "group source"),
        Summary.count(subjects, "subject"),
        group.shared().name().toLowerCase(Locale.ROOT));
    List<GroupSource> sources = group.groupSources();
    if (!sources.isEmpty()) {
      streams.print("%7s %9s %11s", "source", "subjects", "mean match");
    }
    for (int k = 0; k < Math.min(MOST_LISTED, sources.size()); k++) {
      List<GroupSource.Member> members = sources.get(k).members();
      streams.print(
          "%7d %9d %11s",
          k + 1,
          members.size(),
          members.stream().mapToDouble(GroupSource.Member::match).average().stream()
              .mapToObj(match -> String.format(Locale.ROOT, "%.2f", match))
              .findAny()
              .orElse("-"));
    }
    if (sources.size() > MOST_LISTED) {
      streams.print("%7s", "...");
    }
    new Summary(streams).suggestions(suggestions);
    streams.print("Wrote %s", inOut(Batch.GROUP_FOLDER + "/" + Report.FILE_NAME));
  }
}
