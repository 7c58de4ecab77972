package org.lngca.bench.internal.study;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jtransforms.fft.DoubleFFT_1D;
import org.lngca.internal.linalg.Matrices;
import uk.me.berndporr.iirj.Butterworth;
import uk.me.berndporr.iirj.Cascade;
import uk.me.berndporr.iirj.ChebyshevI;
import uk.me.berndporr.iirj.ChebyshevII;

/**
 * What users do to a series before they bring it, with the transients that their tools leave at its
 * ends. The result is at {@link Scene#RATE}.
 *
 * @param oversampling how many samples it takes for each that it gives
 * @param stretches how many equal parts it filters, each by itself
 */
record Filter(String name, int oversampling, int stretches, UnaryOperator<double[]> action) {
  private static final double RATE = Scene.RATE;

  /** A Hamming window's length, in periods of its transition band. */
  private static final double HAMMING_PERIODS = 3.3;

  /** How far SciPy extends a series for a band-pass of order 4. */
  private static final int IIR_PADDING = 27;

  /** Returns the usual filters of MNE-Python and SciPy, on which the count's rules were chosen. */
  static List<Filter> usual() {
    double[] band = windowedSinc(0.5 / RATE, 45 / RATE, (int) (HAMMING_PERIODS * RATE / 2));
    double[] half = windowedSinc(0, 0.25, 20);
    return List.of(
        new Filter("FIR 1–40 Hz", 1, 1, x -> padded(x, band.length, y -> convolve(y, band))),
        new Filter("IIR 1–40 Hz", 1, 1, Filter::butterworthBand),
        new Filter(
            "notch at 50 Hz", 1, 1, x -> twice(x, butterworth(f -> f.bandStop(1, RATE, 50, 2)))),
        new Filter("resampled by 1/2", 2, 1, x -> everyOther(convolve(x, half))));
  }

  /** Returns filters that had no part in choosing the rules. */
  static List<Filter> heldOut() {
    double[] average = new double[(int) RATE + 1];
    Arrays.fill(average, -1.0 / average.length);
    average[average.length / 2] += 1;
    return List.of(
        new Filter("causal Chebyshev 0.5–30 Hz", 1, 1, Filter::causalChebyshev),
        new Filter("Chebyshev II 8–30 Hz", 1, 1, Filter::chebyshevBand),
        new Filter(
            "IIR high-pass at 0.1 Hz",
            1,
            1,
            x -> twice(x, butterworth(f -> f.highPass(2, RATE, 0.1)))),
        new Filter("less its 1 s moving average", 1, 1, x -> convolve(x, average)),
        new Filter("Fourier low-pass at 30 Hz", 1, 1, Filter::brickWall),
        new Filter("IIR 1–40 Hz on each of 2 stretches", 1, 2, Filter::butterworthBand),
        new Filter("IIR 1–40 Hz on each of 16 epochs", 1, Noise.EPOCHS, Filter::butterworthBand));
  }

  private static double[] butterworthBand(double[] series) {
    return twice(series, butterworth(filter -> filter.bandPass(4, RATE, 20.5, 39)));
  }

  private static Cascade butterworth(Consumer<Butterworth> design) {
    Butterworth filter = new Butterworth();
    design.accept(filter);
    return filter;
  }

  private static double[] causalChebyshev(double[] series) {
    ChebyshevI filter = new ChebyshevI();
    filter.bandPass(4, RATE, 15.25, 29.5, 0.5);
    return Arrays.stream(series).map(filter::filter).toArray();
  }

  private static double[] chebyshevBand(double[] series) {
    ChebyshevII filter = new ChebyshevII();
    filter.bandPass(6, RATE, 19, 22, 40);
    return twice(series, filter);
  }

  /** Joins the end of the series to its start, as any filter on its Fourier transform does. */
  private static double[] brickWall(double[] series) {
    double[] spectrum = series.clone();
    DoubleFFT_1D plan = new DoubleFFT_1D(spectrum.length);
    plan.realForward(spectrum);
    spectrum[1] = 0;
    Arrays.fill(spectrum, 2 * (int) (30 / RATE * spectrum.length), spectrum.length, 0);
    plan.realInverse(spectrum, true);
    return spectrum;
  }

  /** Filters forwards and backwards. */
  private static double[] twice(double[] series, Cascade filter) {
    return padded(series, IIR_PADDING, x -> onceAndReverse(onceAndReverse(x, filter), filter));
  }

  /** Starts as if the series had always had its first value. */
  private static double[] onceAndReverse(double[] series, Cascade filter) {
    filter.reset();
    double steady = series[0] * filter.response(0).getReal();
    double[] reversed = new double[series.length];
    for (int t = 0; t < series.length; t++) {
      reversed[series.length - 1 - t] = filter.filter(series[t] - series[0]) + steady;
    }
    return reversed;
  }

  /** Filters the series with each end reflected through its last sample, which leaves a step. */
  private static double[] padded(double[] series, int padding, UnaryOperator<double[]> filter) {
    int n = series.length;
    double[] longer = new double[n + 2 * padding];
    System.arraycopy(series, 0, longer, padding, n);
    for (int k = 1; k <= padding; k++) {
      longer[padding - k] = 2 * series[0] - series[k];
      longer[padding + n - 1 + k] = 2 * series[n - 1] - series[n - 1 - k];
    }
    return Arrays.copyOfRange(filter.apply(longer), padding, padding + n);
  }

  /** Returns 2 · reach + 1 taps for a band in cycles per sample. */
  private static double[] windowedSinc(double low, double high, int reach) {
    return IntStream.rangeClosed(-reach, reach)
        .mapToDouble(
            k ->
                k == 0
                    ? 2 * (high - low)
                    : (Math.sin(2 * Math.PI * high * k) - Math.sin(2 * Math.PI * low * k))
                        / (Math.PI * k)
                        * (0.54 + 0.46 * Math.cos(Math.PI * k / reach)))
        .toArray();
  }

  /** Centres the taps on each sample, with zeros beyond the ends. */
  private static double[] convolve(double[] series, double[] taps) {
    int length = Integer.highestOneBit(series.length + taps.length) * 2;
    DoubleFFT_1D plan = new DoubleFFT_1D(length);
    double[] spectrum = Arrays.copyOf(series, length);
    double[] gains = Arrays.copyOf(taps, length);
    plan.realForward(spectrum);
    plan.realForward(gains);
    double[] product = Noise.product(spectrum, gains);
    product[0] = spectrum[0] * gains[0];
    product[1] = spectrum[1] * gains[1];
    plan.realInverse(product, true);
    return Arrays.copyOfRange(product, taps.length / 2, taps.length / 2 + series.length);
  }

  private static double[] everyOther(double[] series) {
    return IntStream.range(0, series.length / 2).mapToDouble(t -> series[2 * t]).toArray();
  }

  private double[] apply(double[] series) {
    return Matrices.flatten(
        Arrays.stream(Matrices.columns(series, series.length / stretches))
            .map(action)
            .toArray(double[][]::new));
  }

  /** Returns this noise after the filter. */
  Noise of(Noise noise) {
    return new Noise(
        noise.name() + ", " + name,
        noise.mostSeries(),
        stretches,
        RATE,
        (series, samples, key) ->
            Arrays.stream(noise.generator().draw(series, oversampling * samples, key))
                .map(this::apply)
                .toArray(double[][]::new));
  }
}
