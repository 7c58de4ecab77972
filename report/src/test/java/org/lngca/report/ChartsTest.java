package org.lngca.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Base64;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lngca.internal.linalg.Matrices;
import org.lngca.internal.random.RandomStreams;
import org.lngca.io.internal.JsonObject;

class ChartsTest {
  private static JsonObject parsed(String array) throws IOException {
    return JsonObject.parse("{\"a\":" + array + "}");
  }

  @ParameterizedTest
  @CsvSource({"100, tables", "1000, chart"})
  void aLargeGroupsChartIsAPicture(int subjects, String field) {
    List<Double> matches = Collections.nCopies(subjects, 0.5);
    JsonObject group =
        new JsonObject(
            Map.of(
                "subjects", Collections.nCopies(subjects, "name"),
                "subjectComponents", matches,
                "sources", Collections.nCopies(40, Map.of("matches", matches))));
    assertThat(new Holdings(group).fields()).containsOnlyKeys(field);
  }

  private static double[] noise(int count, long seed) {
    return RandomStreams.fillGaussian(new double[count], seed);
  }

  @Property(tries = 30, seed = "4")
  void theTimeCourseKeepsEverySpike(
      @ForAll @IntRange(min = 2, max = 9000) int count, @ForAll @IntRange(max = 9000) int place) {
    double[] source = noise(count, place);
    source[place % count] = -50;
    double[] shown = new SourceCharts(source).extremes(1200);
    assertThat(shown).hasSize(Math.min(count, 1200)).contains(-50);
    assertThat(Arrays.stream(shown).skip((long) (place % count) * shown.length / count + 3))
        .doesNotContain(-50.0);
  }

  @Test
  void forGaussianNoiseAllThreeDensitiesAgree() throws IOException {
    List<double[]> series = parsed(new SourceCharts(noise(100_000, 1)).histogram()).rows("a");
    double[] gaussian = series.get(2);
    // A bar's standard error is at most 0.005.
    assertThat(series.get(1)).containsExactly(gaussian, within(0.02));
    assertThat(series.get(3)).containsExactly(gaussian, within(0.02));
  }

  @Test
  void whiteNoiseLiesAtZeroDecibelsAndAToneAtItsFrequency() {
    double[] source = noise(200_000, 1);
    double[] flat = unpacked(new SourceCharts(source).spectrum());
    assertThat(Arrays.stream(flat).average().orElseThrow()).isCloseTo(0, within(0.1));
    Arrays.setAll(source, i -> source[i] + Math.sin(2 * Math.PI * i / 8));
    double[] peaked = unpacked(new SourceCharts(source).spectrum());
    assertThat(Matrices.fallingOrder(peaked)[0] + 1).isEqualTo(peaked.length / 4);
  }

  /** Reads packed numbers as the page's script does. */
  private static double[] unpacked(String text) {
    String[] parts = text.split(":", -1);
    double scale = Double.parseDouble(parts[1]);
    ByteBuffer codes =
        ByteBuffer.wrap(Base64.getDecoder().decode(parts[2])).order(ByteOrder.LITTLE_ENDIAN);
    return parts[0].equals("fine")
        ? IntStream.range(0, codes.limit() / 2)
            .mapToDouble(i -> scale * codes.getShort(2 * i))
            .toArray()
        : IntStream.range(0, codes.limit())
            .mapToDouble(i -> Math.sinh(scale * codes.get(i)))
            .toArray();
  }

  @Test
  void anImageOfEpochsHasOneInEachRowAndAveragesWhatDoesNotFit() {
    double[] source =
        IntStream.range(0, 600 * 10).mapToDouble(i -> i % 10 == 3 ? i / 3000 : 0).toArray();
    Map<String, Object> image = new SourceCharts(source).epochs(10, 1);
    assertThat(image).containsEntry("columns", 10).containsEntry("epochCount", 600);
    assertThat(unpacked((String) image.get("cells")))
        .containsExactly(
            IntStream.range(0, 200 * 10).mapToDouble(i -> i % 10 == 3 ? i / 1000 : 0).toArray(),
            within(0.01));
  }

  @ParameterizedTest
  @CsvSource({"1", "30", "300"})
  void theTimeCoursesAndEpochsOfAPageStayUnderHalfOfFiveMegabytes(int sources) {
    SourceCharts charts = new SourceCharts(noise(1_000_000, 1));
    int each = charts.course(sources).length() + charts.epochs(1000, sources).toString().length();
    assertThat(sources * each).isLessThan(2_500_000);
  }
}
