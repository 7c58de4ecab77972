package org.lngca.internal.count;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lngca.internal.linalg.CosineTransform;
import org.lngca.internal.linalg.Decompositions;
import org.lngca.internal.linalg.Matrices;
import org.lngca.internal.spans.Spans;
import org.lngca.internal.whitening.WhiteData;

/**
 * The directions of a series that hold a periodic source: hum, a tone, a sawtooth.
 *
 * <p>Such a source has a line in its spectrum: one sinusoid holds nearly all the power near its
 * frequency. Gaussian noise of a narrow band spreads its power over the band. Many channels of such
 * noise can be combined into a sinusoid, though, so the data as a whole must be quiet there too.
 *
 * @param directions orthonormal, in white space, one in each row
 */
record Tones(double[][] directions) {
  static final Tones NONE = new Tones(new double[0][]);

  /** The cosines on either side of a line that are its neighbours. */
  private static final int REACH = 8;

  /** The most power that its neighbours may have, against a line's own. */
  private static final double MOST_BESIDE = 0.05;

  /** The most directions' worth of other power among the neighbours. */
  private static final double MOST_CROWDED = 1.5;

  /** A weaker line leaves its direction all but Gaussian. */
  private static final double LEAST_SHARE = 0.25;

  /** The mains wander in frequency, so a line need last only for so many cycles. */
  private static final int ENOUGH_CYCLES = 250;

  /** Finds the tones in the longest of the stretches that begin at these rows. */
  static Tones in(WhiteData white, List<Integer> starts) {
    int[] longest =
        Collections.max(
            Spans.between(starts, white.rows().count()),
            Comparator.comparingInt(stretch -> stretch[1] - stretch[0]));
    float[][] series = white.columns(Matrices.identity(white.rank()));
    List<double[]> found = new ArrayList<>();
    // Cosine 4 has two cycles. With fewer, nothing has been seen to repeat.
    int slowest = 4;
    for (int most = longest[1] - longest[0]; most > 2 * Math.max(slowest, REACH); most /= 2) {
      int length = SeriesNull.quickLength(most);
      Excerpt excerpt = new Excerpt(series, (longest[0] + longest[1] - length) / 2, length);
      IntStream.range(slowest, length - 1)
          .filter(excerpt::mayBeLine)
          .forEach(k -> Collections.addAll(found, excerpt.line(k)));
      slowest = 2 * ENOUGH_CYCLES;
    }
    return found.isEmpty()
        ? NONE
        : new Tones(Decompositions.span(found.toArray(double[][]::new), 0.5));
  }

  /** Returns whether most of a direction of unit length lies among the tones. */
  boolean hold(double[] direction) {
    return Stream.of(directions)
            .mapToDouble(tone -> Math.pow(Matrices.dot(tone, direction), 2))
            .sum()
        > 0.5;
  }

  /** Some successive rows of the white variables, as cosine spectra. */
  private static final class Excerpt {
    private final CosineTransform transform;
    private final float[][] spectra;

    /** The share of each cosine in the variance, summed over all directions. */
    private final double[] shares;

    Excerpt(float[][] series, int first, int length) {
      transform = new CosineTransform(length);
      spectra = new float[series.length][length];
      shares = new double[length];
      double[] values = new double[length];
      for (int j = 0; j < series.length; j++) {
        for (int i = 0; i < length; i++) {
          values[i] = series[j][first + i] / Math.sqrt(length);
        }
        transform.forward(values);
        for (int k = 1; k < length; k++) {
          spectra[j][k] = (float) values[k];
          shares[k] += values[k] * values[k];
        }
      }
    }

    /** Returns whether a cosine is a main part of a strong direction, where few others are. */
    boolean mayBeLine(int k) {
      if (shares[k] < LEAST_SHARE * LEAST_SHARE) {
        return false;
      }
      double[] direction = Matrices.unit(cosine(k));
      return near(k, REACH).mapToDouble(i -> shares[i]).sum() < 2 + MOST_CROWDED
          && near(k, 2).mapToDouble(i -> Math.pow(Matrices.dot(direction, cosine(i)), 2)).sum()
              > LEAST_SHARE;
    }

    private double[] cosine(int k) {
      return Stream.of(spectra).mapToDouble(spectrum -> spectrum[k]).toArray();
    }

    private IntStream near(int k, int reach) {
      return IntStream.range(Math.max(1, k - reach), Math.min(shares.length, k + reach + 1));
    }

    /** Returns the directions that hold the line near a cosine; none if there is no line. */
    double[][] line(int k) {
      double[] component = along(cosine(k));
      double[][] waves = nearestSinusoid(component, k);
      double[][] phases = Stream.of(waves).map(this::weights).toArray(double[][]::new);
      // One cosine also holds some of any neighbouring source, and the whole sinusoid does not.
      double[] direction = new double[spectra.length];
      for (int phase = 0; phase < 2; phase++) {
        Matrices.addScaled(direction, Matrices.dot(waves[phase], component), phases[phase]);
      }
      double[] rest = along(direction);
      double power = 0;
      for (double[] wave : nearestSinusoid(rest, k)) {
        double weight = Matrices.dot(wave, rest);
        Matrices.addScaled(rest, -weight, wave);
        power += weight * weight;
      }
      double beside = near(k, REACH).mapToDouble(i -> rest[i] * rest[i]).sum();
      double others =
          near(k, REACH).mapToDouble(i -> shares[i]).sum()
              - Stream.of(phases).mapToDouble(phase -> Matrices.dot(phase, phase)).sum();
      return beside < MOST_BESIDE * power && others < MOST_CROWDED
          ? Decompositions.span(phases, LEAST_SHARE)
          : new double[0][];
    }

    private double[] along(double[] direction) {
      double[] component = new double[shares.length];
      for (int j = 0; j < spectra.length; j++) {
        for (int k = 0; k < component.length; k++) {
          component[k] += direction[j] * spectra[j][k];
        }
      }
      return component;
    }

    private double[] weights(double[] wave) {
      double[] weights = new double[spectra.length];
      for (int j = 0; j < spectra.length; j++) {
        for (int k = 0; k < wave.length; k++) {
          weights[j] += wave[k] * spectra[j][k];
        }
      }
      return weights;
    }

    /** Returns the two orthonormal phases of the sinusoid near cosine k that fits best. */
    private double[][] nearestSinusoid(double[] component, int k) {
      double best = k;
      for (double step = 1; step > MOST_BESIDE; step /= 2) {
        best =
            Collections.max(
                List.of(best - step, best, best + step),
                Comparator.comparingDouble(
                    at ->
                        Stream.of(sinusoid(at))
                            .mapToDouble(wave -> Math.pow(Matrices.dot(wave, component), 2))
                            .sum()));
      }
      return sinusoid(best);
    }

    /** About the middle of the excerpt, the even and the odd phase are orthogonal. */
    private double[][] sinusoid(double halfCycles) {
      int length = shares.length;
      double[][] waves = new double[2][length];
      for (int i = 0; i < length; i++) {
        double angle = Math.PI * halfCycles * ((i + 0.5) / length - 0.5);
        waves[0][i] = Math.cos(angle);
        waves[1][i] = Math.sin(angle);
      }
      for (double[] wave : waves) {
        transform.forward(wave);
        wave[0] = 0;
        Matrices.unit(wave);
      }
      return waves;
    }
  }
}
