package org.lngca.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lngca.Dataset;
import org.lngca.InvalidInputException;
import org.lngca.io.internal.signal.Channel;

/** Choosing channels and samples. */
class SelectionTest {
  private static final InputReader READER = InputReader.withDefaults();

  @TempDir Path folder;
  private Path file;

  @BeforeEach
  void writeTable() throws IOException {
    file =
        Files.writeString(
            folder.resolve("t.csv"), "A1,A2,Fp1-F7,B1\n11,12,13,14\n21,22,23,24\n31,32,33,NaN\n");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1-2|A1 A2",
        "3,1|Fp1-F7 A1",
        "3-|Fp1-F7 B1",
        "Fp1-F7|Fp1-F7",
        "a2-B1|A2 Fp1-F7 B1",
        "b1, 2|B1 A2"
      })
  void selectsByNumberNameAndRange(String list, String names) {
    assertThat(READER.withChannels(list).withSamples("1-2").read(file).data().names())
        .containsExactly(names.split(" "));
  }

  @Test
  void joinsSeveralRangesOfSamples() {
    Input input = READER.withChannels("1").withRate(10).withSamples("1-1, 3-").read(file);
    assertThat(input.data().rows()).isDeepEqualTo(new double[][] {{11}, {31}});
    assertThat(input.segmentStarts()).containsExactly(0, 1);
    assertThat(input.selection()).containsEntry("samples", "1-1,3-3");
    Outline outline = READER.withSamples("1-1,3-3").outline(file);
    assertThat(outline.starts()).containsExactly(0, 2);
    assertThat(outline.ends()).containsExactly(1, 3);
    for (String wrong : List.of("3-3,1-1", "1-2,2-3", "1-,3-", "1-2,")) {
      assertThatThrownBy(() -> READER.withSamples(wrong)).hasMessageContaining("several in order");
    }
  }

  @Test
  void ignoresANonFiniteValueOutsideTheSelection() {
    assertThat(READER.withExclude("B1,1").withSamples("2-").read(file).data().rows())
        .isDeepEqualTo(new double[][] {{22, 23}, {32, 33}});
    assertThatThrownBy(() -> READER.withSamples("2-3").read(file))
        .hasMessageEndingWith(
            "channel B1 has the non-finite value 'NaN' in row 4 of the file (sample 3);"
                + " --drop-missing leaves out such samples");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1-5|--channels asks for channel 5, but the channels are 1 to 4",
        "0|--channels asks for channel 0, but the channels are 1 to 4",
        "3-2|--channels has the backward range 3-2",
        "1,A1|--channels has A1 twice",
        "1,,2|--channels has an empty entry",
        "Oz|--channels names 'Oz', but the channels are A1, A2, Fp1-F7, B1"
      })
  void refusesABadList(String list, String message) {
    assertThatThrownBy(() -> READER.withChannels(list).read(file))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageEndingWith(message);
  }

  @Test
  void refusesAnEmptyOrImpossibleSelection() {
    assertThatThrownBy(() -> READER.withExclude("1-4").read(file))
        .hasMessageEndingWith("no channel is left to analyse");
    assertThatThrownBy(() -> READER.withSamples("2-4").read(file))
        .hasMessageEndingWith("--samples asks for sample 4, but the samples are 1 to 3");
    assertThatThrownBy(() -> READER.withSamples("0-4")).hasMessageContaining("counted from 1");
  }

  @Test
  void transposesATableAndTakesNamesFromItsFirstColumn() throws IOException {
    Files.writeString(file, "Fz,1.5,2,3\nCz,4,5,NA\n");
    Dataset data = READER.withTranspose().withSamples("1-2").withRate(250).read(file).data();
    assertThat(data.names()).containsExactly("Fz", "Cz");
    assertThat(data.rows()).isDeepEqualTo(new double[][] {{1.5, 4}, {2, 5}});
    assertThat(data.samplingRate()).hasValue(250);
    assertThatThrownBy(() -> READER.withTranspose().read(file))
        .hasMessageContaining(
            "channel Cz has the non-finite value 'NA' in row 2, column 4 of the file");
  }

  @Test
  void makesRepeatedNamesUnique() {
    assertThat(Channel.uniqueNames(List.of("a", "a-0", "a", "")))
        .containsExactly("a-1", "a-0", "a-2", "V4");
  }
}
