package org.lngca.internal.count;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lngca.internal.linalg.Decompositions;
import org.lngca.internal.linalg.Matrices;
import org.lngca.internal.spans.Spans;
import org.lngca.internal.tensor.Scope;
import org.lngca.internal.whitening.RowProducts;
import org.lngca.internal.whitening.WhiteData;
import org.lngca.internal.whitening.WhiteRows;
import org.lngca.spi.Tensor;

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

  /**
   * A longer excerpt is taken as means of blocks, which bounds the memory. The lines that are too
   * fast for those have enough cycles in a shorter excerpt.
   */
  private static final int MOST_ROWS = 1 << 16;

  /** Finds the tones in the longest of the stretches that begin at these rows. */
  static Tones in(WhiteData white, List<Integer> starts) {
    int[] longest =
        Collections.max(
            Spans.between(starts, white.rows().count()),
            Comparator.comparingInt(stretch -> stretch[1] - stretch[0]));
    List<double[]> found = new ArrayList<>();
    // Cosine 4 has two cycles. With fewer, nothing has been seen to repeat.
    int slowest = 4;
    for (int most = longest[1] - longest[0]; most > 2 * Math.max(slowest, REACH); most /= 2) {
      int block = (most - 1) / MOST_ROWS + 1;
      int length = SeriesNull.quickLength(most / block);
      int first = (longest[0] + longest[1] - length * block) / 2;
      try (Scope scope = new Scope()) {
        found.addAll(
            new Excerpt(blockMeans(white.values(), first, length, block), scope).lines(slowest));
      }
      slowest = 2 * ENOUGH_CYCLES;
    }
    return found.isEmpty()
        ? NONE
        : new Tones(Decompositions.span(found.toArray(double[][]::new), 0.5));
  }

  /** Returns the means of so many successive blocks, scaled so that squares sum to variances. */
  private static WhiteRows blockMeans(WhiteRows rows, int first, int count, int block) {
    double[][] filters = Matrices.copy(rows.filters());
    Stream.of(filters).forEach(filter -> Matrices.scale(filter, 1 / Math.sqrt(count) / block));
    RowProducts.Reader sums =
        (row, values, offset) -> {
          rows.reader().read(first + row * block, values, offset);
          for (int i = 1; i < block; i++) {
            double[] next = new double[rows.variables()];
            rows.reader().read(first + row * block + i, next, 0);
            for (int j = 0; j < next.length; j++) {
              values[offset + j] += next[j];
            }
          }
        };
    return new WhiteRows(count, sums, filters, rows.host());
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
    private static final double OVERWHELMING = 1e100;

    private final RowProducts host;
    private final int rank;

    /** n × r, without the constant term. */
    private final Tensor spectra;

    /** The same, row by row. */
    private final double[] coefficients;

    /** The share of each cosine in the variance, summed over all directions. */
    private final double[] shares;

    /** sin(πk/2n), for k from 0 to n. Read backwards, they are the cosines. */
    private final double[] sines;

    Excerpt(WhiteRows series, Scope scope) {
      host = series.host();
      rank = series.filters().length;
      spectra = series.tensor(scope);
      host.device().cosineTransform(spectra, 0);
      spectra.writeRows(0, 0, 1, new double[rank]);
      coefficients = new double[series.count() * rank];
      spectra.readByRows(0, coefficients);
      shares = new double[series.count()];
      RowProducts.addingSquares(rank, shares).accept(0, shares.length, coefficients);
      sines = new double[shares.length + 1];
      Arrays.setAll(sines, this::sine);
    }

    private double sine(double halfCycles) {
      return Math.sin(Math.PI * halfCycles / (2.0 * shares.length));
    }

    /** Returns the directions that hold the lines from a cosine on. */
    List<double[]> lines(int slowest) {
      int[] candidates =
          IntStream.range(slowest, shares.length - 1).filter(this::mayBeLine).toArray();
      double[][][] lines = new double[candidates.length][][];
      host.workers().forEach(lines.length, i -> lines[i] = line(candidates[i]));
      return Stream.of(lines).flatMap(Stream::of).toList();
    }

    /** Returns whether a cosine is a main part of a strong direction, where few others are. */
    private boolean mayBeLine(int k) {
      if (shares[k] < LEAST_SHARE * LEAST_SHARE) {
        return false;
      }
      double[] direction = Matrices.unit(cosine(k));
      return near(k, REACH).mapToDouble(i -> shares[i]).sum() < 2 + MOST_CROWDED
          && near(k, 2).mapToDouble(i -> Math.pow(Matrices.dot(direction, cosine(i)), 2)).sum()
              > LEAST_SHARE;
    }

    private double[] cosine(int k) {
      return Arrays.copyOfRange(coefficients, k * rank, (k + 1) * rank);
    }

    private IntStream near(int k, int reach) {
      return IntStream.range(Math.max(1, k - reach), Math.min(shares.length, k + reach + 1));
    }

    /** Returns the directions that hold the line near a cosine; none if there is no line. */
    private double[][] line(int k) {
      double[] component = along(cosine(k));
      double[][] waves = nearestSinusoid(component, k);
      double[][] phases = weights(waves);
      // One cosine also holds some of any neighbouring source, and the whole sinusoid does not.
      double[] direction = new double[rank];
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
      try (Tensor weights = host.device().allocate(1, rank, 1);
          Tensor component = host.device().allocate(1, shares.length, 1)) {
        weights.write(0, direction);
        host.device().multiply(spectra, weights, component);
        return component.read(0);
      }
    }

    private double[][] weights(double[][] waves) {
      try (Tensor columns = host.device().allocate(1, shares.length, waves.length);
          Tensor weights = host.device().allocate(1, rank, waves.length)) {
        columns.write(0, Matrices.flatten(waves));
        host.device().multiplyTransposed(1, spectra, columns, weights);
        return Matrices.columns(weights.read(0), rank);
      }
    }

    /** Returns the two orthonormal phases of the sinusoid near cosine k that fits best. */
    private double[][] nearestSinusoid(double[] component, int k) {
      double[] wave = new double[shares.length];
      double best = k;
      double most = power(component, best, wave);
      for (double step = 1; step > MOST_BESIDE; step /= 2) {
        for (double at : new double[] {best - step, best + step}) {
          double power = power(component, at, wave);
          if (power > most) {
            most = power;
            best = at;
          }
        }
      }
      sinusoid(best, wave);
      double[][] phases = new double[2][wave.length];
      for (int i = 1; i < wave.length; i++) {
        phases[i & 1][i] = wave[i];
      }
      for (double[] phase : phases) {
        Matrices.scale(phase, 1 / Math.sqrt(Matrices.dot(phase, phase)));
      }
      return phases;
    }

    /** Returns the power of a component that a sinusoid explains. Overwrites the wave. */
    private double power(double[] component, double halfCycles, double[] wave) {
      sinusoid(halfCycles, wave);
      double power = 0;
      for (int first = 1; first <= 2; first++) {
        double product = 0;
        double squares = 0;
        for (int i = first; i < wave.length; i += 2) {
          product += wave[i] * component[i];
          squares += wave[i] * wave[i];
        }
        power += product / squares * product;
      }
      return power;
    }

    /**
     * Writes the spectrum of a sinusoid of h half cycles. The phase that is even about the middle
     * has only the even cosines, and the odd phase the others. Up to a factor for each phase, term
     * k is cos b / (sin(a − b) · sin(a + b)), with a = πh/2n and b = πk/2n.
     */
    private void sinusoid(double halfCycles, double[] wave) {
      double sin = sine(halfCycles);
      double cos = sine(wave.length - halfCycles);
      for (int k = 1; k < wave.length; k++) {
        double cosine = sines[wave.length - k];
        double first = sin * cosine;
        double second = cos * sines[k];
        // At h = k, one phase is that cosine alone.
        wave[k] = first == second ? OVERWHELMING : cosine / ((first - second) * (first + second));
      }
    }
  }
}
