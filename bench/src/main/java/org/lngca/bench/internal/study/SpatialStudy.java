package org.lngca.bench.internal.study;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.lngca.bench.internal.report.Table;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/**
 * How often the default selection counts too many sources in images, and how often the right
 * number.
 */
@Command(
    name = "spatial",
    description = "Overcounts and power under smooth noise in images and runs.")
public final class SpatialStudy extends Study {
  private static final int BLOBS = 2;

  @Option(names = "--trials", description = "Of each cell. Default: 400.")
  int count = 400;

  @Option(names = "--shapes", split = ",", description = "Default: 32x32x1,20x20x12.")
  List<String> shapes = List.of("32x32x1", "20x20x12");

  @Option(names = "--smoothing", split = ",", description = "Default: ${COMPLETION-CANDIDATES}.")
  List<ImageScene.Smoothing> smoothings = List.of(ImageScene.Smoothing.values());

  @Option(
      names = "--images",
      description = "Variables of the plain mixtures; 0 for none. Default: 8.")
  int images = 8;

  @Option(names = "--volumes", description = "Variables of the runs; 0 for none. Default: 24.")
  int volumes = 24;

  @Option(names = "--peak", description = "Of a blob, in deviations of the noise. Default: 12.")
  double peak = 12;

  public SpatialStudy() {
    super("spatial");
  }

  @Override
  String run() {
    Table table =
        new Table("data", "grid", "mask", "noise", "over, q = 0", "over, q = 2", "exact, q = 2");
    for (boolean run : List.of(false, true)) {
      for (String shape : (run ? volumes : images) == 0 ? List.<String>of() : shapes) {
        for (boolean ragged : List.of(false, true)) {
          smoothings.forEach(smoothing -> table.row(row(shape, ragged, smoothing, run)));
        }
      }
    }
    return table.toString();
  }

  private List<String> row(
      String shape, boolean ragged, ImageScene.Smoothing smoothing, boolean run) {
    List<Integer> extents = Stream.of(shape.split("x")).map(Integer::valueOf).toList();
    int variables = run ? volumes : images;
    Sample none = errors(new ImageScene(extents, ragged, smoothing, variables, 0, 0, run));
    Sample two = errors(new ImageScene(extents, ragged, smoothing, variables, BLOBS, peak, run));
    return List.of(
        variables + (run ? " volumes" : " images"),
        shape,
        ragged ? "ragged" : "box",
        smoothing.name().toLowerCase(Locale.ROOT).replace('_', ' '),
        none.map(row -> row[0] > 0 ? 1 : 0).fraction(0),
        two.map(row -> row[0] > 0 ? 1 : 0).fraction(0),
        two.map(row -> row[0] == 0 ? 1 : 0).fraction(0));
  }

  /** Returns each trial's count less the true one. */
  private Sample errors(ImageScene scene) {
    return trials(
        scene.name(),
        count,
        t -> {
          long seed = seed(scene.name(), t);
          return new double[] {counter(seed).fit(scene.draw(seed)).components() - scene.blobs()};
        });
  }
}
