package org.lngca.io;

import static org.lngca.Message.advice;
import static org.lngca.Message.option;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.lngca.InvalidInputException;
import org.lngca.LngcaModel;
import org.lngca.LngcaResult;
import org.lngca.MessageCode;
import org.lngca.inspect.internal.Suitability;
import org.lngca.inspect.internal.series.SourceSeries;
import org.lngca.internal.parallel.Workers;
import org.lngca.io.internal.Failures;
import org.lngca.io.internal.InformedAttachment;
import org.lngca.io.internal.JsonObject;
import org.lngca.io.internal.Staging;

/**
 * The place to write a result to: result.json and the matrices mean, unmixing, mixing, sources and
 * excerpt, and for images and sound the sources in that form too. The folder appears whole or not
 * at all. Immutable; {@link StoredResult} reads one back.
 */
public final class ResultFolder {
  /** All that --overwrite may delete: what lngca writes, and what file browsers leave behind. */
  static final Pattern REPLACEABLE =
      Pattern.compile(
          "result\\.json|report\\.html|(mean|unmixing|mixing|sources|excerpt)\\.(csv|npy|mat)"
              + "|ica\\.set|(sources|input-mask|input-mean)\\.nii\\.gz"
              + "|source-\\d+\\.(png|wav)|\\.DS_Store|Thumbs\\.db");

  private final Path folder;
  private final MatrixFormat format;
  private final boolean overwrite;
  private final int threads;
  private final Map<String, Attachment> attachments;

  /** Writes one more file or folder of a result, such as a report. */
  @FunctionalInterface
  public interface Attachment {
    /**
     * Writes the file. Its folder holds the matrices and result.json already, but is not yet in
     * place.
     */
    void write(Path file, LngcaResult result, Input input) throws IOException;
  }

  private ResultFolder(
      Path folder,
      MatrixFormat format,
      boolean overwrite,
      int threads,
      Map<String, Attachment> attachments) {
    this.threads = threads;
    this.attachments = attachments;
    this.folder = folder;
    this.format = format;
    this.overwrite = overwrite;
  }

  /** Returns a place that must be free or an empty folder, for matrices in CSV. */
  public static ResultFolder at(Path folder) {
    return new ResultFolder(Objects.requireNonNull(folder), MatrixFormat.CSV, false, 1, Map.of());
  }

  /** Returns a copy that writes matrices in this format. */
  public ResultFolder withFormat(MatrixFormat newFormat) {
    return new ResultFolder(
        folder, Objects.requireNonNull(newFormat), overwrite, threads, attachments);
  }

  /** Returns a copy that replaces an earlier result, if its folder holds nothing else. */
  public ResultFolder withOverwrite() {
    return new ResultFolder(folder, format, true, threads, attachments);
  }

  /**
   * Returns a copy that writes with so many threads, counting the caller's. The files are the same
   * for any number. Default: 1.
   *
   * @throws InvalidInputException unless it is positive
   * @since 0.3.0
   */
  public ResultFolder withThreads(int count) {
    return new ResultFolder(folder, format, overwrite, ReadOptions.threads(count), attachments);
  }

  /**
   * Returns a copy that also writes a file of this name, as a part of the whole.
   *
   * @throws InvalidInputException if the name is not that of a plain file, such as "notes.txt"
   */
  public ResultFolder withAttachment(String name, Attachment writer) {
    if (!name.matches("\\w[\\w.-]*")) {
      throw new InvalidInputException("'" + name + "' is not a plain file name");
    }
    Map<String, Attachment> more = new LinkedHashMap<>(attachments);
    more.put(name, Objects.requireNonNull(writer));
    return new ResultFolder(folder, format, overwrite, threads, more);
  }

  /**
   * Fails now if {@link #write} would refuse later, so that no long computation is lost.
   *
   * @param input the file to be analysed, which is never replaced
   * @throws InvalidInputException if something is there that may not be replaced
   * @throws IOException if nothing can be created there
   */
  public void check(Path input) throws IOException {
    try {
      requireReplaceable(Staging.locate(folder), List.of(input));
    } catch (IOException e) {
      throw Failures.unwritable(folder, e);
    }
  }

  /** Writes the result of fitting this input. It fails as {@link #check} does. */
  public void write(LngcaResult result, Input input) throws IOException {
    Map<String, Object> fit = ResultJson.ofFit(result, input);
    Input marked = input.withData(input.data().marked(result.badRows(), result.joins()));
    commit(
        input,
        (draft, workers) -> {
          SourceSeries sources = SourceSeries.of(result.model(), marked.data(), workers);
          Excerpt excerpt = writeFiles(draft, result.model(), fit, marked, sources, workers);
          attach(draft, result, marked, excerpt, sources);
        });
  }

  /**
   * Writes a fit that was kept as its parts, as by a program in another language. Attachments are
   * not written, since they need the fit itself.
   *
   * @param model the fit's
   * @param description what {@link ResultJson#of(LngcaResult, List, org.lngca.Spelling)} gave for
   *     the fit, or the text of its result.json
   * @param input the data that was fitted
   * @throws InvalidInputException as {@link #check} does, or if the three do not belong together
   * @throws IOException if the folder cannot be written
   * @since 0.2.0
   */
  public void write(LngcaModel model, String description, Input input) throws IOException {
    Map<String, Object> fit = ResultJson.ofFit(description);
    JsonObject json = new JsonObject(fit);
    if (json.number("rank") != model.rank() || json.number("components") != model.components()) {
      throw new InvalidInputException("the model is not that of the fit described");
    }
    Input marked = ResultJson.marked(input, description);
    Suitability.requireFitted(model, marked.data());
    commit(
        input,
        (draft, workers) ->
            writeFiles(
                draft,
                model,
                fit,
                marked,
                SourceSeries.of(model, marked.data(), workers),
                workers));
  }

