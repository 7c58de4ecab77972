package org.lngca.cli;

import static org.lngca.cli.Choices.given;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.lngca.Estimator;
import org.lngca.InvalidInputException;
import org.lngca.Lngca;
import org.lngca.Search;
import org.lngca.cli.internal.report.Report;
import org.lngca.io.EeglabExport;
import org.lngca.io.Input;
import org.lngca.io.Locations;
import org.lngca.io.MatrixFormat;
import org.lngca.io.ResultFolder;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Everything that says how to fit an input and store the result, apart from where both are. */
final class FitOptions {
  enum Export {
    EEGLAB
  }

  @Option(
      names = "--components",
      paramLabel = "auto|Q",
      description = "Number of sources. Default: auto, which runs the test.")
  @Nullable String components;

  @Option(
      names = "--search",
      paramLabel = "NAME",
      description = "Hypotheses to test: step-down (default), binary, sequential or all.")
  @Nullable Search search;

  @Option(
      names = "--estimator",
      paramLabel = "max-min|max",
      description = "The final estimator. Default: max-min.")
  @Nullable Estimator estimator;

  @Option(
      names = "--starts",
      paramLabel = "M",
      description =
          "Starts of the final estimate, on all samples. Default: up to 12, until they agree.")
  @Nullable Integer starts;

  @Option(
      names = "--start",
      paramLabel = "FILE",
      description = "Start the final estimate from this unmixing matrix (.csv, .npy or .mat).")
  @Nullable Path start;

  @Option(
      names = "--max-iterations",
      paramLabel = "N",
      description = "Most iterations of each fit of the final estimate.")
  @Nullable Integer maxIterations;

  @Option(
      names = "--test-starts",
      paramLabel = "M",
      description = "Starts of the test's fit to the data and to each resample.")
  @Nullable Integer testStarts;

  @Option(
      names = "--test-iterations",
      paramLabel = "N",
      description = "Most iterations of each of the test's fits.")
  @Nullable Integer testIterations;

  @Mixin MethodOptions method = new MethodOptions();

  @Mixin InputOptions input = new InputOptions();

  @Option(names = "--locations", paramLabel = "FILE", description = ReportCommand.LOCATIONS)
  @Nullable Path locations;

  @Option(
      names = "--format",
      paramLabel = "csv|npy|mat",
      description = "Format of the matrices. Default: csv.")
  @Nullable MatrixFormat format;

  @Option(
      names = "--export",
      paramLabel = "eeglab",
      description = "Also write ica.set, for EEGLAB and MNE-Python.")
  @Nullable Export export;

  @Option(names = "--overwrite", description = "Replace an earlier result folder.")
  boolean overwrite;

  Lngca settings() {
    Lngca lngca = method.settings();
    lngca = given(lngca, components, FitOptions::withComponents);
    lngca = given(lngca, search, Lngca::withSearch);
    lngca = given(lngca, estimator, Lngca::withEstimator);
    lngca = given(lngca, starts, Lngca::withStarts);
    lngca = given(lngca, start, (l, file) -> l.withStart(MatrixFormat.of(file).read(file)));
    lngca = given(lngca, maxIterations, Lngca::withMaxIterations);
    lngca = given(lngca, testStarts, Lngca::withTestStarts);
    return given(lngca, testIterations, Lngca::withTestIterations);
  }

  /** Gives an input the positions of --locations. */
  Input located(Input read) {
    return given(read, locations, (each, file) -> each.withLocations(Locations.read(file)));
  }

  ResultFolder folder(Path path) {
    ResultFolder folder =
        given(ResultFolder.at(path), format, ResultFolder::withFormat)
            .withAttachment(Report.FILE_NAME, Report::write);
    if (export == Export.EEGLAB) {
      folder = folder.withAttachment(EeglabExport.FILE_NAME, EeglabExport::write);
    }
    return overwrite ? folder.withOverwrite() : folder;
  }

  private static Lngca withComponents(Lngca lngca, String text) {
    if (text.equalsIgnoreCase("auto")) {
      return lngca;
    }
    if (!text.matches("\\d{1,9}")) {
      throw new InvalidInputException(
          "--components takes auto or a count from 0, not '" + text + "'");
    }
    return lngca.withComponents(Integer.parseInt(text));
  }
}
