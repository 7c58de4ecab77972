package org.lngca;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lngca.internal.linalg.Matrices;
import org.lngca.internal.random.RandomStreams;

/**
 * The count on a grid, and the preparation of an fMRI run. bench/run spatial measures the level.
 */
class ImageCountTest {
  private static final int SIDE = 40;
  private static final Grid GRID = Grid.of(SIDE, SIDE);
  private static final FmriPreprocessing FMRI = FmriPreprocessing.withRepetitionTime(2);

  /** Returns pixels × images of noise that is averaged over squares of this side. */
  private static double[][] noise(int images, int side, long seed) {
    double[][] rows = new double[SIDE * SIDE][images];
    for (int j = 0; j < images; j++) {
      double[] white =
          RandomStreams.fillGaussian(new double[4 * rows.length], RandomStreams.child(seed, j));
      for (int i = 0; i < rows.length; i++) {
        for (int k = 0; k < side * side; k++) {
          rows[i][j] += white[(i / SIDE + k / side) * 2 * SIDE + i % SIDE + k % side] / side;
        }
      }
    }
    return rows;
  }

  /** Adds a blob with a random time course, and returns its map. */
  private static double[] addBlob(double[][] rows, int centre, double peak) {
    double[] course = RandomStreams.fillGaussian(new double[rows[0].length], centre);
    double[] map = new double[rows.length];
    for (int i = 0; i < rows.length; i++) {
      int y = i / SIDE;
      map[i] = Math.exp(-(Math.pow(i % SIDE - centre, 2) + Math.pow(y - centre, 2)) / 12);
      Matrices.addScaled(rows[i], peak * map[i], course);
    }
    return map;
  }

  private static Dataset twoBlobs() {
    double[][] rows = noise(6, 4, 1);
    addBlob(rows, 10, 8);
    addBlob(rows, 28, 8);
    return Dataset.of(rows).withGrid(GRID);
  }

  @ParameterizedTest
  @ValueSource(strings = {"cpu", "java", "nd4j"})
  void everyBackendCountsTheBlobs(String backend) {
    LngcaResult result = Lngca.withDefaults().withAlpha(0.02).withBackend(backend).fit(twoBlobs());
    assertThat(result.settings()).containsEntry("null", "spatial");
    assertThat(result.components()).isEqualTo(2);
  }

  @Test
  void theIidNullOvercountsAndNamesTheSpatialOne() {
    LngcaResult result = Lngca.withDefaults().withNullModel(NullModel.IID).fit(twoBlobs());
    assertThat(result.components()).isGreaterThan(2);
    assertThat(result.warningMessages())
        .map(Message::text)
        .anyMatch(text -> text.contains("--null spatial"));
    assertThat(Lngca.asPublished().withResamples(20).fit(twoBlobs()).settings())
        .containsEntry("null", "iid");
  }

  @Test
  void threadsChangeNoResample() {
    Dataset run = FMRI.apply(Dataset.of(noise(14, 3, 2)).withGrid(GRID));
    Lngca lngca = Lngca.withDefaults().withEarlyStopping(false).withAlpha(0.2).withResamples(5);
    assertThat(lngca.withThreads(3).test(run, 2).resampledStatistics())
        .hasSize(5)
        .containsExactly(lngca.withThreads(1).test(run, 2).resampledStatistics());
  }

  @Test
  void aBadRowIsAHoleInTheMask() {
    BitSet holes = new BitSet();
    holes.set(100, 300);
    BitSet mask = GRID.mask();
    mask.andNot(holes);
    Dataset all = twoBlobs();
    Dataset masked =
        Dataset.of(mask.stream().mapToObj(i -> all.rows()[i]).toArray(double[][]::new))
            .withGrid(GRID.withMask(mask));
    Lngca lngca = Lngca.withDefaults();
    assertThat(lngca.test(all.withBadRows(holes), 3).resampledStatistics())
        .containsExactly(lngca.test(masked, 3).resampledStatistics());
  }

  @Test
  void unequalVariancesAreNamedUnlessTheyAreRemoved() {
    double[][] rows = noise(20, 1, 3);
    double[] logs = RandomStreams.fillGaussian(new double[rows.length], 4);
    IntStream.range(0, rows.length).forEach(i -> Matrices.scale(rows[i], Math.exp(0.5 * logs[i])));
    Dataset run = Dataset.of(rows).withGrid(GRID);
    Lngca lngca = Lngca.withDefaults().withAlpha(0.02).withStarts(1).withMaxIterations(2);
    assertThat(lngca.fit(run).warningMessages())
        .map(Message::text)
        .anyMatch(text -> text.contains("--preprocess fmri"));
    LngcaResult prepared = lngca.fit(FMRI.apply(run));
    assertThat(prepared.components()).isZero();
    assertThat(prepared.model().rank()).isEqualTo(18);
    assertThat(prepared.warningMessages())
        .extracting(Message::code)
        .doesNotContain(MessageCode.LOW_RANK);
  }

