package org.lngca.bench.internal.study;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.lngca.Ablation;
import org.lngca.Dataset;
import org.lngca.SourceDistribution;
import org.lngca.internal.count.Rule;

/** Data in which one rule of the count matters. */
record Need(Rule rule, Scene scene) {
  private static final int SAMPLES = 2048;

  /** Returns the data that shows what a rule is there for. */
  static Need of(Rule rule) {
    Noise slow = Noise.autoregression(0.9);
    Noise walk = Noise.autoregression(0.999);
    Scene scene =
        switch (rule) {
          case HELD_ROWS ->
              Scene.mixed(Noise.white(), 4, 0, SAMPLES).changed("padded with zeros", Need::padded);
          case CORRUPT_VALUES ->
              Scene.mixed(slow, 4, 2, SAMPLES).changed("a code for missing values", Need::corrupt);
          case REPEATS -> with(Blemish.PASTED_ROWS, Noise.white(), 8, 0);
          case WILD_SAMPLES ->
              Scene.mixed(slow, 16, 0, SAMPLES).changed("three wild samples", Need::wild);
          case LOCAL_RANK -> with(Blemish.FLAT_CHANNEL, slow, 4, 0);
          case BURSTS -> Scene.mixed(slow, 4, 0, SAMPLES).changed("a long burst", Need::burst);
          case GAIN -> with(Blemish.GAIN_SWELLS, Noise.white(), 4, 0);
          case JUMPS -> with(Blemish.UNMARKED_JOINS, Noise.white(), 4, 0);
          case CENTRING ->
              with(Blemish.UNEQUAL_RUNS, Noise.white(), 4, 0).changed("no rate", Need::withoutRate);
          case SERIES -> with(Blemish.NO_RATE, slow, 4, 0);
          case WIDE_TABLES -> Scene.wide(2);
          case SHORT_STRETCHES ->
              Scene.mixed(walk, 6, 0, 6000).changed("30 bad spans", Need::badSpans);
          case EDGES -> Scene.mixed(Filter.usual().get(0).of(Noise.white()), 4, 0, SAMPLES);
          case TONES -> with(Blemish.PERIODIC_SOURCES, Noise.white(), 4, 0);
          case HIGHPASS -> Scene.added(walk, 8, SAMPLES);
          case TONE_CHARGE -> Scene.mixed(Noise.named("band-passed"), 16, 2, 1024);
          case EPOCH_BLEND -> Scene.mixed(Noise.named("random walk in epochs"), 16, 0, 1024);
          case EPOCH_MEAN ->
              Scene.mixed(Noise.named("random walk in epochs"), 8, 0, 1024)
                  .changed("an evoked response", 1, Need::evoked);

          case TIME_AXES -> Scene.mixed(Noise.pink(), 32, 2, 1024);
          case MOMENTS_FIRST -> Scene.table(Collections.nCopies(6, SourceDistribution.C), 24, 3000);
          case LEEWAY -> Scene.table(Collections.nCopies(12, SourceDistribution.B), 16, 500);
          case SECOND_FIT ->
              Scene.mixed(Noise.white(), 16, 0, SAMPLES).changed("glances", 1, Need::glances);
          case SCREENS, EARLY_STOP -> Scene.mixed(Noise.white(), 8, 2, 16384);
        };
    return new Need(rule, scene);
  }

  /** Counts one trial, with the rule or without it. */
  Counted trial(int number, boolean followed) {
    return Counted.of(scene, number, lngca -> followed ? lngca : Ablation.without(lngca, rule));
  }

  private static Scene with(Blemish blemish, Noise noise, int variables, int sources) {
    Scene clean = Scene.mixed(noise, variables, sources, SAMPLES);
    return blemish.in(noise.name() + " p=" + variables, List.of(clean));
  }

  private static Dataset padded(Dataset data, UniformRandomProvider random) {
    Stream.of(data.rows()).forEach(row -> row[0] += 100);
    Stream.of(data.rows())
        .skip(data.samples() - random.nextInt(200, 400))
        .forEach(row -> Arrays.fill(row, 0));
    return Dataset.of(data.rows());
  }

  private static Dataset burst(Dataset data, UniformRandomProvider random) {
    double[] sizes =
        DoubleStream.generate(() -> random.nextDouble(6, 24)).limit(data.variables()).toArray();
    Stream.of(data.rows())
        .skip(random.nextInt(data.samples() / 2))
        .limit(data.samples() / 4)
        .forEach(row -> Arrays.setAll(row, j -> row[j] + sizes[j] * random.nextDouble(-1, 1)));
    return data;
  }

  /** Three levels with the skewness and the kurtosis of a Gaussian. */
  private static Dataset glances(Dataset data, UniformRandomProvider random) {
    int[] levels = {-10, 0, 0, 0, 0, 10};
    int level = 0;
    for (int i = 0; i < data.samples(); i++) {
      level = i % 4 == 0 ? levels[random.nextInt(levels.length)] : level;
      data.rows()[i][0] += level;
    }
    return data;
  }

  private static Dataset corrupt(Dataset data, UniformRandomProvider random) {
    random.ints(5, 0, data.samples()).forEach(row -> data.rows()[row][0] = 1e30);
    return data;
  }

  private static Dataset wild(Dataset data, UniformRandomProvider random) {
    random
        .ints(3, 0, data.samples())
        .forEach(row -> Arrays.setAll(data.rows()[row], j -> random.nextDouble(-20, 20)));
    return data;
  }

  private static Dataset badSpans(Dataset data, UniformRandomProvider random) {
    BitSet bad = new BitSet();
    random.ints(30, 0, data.samples() - 60).forEach(first -> bad.set(first, first + 60));
    return data.withBadRows(bad);
  }

  private static Dataset evoked(Dataset data, UniformRandomProvider random) {
    int length = data.samples() / Noise.EPOCHS;
    double latency = length * random.nextDouble(0.3, 0.7);
    for (int i = 0; i < data.samples(); i++) {
      data.rows()[i][0] += 40 * Math.exp(-Math.pow(i % length - latency, 2));
    }
    return data;
  }

  private static Dataset withoutRate(Dataset data, UniformRandomProvider unused) {
    return Dataset.of(data.rows()).asTimeSeries().withSegmentStarts(data.segmentStarts());
  }
}
