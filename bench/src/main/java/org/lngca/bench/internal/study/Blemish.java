package org.lngca.bench.internal.study;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.lngca.Dataset;
import org.lngca.Simulation;
import org.lngca.internal.linalg.Matrices;
import org.lngca.internal.linalg.Rows;
import org.lngca.internal.random.RandomStreams;
import org.lngca.internal.spans.Spans;
import org.lngca.internal.whitening.Standardization;
import org.lngca.internal.words.Spelled;

/** What goes wrong in real data. Each trial draws its own form: the place, size and length. */
enum Blemish {
  BURSTS {
    @Override
    Dataset in(double[][] rows, UniformRandomProvider random) {
      double size = deviation(rows) * Math.exp(random.nextDouble(Math.log(3), Math.log(300)));
      for (int bursts = random.nextInt(1, 4); bursts > 0; bursts--) {
        int length = (int) Math.exp(random.nextDouble(Math.log(8), Math.log(300)));
        int first =
            Math.max(0, Math.min(rows.length - length, random.nextInt(-500, rows.length + 500)));
        for (int i = first; i < first + length; i++) {
          Matrices.addScaled(rows[i], size, gaussians(rows[i].length, random));
        }
      }
      return series(rows);
    }
  },
  /** As from a movement: slow, swelling and fading, and with a pattern of its own. */
  SLOW_BURST {
    @Override
    Dataset in(double[][] rows, UniformRandomProvider random) {
      int length = random.nextInt(100, 400);
      double size = deviation(rows) * random.nextDouble(10, 100);
      Dataset slow =
          Scene.mixed(Noise.autoregression(0.8), rows[0].length, 0, length)
              .generator()
              .apply(random.nextLong());
      int first = random.nextInt(rows.length - length);
      for (int i = 0; i < length; i++) {
        Matrices.addScaled(rows[first + i], size * Math.sin(Math.PI * i / length), slow.rows()[i]);
      }
      return series(rows);
    }
  },
  FADING_GAIN {
    @Override
    Dataset in(double[][] rows, UniformRandomProvider random) {
      double pace = Math.log(random.nextDouble(1.25, 8)) / rows.length;
      IntStream.range(0, rows.length).forEach(i -> Matrices.scale(rows[i], Math.exp(-pace * i)));
      shift(rows, 0, 100 * deviation(rows), random);
      return series(rows);
    }
  },
  GAIN_STEPS {
    @Override
    Dataset in(double[][] rows, UniformRandomProvider random) {
      for (int steps = random.nextInt(1, 4); steps > 0; steps--) {
        double gain = Math.pow(random.nextDouble(1.25, 2.5), random.nextBoolean() ? 1 : -1);
        Stream.of(rows).skip(inside(rows, random)).forEach(row -> Matrices.scale(row, gain));
      }
      return series(rows);
    }
  },
  GAIN_SWELLS {
    @Override
    Dataset in(double[][] rows, UniformRandomProvider random) {
      double depth = random.nextDouble(0.2, 0.5);
      double pace = 2 * Math.PI * random.nextDouble(0.25, 5) / rows.length;
      IntStream.range(0, rows.length)
          .forEach(i -> Matrices.scale(rows[i], 1 + depth * Math.sin(pace * i)));
      return series(rows);
    }
  },
  FIRST_ROWS_OF_ZEROS {
    @Override
    Dataset in(double[][] rows, UniformRandomProvider random) {
      shift(rows, 0, deviation(rows) * Math.pow(10, random.nextDouble(1, 4)), random);
      Stream.of(rows)
          .limit(random.nextBoolean() ? 1 : random.nextInt(2, 200))
          .forEach(row -> Arrays.fill(row, 0));
      return series(rows);
    }
  },
  UNMARKED_JOINS {
    @Override
    Dataset in(double[][] rows, UniformRandomProvider random) {
      double size = deviation(rows) * Math.pow(10, random.nextDouble(0, 2));
      for (int joins = random.nextInt(1, 9); joins > 0; joins--) {
        shift(rows, inside(rows, random), size, random);
      }
      return series(rows);
    }
  },
  HELD_ROWS {
    @Override
    Dataset in(double[][] rows, UniformRandomProvider random) {
      double hold = random.nextDouble(1.2, 4);
      return select(rows, rows.length, i -> (int) (i / hold), random.nextBoolean());
    }
  },
  PASTED_ROWS {
    @Override
    Dataset in(double[][] rows, UniformRandomProvider random) {
      int length = (int) (rows.length * random.nextDouble(0.3, 0.8));
      return select(rows, rows.length, i -> i % length, random.nextBoolean());
    }
  },
  OVERLAPPING_EPOCHS {
    @Override
    Dataset in(double[][] rows, UniformRandomProvider random) {
      int length = random.nextInt(128, 512);
      int step = (int) (length * random.nextDouble(0.2, 0.8));
      int epochs = (rows.length - length) / step + 1;
      Dataset data =
          select(rows, epochs * length, i -> i / length * step + i % length, true)
              .withEpochLength(length);
      return random.nextBoolean() ? data : baselineCorrected(data);
    }
  },
  FLAT_CHANNEL {
    @Override
    Dataset in(double[][] rows, UniformRandomProvider random) {
      int channel = random.nextInt(rows[0].length);
      int first = inside(rows, random);
      double value = random.nextBoolean() ? 0 : rows[first][channel];
      Stream.of(rows)
          .skip(first)
          .limit(random.nextInt(rows.length / 8, rows.length / 2))
          .forEach(row -> row[channel] = value);
      return series(rows);
    }
  },
  INTERPOLATED_EPOCHS {
    @Override
    Dataset in(double[][] rows, UniformRandomProvider random) {
      int length = rows.length / (8 << random.nextInt(3));
      double share = random.nextDouble(0.1, 0.5);
      for (int first = 0; first < rows.length; first += length) {
        int channel = random.nextInt(rows[0].length);
        double[] weights =
            DoubleStream.generate(random::nextDouble).limit(rows[0].length).toArray();
        weights[channel] = 0;
        Matrices.scale(weights, 1 / Arrays.stream(weights).sum());
        Stream.of(rows)
            .skip(first)
            .limit(random.nextDouble() < share ? length : 0)
            .forEach(row -> row[channel] = Matrices.dot(weights, row));
      }
      return series(rows).withEpochLength(length);
    }
  },
  MOVED_HEAD {
    @Override
    Dataset in(double[][] rows, UniformRandomProvider random) {
      double[][] sensors =
          Simulation.of(List.of(), 2 * rows[0].length, 8, random.nextLong()).mixing();
      double[][] place = Arrays.copyOf(sensors, rows[0].length);
      double move = random.nextDouble(0.005, 0.03) / Math.sqrt(place.length);
      Set<Integer> moves = Set.copyOf(List.of(inside(rows, random), inside(rows, random)));
      for (int i = 0; i < rows.length; i++) {
        for (int j = 0; j < place.length && moves.contains(i); j++) {
          Matrices.addScaled(place[j], move, gaussians(sensors.length, random));
        }
        rows[i] = Matrices.multiply(new double[][] {rows[i]}, place)[0];
      }
      return series(rows);
    }
  },
  NO_RATE {
    @Override
    Dataset in(double[][] rows, UniformRandomProvider random) {
      return Dataset.of(Arrays.copyOf(rows, random.nextInt(rows.length / 4, rows.length)));
    }
  },
  /** Two channels more each hold a periodic source. */
  PERIODIC_SOURCES(2) {
    @Override
    Dataset in(double[][] rows, UniformRandomProvider random) {
      List<DoubleUnaryOperator> shapes =
          List.of(
              turns -> Math.sqrt(2) * Math.sin(2 * Math.PI * turns),
              turns -> Math.sqrt(12) * (turns % 1 - 0.5),
              turns -> turns % 1 < 0.5 ? 1 : -1);
      double size = deviation(rows);
      for (double most : new double[] {0.02, 0.3}) {
        DoubleUnaryOperator shape = shapes.get(random.nextInt(shapes.size()));
        double pace = most * random.nextDouble(0.1, 1);
        double phase = random.nextDouble();
        double[] noise = gaussians(rows.length, random);
        append(rows, i -> size * (shape.applyAsDouble(pace * i + phase) + 0.2 * noise[i]), random);
      }
      return series(rows);
    }
  },
  /** The epochs are cut from a longer recording, and corrected for their baseline. */
  FEW_EPOCHS {
    @Override
    Dataset in(double[][] rows, UniformRandomProvider random) {
      int epochs = random.nextInt(2, Noise.EPOCHS);
      int step = rows.length / epochs;
      int length = step / 2;
      return baselineCorrected(
          select(rows, epochs * length, i -> i / length * step + i % length, true)
              .withEpochLength(length));
    }
  },
  UNEQUAL_RUNS {
    @Override
    Dataset in(double[][] rows, UniformRandomProvider random) {
      BitSet joins = new BitSet();
      IntStream.range(0, random.nextInt(1, 25))
          .forEach(k -> joins.set(random.nextInt(1, rows.length)));
      Dataset data = series(rows).marked(new BitSet(), joins);
      double size = deviation(rows) * Math.pow(10, random.nextDouble(-1, 2));
      if (random.nextBoolean()) {
        return baselineCorrected(data);
      }
      joins.stream().forEach(first -> shift(rows, first, size, random));
      return data;
    }
  };

