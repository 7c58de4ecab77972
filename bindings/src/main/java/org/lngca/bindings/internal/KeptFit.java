package org.lngca.bindings.internal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.lngca.LngcaModel;
import org.lngca.internal.linalg.Matrices;
import org.lngca.io.ChannelInfo;
import org.lngca.io.Input;
import org.lngca.io.ResultFolder;
import org.lngca.io.ResultJson;
import org.lngca.io.Suggestion;
import org.lngca.options.Recipe;
import org.lngca.report.Report;

/**
 * A fit that a host has kept as plain arrays, together with its data again. It gives the
 * suggestions, and writes a result folder.
 */
public final class KeptFit {
  private final Request data;
  private final String description;
  private final Supplier<LngcaModel> model;
  private final List<UnaryOperator<Input>> details = new ArrayList<>();

  /**
   * Takes a model whose matrices are flat, row by row.
   *
   * @param data has the values, their names, and what is known of their timing
   * @param description from {@link Outcome#description}, or the text of result.json
   * @param unmixing r × p
   * @param mixing p × r
   */
  public KeptFit(
      Request data,
      String description,
      double[] mean,
      double[] unmixing,
      double[] mixing,
      int components) {
    this.data = data;
    this.description = description;
    model =
        () ->
            LngcaModel.of(
                mean,
                Matrices.columns(unmixing, mean.length),
                Matrices.columns(mixing, unmixing.length / mean.length),
                components);
  }

  /**
   * Describes the p sensors.
   *
   * @param positions x, y and z of one after another, with NaN where they are unknown
   */
  public void setSensors(String[] units, double[] positions) {
    details.add(
        input ->
            input.withChannels(
                IntStream.range(0, units.length)
                    .mapToObj(
                        j ->
                            new ChannelInfo(
                                input.data().names().get(j),
                                j,
                                units[j],
                                Optional.of(
                                        new ChannelInfo.Position(
                                            positions[3 * j],
                                            positions[3 * j + 1],
                                            positions[3 * j + 2]))
                                    .filter(at -> Double.isFinite(at.x() + at.y() + at.z()))))
                    .toList()));
  }

  /** Adds an EOG ("eye") or ECG ("heart") channel that was not fitted. */
  public void addBodyChannel(String kind, String name, double[] values) {
    details.add(
        input -> input.withBodyChannel(Suggestion.Kind.of(kind).orElseThrow(), name, values));
  }

  /** Works out the suggestions, as {@link Outcome#suggestions} gives them. */
  public RunningFit<String[]> suggest() {
    return new RunningFit<>(
        data.spelling(),
        (progress, cancelled) ->
            Outcome.texts(
                Suggestion.of(model.get(), ResultJson.marked(input("data"), description))));
  }

  /**
   * Writes a result folder with its report. The outcome is the report's file.
   *
   * @param name what the result calls the data
   * @param format of the matrices: csv, npy or mat
   */
  public RunningFit<String> save(String folder, String name, String format, boolean overwrite) {
    return new RunningFit<>(
        data.spelling(),
        (progress, cancelled) -> {
          ResultFolder place = Recipe.withDefaults().with("format", format).folder(Path.of(folder));
          try {
            (overwrite ? place.withOverwrite() : place)
                .write(model.get(), description, input(name));
            return Report.rebuild(Path.of(folder)).toString();
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        });
  }

  private Input input(String name) {
    Input input = Input.of(name, data.data(data.recipe()));
    for (UnaryOperator<Input> detail : details) {
      input = detail.apply(input);
    }
    return input;
  }
}