  @ParameterizedTest
  @CsvSource({"1,false", "5,true"})
  void onlyARunWithFewIndependentVoxelsIsReduced(int side, boolean reduced) {
    double[][] rows = noise(60, side, 8);
    double[] map = Fixtures.standardize(addBlob(rows, 20, 8));
    Dataset run = FMRI.apply(Dataset.of(rows).withGrid(GRID));
    LngcaResult result = Lngca.withDefaults().withAlpha(0.02).withResamples(49).fit(run);
    assertThat(result.components()).isEqualTo(1);
    assertThat(result.model().rank() < 50).isEqualTo(reduced);
    assertThat(
            result.noteMessages().stream()
                .anyMatch(note -> note.code() == MessageCode.LOWERED_TO_RANK))
        .isEqualTo(reduced);
    double[] source = Matrices.transpose(result.model().transform(run.rows()))[0];
    assertThat(Matrices.dot(source, map) / map.length).isGreaterThan(0.9);
    assertThat(Lngca.withDefaults().withRank(30).withResamples(19).fit(run).model().rank())
        .isEqualTo(30);
  }

  /** At a level of 5 %, five or more of 20 trials overcount once in 400 times. */
  @Tag("slow")
  @ParameterizedTest
  @CsvSource({"6,6,80", "2,5,40", "1,3,20"})
  void smoothNoiseHasNoSourcesInEitherHalf(int upper, int lower, int volumes) {
    int overcounts = 0;
    for (int trial = 0; trial < 20; trial++) {
      double[][] rows = noise(volumes, lower, 100 + trial);
      System.arraycopy(noise(volumes, upper, 100 + trial), 0, rows, 0, rows.length / 2);
      Dataset run = FMRI.apply(Dataset.of(rows).withGrid(GRID));
      overcounts += Lngca.withDefaults().withResamples(19).test(run, 1).rejected() ? 1 : 0;
    }
    assertThat(overcounts).isLessThan(5);
  }

  @Property(tries = 5, seed = "1")
  void neitherScaleNorMeanNorDriftOfAVoxelMatters(@ForAll long seed) {
    double[][] rows = noise(30, 1, seed);
    double[][] changed = Matrices.copy(rows);
    Random random = new Random(seed);
    for (double[] row : changed) {
      double[] by = random.doubles(4, 0.5, 2).toArray();
      // The slowest cosine of 30 volumes at a TR of 2 s has a period of 120 s.
      Arrays.setAll(
          row,
          t ->
              by[0] * row[t]
                  + 500 * by[1]
                  + by[2] * t
                  + 9 * by[3] * Math.cos(Math.PI * (t + 0.5) / 30));
    }
    Fixtures.assertClose(
        FMRI.apply(Dataset.of(changed)).rows(), FMRI.apply(Dataset.of(rows)).rows(), 1e-6);
  }

  /** Dividing by the whole deviation would flatten it. */
  @Test
  void aStrongBlobKeepsItsShapeAndIsPositive() {
    double[][] rows = noise(30, 1, 5);
    double[] map = Fixtures.standardize(addBlob(rows, 20, -15));
    Dataset run = FMRI.apply(Dataset.of(rows).withGrid(GRID));
    double[][] sources =
        Lngca.withDefaults().withComponents(1).withStarts(2).fit(run).model().transform(run.rows());
    assertThat(Matrices.dot(Matrices.transpose(sources)[0], map) / map.length).isGreaterThan(0.97);
  }

  @Test
  void driftFollowsTheTimesOfTheVolumesThatAreLeft() {
    int[] volumes = {0, 1, 2, 3, 9, 10, 11, 12, 13, 20};
    double[][] rows = noise(volumes.length, 1, 6);
    Arrays.setAll(rows[7], t -> 3 + volumes[t]);
    assertThat(FMRI.apply(Dataset.of(rows), volumes).badRows().stream()).containsExactly(7);
  }

  @Test
  void whatDoesNotFitIsRefused() {
    Dataset table = Dataset.of(noise(8, 1, 7));
    assertThatThrownBy(() -> Lngca.withDefaults().withNullModel(NullModel.SPATIAL).fit(table))
        .hasMessageContaining("has no grid");
    assertThatThrownBy(() -> table.withGrid(Grid.of(3, 3))).hasMessageContaining("9 samples");
    assertThatThrownBy(() -> Grid.of(-2, -2)).isInstanceOf(InvalidInputException.class);
    assertThatThrownBy(() -> Grid.of(2, 2).withMask(GRID.mask())).hasMessageContaining("4 places");
    assertThatThrownBy(() -> FmriPreprocessing.withRepetitionTime(2000).apply(table))
        .hasMessageContaining("--tr");
  }
}
