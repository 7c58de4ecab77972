package org.lngca.bench.internal.study;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.lngca.Discrepancy;
import org.lngca.Estimator;
import org.lngca.Lngca;
import org.lngca.TestMethod;
import org.lngca.bench.internal.report.Figure;
import org.lngca.bench.internal.report.Table;
import org.lngca.internal.count.DecisionRule.Stopping;
import org.lngca.internal.count.Verdict;
import org.lngca.internal.linalg.Assignment;
import org.lngca.internal.linalg.Matrices;
import org.lngca.internal.random.RandomStreams;
import org.lngca.internal.simulation.Recipes;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The paper's image experiment: three photographs mixed with three images of noise. */
@Command(name = "images", description = "Count and recover three photographs among six mixtures.")
public final class ImageStudy extends Study {
  private static final int PICTURES = 3;
  private static final int VARIABLES = 6;
  private static final List<TestMethod> METHODS = List.of(TestMethod.values());

  @Option(
      names = "--pictures",
      arity = "3",
      description = "Default: three from Debian's python3-skimage.")
  List<Path> pictures =
      Stream.of("camera.png", "clock_motion.png", "chelsea.png")
          .map(Path.of("/usr/lib/python3/dist-packages/skimage/data")::resolve)
          .toList();

  @Option(names = "--side", description = "In pixels. Default: 256.")
  int side = 256;

  @Option(names = "--resamples", description = "Default: 200.")
  int resamples = 200;

  public ImageStudy() {
    super("images");
  }

  @Override
  String run() throws IOException {
    double[][] latent = new double[VARIABLES][];
    for (int j = 0; j < VARIABLES; j++) {
      latent[j] =
          j < PICTURES
              ? read(pictures.get(j))
              : RandomStreams.fillGaussian(new double[side * side], seed("image noise", j));
      Matrices.center(latent[j]);
      Matrices.scale(latent[j], side / Math.sqrt(Matrices.dot(latent[j], latent[j])));
    }
    double[][] data =
        Matrices.transpose(
            Matrices.multiply(Recipes.mixingMatrix(VARIABLES, seed("image mixing", 0)), latent));
    return pValues(data) + "\n" + recover(data, Arrays.copyOf(latent, PICTURES));
  }

  private Table pValues(double[][] data) {
    Table table =
        new Table(
            "discrepancy", "method", "k = 1", "k = 2", "k = 3", "k = 4", "k = 5", "k = 6", "count");
    for (Discrepancy discrepancy : DISCREPANCIES) {
      PublishedTest published =
          new PublishedTest(discrepancy.name(), 1, resamples, Stopping.NEVER, 1);
      String cell = discrepancy.name() + " B=" + resamples + " data=" + Arrays.deepHashCode(data);
      Sample byK =
          trials(
              cell,
              VARIABLES,
              t ->
                  published.run(
                      data,
                      test ->
                          test.test(t + 1, METHODS).stream()
                              .mapToDouble(Verdict::pValue)
                              .toArray()));
      for (int m = 0; m < METHODS.size(); m++) {
        int method = m;
        List<String> cells =
            new ArrayList<>(
                List.of(discrepancy.name(), METHODS.get(m).name().toLowerCase(Locale.ROOT)));
        byK.rows().forEach(row -> cells.add(Table.fixed(row[method], 3)));
        cells.add("" + byK.rows().stream().takeWhile(row -> row[method] < 0.05).count());
        table.row(cells);
      }
    }
    return table;
  }

  /** Draws a row for each estimator: the three recovered pictures, then their errors. */
  private Table recover(double[][] data, double[][] truth) throws IOException {
    Table table =
        new Table("discrepancy", "estimator", "error norm 1", "error norm 2", "error norm 3");
    Figure figure = new Figure(2 * PICTURES);
    for (Discrepancy discrepancy : DISCREPANCIES) {
      for (Estimator estimator : Estimator.values()) {
        String name = estimator == Estimator.MAX ? "max" : "max-min";
        Lngca lngca =
            Lngca.asPublished()
                .withDiscrepancy(discrepancy)
                .withEstimator(estimator)
                .withComponents(PICTURES)
                .withStarts(3);
        double[][] found =
            matched(truth, Matrices.transpose(lngca.fit(data).model().transform(data)));
        List<String> cells = new ArrayList<>(List.of(discrepancy.name(), name));
        Arrays.stream(found)
            .forEach(picture -> figure.picture(discrepancy.name() + ", " + name, picture, side));
        for (int j = 0; j < PICTURES; j++) {
          Matrices.addScaled(found[j], -1, truth[j]);
          String norm = Table.fixed(Math.sqrt(Matrices.dot(found[j], found[j])), 1);
          figure.picture("error " + norm, found[j], side);
          cells.add(norm);
        }
        table.row(cells);
      }
    }
    figure.write(out.resolve("images.png"));
    return table;
  }

  private static double[][] matched(double[][] truth, double[][] found) {
    int[] match =
        Assignment.cheapest(
            Arrays.stream(truth)
                .map(
                    t ->
                        Arrays.stream(found)
                            .mapToDouble(f -> -Math.abs(Matrices.dot(t, f)))
                            .toArray())
                .toArray(double[][]::new));
    double[][] ordered = Arrays.stream(match).mapToObj(j -> found[j]).toArray(double[][]::new);
    IntStream.range(0, PICTURES)
        .forEach(j -> Matrices.scale(ordered[j], Math.signum(Matrices.dot(truth[j], ordered[j]))));
    return ordered;
  }

  /** Samples the central square, averaging the colours. */
  private double[] read(Path file) throws IOException {
    BufferedImage image = Files.exists(file) ? ImageIO.read(file.toFile()) : null;
    if (image == null) {
      throw new IOException(
          "cannot read the picture " + file + "; install python3-skimage, or give --pictures");
    }
    int square = Math.min(image.getWidth(), image.getHeight());
    double[] pixels = new double[side * side];
    Arrays.setAll(
        pixels,
        i -> {
          int x = (image.getWidth() - square) / 2 + i % side * square / side;
          int y = (image.getHeight() - square) / 2 + i / side * square / side;
          return Arrays.stream(image.getRaster().getPixel(x, y, (double[]) null))
              .limit(3)
              .average()
              .orElseThrow();
        });
    return pixels;
  }
}
