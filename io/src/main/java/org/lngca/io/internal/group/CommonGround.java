package org.lngca.io.internal.group;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.lngca.Grid;
import org.lngca.internal.group.Likeness;
import org.lngca.internal.words.Spelled;
import org.lngca.io.ChannelInfo.Position;
import org.lngca.io.StoredResult;
import org.lngca.io.StoredSettings;
import org.lngca.io.internal.image.VolumeLayout;
import org.lngca.io.internal.image.Volumes;
import org.lngca.io.internal.signal.Workspace;

/** What a group's files need from its subjects' results: sensors, a rate, or an image's space. */
public final class CommonGround {
  private final Map<String, Position> positions = new HashMap<>();
  private final Map<String, Double> deviations = new HashMap<>();
  private final Map<Map<String, Object>, Integer> fits = new LinkedHashMap<>();
  private final Map<String, SubjectEvidence> evidence = new HashMap<>();
  private double rate;
  private @Nullable Volumes space;
  private double[] sumOfMeans = {};
  private int means;

  /** Takes in one subject's result. Where subjects differ, the first one counts. */
  public void add(String name, StoredResult result, Path folder, SubjectEvidence found)
      throws IOException {
    evidence.put(name, found);
    rate = rate > 0 ? rate : result.samplingRate().orElse(0);
    fits.merge(settingsOf(result.settings()), 1, Integer::sum);
    List<String> keys = Likeness.keys(result.channels());
    List<Optional<Position>> own = result.positions();
    double[][] mixing = result.model().mixing();
    for (int j = 0; j < keys.size(); j++) {
      // The components have variance 1 and are uncorrelated.
      deviations.putIfAbsent(keys.get(j), Arrays.stream(mixing[j]).reduce(0, Math::hypot));
      if (own.get(j).isPresent()) {
        positions.putIfAbsent(keys.get(j), own.get(j).get());
      }
    }
    try (Workspace work = new Workspace()) {
      Optional<Volumes> mean = Volumes.open(folder.resolve(Volumes.MEAN), work);
      if (mean.isPresent()) {
        double[] values = mean.get().read(0);
        sumOfMeans = Arrays.copyOf(sumOfMeans, values.length);
        Arrays.setAll(sumOfMeans, place -> sumOfMeans[place] + values[place]);
        means++;
      }
      if (space == null) {
        // A result of version 0.1.0 has no mean.
        space =
            (mean.isPresent() ? mean : Volumes.open(folder.resolve(Volumes.SOURCES), work))
                .orElse(null);
      }
    }
  }

  PooledEvidence evidenceOf(List<String> subjects) {
    return new PooledEvidence(subjects.stream().map(evidence::get).toList());
  }

  /** Returns the sampling rate, or 0. */
  double rate() {
    return rate;
  }

  List<Optional<Position>> positionsOf(List<String> channels) {
    return Likeness.keys(channels).stream().map(positions::get).map(Optional::ofNullable).toList();
  }

  List<Double> deviationsOf(List<String> channels) {
    return Likeness.keys(channels).stream().map(key -> deviations.getOrDefault(key, 0.0)).toList();
  }

  /** Returns the way to write maps of a grid's samples, if the subjects are NIfTI volumes. */
  Optional<VolumeLayout> volumes(Grid grid) {
    float[] mean = new float[grid.shape().stream().reduce(1, Math::multiplyExact)];
    for (int place = 0; place < sumOfMeans.length; place++) {
      mean[place] = (float) (sumOfMeans[place] / means);
    }
    return Optional.ofNullable(space).map(own -> own.layout(grid.mask().stream().toArray(), mean));
  }

  private static Map<String, Object> settingsOf(StoredSettings settings) {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("discrepancy", settings.discrepancy());
    settings.highpass().ifPresent(hertz -> json.put("highpass", hertz));
    Optional.ofNullable(settings.selection().get("driftPeriod"))
        .ifPresent(seconds -> json.put("driftPeriod", seconds));
    settings
        .test()
        .ifPresent(
            test ->
                json.putAll(
                    new TreeMap<>(
                        Map.of("null", Spelled.word(test.nullModel()), "alpha", test.alpha()))));
    json.put("seed", settings.seed());
    return json;
  }

  /** Returns each way in which subjects were fitted, with how many were. */
  List<Map<String, Object>> fits() {
    List<Map<String, Object>> all = new ArrayList<>();
    fits.forEach(
        (settings, subjects) -> {
          Map<String, Object> json = new LinkedHashMap<>(settings);
          json.put("subjects", subjects);
          all.add(json);
        });
    return all;
  }
}
