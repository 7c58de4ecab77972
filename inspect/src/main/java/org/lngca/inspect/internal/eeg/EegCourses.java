package org.lngca.inspect.internal.eeg;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.lngca.inspect.internal.series.Trace;
import org.lngca.internal.linalg.Matrices;

/** Draws time courses like those in EEG. Each has peaks, or else a deviation, of about 1. */
public final class EegCourses {
  /** Each wave of a heartbeat: seconds after the R wave, height, and width in seconds. */
  private static final double[][] HEARTBEAT = {
    {-0.17, 0.1, 0.025},
    {-0.028, -0.15, 0.009},
    {0, 1, 0.011},
    {0.03, -0.25, 0.01},
    {0.26, 0.28, 0.05}
  };

  private final int samples;
  private final double rate;
  private final UniformRandomProvider uniform;
  private final ZigguratSampler.NormalizedGaussian gaussian;

  public EegCourses(int samples, double rate, UniformRandomProvider uniform) {
    this.samples = samples;
    this.rate = rate;
    this.uniform = uniform;
    gaussian = ZigguratSampler.NormalizedGaussian.of(uniform);
  }

  /** Gaussian noise whose power is flat below a frequency and falls as 1/f² above it. */
  public double[] noise(double cornerHertz) {
    double memory = Math.exp(-2 * Math.PI * cornerHertz / rate);
    double[] values = new double[samples];
    double last = gaussian.sample();
    for (int i = 0; i < samples; i++) {
      last = memory * last + Math.sqrt(1 - memory * memory) * gaussian.sample();
      values[i] = last;
    }
    return values;
  }

  /** Spindles of a brain rhythm, over some noise. */
  public double[] rhythm(double hertz) {
    double[] values = noise(3);
    Matrices.scale(values, 0.12);
    for (double time : times(0.8, 4)) {
      double own = hertz * uniform.nextDouble(0.9, 1.1);
      double height = uniform.nextDouble(0.5, 1.3);
      double width = uniform.nextDouble(0.15, 0.45);
      add(values, time, 4 * width, t -> height * bell(t, width) * Math.sin(2 * Math.PI * own * t));
    }
    return values;
  }

  /** The lid falls quickly, and rises more slowly. */
  public double[] blinks() {
    double[] values = new double[samples];
    for (double time : times(1, 7)) {
      double height = uniform.nextDouble(0.7, 1.3);
      double width = uniform.nextDouble(0.04, 0.06);
      add(values, time, 0.6, t -> height * bell(t, t < 0 ? width : 1.8 * width));
    }
    return values;
  }

  /** Glances to one side and back. */
  public double[] glances() {
    double[] values = new double[samples];
    for (double time : times(2, 8)) {
      double height = uniform.nextDouble(0.5, 1.3) * (uniform.nextBoolean() ? 1 : -1);
      double half = uniform.nextDouble(0.15, 0.6);
      add(values, time, half + 0.1, t -> height / (1 + Math.exp((Math.abs(t) - half) / 0.01)));
    }
    return values;
  }

  public double[] heartbeats() {
    double[] values = new double[samples];
    double usual = uniform.nextDouble(0.7, 1.05);
    for (double time : times(0.94 * usual, 1.06 * usual)) {
      for (double[] wave : HEARTBEAT) {
        add(values, time + wave[0], 4 * wave[2], t -> wave[1] * bell(t, wave[2]));
      }
    }
    return values;
  }

  /** Bursts of noise that is strongest above 20 Hz. */
  public double[] tension() {
    double[] strength = new double[samples];
    Arrays.fill(strength, 0.15);
    for (double time : times(3, 12)) {
      double width = uniform.nextDouble(0.2, 0.8);
      add(strength, time, 4 * width, t -> bell(t, width));
    }
    Trace white = new Trace(noise(rate), rate);
    double[] values = white.minus(white.smoothed(0.03)).values();
    Arrays.setAll(values, i -> values[i] * strength[i]);
    return values;
  }

  /** Steps that die away, as when an electrode loses contact for a moment. */
  public double[] pops() {
    double[] values = new double[samples];
    for (double time : times(5, 25)) {
      double height = uniform.nextDouble(0.5, 1.3) * (uniform.nextBoolean() ? 1 : -1);
      add(values, time, 2, t -> t < 0 ? 0 : height * Math.exp(-t / 0.2));
    }
    return values;
  }

  /** A tone whose strength wanders. */
  public double[] hum(double hertz) {
    double[] wander = noise(0.1);
    return IntStream.range(0, samples)
        .mapToDouble(i -> (1 + 0.1 * wander[i]) * Math.sin(2 * Math.PI * hertz * i / rate))
        .toArray();
  }

  /** Returns times in seconds, with gaps that are uniform in a range. */
  private double[] times(double leastGap, double mostGap) {
    return DoubleStream.iterate(
            uniform.nextDouble(leastGap),
            time -> time < samples / rate,
            time -> time + uniform.nextDouble(leastGap, mostGap))
        .toArray();
  }

  private void add(double[] values, double time, double reach, DoubleUnaryOperator shape) {
    int first = (int) Math.max(0, (time - reach) * rate);
    for (int i = first; i < Math.min(samples, (time + reach) * rate); i++) {
      values[i] += shape.applyAsDouble(i / rate - time);
    }
  }

  private static double bell(double time, double width) {
    return Math.exp(-time * time / (2 * width * width));
  }
}
