package org.lngca.io;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lngca.InvalidInputException;
import org.lngca.LngcaModel;
import org.lngca.LngcaResult;
import org.lngca.Message;
import org.lngca.MessageCode;
import org.lngca.internal.linalg.Matrices;
import org.lngca.io.ChannelInfo.Position;
import org.lngca.io.internal.Failures;
import org.lngca.io.internal.JsonObject;
import org.lngca.io.internal.Staging;
import org.lngca.io.internal.image.NiftiCopy;

/**
 * A result folder: its model, ready to be applied to other files, and how it was found. Immutable.
 */
public final class StoredResult {
  private final Path folder;
  private final JsonObject json;
  private final MatrixFormat format;
  private final LngcaModel model;
  private final ChannelMatch match;

  private StoredResult(Path folder, JsonObject json, @Nullable LngcaModel given) {
    this.folder = folder;
    this.json = json;
    format =
        Arrays.stream(MatrixFormat.values())
            .filter(known -> known.extension().equals(json.text("matrixFormat")))
            .findFirst()
            .orElseThrow(() -> damaged(folder, "matrixFormat"));
    int components = count(folder, json, "components");
    model = given == null ? readModel(folder, format, components) : given;
    if (model.components() != components) {
      throw damaged(folder, "components");
    }
    if (model.rank() != count(folder, json, "rank")) {
      throw damaged(folder, "rank");
    }
    if (json.list("channels").size() != model.variables()) {
      throw damaged(folder, "channels");
    }
    if (!json.has("provenance")) {
      throw damaged(folder, "provenance");
    }
    match =
        new ChannelMatch(
            json.texts("channels"), count(folder, json.object("provenance"), "inputChannels"));
  }

  /**
   * Reads a folder that {@link ResultFolder} wrote.
   *
   * @throws InvalidInputException if it is missing, damaged, or from a newer format version
   */
  public static StoredResult read(Path folder) {
    return new StoredResult(folder, readJson(folder), null);
  }

  /**
   * As {@link #read(Path)}, without reading the matrices. It is for a {@link
   * ResultFolder.Attachment}, which has them in memory.
   *
   * @param folder a result folder, or one that is being written
   * @param model the one that the folder holds
   * @throws InvalidInputException also if the model has another shape
   * @since 0.2.0
   */
  public static StoredResult read(Path folder, LngcaModel model) {
    return new StoredResult(folder, readJson(folder), Objects.requireNonNull(model));
  }

  private static JsonObject readJson(Path folder) {
    Path file = folder.resolve(ResultJson.FILE_NAME);
    if (!Files.exists(file)) {
      throw new InvalidInputException(
          MessageCode.UNREADABLE_FILE, folder + " is not a result folder: it has no result.json");
    }
    JsonObject json;
    try {
      json = JsonObject.parse(Files.readString(file));
    } catch (IOException e) {
      throw Failures.unreadable(file, e);
    }
    int version = count(folder, json, "formatVersion");
    if (version > ResultJson.FORMAT_VERSION) {
      throw new InvalidInputException(
          MessageCode.BAD_FILE,
          folder
              + " has format version "
              + version
              + ", but this lngca reads up to version "
              + ResultJson.FORMAT_VERSION
              + "; use a newer lngca");
    }
    return json;
  }

  /** Returns whether a folder has a result.json that lngca wrote, of any version. */
  static boolean isResult(Path folder) {
    try {
      JsonObject json = JsonObject.parse(Files.readString(folder.resolve(ResultJson.FILE_NAME)));
      return json.has("formatVersion") && json.has("components");
    } catch (IOException e) {
      return false;
    }
  }

  private static LngcaModel readModel(Path folder, MatrixFormat format, int components) {
    Function<String, double[][]> matrix =
        name -> format.read(folder.resolve(name + "." + format.extension()));
    double[] mean = Arrays.stream(matrix.apply("mean")).flatMapToDouble(Arrays::stream).toArray();
    double[][] unmixing = matrix.apply("unmixing");
    double[][] mixing = matrix.apply("mixing");
    try {
      return LngcaModel.of(mean, unmixing, mixing, components);
    } catch (InvalidInputException e) {
      throw new InvalidInputException(
          Message.of(MessageCode.BAD_FILE, folder + " is damaged: ", e.message()), e);
    }
  }

  private static int count(Path folder, JsonObject json, String field) {
    double number = json.number(field);
    if (number >= 0 && number == Math.rint(number)) {
      return (int) number;
    }
    throw damaged(folder, field);
  }

  private static InvalidInputException damaged(Path folder, String field) {
    return new InvalidInputException(
        MessageCode.BAD_FILE,
        folder.resolve(ResultJson.FILE_NAME)
            + " is damaged: \""
            + field
            + "\" is missing or wrong");
  }

  /** Returns the fitted map between variables and components. */
  public LngcaModel model() {
    return model;
  }

  Path folder() {
    return folder;
  }

