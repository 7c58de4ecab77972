package org.lngca.options;

import static org.lngca.options.Option.Section.INPUT;
import static org.lngca.options.Option.Section.METHOD;
import static org.lngca.options.Option.Section.OUTPUT;
import static org.lngca.options.Option.Section.RUNNING;
import static org.lngca.options.Option.Section.SOURCES;
import static org.lngca.options.Option.Section.TEST;
import static org.lngca.options.ValueType.FILE;
import static org.lngca.options.ValueType.SWITCH;
import static org.lngca.options.ValueType.choice;
import static org.lngca.options.ValueType.longWhole;
import static org.lngca.options.ValueType.number;
import static org.lngca.options.ValueType.numberOr;
import static org.lngca.options.ValueType.text;
import static org.lngca.options.ValueType.whole;

import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.lngca.Dataset;
import org.lngca.Estimator;
import org.lngca.Lngca;
import org.lngca.NullModel;
import org.lngca.Precision;
import org.lngca.Search;
import org.lngca.TestMethod;
import org.lngca.io.EeglabExport;
import org.lngca.io.Input;
import org.lngca.io.InputReader;
import org.lngca.io.Locations;
import org.lngca.io.MatrixFormat;
import org.lngca.io.MelodicExport;
import org.lngca.io.ResultFolder;
import org.lngca.options.Option.Section;

/**
 * The one place where options are declared. An entry gives the name, the type, the default and the
 * help, and then the {@code with…} method that checks and uses the value. They apply in this order.
 *
 * <p>Stored batches are keyed by these names and by their types' spellings, so neither may change.
 */
final class OptionTable {
  private static final List<String> DELIMITERS =
      List.of("comma", "semicolon", "tab", "bar", "space");
  private static final String DELIMITER_CHARACTERS = ",;\t| ";

  private final List<Definition<?>> entries = new ArrayList<>();

  private OptionTable() {}

  static List<Definition<?>> entries() {
    OptionTable table = new OptionTable();
    table.input(INPUT);
    table.images(INPUT);
    table.faults(INPUT);
    table.method(METHOD);
    table.test(TEST);
    table.sources(SOURCES);
    table.running(RUNNING);
    table.output(OUTPUT);
    return List.copyOf(table.entries);
  }

  private <T> Definition<T> add(
      Section section, String name, ValueType<T> type, String defaultValue, String help) {
    Definition<T> entry = new Definition<>(section, name, type, defaultValue, help);
    entries.add(entry);
    return entry;
  }

  private void input(Section in) {
    add(
            in,
            "channels",
            text("LIST"),
            "all signals",
            "Channels by number, name or range, as in 1-125 or A1,B2.")
        .on(InputReader.class, InputReader::withChannels);
    add(in, "exclude", text("LIST"), "", "Channels to leave out.")
        .on(InputReader.class, InputReader::withExclude);
    add(
            in,
            "samples",
            text("RANGES"),
            "",
            "Samples, from 1 and inclusive: 1-1024, 513- or 1-500,701-.")
        .on(InputReader.class, InputReader::withSamples);
    add(in, "transpose", SWITCH, "false", "The table or array has channels in rows.")
        .on(InputReader.class, (reader, on) -> on ? reader.withTranspose() : reader);
    add(
            in,
            "rate",
            number("HZ"),
            "the file's",
            "Sampling rate. Marks a table or array as a time series.")
        .on(InputReader.class, InputReader::withRate)
        .on(Dataset.class, Dataset::withSamplingRate);
    add(
            in,
            "header",
            choice(List.of("yes", "no")),
            "detected",
            "Whether a table has a row of names.")
        .on(InputReader.class, (reader, word) -> reader.withHeader(word.equals("yes")));
    add(in, "delimiter", choice(DELIMITERS), "detected", "What separates a table's cells.")
        .on(
            InputReader.class,
            (reader, word) ->
                reader.withDelimiter(DELIMITER_CHARACTERS.charAt(DELIMITERS.indexOf(word))));
    add(in, "decimal", choice(List.of("point", "comma")), "detected", "A table's decimal mark.")
        .on(
            InputReader.class,
            (reader, word) -> reader.withDecimal(word.equals("point") ? '.' : ','));
    add(
            in,
            "encoding",
            text("NAME", "a name such as windows-1250, IBM850 or Shift_JIS", Charset::isSupported),
            "detected",
            "The encoding of text that is not UTF-8, UTF-16 or Windows-1252, such as windows-1250.")
        .on(InputReader.class, (reader, name) -> reader.withEncoding(Charset.forName(name)));
    add(
            in,
            "variable",
            text("NAME"),
            "its only matrix",
            "The array in a .mat or .npz file, or the sheet of a workbook.")
        .on(InputReader.class, InputReader::withVariable);
  }

