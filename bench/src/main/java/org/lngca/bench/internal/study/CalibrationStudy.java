package org.lngca.bench.internal.study;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.lngca.NullModel;
import org.lngca.bench.internal.report.Figure;
import org.lngca.bench.internal.report.Table;
import org.lngca.io.InputReader;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** How often the whole default selection counts too many sources, and how often too few. */
@Command(
    name = "calibration",
    description = "Overcounts and power under coloured noise, filters and artefacts.")
public final class CalibrationStudy extends Study {
  private static final int MIXED_SAMPLES = 1024;
  private static final int MIXED_SOURCES = 2;

  @Option(
      names = "--cells",
      split = ",",
      description =
          "p:trials:iid for coloured noise, with the trials of the iid null last. Default:"
              + " 4:400:20,16:400:20,64:20:0,125:10:0.")
  List<String> cells = List.of("4:400:20", "16:400:20", "64:20:0", "125:10:0");

  @Option(
      names = "--filtered",
      split = ",",
      description =
          "p:seconds:trials for filtered noise. Default: 4:8:400,16:8:400,4:60:400,16:60:400.")
  List<String> filtered = List.of("4:8:400", "16:8:400", "4:60:400", "16:60:400");

  @Option(
      names = "--held-out",
      split = ",",
      description =
          "The same for filters that had no part in the design. Default:"
              + " 4:8:400,16:8:400,4:60:400.")
  List<String> heldOut = List.of("4:8:400", "16:8:400", "4:60:400");

  @Option(
      names = "--artefacts",
      split = ",",
      description =
          "p:n:trials for artefacts that are added to noise. Default:"
              + " 4:4096:400,16:4096:400,14:2048:400.")
  List<String> artefacts = List.of("4:4096:400", "16:4096:400", "14:2048:400");

  @Option(
      names = "--recording",
      description = "Adds mixtures with noise that has this file's spectra. May be repeated.")
  List<Path> recordings = new ArrayList<>();

  @Option(
      names = "--background",
      description = "Adds artefacts to noise that has this file's spectra. May be repeated.")
  List<Path> backgrounds = new ArrayList<>();

  public CalibrationStudy() {
    super("calibration");
  }

  @Override
  String run() throws IOException {
    return String.join(
        "\n",
        coloured().toString(),
        filters(filtered, Filter.usual()).toString(),
        filters(heldOut, Filter.heldOut()).toString(),
        added().toString());
  }

  private Table coloured() throws IOException {
    List<Noise> kinds = withLikes(Noise.synthetic(), recordings);
    Table table =
        new Table("p", "noise", "over, q = 0", "over, q = 2", "power", "iid null: over, q = 0");
    Figure figure = new Figure(1);
    for (int[] cell : numbers(cells)) {
      int p = cell[0];
      List<Noise> possible = kinds.stream().filter(noise -> noise.mostSeries() >= p).toList();
      Map<String, double[]> series = new LinkedHashMap<>();
      for (int i = 0; i < possible.size(); i++) {
        Noise noise = possible.get(i);
        Scene empty = Scene.mixed(noise, p, 0, MIXED_SAMPLES);
        Sample none = errors(empty, NullModel.AUTO, cell[1]);
        Sample two =
            errors(Scene.mixed(noise, p, MIXED_SOURCES, MIXED_SAMPLES), NullModel.AUTO, cell[1]);
        table.row(
            p,
            noise.name(),
            over(none).fraction(0),
            over(two).fraction(0),
            share(two, error -> error >= 0).fraction(0),
            over(errors(empty, NullModel.IID, cell[2])).fraction(0));
        series.computeIfAbsent("q = 0", q -> new double[possible.size()])[i] = over(none).mean(0);
        series.computeIfAbsent("q = 2", q -> new double[possible.size()])[i] = over(two).mean(0);
      }
      figure.bars(
          "p = " + p, "overcount rate", possible.stream().map(Noise::name).toList(), series);
    }
    figure.write(out.resolve("calibration.png"));
    return table;
  }

  private Table filters(List<String> plan, List<Filter> filters) {
    Table table = new Table("p", "seconds", "filter", "over, white", "over, AR(1) 0.95");
    for (int[] cell : numbers(plan)) {
      for (Filter filter : filters) {
        List<String> row = new ArrayList<>(List.of("" + cell[0], "" + cell[1], filter.name()));
        for (Noise noise : List.of(Noise.white(), Noise.autoregression(0.95))) {
          Scene scene = Scene.mixed(filter.of(noise), cell[0], 0, (int) (cell[1] * Scene.RATE));
          row.add(over(errors(scene, NullModel.AUTO, cell[2])).fraction(0));
        }
        table.row(row);
      }
    }
    return table;
  }

  private Table added() {
    List<Noise> kinds = withLikes(List.of(Noise.pink()), backgrounds);
    Table table = new Table("p", "n", "noise", "artefacts", "too few", "exact", "over");
    for (int[] cell : numbers(artefacts)) {
      for (Noise noise : kinds.stream().filter(each -> each.mostSeries() >= cell[0]).toList()) {
        Scene scene = Scene.added(noise, cell[0], cell[1]);
        Sample errors = errors(scene, NullModel.AUTO, cell[2]);
        table.row(
            cell[0],
            cell[1],
            noise.name(),
            scene.sources(),
            share(errors, error -> error < 0).fraction(0),
            share(errors, error -> error == 0).fraction(0),
            over(errors).fraction(0));
      }
    }
    return table;
  }

  /** Returns each trial's count less the true one. */
  private Sample errors(Scene scene, NullModel model, int count) {
    return trials(
        scene.name() + " " + model,
        count,
        t -> {
          long seed = seed(scene.name(), t);
          int found =
              counter(seed).withNullModel(model).fit(scene.generator().apply(seed)).components();
          return new double[] {found - scene.sources()};
        });
  }

  private static Sample over(Sample errors) {
    return share(errors, error -> error > 0);
  }

  private static Sample share(Sample errors, IntPredicate kind) {
    return errors.map(row -> kind.test((int) row[0]) ? 1 : 0);
  }

  private static List<Noise> withLikes(List<Noise> synthetic, List<Path> files) {
    Stream<Noise> likes =
        files.stream()
            .map(
                file ->
                    Noise.like(
                        "like " + file.getFileName(),
                        InputReader.withDefaults().read(file).data()));
    return Stream.concat(synthetic.stream(), likes).toList();
  }

  private static List<int[]> numbers(List<String> cells) {
    return cells.stream()
        .map(cell -> Arrays.stream(cell.split(":")).mapToInt(Integer::parseInt).toArray())
        .toList();
  }
}
