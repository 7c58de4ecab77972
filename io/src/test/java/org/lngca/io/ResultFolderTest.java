package org.lngca.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.lngca.Discrepancy;
import org.lngca.InvalidInputException;
import org.lngca.Lngca;
import org.lngca.LngcaResult;
import org.lngca.Simulation;
import org.lngca.SourceDistribution;

/** Writing a result, guarding what is already there, and applying a result to other files. */
class ResultFolderTest {
  private static final InputReader READER = InputReader.withDefaults();
  private static final Lngca QUICK =
      Lngca.withDefaults().withBackend("java").withDiscrepancy(Discrepancy.jarqueBera());

  @TempDir Path folder;
  private Path out;
  private Input input;
  private LngcaResult result;

  @BeforeEach
  void fit() throws IOException {
    Path file = folder.resolve("in.csv");
    MatrixFormat.CSV.write(
        file, "data", Simulation.of(List.of(SourceDistribution.E), 3, 200, 1).data());
    Files.writeString(file, "a,b,c\n" + Files.readString(file));
    input = READER.read(file);
    result = QUICK.withComponents(1).fit(input.data());
    out = folder.resolve("out");
  }

  private static List<String> listing(Path path) throws IOException {
    try (Stream<Path> entries = Files.list(path)) {
      return entries.map(entry -> entry.getFileName().toString()).sorted().toList();
    }
  }

  @ParameterizedTest
  @EnumSource(MatrixFormat.class)
  void storesTheModelAndItsSources(MatrixFormat format) throws IOException {
    ResultFolder.at(out).withFormat(format).write(result, input);
    String dot = "." + format.extension();
    assertThat(listing(out))
        .containsExactly(
            "excerpt" + dot,
            "mean" + dot,
            "mixing" + dot,
            "result.json",
            "sources" + dot,
            "unmixing" + dot);
    assertThat(listing(folder)).containsExactly("in.csv", "out");
    StoredResult stored = StoredResult.read(out);
    assertThat(stored.channels()).containsExactly("a", "b", "c");
    assertThat(stored.model()).usingRecursiveComparison().isEqualTo(result.model());
    assertThat(format.read(out.resolve("sources" + dot)))
        .isDeepEqualTo(result.model().transform(input.data().rows()));
  }

  @ParameterizedTest
  @EnumSource(MatrixFormat.class)
  void storesAResultWithoutSources(MatrixFormat format) throws IOException {
    ResultFolder.at(out).withFormat(format).write(QUICK.withComponents(0).fit(input.data()), input);
    assertThat(StoredResult.read(out).model().components()).isZero();
    assertThat(format.read(out.resolve("sources." + format.extension()))).isEmpty();
  }

  @Test
  void recordsTheInputsHashButNotItsPath() throws Exception {
    ResultFolder.at(Files.createDirectory(out)).write(result, input);
    byte[] hash = MessageDigest.getInstance("SHA-256").digest(Files.readAllBytes(input.file()));
    assertThat(out.resolve("result.json"))
        .content()
        .contains(
            "\"inputSha256\": \"" + HexFormat.of().formatHex(hash), "\"inputFile\": \"in.csv\"")
        .doesNotContain(folder.toString());
  }

  @Test
  void replacesAResultOnlyWhenAsked() throws IOException {
    ResultFolder.at(out).write(result, input);
    assertThatThrownBy(() -> ResultFolder.at(out).check(input.file()))
        .hasMessageEndingWith("already holds a result; --overwrite replaces it");
    ResultFolder.at(out).withOverwrite().withFormat(MatrixFormat.NPY).write(result, input);
    assertThat(listing(out)).contains("mean.npy").doesNotContain("mean.csv");
    assertThat(listing(folder)).containsExactly("in.csv", "out");
  }

  @Test
  void neverReplacesWhatItDidNotWrite() throws IOException {
    ResultFolder place = ResultFolder.at(out).withOverwrite();
    place.write(result, input);
    assertThatThrownBy(() -> place.check(out.resolve("sources.csv")))
        .hasMessageContaining("holds the input");
    Files.writeString(out.resolve("notes.txt"), "mine");
    assertThatThrownBy(() -> place.write(result, input)).hasMessageContaining("holds notes.txt");
    Files.writeString(out.resolve("result.json"), "{}");
    assertThatThrownBy(() -> place.write(result, input))
        .hasMessageContaining("not a result folder");
    assertThatThrownBy(() -> ResultFolder.at(input.file()).withOverwrite().check(input.file()))
        .hasMessageEndingWith("exists and is not a folder");
    assertThat(out.resolve("notes.txt")).hasContent("mine");
    assertThat(listing(folder)).containsExactly("in.csv", "out");
  }

  @Test
  void aFailureHalfwayLeavesTheEarlierResult() throws IOException {
    ResultFolder place = ResultFolder.at(out).withOverwrite();
    place.write(result, input);
    String earlier = Files.readString(out.resolve("result.json"));
    Input narrower = READER.withExclude("c").read(input.file());
    assertThatThrownBy(() -> place.write(result, narrower)).hasMessageContaining("3 variables");
    assertThat(out.resolve("result.json")).hasContent(earlier);
    assertThat(listing(folder)).containsExactly("in.csv", "out");
  }

  @Test
  void matchesByNameAndByPositionOnlyWithoutNames() throws IOException {
    ResultFolder.at(out).write(result, input);
    StoredResult stored = StoredResult.read(out);
    Path other = folder.resolve("other.csv");
    Files.writeString(other, "c,x,a,b\n3.5,NaN,1,2\n");
    assertThat(stored.readMatching(READER, other).data().rows()[0]).containsExactly(1, 2, 3.5);
    Files.writeString(other, "a,b,x\n1,2,3.5\n");
    assertThatThrownBy(() -> stored.readMatching(READER, other))
        .hasMessageEndingWith("this input lacks: c");
    Files.writeString(other, "3.5,9,1,2\n");
    assertThatThrownBy(() -> stored.readMatching(READER, other))
        .hasMessageContaining("the result has 3 channels, but this input has 4");
    assertThat(stored.readMatching(READER.withChannels("3,4,1"), other).data().rows()[0])
        .containsExactly(1, 2, 3.5);
  }

  @Test
  void repeatsTheSelectionOnAnUnnamedFileOfTheSameWidth() throws IOException {
    Path array = folder.resolve("in.npy");
    MatrixFormat.NPY.write(array, "data", input.data().rows());
    Input shuffled = READER.withChannels("3,1,2").read(array);
    ResultFolder.at(out).write(QUICK.withComponents(1).fit(shuffled.data()), shuffled);
    assertThat(StoredResult.read(out).readMatching(READER, array).data().rows())
        .isDeepEqualTo(shuffled.data().rows());
  }

  @Test
  void refusesANewerOrDamagedFolder() throws IOException {
    ResultFolder.at(out).write(result, input);
    Path json = out.resolve("result.json");
    String text = Files.readString(json);
    Files.writeString(json, text.replace("\"formatVersion\": 1", "\"formatVersion\": 3"));
    assertThatThrownBy(() -> StoredResult.read(out))
        .hasMessageContaining("has format version 3, but this lngca reads up to version 2");
    Files.writeString(json, text.substring(0, 100));
    assertThatThrownBy(() -> StoredResult.read(out)).hasMessageEndingWith("it is not valid JSON");
    Files.writeString(json, text);
    Files.writeString(out.resolve("mixing.csv"), "1.0,2.0\n");
    assertThatThrownBy(() -> StoredResult.read(out))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("is damaged: the mixing matrix");
  }
}
