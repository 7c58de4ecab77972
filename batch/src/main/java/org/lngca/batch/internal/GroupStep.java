package org.lngca.batch.internal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.lngca.GroupResult;
import org.lngca.LngcaGroup;
import org.lngca.Shared;
import org.lngca.internal.group.Footprint;
import org.lngca.io.MatrixFormat;
import org.lngca.io.Suggestion;
import org.lngca.io.internal.JsonObject;
import org.lngca.io.internal.group.CommonGround;
import org.lngca.io.internal.group.DualRegressionFiles;
import org.lngca.io.internal.group.GroupFolder;
import org.lngca.io.internal.group.GroupJson;
import org.lngca.options.Recipe;
import org.lngca.report.Report;

/** Finds what a batch's subjects share, and fills the group's folder. It serves one run. */
public final class GroupStep {
  /** The name of the folder. */
  public static final String NAME = "group";

  private final BatchRequest request;
  private final LngcaGroup group;
  private final Instructions instructions;
  private @Nullable Formed formed;

  /** A group, and the text of its JSON file. */
  public record Formed(GroupResult result, String json, List<Suggestion> suggestions) {}

  /** Gives the analyses of all shards. */
  @FunctionalInterface
  interface Everyone {
    List<Job> jobs() throws IOException;
  }

  GroupStep(BatchRequest request, LngcaGroup group, Instructions instructions) {
    this.request = request;
    this.group = group;
    this.instructions = instructions;
  }

  /** Refuses the subjects who differ from most, and returns what they all share. */
  Shared check(List<Job> jobs) {
    return Footprint.check(
        jobs.stream().map(Job::name).toList(),
        jobs.stream().map(Job::footprint).toList(),
        group::sharedBy);
  }

  ReduceStep over(Everyone everyone) {
    return new ReduceStep(
        NAME,
        (rows, batch, folder) -> {
          try {
            formed = form(rows, everyone.jobs(), batch, folder);
          } catch (UncheckedIOException e) {
            throw e.getCause();
          }
        });
  }

  /** Returns the group, once the step has run. */
  Optional<Formed> formed() {
    return Optional.ofNullable(formed);
  }

  private Formed form(List<Row> rows, List<Job> jobs, BatchFolder batch, Path folder)
      throws IOException {
    Recipe recipe = instructions.localRecipe(batch.store());
    StoredSubjects subjects = new StoredSubjects(batch, recipe, jobs, check(jobs));
    long largest = jobs.stream().mapToLong(Job::heldBytes).max().orElseThrow();
    int lanes = (int) Math.max(1, Math.min(request.threads(), request.memory / (largest + 1)));
    Waves waves = new Waves(lanes, request.progress);
    CommonGround ground = new CommonGround();
    GroupResult result;
    try (Spool spool = new Spool(folder.resolve(".subjects"))) {
      waves.run(
          "reading the subjects",
          rows.size(),
          number -> subjects.load(rows.get(number)),
          loaded -> {
            spool.append(loaded.subject());
            subjects.finish(loaded, ground);
          });
      // The group step is small, and a cluster's driver need not have the executors' GPUs.
      result =
          group
              .withMethod(recipe.lngca().withBackend("cpu").withProgress(request.progress))
              .combine(spool);
    }
    String format = recipe.get("format").orElse("csv").toUpperCase(Locale.ROOT);
    GroupFolder files = new GroupFolder(folder, MatrixFormat.valueOf(format), result, ground);
    String json = files.write(instructions.settings());
    if (result.shared() == Shared.SAMPLES && result.components() > 0) {
      try (DualRegressionFiles regression = files.beginRegression()) {
        waves.run(
            "dual regression",
            result.subjects().size(),
            number ->
                regression.write(
                    number, result.regress(subjects.asFitted(result.subjects().get(number)))),
            regression::stack);
      }
    }
    Report.addToGroup(folder);
    return new Formed(result, json, GroupJson.suggestions(JsonObject.parse(json)));
  }
}
