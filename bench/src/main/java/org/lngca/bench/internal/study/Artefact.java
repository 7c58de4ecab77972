package org.lngca.bench.internal.study;

import org.apache.commons.rng.UniformRandomProvider;
import org.lngca.internal.linalg.Matrices;
import org.lngca.internal.random.RandomStreams;

/** The non-Gaussian sources of an EEG, as events at random times. All times are in seconds. */
enum Artefact {
  BLINK(3, 0.6, 0.4) {
    @Override
    double shape(double time, double noise) {
      return bell(time, 0.07);
    }
  },
  HEARTBEAT(0.85, 0.05, 0.5) {
    @Override
    double shape(double time, double noise) {
      return bell(time, 0.012) - 0.25 * bell(time - 0.035, 0.012) + 0.25 * bell(time - 0.25, 0.05);
    }
  },
  MUSCLE_BURSTS(1.2, 0.6, 0.6) {
    @Override
    double shape(double time, double noise) {
      return noise * bell(time, 0.15);
    }
  },
  ALPHA_SPINDLES(1.5, 0.6, 1) {
    @Override
    double shape(double time, double noise) {
      return Math.sin(2 * Math.PI * 10 * time) * bell(time, 0.25);
    }
  };

  private final double interval;
  private final double jitter;
  private final double reach;

  /** Events are an interval apart, give or take a share of it, and last a reach either way. */
  Artefact(double interval, double jitter, double reach) {
    this.interval = interval;
    this.jitter = jitter;
    this.reach = reach;
  }

  /** Returns the value at a time from the event's middle, given a fresh Gaussian number. */
  abstract double shape(double time, double noise);

  /** Returns a series with mean 0 and variance 1. It must be longer than the interval. */
  double[] draw(int samples, double rate, long key) {
    UniformRandomProvider random = RandomStreams.uniforms(RandomStreams.child(key, 0));
    double[] noise = RandomStreams.fillGaussian(new double[samples], RandomStreams.child(key, 1));
    double[] series = new double[samples];
    for (double event = interval * random.nextDouble();
        event < samples / rate;
        event += interval * (1 + jitter * random.nextDouble(-1, 1))) {
      int end = Math.min(samples, (int) ((event + reach) * rate));
      for (int t = Math.max(0, (int) ((event - reach) * rate)); t < end; t++) {
        series[t] += shape(t / rate - event, noise[t]);
      }
    }
    Matrices.center(series);
    Matrices.scale(series, Math.sqrt(samples / Matrices.dot(series, series)));
    return series;
  }

  private static double bell(double time, double width) {
    return Math.exp(-time * time / (2 * width * width));
  }
}
