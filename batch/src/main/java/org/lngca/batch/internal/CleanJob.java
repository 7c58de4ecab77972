package org.lngca.batch.internal;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.lngca.InvalidInputException;
import org.lngca.Message;
import org.lngca.MessageCode;
import org.lngca.io.Cleaner;
import org.lngca.io.Cleaning;
import org.lngca.io.InputReader;
import org.lngca.io.ResultJson;
import org.lngca.io.internal.JsonObject;
import org.lngca.io.internal.ResultFields;
import org.lngca.io.internal.Sha256;
import org.lngca.io.internal.bids.Derivative;

/**
 * The cleaning of one recording of a study.
 *
 * @param output its place within the cleaned folder
 */
record CleanJob(Row row, InputFile input, String output) {
  static final List<String> COLUMNS =
      List.of(
          "name",
          "input",
          "output",
          "status",
          "removed",
          "suggestions",
          "group_sources",
          "variance_removed",
          "most_changed",
          "warnings",
          "error",
          "notes");

  /** A row of the table, with the warnings in it. */
  record Done(Map<String, Object> fields, List<Message> warnings, boolean anew) {}

  Done run(CleanRequest request, Whereabouts places, CleanedFolder folder) throws IOException {
    Found found = request.study.found(row);
    List<Found.Source> sources = request.choice.of(row.name(), found);
    List<Integer> numbers = sources.stream().map(Found.Source::number).toList();
    Path result = request.study.folder().resolve(row.name());
    JsonObject stated =
        JsonObject.parse(Files.readString(result.resolve(ResultJson.FILE_NAME)))
            .object("settings")
            .object("selection");
    InputReader reader = reader(stated);
    Path file = places.find(input.place()).orElseThrow(() -> places.missing(input.place()));
    requireUnchanged(
        file, stated.has("channels") ? reader.withChannels(stated.text("channels")) : reader);

    Optional<Derivative> bids = places.derivative();
    String sidecars = bids.isPresent() ? Sha256.of(bids.get().sidecars(file)) : "";
    CleanedFolder.Written written =
        folder.put(
            output,
            Sha256.of(List.of(found.sha256(), input.sha256(), sidecars, numbers).toString()),
            root -> {
              Cleaning done =
                  Cleaner.of(result)
                      .withReader(reader)
                      .removing(numbers.stream().mapToInt(Integer::intValue).toArray())
                      .run(file, root.resolve(output));
              if (bids.isPresent()) {
                bids.get().describe(file, description(numbers), root);
              }
              return remarks(done);
            });
    return done(sources, written);
  }

  /** Returns a reader of the layout that the fit was told. */
  private static InputReader reader(JsonObject stated) {
    InputReader reader = InputReader.withDefaults();
    reader = stated.is("transpose") ? reader.withTranspose() : reader;
    reader = stated.has("rate") ? reader.withRate(stated.number("rate")) : reader;
    reader = stated.has("header") ? reader.withHeader(stated.is("header")) : reader;
    reader = stated.has("variable") ? reader.withVariable(stated.text("variable")) : reader;
    reader = stated.has("decimal") ? reader.withDecimal(stated.text("decimal").charAt(0)) : reader;
    reader =
        stated.has("delimiter") ? reader.withDelimiter(stated.text("delimiter").charAt(0)) : reader;
    return stated.has("encoding")
        ? reader.withEncoding(Charset.forName(stated.text("encoding")))
        : reader;
  }

  private void requireUnchanged(Path file, InputReader reader) {
    if (!Sha256.of(reader.outline(file).files()).equals(input.sha256())) {
      throw new InvalidInputException(
          MessageCode.UNSUITED_FILE,
          file
              + " is not as it was fitted, or a file that belongs to it has changed; run the batch"
              + " again first");
    }
  }

  private String description(List<Integer> numbers) {
    return "Cleaned by linear non-Gaussian component analysis. Of the sources of the result "
        + row.name()
        + ", these were subtracted: "
        + (numbers.isEmpty()
            ? "none"
            : numbers.stream().map(String::valueOf).collect(Collectors.joining(", ")))
        + ". Nothing was filtered.";
  }

  private static Map<String, Object> remarks(Cleaning done) {
    List<Message> warnings = done.warnings().stream().filter(each -> !each.isNote()).toList();
    Map<String, Object> remarks = new LinkedHashMap<>();
    Found.putRounded(remarks, "varianceRemoved", done.share());
    done.mostChanged().ifPresent(most -> remarks.put("mostChanged", most.channel()));
    remarks.put("warnings", warnings.stream().map(Message::text).toList());
    remarks.put("warningCodes", ResultFields.codes(warnings));
    remarks.put(
        "notes", done.warnings().stream().filter(Message::isNote).map(Message::text).toList());
    return remarks;
  }

  private Done done(List<Found.Source> sources, CleanedFolder.Written written) {
    JsonObject remarks = written.remarks();
    Map<String, Object> fields = fields(Row.DONE);
    fields.put("output", output);
    fields.put("removed", sources.stream().map(Found.Source::number).toList());
    fields.put("suggestions", each(sources.stream().map(Found.Source::suggestion).toList()));
    fields.put(
        "group_sources",
        each(
            sources.stream()
                .map(own -> own.groups().isEmpty() ? "" : own.groups().get(0).toString())
                .toList()));
    Found.putRounded(fields, "variance_removed", remarks.number("varianceRemoved"));
    fields.put("most_changed", remarks.text("mostChanged"));
    fields.put("warnings", remarks.texts("warnings"));
    fields.put("notes", remarks.texts("notes"));
    return new Done(fields, remarks.messages("warnings", "warningCodes"), written.anew());
  }

  /** Returns an entry for each removed source, unless none has one. */
  private static List<String> each(List<String> entries) {
    return entries.stream().allMatch(String::isEmpty)
        ? List.of()
        : entries.stream().map(entry -> entry.isEmpty() ? "none" : entry).toList();
  }

  Done failed(Failure failure) {
    Map<String, Object> fields = fields(Row.FAILED);
    fields.put("error", failure.reason());
    return new Done(fields, List.of(), false);
  }

  private Map<String, Object> fields(String status) {
    return new LinkedHashMap<>(
        Map.of("name", row.name(), "input", input.place(), "status", status));
  }
}