  ChannelMatch match() {
    return match;
  }

  /** Returns the names of the model's p variables, in order. */
  public List<String> channels() {
    return match.names();
  }

  /**
   * Returns the number of samples that were selected, n, with any {@link #badRows}.
   *
   * @since 0.2.0
   */
  public int samples() {
    return json.count("samples");
  }

  /**
   * Returns the rows of the sources, from 0, that the fit left out as bad spans.
   *
   * @since 0.2.0
   */
  public BitSet badRows() {
    BitSet rows = new BitSet();
    for (double[] span : json.rows("badSpans")) {
      if (span.length != 2 || !(span[0] >= 1 && span[0] <= span[1] && span[1] <= samples())) {
        throw damaged(folder, "badSpans");
      }
      rows.set((int) span[0] - 1, (int) span[1]);
    }
    return rows;
  }

  /**
   * Returns the rows of the sources, from 0, at which an epoch, a stretch or a bad span begins.
   *
   * @since 0.2.0
   */
  public List<Integer> segmentStarts() {
    double[] starts = json.numbers("segmentStarts");
    if (!Arrays.stream(starts).allMatch(row -> row >= 1 && row <= samples())) {
      throw damaged(folder, "segmentStarts");
    }
    return starts.length == 0
        ? List.of(0)
        : Arrays.stream(starts).mapToObj(row -> (int) row - 1).toList();
  }

  /**
   * Returns the share of the channels' summed variance that removing each of the q sources takes
   * away, in the data as the fit saw it. Results of version 0.1.0 have none.
   *
   * @since 0.2.0
   */
  public double[] varianceShares() {
    return json.numbers("varianceShares");
  }

  /**
   * Returns the {@link #varianceShares} in the unfiltered data, or none unless the fit was
   * high-passed. One is negative if removing the source adds more drift than it takes away.
   *
   * @since 0.2.0
   */
  public double[] unfilteredVarianceShares() {
    return json.numbers("unfilteredVarianceShares");
  }

  /**
   * Returns what the sources may be. It is absent if the {@link Suggestion#of rules} do not suit
   * the input, and in results of version 0.1.0. Kinds that only a later version knows are left out.
   *
   * @since 0.2.0
   */
  public Optional<List<Suggestion>> suggestions() {
    List<Suggestion> all = new ArrayList<>();
    for (JsonObject each : json.objects("suggestions")) {
      int source = each.count("source");
      if (source < 1 || source > model.components()) {
        throw damaged(folder, "suggestions");
      }
      Suggestion.Kind.of(each.text("kind"))
          .ifPresent(kind -> all.add(new Suggestion(source, kind, each.text("evidence"))));
    }
    return json.has("suggestions") ? Optional.of(List.copyOf(all)) : Optional.empty();
  }

  /**
   * Reads the excerpt of the channels. That of a result of version 0.1.0 has no windows.
   *
   * @throws InvalidInputException if its file is missing or damaged
   * @since 0.2.0
   */
  public Excerpt readExcerpt() {
    List<Excerpt.Window> windows = new ArrayList<>();
    for (double[] at : json.rows("excerpt")) {
      if (at.length != 3
          || !(at[0] >= 1
              && at[1] >= 1
              && at[2] >= 1
              && at[0] + at[1] * (at[2] - 1) <= samples())) {
        throw damaged(folder, "excerpt");
      }
      windows.add(new Excerpt.Window((int) at[0] - 1, (int) at[1], (int) at[2]));
    }
    if (windows.isEmpty()) {
      return Excerpt.NONE;
    }
    double[][] values = format.read(folder.resolve("excerpt." + format.extension()));
    int rows = windows.stream().mapToInt(Excerpt.Window::count).sum();
    Matrices.require("the excerpt in " + folder, values, rows, model.variables());
    return new Excerpt(windows, values);
  }

  /**
   * Returns the sampling rate in hertz, if the input was a time series.
   *
   * @since 0.2.0
   */
  public OptionalDouble samplingRate() {
    return json.optionalNumber("samplingRate");
  }

  /**
   * Returns the position of each of the p channels, where the input gave one.
   *
   * @since 0.2.0
   */
  public List<Optional<Position>> positions() {
    List<double[]> stored = json.rows("positions");
    return IntStream.range(0, model.variables()).mapToObj(j -> position(stored, j)).toList();
  }

  private static Optional<Position> position(List<double[]> stored, int channel) {
    double[] at = channel < stored.size() ? stored.get(channel) : new double[0];
    return at.length == 3 ? Optional.of(new Position(at[0], at[1], at[2])) : Optional.empty();
  }

  /**
   * Returns the width, height and any depth of the images, or nothing for other input.
   *
   * @since 0.2.0
   */
  public List<Integer> imageShape() {
    return Arrays.stream(json.numbers("imageShape")).mapToObj(size -> (int) size).toList();
  }

