package org.lngca.internal.count;

import static org.lngca.Message.advice;
import static org.lngca.Message.option;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lngca.Message;
import org.lngca.MessageCode;
import org.lngca.internal.filter.Interior;
import org.lngca.internal.filter.ZeroPhaseHighpass;
import org.lngca.internal.linalg.Decompositions;
import org.lngca.internal.linalg.Matrices;
import org.lngca.internal.linalg.Rows;
import org.lngca.internal.whitening.WhiteData;
import org.lngca.internal.whitening.Whitening;

/**
 * Slow drift that raises the noise floor of a time series.
 *
 * <p>What is slower than the cutoff is measured by the means of blocks of half its period. That
 * takes one pass over the data, and no copy of it. The edges are left out, because a filter's
 * transients there are slow too.
 */
public final class Drift {
  /** The usual cutoff before the ICA of EEG and MEG. */
  private static final double HERTZ = 1;

  /** Without a sampling rate nothing can be filtered, but drift is still worth a warning. */
  private static final double USUAL_RATE = 250;

  /** A series that is sampled too slowly for that gets a period of so many samples. */
  private static final double LEAST_PERIOD_SAMPLES = 50;

  /**
   * The chance skewness of a direction grows with the cube of its slow share. From about here on,
   * that adds as much to the noise floor as all the rest of the noise.
   */
  private static final double HARMFUL_SHARE = 0.5;

  private final Whitening whitening;
  private final OptionalDouble cutoff;

  /** r × r: the slow part of the white data's covariance. */
  private final double[][] slow;

  private final double largestShare;

  private Drift(Whitening whitening, OptionalDouble cutoff, double[][] slow) {
    this.whitening = whitening;
    this.cutoff = cutoff;
    this.slow = slow;
    largestShare =
        Decompositions.symmetricEigensystem(Matrices.flatten(slow), slow.length).values()[0];
  }

  /**
   * Returns the drift of a time series, if it holds most of some direction.
   *
   * @param sparingTones whether a slow periodic source is no drift
   */
  public static Optional<Drift> in(WhiteData white, boolean sparingTones) {
    double rate = white.samplingRate().orElse(USUAL_RATE);
    double cutoff = Math.min(HERTZ, rate / LEAST_PERIOD_SAMPLES);
    int length = (int) Math.min(Integer.MAX_VALUE, Math.round(rate / cutoff / 2));
    List<int[]> parts =
        Interior.of(white.rows().count(), white.samplingRate(), white.segmentStarts());
    double[][] means =
        parts.stream()
            .flatMap(part -> blockMeans(white.rows(), part, length))
            .toArray(double[][]::new);
    if (means.length == 0) {
      return Optional.empty();
    }
    double[][] slow = white.whitening().moments(Rows.of(means), white.host());
    return Optional.of(
            new Drift(
                white.whitening(),
                white.samplingRate().isPresent()
                    ? OptionalDouble.of(cutoff)
                    : OptionalDouble.empty(),
                slow))
        .filter(drift -> drift.largestShare > HARMFUL_SHARE)
        .filter(drift -> !sparingTones || drift.liesBeyond(Tones.in(white, white.segmentStarts())));
  }

  private boolean liesBeyond(Tones tones) {
    double[][] rest = Decompositions.complement(tones.directions(), slow.length);
    return rest.length > 0
        && Decompositions.eigensystemWithin(slow, rest).values()[0] > HARMFUL_SHARE;
  }

  private static Stream<double[]> blockMeans(Rows rows, int[] indices, int length) {
    double[] row = new double[rows.variables()];
    return IntStream.range(0, indices.length / length)
        .mapToObj(
            block -> {
              double[] mean = new double[row.length];
              for (int i = block * length; i < (block + 1) * length; i++) {
                rows.read(indices[i], row, 0);
                Matrices.addScaled(mean, 1.0 / length, row);
              }
              return mean;
            });
  }

  /** Returns the cutoff in hertz that removes it; none without a sampling rate. */
  public OptionalDouble cutoff() {
    return cutoff;
  }

  /** Returns the parts of a message that name the options which remove it. */
  List<Object> remedy() {
    return cutoff.isPresent()
        ? List.of(option("highpass", ZeroPhaseHighpass.text(cutoff.getAsDouble())))
        : List.of(option("highpass"), " with ", option("rate"));
  }

  /** Returns whether the component with these unmixing weights is mostly slow. */
  boolean holdsMostOf(double[] unmixing) {
    return directionsAmong(new double[][] {unmixing}) > 0;
  }

  /** Returns how many directions among the components with these weights are mostly slow. */
  public int directionsAmong(double[][] unmixing) {
    if (unmixing.length == 0) {
      return 0;
    }
    int rank = whitening.rank();
    double[] basis = Decompositions.polar(Matrices.flatten(whitening.directionsOf(unmixing)), rank);
    return (int)
        Arrays.stream(
                Decompositions.eigensystemWithin(slow, Matrices.columns(basis, rank)).values())
            .filter(share -> share > HARMFUL_SHARE)
            .count();
  }

  /** Returns the note for a run that removed it. */
  public Message removed() {
    return Message.note(
        MessageCode.DRIFT_REMOVED,
        size(),
        ", so the count and the estimate use a copy that is high-passed at ",
        ZeroPhaseHighpass.text(cutoff.orElseThrow()) + " Hz",
        advice("; ", option("highpass", "none"), " turns that off"));
  }

  /** Returns the warning for a run that left it in. */
  public Message leftIn() {
    return Message.of(
        MessageCode.DRIFT,
        size(),
        ", and can hide or blur sources",
        advice("; ", remedy(), " works on a copy without it"));
  }

  private String size() {
    return String.format(
        Locale.ROOT,
        "slow drift holds up to %.0f %% of a component's variance",
        100 * Math.min(1, largestShare));
  }
}