  private final int sources;

  Blemish() {
    this(0);
  }

  Blemish(int sources) {
    this.sources = sources;
  }

  /** Returns the data that some clean rows become. They may be overwritten. */
  abstract Dataset in(double[][] rows, UniformRandomProvider random);

  /** Returns a scene with this blemish, in a background that each trial draws from some. */
  Scene in(String name, List<Scene> backgrounds) {
    int mixed = backgrounds.get(0).sources();
    return new Scene(
        Spelled.word(this) + " in " + name + " q=" + mixed,
        mixed + sources,
        seed -> {
          UniformRandomProvider random = RandomStreams.uniforms(~seed);
          Scene background = backgrounds.get(random.nextInt(backgrounds.size()));
          return in(background.generator().apply(seed).rows(), random);
        });
  }

  private static Dataset series(double[][] rows) {
    return Dataset.of(rows).withSamplingRate(Scene.RATE);
  }

  private static Dataset select(double[][] rows, int count, IntUnaryOperator index, boolean timed) {
    double[][] chosen =
        IntStream.range(0, count)
            .map(index)
            .mapToObj(i -> rows[i].clone())
            .toArray(double[][]::new);
    return timed ? series(chosen) : Dataset.of(chosen);
  }

  /** Takes the mean of its first fifth off each stretch, in place. */
  private static Dataset baselineCorrected(Dataset data) {
    for (int[] stretch : Spans.between(data.segmentStarts(), data.samples())) {
      int end = stretch[0] + 1 + (stretch[1] - stretch[0]) / 5;
      double[] mean = Standardization.of(Rows.of(data.rows(stretch[0], end))).mean();
      Arrays.stream(data.rows(), stretch[0], stretch[1])
          .forEach(row -> Matrices.addScaled(row, -1, mean));
    }
    return data;
  }

  private static void shift(double[][] rows, int first, double size, UniformRandomProvider random) {
    double[] offsets = gaussians(rows[0].length, random);
    Stream.of(rows).skip(first).forEach(row -> Matrices.addScaled(row, size, offsets));
  }

  /** Adds a channel, which holds a signal and a mixture of the others. */
  private static void append(
      double[][] rows, IntToDoubleFunction signal, UniformRandomProvider random) {
    double[] weights = Matrices.unit(gaussians(rows[0].length, random));
    for (int i = 0; i < rows.length; i++) {
      double value = Matrices.dot(weights, rows[i]) + signal.applyAsDouble(i);
      rows[i] = Arrays.copyOf(rows[i], weights.length + 1);
      rows[i][weights.length] = value;
    }
  }

  private static int inside(double[][] rows, UniformRandomProvider random) {
    return random.nextInt(rows.length / 10, rows.length * 9 / 10);
  }

  private static double deviation(double[][] rows) {
    return Arrays.stream(Standardization.of(Rows.of(rows)).deviation()).average().orElseThrow();
  }

  private static double[] gaussians(int count, UniformRandomProvider random) {
    return RandomStreams.fillGaussian(new double[count], random.nextLong());
  }
}
