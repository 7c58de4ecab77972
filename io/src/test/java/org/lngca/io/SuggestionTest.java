package org.lngca.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lngca.Dataset;
import org.lngca.LngcaModel;
import org.lngca.inspect.internal.eeg.EegCourses;
import org.lngca.inspect.internal.scalp.Place;
import org.lngca.inspect.internal.scalp.TenTen;
import org.lngca.internal.linalg.Decompositions;
import org.lngca.internal.linalg.Matrices;
import org.lngca.internal.random.RandomStreams;
import org.lngca.io.Suggestion.Kind;

/** The rules on simulated EEG. The model is the true one, so that no fit stands in between. */
class SuggestionTest {
  private static final int SAMPLES = 10_000;
  private static final int SCALP = 32;

  @TempDir Path folder;

  /** Returns the scalp channels as the true sources alone make them up, and the model of that. */
  private record Truth(EegSimulation simulation, double[][] mixing) {
    static Truth of(long seed) {
      EegSimulation simulation = EegSimulation.of(SAMPLES, seed);
      return new Truth(simulation, Arrays.copyOf(simulation.mixing(), SCALP));
    }

    LngcaModel model() {
      return LngcaModel.of(new double[SCALP], Decompositions.pseudoInverse(mixing), mixing, 9);
    }

    Dataset data() {
      return Dataset.of(Matrices.multiply(simulation.sources(), Matrices.transpose(mixing)))
          .withNames(simulation.data().names().subList(0, SCALP))
          .withSamplingRate(EegSimulation.RATE);
    }

    Truth changed(UnaryOperator<double[]> ofEachMap) {
      return new Truth(
          simulation,
          Matrices.transpose(
              Stream.of(Matrices.transpose(mixing)).map(ofEachMap).toArray(double[][]::new)));
    }

    void isSuggestedFor(Input input) {
      List<Optional<Kind>> found = new ArrayList<>(Collections.nCopies(9, Optional.empty()));
      Suggestion.of(model(), input)
          .forEach(each -> found.set(each.source() - 1, Optional.of(each.kind())));
      assertThat(found).isEqualTo(simulation.kinds());
    }
  }

  @Property(tries = 8, seed = "1")
  void eachArtefactIsNamedAndNoRhythmInAnyUnitSignAndReference(
      @ForAll long seed, @ForAll boolean average) {
    double unit = (seed % 2 == 0 ? 1 : -1) * Math.pow(10, seed % 7);
    Truth truth =
        Truth.of(seed)
            .changed(
                map -> {
                  Matrices.scale(map, unit);
                  if (average) {
                    Matrices.center(map);
                  }
                  return map;
                });
    truth.isSuggestedFor(Input.of("x", truth.data()));
  }

  @Test
  void positionsFromAnOriginBetweenTheEarsServeAsWellAsNames() {
    Truth truth = Truth.of(1);
    List<ChannelInfo> channels = new ArrayList<>();
    for (String name : truth.data().names()) {
      Place at = TenTen.of(name).orElseThrow();
      channels.add(
          new ChannelInfo(
              "V" + (channels.size() + 1),
              channels.size(),
              "µV",
              Optional.of(new ChannelInfo.Position(9 * at.x(), 9 * at.y() + 1, 9 * at.z() + 4))));
    }
    Dataset unnamed = Dataset.of(truth.data().rows()).withSamplingRate(EegSimulation.RATE);
    truth.isSuggestedFor(Input.of("x", unnamed).withChannels(channels));
    assertThat(Suggestion.of(truth.model(), Input.of("x", unnamed)))
        .as("without a head, the time courses alone")
        .extracting(Suggestion::source, Suggestion::kind)
        .containsExactly(tuple(1, Kind.EYE), tuple(3, Kind.HEART), tuple(6, Kind.HUM));
  }

  private List<String> evidence(Truth truth, InputReader reader, Path file) {
    return Suggestion.of(truth.model(), reader.read(file)).stream()
        .map(Suggestion::evidence)
        .toList();
  }

