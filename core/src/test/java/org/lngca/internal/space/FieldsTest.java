package org.lngca.internal.space;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Collections;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.lngca.internal.linalg.Matrices;
import org.lngca.internal.parallel.Workers;
import org.lngca.internal.random.RandomStreams;

/** Random fields have the variance and the correlations that their textures state. */
class FieldsTest {
  /** The correlation of two places, from the taps that make them. */
  private static double correlation(Taps taps, int from, int to) {
    double[][] rows = new double[2][taps.inputs()];
    for (int k = 0; k < 2; k++) {
      int place = k == 0 ? from : to;
      System.arraycopy(
          taps.weights()[place], 0, rows[k], taps.first()[place], taps.weights()[place].length);
    }
    return Matrices.dot(rows[0], rows[1]);
  }

  @Property(tries = 200, seed = "1")
  void everyPlaceIsAlike(
      @ForAll @IntRange(min = 0, max = 120) int tenths,
      @ForAll @IntRange(min = 0, max = 30) int place,
      @ForAll @IntRange(min = 0, max = 9) int lag) {
    Blur blur = new Blur(tenths / 10.0);
    assertThat(correlation(blur.taps(40), place, place + lag))
        .isCloseTo(blur.correlation(lag), within(2e-3));
  }

  /** A kernel of deviation σ gives the correlation exp(−h² / 4σ²). */
  @Property(tries = 50, seed = "1")
  void aTextureIsFoundFromItsCorrelations(
      @ForAll @IntRange(min = 10, max = 50) int tenths,
      @ForAll @IntRange(min = 5, max = 10) int shareTenths) {
    double[] deviations = {tenths / 10.0, 2, 0};
    double[][] correlations = new double[3][];
    Arrays.setAll(
        correlations,
        axis ->
            Arrays.stream(Texture.LAGS)
                .mapToDouble(
                    lag ->
                        shareTenths / 10.0 * Math.exp(-Math.pow(lag / (2 * deviations[axis]), 2)))
                .toArray());
    Texture found = Texture.fitted(correlations);
    assertThat(found.share()).isCloseTo(shareTenths / 10.0, within(0.05));
    assertThat(found.blurs().get(0).deviation() / deviations[0]).isCloseTo(1, within(0.2));
    assertThat(found.blurs().get(2).correlation(1)).isLessThan(0.01);
  }

  @Test
  void aFieldIsSmoothAlongItsOwnAxes() {
    int[] shape = {40, 50, 30};
    Lattice box =
        Lattice.of(shape, IntStream.range(0, 60_000).filter(place -> place % 7 != 0).toArray());
    Zones zones = Zones.one(box.places().length);
    FieldSet one = FieldSet.of(box, zones, new double[][] {{0.8}}, new double[][] {{0, 1, 2}});
    double[] field =
        new Fields(box, zones).draw(one.fields().get(0), RandomStreams.gaussians(1)::sample);
    double[] expected = {0, 0.8 * Math.exp(-1 / 4.0), 0.8 * Math.exp(-1 / 16.0)};
    for (int axis = 0; axis < 3; axis++) {
      Pairs pairs = Pairs.of(box, axis, 1).orElseThrow();
      double squares =
          IntStream.range(0, pairs.firsts().length)
              .mapToDouble(k -> Math.pow(field[pairs.firsts()[k]] - field[pairs.seconds()[k]], 2))
              .average()
              .orElseThrow();
      // The pairs are worth over 4000 independent ones, so this is three standard errors.
      assertThat(squares / 2 / (1 - expected[axis])).isCloseTo(1, within(0.07));
    }
  }

  @Property(tries = 20, seed = "1")
  void aPeakIsLevelledAndAWideRegionKept(@ForAll @IntRange(min = 10, max = 20) int edge) {
    Lattice square = Lattice.of(new int[] {30, 30}, IntStream.range(0, 900).toArray());
    double[] region = IntStream.range(0, 900).mapToDouble(i -> i % 30 < edge ? 1 : 2).toArray();
    double[] peaked = region.clone();
    IntStream.range(0, 9).forEach(k -> peaked[30 * (edge + k / 3) + 2 + k % 3] = 50);
    assertThat(new Neighbourhoods(square).withoutPeaks(peaked, 3)).containsExactly(region);
  }

  @Test
  void rowsTakeTheGivenLengthsButNotThoseOfASource() {
    Lattice line = Lattice.of(new int[] {5, 1}, new int[] {0, 1, 2, 3, 4});
    Texture white = new Texture(1, Collections.nCopies(3, new Blur(0)));
    double[] squares = new double[5];
    try (Workers alone = new Workers(1)) {
      new FieldSet(line, Zones.one(5), Collections.nCopies(10, Patchwork.of(white)), new double[0])
          .withSquaredLengths(new double[] {1, 8, 9.34, 12, 500})
          .draw(
              1,
              alone,
              (field, values) -> Arrays.setAll(squares, i -> squares[i] + values[i] * values[i]));
    }
    // χ² with 10 degrees of freedom has the median 9.34, and exceeds 29.6 once in a thousand.
    assertThat(squares).containsExactly(new double[] {1, 8, 9.34, 12, 29.6}, within(0.3));
  }
}
