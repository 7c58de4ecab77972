package org.lngca.bindings.internal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.lngca.Message;
import org.lngca.MessageCode;
import org.lngca.Trust;
import org.lngca.io.ResultJson;
import org.lngca.io.StoredResult;

/**
 * A result folder as a host takes it in, with each matrix flat and row by row. It gives what an
 * {@link Outcome} does under the same names.
 */
public final class LoadedFit extends FlatFit {
  private final StoredResult stored;
  private final String description;

  private LoadedFit(StoredResult stored, Path folder, HostSpelling spelling) {
    super(stored.model(), stored.warningMessages(), stored.noteMessages(), spelling);
    this.stored = stored;
    try {
      description = Files.readString(folder.resolve(ResultJson.FILE_NAME));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Reads a folder. Messages name options as that request's caller does. */
  public static RunningFit<LoadedFit> read(String folder, Request request) {
    HostSpelling spelling = request.spelling();
    return new RunningFit<>(
        spelling,
        (progress, cancelled) ->
            new LoadedFit(StoredResult.read(Path.of(folder)), Path.of(folder), spelling));
  }

  /** Returns the text of result.json. */
  public String description() {
    return description;
  }

  /** Returns the count, the stability and the like. */
  public StoredResult result() {
    return stored;
  }

  public HostTrust trust() {
    return new HostTrust(
        stored.pValues(),
        stored.countRange(),
        stored.singleEvents(),
        Trust.sentences(
            model, !stored.tests().isEmpty(), stored.countRange(), stored.reproducibility()));
  }

  /** Returns the names of the p channels. */
  public String[] names() {
    return stored.channels().toArray(String[]::new);
  }

  /** Reads the n × q sources. */
  public RunningFit<double[]> sources() {
    return new RunningFit<>(
        spelling,
        (progress, cancelled) ->
            Stream.of(stored.readSources()).flatMapToDouble(Arrays::stream).toArray());
  }

  /** Returns n. */
  public int samples() {
    return stored.samples();
  }

  /** Returns seven values for each test. */
  public double[] tests() {
    return stored.tests().stream()
        .flatMapToDouble(
            each ->
                DoubleStream.of(
                    each.k(),
                    each.statistic(),
                    each.criticalValue(),
                    each.pValue(),
                    each.level(),
                    each.resamples(),
                    each.rejected() ? 1 : 0))
        .toArray();
  }

  /** Returns what a caller must know before applying the model to data. */
  public HostMessage[] cautions() {
    return HostMessage.all(
        stored.settings().selection().containsKey("preprocess")
            ? List.of(
                Message.of(
                    MessageCode.UNSUITED_FILE,
                    "this model is for an fMRI run that was prepared first, so it gives wrong"
                        + " sources for raw values; the command's transform and clean prepare the"
                        + " run again"))
            : List.of(),
        spelling);
  }

  /** Returns the sampling rate in hertz, or NaN. */
  public double rate() {
    return stored.samplingRate().orElse(Double.NaN);
  }

  /** Returns the cutoff in hertz of the high-pass that the fit used, or NaN. */
  public double highpass() {
    return stored.settings().highpass().orElse(Double.NaN);
  }

  /** Returns three texts for each suggestion. */
  public String[] suggestions() {
    return Outcome.texts(stored.suggestions().orElse(List.of()));
  }
}