  @Test
  void aFilesOwnEogAndEcgAreUsedUnlessTheyAreExcludedOrIncomplete() throws IOException {
    Truth truth = Truth.of(2);
    double[][] all = truth.simulation().data().rows();
    double[][] scalp = truth.data().rows();
    StringBuilder text = new StringBuilder(String.join(",", truth.simulation().data().names()));
    for (int i = 0; i < SAMPLES; i++) {
      System.arraycopy(scalp[i], 0, all[i], 0, SCALP);
      all[i][0] = i == 700 ? Double.NaN : all[i][0];
      all[i][SCALP + 1] = i == 10 ? Double.NaN : all[i][SCALP + 1];
      text.append('\n').append(Arrays.toString(all[i]).replaceAll("[\\[\\] ]", ""));
    }
    Path file = Files.writeString(folder.resolve("x.csv"), text);
    InputReader reader = InputReader.withDefaults().withRate(250).withDropMissing();
    assertThat(evidence(truth, reader.withChannels("1-32").withSamples("501-4000,5001-"), file))
        .anyMatch(line -> line.startsWith("It follows EOG,"))
        .anyMatch(line -> line.endsWith("each heartbeat in ECG."));
    assertThat(evidence(truth, reader.withChannels("1-32").withExclude("EOG"), file))
        .isNotEmpty()
        .noneMatch(line -> line.contains("EOG") || line.contains("ECG"));
  }

  @Test
  void gaussianNoiseOfAnyColourIsNoEyeHeartOrHum() {
    double[][] identity = Matrices.identity(6);
    LngcaModel model = LngcaModel.of(new double[6], identity, identity, 6);
    EegCourses courses = new EegCourses(SAMPLES, 250, RandomStreams.uniforms(1));
    double[][] noise =
        DoubleStream.of(0.1, 1, 3, 10, 30, 250).mapToObj(courses::noise).toArray(double[][]::new);
    Input input =
        Input.of("x", Dataset.of(Matrices.transpose(noise)).withSamplingRate(250))
            .withBodyChannel(Kind.EYE, "EOG", courses.blinks())
            .withBodyChannel(Kind.EYE, "dead", new double[SAMPLES])
            .withBodyChannel(Kind.HEART, "ECG", courses.heartbeats());
    assertThat(Suggestion.of(model, input)).isEmpty();
  }

  /** Three of 32 channels hold half of either map, and the two largest are neighbours. */
  @ParameterizedTest
  @CsvSource({"T7 FC5 F7 CP5 P7 C3, 1", "T7 FC5 F8 CP6 P8 C4, 0"})
  void aFlatSpectrumIsAMuscleOnlyIfItsMapLiesInOnePlace(String strong, int muscles) {
    List<String> names = Truth.of(1).data().names();
    double[][] map = new double[SCALP][1];
    double loading = 1;
    for (String name : strong.split(" ", -1)) {
      map[names.indexOf(name)][0] = loading;
      loading -= 0.01;
    }
    double[] white = new EegCourses(SAMPLES, 250, RandomStreams.uniforms(1)).noise(250);
    Dataset data =
        Dataset.of(Matrices.transpose(Matrices.multiply(map, new double[][] {white})))
            .withNames(names)
            .withSamplingRate(250);
    LngcaModel model = LngcaModel.of(new double[SCALP], Decompositions.pseudoInverse(map), map, 1);
    assertThat(Suggestion.of(model, Input.of("x", data)))
        .extracting(Suggestion::kind)
        .isEqualTo(Collections.nCopies(muscles, Kind.MUSCLE));
  }

  @Test
  void aTableAndAShortTrialGetNone() {
    Truth truth = Truth.of(1);
    Dataset trial = Dataset.of(truth.data().rows(0, 1000)).withSamplingRate(250);
    assertThat(Suggestion.of(truth.model(), Input.of("x", trial))).isEmpty();
    assertThat(Suggestion.of(truth.model(), Input.of("x", Dataset.of(truth.data().rows()))))
        .isEmpty();
  }
}
