package org.lngca.report;

import com.samskivert.mustache.Mustache;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.lngca.InvalidInputException;
import org.lngca.LngcaModel;
import org.lngca.LngcaResult;
import org.lngca.inspect.internal.series.SourceSeries;
import org.lngca.internal.parallel.Workers;
import org.lngca.io.ChannelInfo.Position;
import org.lngca.io.Input;
import org.lngca.io.Locations;
import org.lngca.io.OutputFile;
import org.lngca.io.ResultFolder;
import org.lngca.io.StoredResult;
import org.lngca.io.internal.InformedAttachment;
import org.lngca.io.internal.group.GroupJson;

/**
 * Writes report.html, which shows a result in one file that needs no network. It holds no times or
 * paths, so equal results give equal pages.
 *
 * <pre>{@code
 * Report.addTo(ResultFolder.at(Path.of("trial"))).write(result, input);
 * }</pre>
 *
 * @since 0.2.0
 */
public final class Report {
  /** The name of the page in a result folder. */
  public static final String FILE_NAME = "report.html";

  private Report() {}

  /**
   * Returns a copy of a result folder that also gets a report. If the page cannot be drawn, as in a
   * Java runtime without image libraries, it says so, and the result is still written.
   *
   * @param folder a place that has yet to be written
   */
  public static ResultFolder addTo(ResultFolder folder) {
    return folder.withAttachment(FILE_NAME, new Attached());
  }

  /**
   * Writes the report of a stored result, in place of any earlier one.
   *
   * @param folder a result folder of any version, or a group's folder
   * @return the page's file
   * @throws InvalidInputException if the result is missing or damaged
   * @throws IOException if the page cannot be written; an earlier one then stays
   */
  public static Path rebuild(Path folder) throws IOException {
    if (GroupJson.isIn(folder)) {
      return write(folder, GroupPage.of(folder, null));
    }
    StoredResult result = StoredResult.read(folder);
    return rebuild(folder, result, result.positions());
  }

  /**
   * As {@link #rebuild(Path)}, with other sensor positions for the scalp maps.
   *
   * @param folder a result folder of any version, or a group's folder
   * @param locations take the place of the result's own
   * @return the page's file
   * @throws InvalidInputException also if they place none of the channels
   * @throws IOException if the page cannot be written
   */
  public static Path rebuild(Path folder, Locations locations) throws IOException {
    if (GroupJson.isIn(folder)) {
      return write(folder, GroupPage.of(folder, locations));
    }
    StoredResult result = StoredResult.read(folder);
    boolean images = !result.imageShape().isEmpty();
    return rebuild(folder, result, images ? List.of() : locations.of(result.channels()));
  }

  private static Path rebuild(Path folder, StoredResult result, List<Optional<Position>> positions)
      throws IOException {
    double[][] rows = Page.isOfVolumes(result) ? new double[0][] : result.readSources();
    double[][] excerpt = Page.isOfVolumes(result) ? new double[0][] : result.readExcerpt().values();
    try (Workers alone = new Workers(1)) {
      SourceSeries sources =
          new SourceSeries(
              result.model(),
              Page.axisOf(result),
              result.samplingRate(),
              some ->
                  Arrays.stream(some)
                      .mapToObj(j -> Stream.of(rows).mapToDouble(row -> row[j]).toArray())
                      .toArray(double[][]::new),
              alone);
      return write(folder, Page.of(folder, result, positions, excerpt, sources));
    }
  }

  private static Path write(Path folder, String page) throws IOException {
    Path file = folder.resolve(FILE_NAME);
    OutputFile.write(file, page.getBytes(StandardCharsets.UTF_8));
    return file;
  }

  /** The report of a result that is being written. */
  private static final class Attached implements ResultFolder.Attachment, InformedAttachment {
    @Override
    public void write(Path file, LngcaModel model, double[][] excerpt, SourceSeries sources)
        throws IOException {
      Path folder = Objects.requireNonNull(file.getParent());
      Files.writeString(
          file,
          orApology(
              () -> {
                StoredResult result = StoredResult.read(folder, model);
                return Page.of(folder, result, result.positions(), excerpt, sources);
              }));
    }

    @Override
    public void write(Path file, LngcaResult fit, Input input) {
      throw new IllegalStateException("a result folder informs this attachment");
    }
  }

  /**
   * Writes the report of a group. As with {@link #addTo}, a page that cannot be drawn says so.
   *
   * @param folder a group's folder
   * @throws IOException if the page cannot be written
   */
  public static void addToGroup(Path folder) throws IOException {
    write(folder, orApology(() -> GroupPage.of(folder, null)));
  }

  @FunctionalInterface
  private interface Drawing {
    String page() throws IOException;
  }

  private static String orApology(Drawing drawing) throws IOException {
    try {
      return drawing.page();
    } catch (RuntimeException | LinkageError e) {
      return Mustache.compiler()
          .compile(
              "<!DOCTYPE html><meta charset=utf-8><p>The result is whole, but its report"
                  + " failed: {{.}}")
          .execute(e.toString());
    }
  }
}
