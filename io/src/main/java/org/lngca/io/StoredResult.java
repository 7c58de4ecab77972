package org.lngca.io;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lngca.CountRange;
import org.lngca.InvalidInputException;
import org.lngca.LngcaModel;
import org.lngca.LngcaResult;
import org.lngca.Message;
import org.lngca.MessageCode;
import org.lngca.PValue;
import org.lngca.inspect.internal.Suitability;
import org.lngca.internal.linalg.Matrices;
import org.lngca.internal.words.Spelled;
import org.lngca.io.ChannelInfo.Position;
import org.lngca.io.internal.JsonObject;
import org.lngca.io.internal.ResultFields;
import org.lngca.io.internal.image.NiftiCopy;

/**
 * A result folder: its model, ready to be applied to other files, and how it was found. Immutable.
 */
public final class StoredResult {
  private final ResultParser parser;
  private final JsonObject json;
  private final LngcaModel model;
  private final ChannelMatch match;

  private StoredResult(ResultParser parser, LngcaModel model) {
    this.parser = parser;
    this.model = model;
    json = parser.json();
    match = parser.channelsOf(model);
  }

  /**
   * Reads a folder that {@link ResultFolder} wrote.
   *
   * @throws InvalidInputException if it is missing, damaged, or from a newer format version
   */
  public static StoredResult read(Path folder) {
    ResultParser parser = ResultParser.open(folder);
    return new StoredResult(parser, parser.model());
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
    return new StoredResult(ResultParser.open(folder), Objects.requireNonNull(model));
  }

  /** Returns the fitted map between variables and components. */
  public LngcaModel model() {
    return model;
  }

  Path folder() {
    return parser.folder();
  }

  /** Returns what is known of the fit, for a file with these hashes. */
  Suitability.Fitted fitted(List<String> hashes) {
    return new Suitability.Fitted(
        match.forFile(model, hashes),
        channels(),
        settings().highpass().orElse(0),
        samplingRate().orElse(0));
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
    return spans("badSpans");
  }

  /**
   * Returns the rows of the sources, from 0, that the fit left out as copies of earlier ones.
   *
   * @since 0.3.0
   */
  public BitSet repeatedRows() {
    return spans("repeatedSpans");
  }

  private BitSet spans(String name) {
    Optional<BitSet> rows = ResultFields.spans(json, name, samples());
    parser.require(rows.isPresent(), name);
    return rows.orElseThrow();
  }

  /**
   * Returns the rows of the sources, from 0, at which an epoch, a stretch or a bad span begins.
   *
   * @since 0.2.0
   */
  public List<Integer> segmentStarts() {
    double[] starts = json.numbers("segmentStarts");
    parser.require(
        Arrays.stream(starts).allMatch(row -> row >= 1 && row <= samples()), "segmentStarts");
    return starts.length == 0
        ? List.of(0)
        : Arrays.stream(starts).mapToObj(row -> (int) row - 1).toList();
  }

  /**
   * Returns the share of the channels' summed variance that removing each of the q sources takes
   * away, in the data as the fit saw it. A result need not have them.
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
   * the input, or the result is older than they are. Kinds that only a later version knows are left
   * out.
   *
   * @since 0.2.0
   */
  public Optional<List<Suggestion>> suggestions() {
    List<Suggestion> all = new ArrayList<>();
    for (JsonObject each : json.objects("suggestions")) {
      int source = each.count("source");
      parser.require(source >= 1 && source <= model.components(), "suggestions");
      Suggestion.Kind.of(each.text("kind"))
          .ifPresent(kind -> all.add(new Suggestion(source, kind, each.text("evidence"))));
    }
    return json.has("suggestions") ? Optional.of(List.copyOf(all)) : Optional.empty();
  }

  /**
   * Reads the excerpt of the channels. A result that has none gives no windows.
   *
   * @throws InvalidInputException if its file is missing or damaged
   * @since 0.2.0
   */
  public Excerpt readExcerpt() {
    List<Excerpt.Window> windows = excerptWindows();
    if (windows.isEmpty()) {
      return Excerpt.NONE;
    }
    double[][] values = parser.matrix("excerpt");
    int rows = windows.stream().mapToInt(Excerpt.Window::count).sum();
    Matrices.require("the excerpt in " + folder(), values, rows, model.variables());
    return new Excerpt(windows, values);
  }

  /**
   * Returns the windows of the {@link #readExcerpt excerpt}, without reading its values.
   *
   * @since 0.3.0
   */
  public List<Excerpt.Window> excerptWindows() {
    List<Excerpt.Window> windows = new ArrayList<>();
    for (double[] at : json.rows("excerpt")) {
      parser.require(
          at.length == 3
              && at[0] >= 1
              && at[1] >= 1
              && at[2] >= 1
              && at[0] + at[1] * (at[2] - 1) <= samples(),
          "excerpt");
      windows.add(new Excerpt.Window((int) at[0] - 1, (int) at[1], (int) at[2]));
    }
    return List.copyOf(windows);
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
   * Returns the {@link LngcaResult#reproducibility} of each of the q sources, if it was measured.
   *
   * @since 0.3.0
   */
  public double[] reproducibility() {
    return json.numbers("reproducibility");
  }

  /**
   * Returns the {@link LngcaResult#singleEvents}.
   *
   * @since 0.3.0
   */
  public List<Integer> singleEvents() {
    return Arrays.stream(json.numbers("singleEvents")).mapToObj(source -> (int) source).toList();
  }

  /**
   * Returns the {@link LngcaResult#pValues}, if the result has them.
   *
   * @since 0.3.0
   */
  public List<PValue> pValues() {
    double[] values = json.numbers("pValues");
    List<String> kinds = json.texts("pValueKinds");
    parser.require(kinds.size() == values.length, "pValueKinds");
    return IntStream.range(0, values.length)
        .mapToObj(
            k ->
                new PValue(
                    values[k],
                    Stream.of(PValue.Kind.values())
                        .filter(kind -> Spelled.word(kind).equals(kinds.get(k)))
                        .findAny()
                        .orElse(PValue.Kind.EXTRAPOLATED)))
        .toList();
  }

  /**
   * Returns the {@link LngcaResult#countRange}, if the result has one.
   *
   * @since 0.3.0
   */
  public Optional<CountRange> countRange() {
    double[] ends = json.numbers("countRange");
    return ends.length == 2
        ? Optional.of(new CountRange((int) ends[0], (int) ends[1]))
        : Optional.empty();
  }

  /**
   * Returns the input's channels that were not analysed, if the result names them.
   *
   * @since 0.3.0
   */
  public List<String> otherChannels() {
    return json.texts("otherChannels");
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
   * but no separate options. One that was stored without a code has {@link MessageCode#OTHER}.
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
    return json.messages("notes", "noteCodes").stream()
        .map(each -> Message.note(each.code(), each))
        .toList();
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
    double[][] sources = parser.matrix("sources");
    if (model.components() > 0) {
      Matrices.require("the sources in " + folder(), sources, samples(), model.components());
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
    return Transformation.read(this, reader, file);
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
    Transformation.write(match.forFile(model, input.hashes()), input, file);
  }
}