  @FunctionalInterface
  private interface Content {
    void writeInto(Path draft, Workers workers) throws IOException;
  }

  private void commit(Input input, Content content) throws IOException {
    try {
      Path place = Staging.locate(folder);
      try (Staging staging = Staging.beside(place);
          Workers workers = new Workers(threads)) {
        content.writeInto(Files.createDirectory(staging.draft()), workers);
        requireReplaceable(place, input.files());
        if (Files.exists(place)) {
          staging.commitReplacing();
        } else {
          staging.commit();
        }
      }
    } catch (IOException e) {
      throw Failures.unwritable(folder, e);
    } catch (UncheckedIOException e) {
      throw Failures.unwritable(folder, Objects.requireNonNull(e.getCause()));
    }
  }

  private Excerpt writeFiles(
      Path draft,
      LngcaModel model,
      Map<String, Object> fit,
      Input input,
      SourceSeries sources,
      Workers workers)
      throws IOException {
    OptionalDouble highpass = new JsonObject(fit).object("settings").optionalNumber("highpass");
    Appraisal appraisal =
        Appraisal.of(
            model, highpass, input, sources, workers, () -> writeModel(draft, model, input));
    if (!appraisal.excerpt().windows().isEmpty()) {
      writeMatrix(draft, "excerpt", RowBlocks.of(appraisal.excerpt().values()));
    }
    Path json = draft.resolve(ResultJson.FILE_NAME);
    Staging.sync(Files.writeString(json, ResultJson.of(fit, appraisal, input, format)));
    return appraisal.excerpt();
  }

  /** Writes the model and its sources. */
  private void writeModel(Path draft, LngcaModel model, Input input) {
    try {
      writeMatrix(draft, "mean", RowBlocks.ofVector(model.mean()));
      writeMatrix(draft, "unmixing", RowBlocks.of(model.unmixing()));
      writeMatrix(draft, "mixing", RowBlocks.of(model.mixing()));
      RowBlocks sources = RowBlocks.ofSources(model, input.data());
      writeMatrix(draft, "sources", sources);
      if (input.shapedSources().isPresent()) {
        input.shapedSources().get().write(draft, sources.floatColumns());
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void attach(
      Path draft, LngcaResult result, Input input, Excerpt excerpt, SourceSeries sources)
      throws IOException {
    for (Map.Entry<String, Attachment> attachment : attachments.entrySet()) {
      Path file = draft.resolve(attachment.getKey());
      if (attachment.getValue() instanceof InformedAttachment informed) {
        informed.write(file, result.model(), excerpt.values(), sources);
      } else {
        attachment.getValue().write(file, result, input);
      }
      if (!Files.isDirectory(file)) {
        Staging.sync(file);
      }
    }
  }

  private void writeMatrix(Path draft, String name, RowBlocks matrix) throws IOException {
    format.create(draft.resolve(name + "." + format.extension()), name, matrix);
  }

  private void requireReplaceable(Path place, List<Path> inputs) throws IOException {
    if (!Files.exists(place)) {
      return;
    }
    if (!Files.isDirectory(place)) {
      throw refusal("exists and is not a folder");
    }
    if (isMountPoint(place)) {
      throw refusal("is a mount point, which cannot be replaced; name a folder inside it");
    }
    List<Path> entries;
    try (Stream<Path> listing = Files.list(place)) {
      entries = listing.sorted().toList();
    }
    if (entries.isEmpty()) {
      return;
    }
    for (Path input : inputs) {
      // A pipe has no real path.
      boolean stored = Files.isRegularFile(input) || Files.isDirectory(input);
      if (stored && input.toRealPath().startsWith(place)) {
        throw refusal("holds the input, so it is never replaced; choose another folder");
      }
    }
    if (!ResultParser.isResult(place)) {
      throw refusal("exists and is not a result folder, so it is never replaced");
    }
    if (!overwrite) {
      throw refusal("already holds a result", advice("; ", option("overwrite"), " replaces it"));
    }
    for (Path entry : entries) {
      Optional<Path> foreign = foreignPart(entry);
      if (foreign.isPresent()) {
        throw refusal(
            "holds "
                + place.relativize(foreign.get())
                + ", which is no part of a result; move that away first");
      }
    }
  }

  /** Returns an entry of a result folder, or something inside it, that lngca did not write. */
  private Optional<Path> foreignPart(Path entry) throws IOException {
    String name = String.valueOf(entry.getFileName());
    if (name.equals(MelodicExport.FOLDER_NAME) && Files.isDirectory(entry)) {
      try (Stream<Path> tree = Files.walk(entry)) {
        return tree.filter(
                part -> !MelodicExport.PARTS.matcher(entry.relativize(part).toString()).matches())
            .filter(part -> !part.endsWith(".DS_Store"))
            .findFirst();
      }
    }
    boolean own = REPLACEABLE.matcher(name).matches() || attachments.containsKey(name);
    return own && !Files.isDirectory(entry) ? Optional.empty() : Optional.of(entry);
  }

  private static boolean isMountPoint(Path place) throws IOException {
    Path parent = Objects.requireNonNull(place.getParent());
    return place.getFileSystem().supportedFileAttributeViews().contains("unix")
        && !Files.getAttribute(place, "unix:dev").equals(Files.getAttribute(parent, "unix:dev"));
  }

  private InvalidInputException refusal(Object... why) {
    return new InvalidInputException(MessageCode.OUTPUT_EXISTS, folder + " ", List.of(why));
  }
}