  private void images(Section in) {
    add(
            in,
            "mask",
            FILE,
            "auto for an fMRI run",
            "An image that is not 0 at the pixels or voxels to analyse, auto to find the brain, or"
                + " none.")
        .on(
            InputReader.class,
            (reader, file) ->
                !namesNoFile("mask", file.toString())
                    ? reader.withMask(file)
                    : file.toString().equalsIgnoreCase("auto")
                        ? reader.withAutomaticMask()
                        : reader.withoutMask());
    add(
            in,
            "preprocess",
            choice(List.of("auto", "fmri", "none")),
            "auto",
            "fmri removes each voxel's mean and drift, and divides it by its noise level; auto does"
                + " that to a run.")
        .on(
            InputReader.class,
            (reader, kind) ->
                switch (kind) {
                  case "fmri" -> reader.withFmriPreprocessing();
                  case "none" -> reader.withoutFmriPreprocessing();
                  default -> reader;
                });
    add(
            in,
            "tr",
            number("S"),
            "the sidecar's or the header's",
            "Seconds between the volumes of an fMRI run.")
        .on(InputReader.class, InputReader::withRepetitionTime);
    add(
            in,
            "drift_period",
            number("S"),
            "100",
            "The shortest period, in seconds, that fmri removes as drift.")
        .on(InputReader.class, InputReader::withDriftPeriod);
  }

  private void faults(Section in) {
    add(
            in,
            "drop_missing",
            SWITCH,
            "false",
            "Leave out samples with an empty, unreadable or non-finite value.")
        .on(InputReader.class, (reader, on) -> on ? reader.withDropMissing() : reader);
    add(
            in,
            "keep_bad_spans",
            SWITCH,
            "false",
            "Fit the samples that are marked bad, or are found to be bad or repeated, too.")
        .on(InputReader.class, (reader, on) -> on ? reader.withBadSpansKept() : reader)
        .on(Lngca.class, (lngca, on) -> on ? lngca.withBadSpansKept() : lngca);
  }

  private void method(Section in) {
    // This replaces all of the method's settings, so it must be the first to change any.
    add(
            in,
            "as_published",
            SWITCH,
            "false",
            "The paper to the letter. Other options override its settings.")
        .on(Lngca.class, (lngca, on) -> on ? Lngca.asPublished() : lngca);
    add(in, "epoch_length", whole("N"), "", "The samples are epochs of N each, one after another.")
        .on(InputReader.class, InputReader::withEpochLength)
        .on(Dataset.class, Dataset::withEpochLength);
    add(
            in,
            "highpass",
            numberOr("HZ", "auto", "none"),
            "auto",
            "Test and estimate on a copy without drifts below HZ. auto takes 1 Hz if the count is"
                + " automatic and the recording drifts.")
        .on(Lngca.class, OptionTable::withHighpass);
    add(
            in,
            "rank",
            whole("R"),
            "the data's",
            "Keep R principal components of the correlation matrix.")
        .on(Lngca.class, Lngca::withRank);
    add(in, "pca", whole("R"), "", "Keep R principal components of the covariance matrix.")
        .on(Lngca.class, Lngca::withPca);

    // Discrepancies uses these, and the statistic, together.
    add(in, "discrepancy", choice(Discrepancies.Name.class), "gpois", "What the fits optimise.");
    add(in, "df", number("DF"), "6", "Degrees of freedom of gpois.");
    add(in, "bins", whole("N"), "500", "Histogram bins of gpois.");
    add(
        in,
        "skew_weight",
        number("W"),
        "",
        "For moments: W skewness^2 + (1 - W) kurtosis^2, with W from 0 to 1.");
    add(in, "logcosh_alpha", number("A"), "1", "The scale of logcosh, from 1 to 2.");

    add(
            in,
            "tolerance",
            number("T"),
            "1e-6",
            "End a fit when 1 - |cos| of its step is below T; 0 runs every iteration.")
        .on(Lngca.class, Lngca::withTolerance);
  }

  private void test(Section in) {
    add(
        in,
        "statistic",
        choice(Discrepancies.Name.class),
        "the discrepancy",
        "What the test compares.");
    add(
            in,
            "method",
            choice(TestMethod.class),
            "current",
            "Test the k-th largest discrepancy, or the sum of the k largest.")
        .on(Lngca.class, Lngca::withMethod);
    add(
            in,
            "null",
            choice(NullModel.class),
            "auto",
            "The noise of the resamples. auto is spatial for images, and spectral if there is a"
                + " sampling rate.")
        .on(Lngca.class, Lngca::withNullModel);
    add(in, "alpha", number("A"), "0.05", "Accepted probability of counting too many sources.")
        .on(Lngca.class, Lngca::withAlpha);
    add(
            in,
            "resamples",
            whole("B"),
            "200 or more",
            "Most resamples of each test. The default rises if the level needs more, and for a"
                + " small job.")
        .on(Lngca.class, Lngca::withResamples);
    add(
            in,
            "test_starts",
            whole("M"),
            "1",
            "Starts of the test's fit to the data and to each resample.")
        .on(Lngca.class, Lngca::withTestStarts);
    add(in, "test_iterations", whole("N"), "20", "Most iterations of each of the test's fits.")
        .on(Lngca.class, Lngca::withTestIterations);
    add(in, "early_stop", SWITCH, "true", "Run every resample, for precise p-values.")
        .on(Lngca.class, Lngca::withEarlyStopping);
  }