  /**
   * Returns the {@link LngcaResult#discrepancies discrepancy} of each of the r components.
   *
   * @since 0.2.0
   */
  public double[] discrepancies() {
    return json.numbers("discrepancies");
  }

  /**
   * Returns the {@link LngcaResult#stability stability} of each of the q sources.
   *
   * @since 0.2.0
   */
  public double[] stability() {
    return json.numbers("stability");
  }

  /**
   * Returns the tests in the order they were run; none if the number of sources was given.
   *
   * @since 0.2.0
   */
  public List<StoredTest> tests() {
    return json.objects("tests").stream().map(StoredTest::new).toList();
  }

  /**
   * Returns whether the estimate converged.
   *
   * @since 0.2.0
   */
  public boolean converged() {
    return json.is("converged");
  }

  /**
   * Returns the iterations behind the chosen estimate.
   *
   * @since 0.2.0
   */
  public int iterations() {
    return json.count("iterations");
  }

  /**
   * Returns the warnings about the input and the fit. A stored message has its code and its text,
   * but no separate options. Those of version 0.1.0 have the code {@link MessageCode#OTHER}.
   *
   * @since 0.2.0
   */
  public List<Message> warningMessages() {
    return json.messages("warnings", "warningCodes");
  }

  /**
   * Returns the notes, stored as the {@link #warningMessages warnings} are.
   *
   * @since 0.2.0
   */
  public List<Message> noteMessages() {
    return json.messages("notes", "noteCodes");
  }

  /**
   * Returns the settings that were in force.
   *
   * @since 0.2.0
   */
  public StoredSettings settings() {
    return new StoredSettings(json.object("settings"));
  }

  /**
   * Returns the version of lngca that wrote the result.
   *
   * @since 0.2.0
   */
  public String version() {
    return json.object("provenance").text("version");
  }

  /**
   * Returns the name of the backend that ran.
   *
   * @since 0.2.0
   */
  public String backend() {
    return json.object("provenance").text("backend");
  }

  /**
   * Returns the input's name, without its folder.
   *
   * @since 0.2.0
   */
  public String inputName() {
    return json.object("provenance").text("inputFile");
  }

  /**
   * Reads the sources that the fit wrote.
   *
   * @return n × q, or no rows if q is 0
   * @throws InvalidInputException if their file is missing or damaged
   * @since 0.2.0
   */
  public double[][] readSources() {
    double[][] sources = format.read(folder.resolve("sources." + format.extension()));
    if (model.components() > 0) {
      Matrices.require("the sources in " + folder, sources, samples(), model.components());
    }
    return sources;
  }

  /**
   * Reads the model's channels from a file, in the model's order. They are matched by name, and by
   * position only if the file has no names. The input warns of a file that does not suit the model,
   * such as one with another reference. NIfTI volumes are masked and prepared as the fitted ones
   * were.
   *
   * @throws InvalidInputException if the file cannot be read or its channels do not match
   */
  public Input readMatching(InputReader reader, Path file) {
    Input input = reader.repeating(this, false).read(List.of(file), match);
    // The sources of bad spans are written too, so nothing is left out.
    List<Message> warnings = new ArrayList<>(input.warningMessages());
    warnings.removeIf(warning -> warning.code() == MessageCode.BAD_SPANS);
    if (input.data().noiseLevels().isEmpty()) {
      Suitability.of(this, input.data()).ifPresent(data -> warnings.addAll(data.ofSources()));
    }
    return input.withWarnings(warnings);
  }

  /**
   * Fails now if {@link #writeSources} knows no format for a file, so that no reading is lost.
   *
   * @param file to be written
   * @throws InvalidInputException unless it ends in .csv, .npy, .mat, .nii or .nii.gz
   * @since 0.2.0
   */
  public static void checkSourcesFile(Path file) {
    if (!NiftiCopy.isNamed(file)) {
      MatrixFormat.of(file);
    }
  }

  /**
   * Writes the n × q sources of an input from {@link #readMatching}, in place of any earlier file
   * and in the format that its extension names, which for a NIfTI input may be .nii or .nii.gz. The
   * file appears whole or not at all.
   */
  public void writeSources(Input input, Path file) throws IOException {
    RowBlocks sources = RowBlocks.ofSources(model, input.data());
    if (!NiftiCopy.isNamed(file)) {
      MatrixFormat.of(file).replace(file, "sources", sources);
      return;
    }
    if (input.volumes().isEmpty() || model.components() == 0) {
      throw new InvalidInputException(
          MessageCode.BAD_OPTION,
          file + " needs a NIfTI input and at least one source; write .csv, .npy or .mat");
    }
    try (Staging staging = Staging.beside(Staging.locate(file))) {
      input
          .volumes()
          .get()
          .writeSeries(staging.draft(), NiftiCopy.isPacked(file), sources.floatColumns());
      staging.commit();
    } catch (IOException e) {
      throw Failures.unwritable(file, e);
    }
  }
}
