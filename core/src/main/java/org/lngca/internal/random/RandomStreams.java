package org.lngca.internal.random;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.XoRoShiRo128PlusPlus;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/**
 * Random streams named by (seed, purpose, index), so that no number depends on threads, batch sizes
 * or the order of work.
 */
public final class RandomStreams {
  private static final long GOLDEN_GAMMA = 0x9e3779b97f4a7c15L;

  /** What a stream is for. The codes fix every seeded result, so they never change. */
  public enum Purpose {
    SIMULATED_COMPONENT(1),
    SIMULATED_MIXING(2),
    ESTIMATE_START(3),
    OBSERVED_START(4),
    RESAMPLE_NOISE(5),
    RESAMPLE_START(6),
    POOLED_START(7),
    GROUP_RESAMPLE(8),
    GROUP_PATTERN(9),
    HALF(10);

    private final int code;

    Purpose(int code) {
      this.code = code;
    }
  }

  private RandomStreams() {}

  public static long key(long seed, Purpose purpose, long index) {
    return child(child(mix(seed), purpose.code), index);
  }

  /** Returns the key of a numbered sub-stream: that output of SplitMix64 seeded with the key. */
  public static long child(long key, long index) {
    return mix(key + (index + 1) * GOLDEN_GAMMA);
  }

  public static UniformRandomProvider uniforms(long key) {
    return new XoRoShiRo128PlusPlus(child(key, 0), child(key, 1));
  }

  public static ZigguratSampler.NormalizedGaussian gaussians(long key) {
    return ZigguratSampler.NormalizedGaussian.of(uniforms(key));
  }

  public static double[] fillGaussian(double[] values, long key) {
    ZigguratSampler.NormalizedGaussian sampler = gaussians(key);
    for (int i = 0; i < values.length; i++) {
      values[i] = sampler.sample();
    }
    return values;
  }

  private static long mix(long value) {
    long z = (value ^ (value >>> 30)) * 0xbf58476d1ce4e5b9L;
    z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
    return z ^ (z >>> 31);
  }
}
