package org.lngca.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lngca.InvalidInputException;

/** The label files of FIX, FSLeyes and ICA-AROMA. */
class LabelFileTest {
  private static int[] read(String text, Charset encoding, int components) throws IOException {
    Path file = Files.createTempFile("labels", ".txt");
    try {
      return LabelFile.noise(Files.writeString(file, text, encoding), components);
    } finally {
      Files.delete(file);
    }
  }

  @Property(tries = 100, seed = "1")
  void whatIsWrittenIsRead(
      @ForAll @Size(max = 30) List<Boolean> noise,
      @ForAll boolean windows,
      @ForAll boolean probabilities)
      throws IOException {
    List<String> lines = new ArrayList<>(List.of("2, my run.ica"));
    for (int k = 0; k < noise.size(); k++) {
      lines.add(
          (k + 1)
              + (noise.get(k) ? ", Movement, Störung, True" : ", Signal, False")
              + (probabilities ? ", 0.25" : ""));
    }
    int[] expected = IntStream.range(0, noise.size()).filter(noise::get).map(k -> k + 1).toArray();
    lines.add(Arrays.toString(expected));
    assertThat(
            read(
                String.join(windows ? "\r\n" : "\n", lines),
                windows ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8,
                noise.size()))
        .containsExactly(expected);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "[2, 5]",
        "2,5\n",
        "\ufeff[5,2]\n\n",
        "run.ica\n[2, 5]",
        "run.ica\n2, Noise, True\n4, Signal, False\n[2, 5]"
      })
  void aListNeedsNoLabels(String text) throws IOException {
    assertThat(read(text, StandardCharsets.UTF_8, 5)).containsExactly(2, 5);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "\n", "[]"})
  void anEmptyListNamesNoNoise(String text) throws IOException {
    assertThat(read(text, StandardCharsets.UTF_8, 5)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "a;1, Signal, False;2, Noise, True|last line",
        "[1-2]|last line",
        "a;1, Signal, False;2, Noise, True;[1]|component 1 is marked False",
        "a;3, Signal, False;[1]|labels component 3, but the result has 2",
        "a;1, Noise;2, Signal;[1]|not a label",
        "[1];[2]|more than one list",
        "1;2|more than one list",
        "[12345678901]|no source"
      })
  void anythingElseIsRefused(String lines, String reason) {
    assertThatThrownBy(() -> read(lines.replace(';', '\n'), StandardCharsets.UTF_8, 2))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(reason);
  }
}
