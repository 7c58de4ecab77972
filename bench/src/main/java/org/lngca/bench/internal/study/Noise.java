package org.lngca.bench.internal.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.jtransforms.fft.DoubleFFT_1D;
import org.lngca.Dataset;
import org.lngca.internal.linalg.Matrices;
import org.lngca.internal.random.RandomStreams;

/**
 * A kind of Gaussian noise. The generator gives its series, one in each row.
 *
 * @param rate in hertz
 */
record Noise(String name, int mostSeries, int epochs, double rate, Generator generator) {
  static final int EPOCHS = 16;

  /** Filtered noise is cut from a longer stretch, so that its ends do not join. */
  private static final int STRETCH = 8;

  private static final int MOST_RECORDED_SAMPLES = 4096;

  /** Draws some series of n samples. */
  @FunctionalInterface
  interface Generator {
    double[][] draw(int series, int samples, long key);
  }

  static List<Noise> synthetic() {
    return List.of(
        white(),
        autoregression(0.9),
        autoregression(0.98),
        pink(),
        // A fourth-order Butterworth band of 8 to 12 Hz, at 256 Hz.
        independent(
            "band-passed",
            (n, key) ->
                filtered(
                    f -> 1 / Math.sqrt(1 + Math.pow((256 * f - 96 / (256 * f)) / 4, 8)), n, key)),
        independent("random walk", (n, key) -> autoregression(1, n, key)),
        independent("smooth drift", Noise::smoothDrift),
        inEpochs("random walk in epochs", 1, false),
        inEpochs("AR(1) 0.98 in baseline-corrected epochs", 0.98, true));
  }

  static Noise named(String name) {
    return synthetic().stream().filter(noise -> noise.name().equals(name)).findAny().orElseThrow();
  }

  static Noise white() {
    return independent("white", (n, key) -> white(n, key));
  }

  static Noise pink() {
    return independent("1/f", (n, key) -> filtered(f -> 1 / Math.sqrt(f), n, key));
  }

  static Noise autoregression(double rho) {
    return independent("AR(1) " + rho, (n, key) -> autoregression(rho, n, key));
  }

  /** Stationary noise with the auto- and cross-spectra of some of a recording's channels. */
  static Noise like(String name, Dataset recording) {
    double[][] rows = recording.rows();
    int length = Math.min(rows.length, MOST_RECORDED_SAMPLES);
    double[][] spectra = Matrices.transpose(Arrays.copyOf(rows, length));
    DoubleFFT_1D plan = new DoubleFFT_1D(2L * length);
    for (int j = 0; j < spectra.length; j++) {
      double[] channel = spectra[j];
      Matrices.center(channel);
      spectra[j] =
          IntStream.range(0, 2 * length)
              .mapToDouble(t -> channel[Math.min(t, 2 * length - 1 - t)])
              .toArray();
      plan.realForward(spectra[j]);
    }
    return new Noise(
        name,
        spectra.length,
        1,
        recording.samplingRate().orElse(Scene.RATE),
        (series, samples, key) -> {
          List<double[]> chosen = new ArrayList<>(List.of(spectra));
          Collections.shuffle(chosen, new Random(key));
          double[] factors = white(2 * length, key);
          return chosen.stream()
              .limit(series)
              .map(
                  spectrum -> {
                    double[] product = product(spectrum, factors);
                    plan.realInverse(product, true);
                    return Arrays.copyOf(product, samples);
                  })
              .toArray(double[][]::new);
        });
  }

  /** Multiplies two spectra as JTransforms packs them, without their constant and Nyquist terms. */
  static double[] product(double[] a, double[] b) {
    double[] product = new double[a.length];
    for (int i = 2; i < product.length; i += 2) {
      product[i] = a[i] * b[i] - a[i + 1] * b[i + 1];
      product[i + 1] = a[i] * b[i + 1] + a[i + 1] * b[i];
    }
    return product;
  }

  private static Noise independent(String name, BiFunction<Integer, Long, double[]> one) {
    return new Noise(
        name,
        Integer.MAX_VALUE,
        1,
        Scene.RATE,
        (series, samples, key) ->
            IntStream.range(0, series)
                .mapToObj(j -> one.apply(samples, RandomStreams.child(key, j)))
                .toArray(double[][]::new));
  }

  /** Short epochs, each an AR(1). The baseline is the first fifth. */
  private static Noise inEpochs(String name, double rho, boolean baseline) {
    Noise joined =
        independent(
            name,
            (samples, key) -> {
              double[][] epochs = new double[EPOCHS][];
              for (int e = 0; e < epochs.length; e++) {
                double[] x =
                    autoregression(rho, samples / epochs.length, RandomStreams.child(key, e));
                double offset =
                    baseline ? Arrays.stream(x, 0, x.length / 5).average().orElseThrow() : 0;
                epochs[e] = Arrays.stream(x).map(value -> value - offset).toArray();
              }
              return Matrices.flatten(epochs);
            });
    return new Noise(name, joined.mostSeries(), EPOCHS, Scene.RATE, joined.generator());
  }

  private static double[] white(int samples, long key) {
    return RandomStreams.fillGaussian(new double[samples], key);
  }

  private static double[] autoregression(double rho, int samples, long key) {
    double[] x = white(samples, key);
    x[0] /= rho < 1 ? Math.sqrt(1 - rho * rho) : 1;
    for (int t = 1; t < samples; t++) {
      x[t] += rho * x[t - 1];
    }
    return x;
  }

  /** White noise on a drift of about one cycle, with twice its standard deviation. */
  private static double[] smoothDrift(int samples, long key) {
    double[] x = white(samples, RandomStreams.child(key, 0));
    Matrices.addScaled(
        x,
        2,
        filtered(f -> Math.exp(-Math.pow(f * samples, 2)), samples, RandomStreams.child(key, 1)));
    return x;
  }

  /** Returns noise of variance 1. The gain takes cycles per sample. */
  private static double[] filtered(DoubleUnaryOperator gain, int samples, long key) {
    int length = STRETCH * samples;
    double[] spectrum = white(length, key);
    double variance = 0;
    for (int i = 0; i < length; i++) {
      int cycles = i / 2;
      double factor = cycles == 0 ? 0 : gain.applyAsDouble((double) cycles / length);
      spectrum[i] *= factor;
      variance += 2 * factor * factor / length / length;
    }
    new DoubleFFT_1D(length).realInverse(spectrum, true);
    Matrices.scale(spectrum, 1 / Math.sqrt(variance));
    return Arrays.copyOf(spectrum, samples);
  }
}
