package org.lngca.bindings.internal;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.lngca.batch.Study;
import org.lngca.io.MatrixFormat;

/** The folder of a batch or a group as a host takes it in. */
public final class LoadedStudy {
  private final Study study;
  private final String group;
  private final HostSpelling spelling;

  private LoadedStudy(Study study, HostSpelling spelling) {
    this.study = study;
    this.spelling = spelling;
    group = study.group().map(Path::toString).orElse("");
  }

  /** Returns whether a folder is to be read as a study, rather than as one result. */
  public static boolean isIn(String folder) {
    return Study.isIn(Path.of(folder));
  }

  /** Reads a folder. Messages name options as that request's caller does. */
  public static RunningFit<LoadedStudy> read(String folder, Request request) {
    HostSpelling spelling = request.spelling();
    return new RunningFit<>(
        spelling, (progress, cancelled) -> new LoadedStudy(Study.read(Path.of(folder)), spelling));
  }

  /** Returns the batch's folder. */
  public String folder() {
    return study.folder().toString();
  }

  /** Returns the summary and the components, as JSON. */
  public String tables() {
    return study.json();
  }

  /** Returns the group's folder, or "". */
  public String group() {
    return group;
  }

  /** Reads a matrix of the group, flat and row by row. */
  public RunningFit<double[]> matrix(String name) {
    Path file = Path.of(group, name);
    return new RunningFit<>(
        spelling,
        (progress, cancelled) ->
            Stream.of(MatrixFormat.of(file).read(file)).flatMapToDouble(Arrays::stream).toArray());
  }

  public HostMessage[] warnings() {
    return HostMessage.all(study.warningMessages(), spelling);
  }
}
