package org.lngca.bench.internal.study;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.lngca.bench.internal.report.Table;
import org.lngca.internal.words.Spelled;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** How often the default count is right on data with a blemish. */
@Command(name = "blemishes", description = "The count under bursts, jumps, repeats and the like.")
public final class BlemishStudy extends Study {
  @Option(
      names = "--trials",
      description = "For each kind, with no source and with two. Default: 200.")
  int count = 200;

  public BlemishStudy() {
    super("blemishes");
  }

  /** Returns each kind of blemish, by name, in data with so many sources. */
  static Map<String, Scene> scenes(int sources) {
    // The rules were designed on other noises, channels and lengths than these.
    List<Scene> backgrounds =
        Stream.of(
                Noise.autoregression(0.2),
                Noise.autoregression(0.6),
                Noise.autoregression(0.8),
                Noise.autoregression(0.99),
                Filter.heldOut().get(0).of(Noise.white()))
            .flatMap(noise -> Stream.of(6, 10).map(p -> Scene.mixed(noise, p, sources, 5120)))
            .toList();
    Map<String, Scene> scenes = new LinkedHashMap<>();
    for (Blemish blemish : Blemish.values()) {
      scenes.put(Spelled.word(blemish), blemish.in("held-out noise", backgrounds));
    }
    scenes.put("sorted-table", Scene.sorted(sources));
    scenes.put("wide-table", Scene.wide(sources));
    return scenes;
  }

  @Override
  String run() {
    Table table = new Table("kind", "over, q = 0", "over, q = 2", "exact, q = 2");
    Map<String, Scene> withSources = scenes(2);
    scenes(0)
        .forEach(
            (name, empty) -> {
              Sample two = counts(Objects.requireNonNull(withSources.get(name)));
              table.row(name, counts(empty).fraction(0), two.fraction(0), two.fraction(1));
            });
    return table.toString();
  }

  private Sample counts(Scene scene) {
    return trials(scene.name(), count, t -> Counted.of(scene, t).row());
  }
}