  private void sources(Section in) {
    add(
            in,
            "components",
            text(
                "auto|all|Q",
                "auto, all or a count from 0",
                text -> text.matches("(?i)auto|all|\\d{1,9}")),
            "auto",
            "Number of sources. auto runs the test, and all is ordinary ICA.")
        .on(Lngca.class, OptionTable::withComponents);
    add(in, "search", choice(Search.class), "step-down", "Which hypotheses are tested.")
        .on(Lngca.class, Lngca::withSearch);
    add(in, "estimator", choice(Estimator.class), "max-min", "The final estimator.")
        .on(Lngca.class, Lngca::withEstimator);
    add(
            in,
            "starts",
            whole("M"),
            "up to 12",
            "Starts of the final estimate, on all samples. By default they end once they agree.")
        .on(Lngca.class, Lngca::withStarts);
    add(
            in,
            "start",
            FILE,
            "",
            "Start the final estimate from this unmixing matrix (.csv, .npy or .mat).")
        .on(Lngca.class, (lngca, file) -> lngca.withStart(MatrixFormat.of(file).read(file)));
    add(
            in,
            "max_iterations",
            whole("N"),
            "200",
            "Most iterations of the final estimate, with its polish. A default start stops at 15.")
        .on(Lngca.class, Lngca::withMaxIterations);
    add(in, "reproducibility", SWITCH, "true", "Do not fit the two halves of the data apart.")
        .on(Lngca.class, Lngca::withReproducibility);
  }

  private void running(Section in) {
    add(in, "seed", longWhole("S"), "1", "Seed of all random numbers.")
        .on(Lngca.class, Lngca::withSeed);
    add(in, "threads", whole("T"), "all cores", "Threads to compute on.")
        .on(Lngca.class, Lngca::withThreads)
        .neutral();
    add(in, "precision", choice(Precision.class), "single", "Arithmetic of the iterations.")
        .on(Lngca.class, Lngca::withPrecision);
    // Which card does the work is as neutral as which core does.
    add(
            in,
            "backend",
            text("NAME"),
            "auto",
            "auto, cpu, nd4j, java, cuda, devices as in cuda:0,1, or an added backend.")
        .on(Lngca.class, Lngca::withBackend)
        .keyedBy(backend -> backend.replaceFirst(":.*", ""));
  }

  private void output(Section in) {
    add(
            in,
            "locations",
            FILE,
            "",
            "Sensor positions for the scalp maps: EEGLAB's .locs or .ced, or rows of name, x, y,"
                + " z.")
        .on(Input.class, OptionTable::withLocations);
    add(in, "format", choice(MatrixFormat.class), "csv", "Format of the matrices.")
        .on(ResultFolder.class, ResultFolder::withFormat);
    add(
            in,
            "export",
            choice(List.of("eeglab", "melodic")),
            "",
            "Also write ica.set, for EEGLAB and MNE-Python, or melodic.ica, for FSL and tedana.")
        .on(
            Input.class,
            (input, kind) -> kind.equals("melodic") ? MelodicExport.check(input) : input)
        .on(ResultFolder.class, OptionTable::withExport);
  }

  /** Returns whether a file option has a word in place of a file. A file of that name wins. */
  static boolean namesNoFile(String name, String value) {
    return name.equals("mask")
        && value.matches("(?i)auto|none")
        && !Files.isRegularFile(Path.of(value));
  }

  private static Input withLocations(Input input, Path file) {
    return input.withLocations(
        input.selection().get("encoding") instanceof String stated
            ? Locations.read(file, Charset.forName(stated))
            : Locations.read(file));
  }

  private static ResultFolder withExport(ResultFolder folder, String kind) {
    return kind.equals("melodic")
        ? folder.withAttachment(MelodicExport.FOLDER_NAME, MelodicExport::write)
        : folder.withAttachment(EeglabExport.FILE_NAME, EeglabExport::write);
  }

  private static Lngca withHighpass(Lngca lngca, String cutoff) {
    return switch (cutoff) {
      case "auto" -> lngca.withAutomaticHighpass();
      case "none" -> lngca.withoutHighpass();
      default -> lngca.withHighpass(Double.parseDouble(cutoff));
    };
  }

  private static Lngca withComponents(Lngca lngca, String count) {
    return switch (count.toLowerCase(Locale.ROOT)) {
      case "auto" -> lngca;
      case "all" -> lngca.withAllComponents();
      default -> lngca.withComponents(Integer.parseInt(count));
    };
  }
}
