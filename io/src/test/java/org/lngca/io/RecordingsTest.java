package org.lngca.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lngca.Dataset;
import org.lngca.Message;
import org.lngca.io.internal.Json;

/** Real recordings, against what MNE-Python reads from them (reference/recordings.json). */
class RecordingsTest {
  private Path shared;

  @BeforeEach
  void findSharedFolder() {
    String folder = System.getProperty("lngca.shared", "");
    assumeFalse(folder.isEmpty(), "set -Dlngca.shared to run the tests on real recordings");
    shared = Path.of(folder);
  }

  @ParameterizedTest
  @CsvSource({
    "mne/biosemi128.edf, 3",
    "mne/duplicate_channel_labels.edf, 0",
    "mne/test_bdf_stim_channel.bdf, 1",
    "mne/test.vhdr, 6",
    "eeglab/eeglab_data.set, 2",
    "eeglab/test.bdf, 1"
  })
  void agreesWithMne(String name, int leftOut) throws IOException {
    Map<?, ?> files =
        (Map<?, ?>)
            Json.parse(Files.readString(shared.resolve("reference/recordings.json"))).get("files");
    Map<?, ?> expected = (Map<?, ?>) files.get(name);
    Path file = shared.resolve("data").resolve(name);
    Dataset data = InputReader.withDefaults().read(file).data();
    assertThat((double) data.samples()).isEqualTo(expected.get("samples"));
    assertThat((double) data.variables() + leftOut).isEqualTo(expected.get("channels"));
    assertThat(data.samplingRate()).hasValue((Double) expected.get("rateHz"));
    data = InputReader.withDefaults().withChannels("1-3").read(file).data();
    for (int j = 0; j < 3; j++) {
      Map<?, ?> channel = (Map<?, ?>) ((List<?>) expected.get("firstChannels")).get(j);
      int column = j;
      double[] values = Arrays.stream(data.rows()).mapToDouble(row -> row[column]).toArray();
      double mean = Arrays.stream(values).average().orElseThrow();
      double variance =
          Arrays.stream(values).map(x -> (x - mean) * (x - mean)).average().orElseThrow();
      assertThat(data.names().get(j)).isEqualTo(channel.get("name"));
      assertNineDigits(mean, channel.get("mean"));
      assertNineDigits(Math.sqrt(variance), channel.get("sd"));
      for (int i = 0; i < 3; i++) {
        assertNineDigits(values[i], ((List<?>) channel.get("first")).get(i));
      }
    }
  }

  private static void assertNineDigits(double actual, Object expected) {
    assertThat(actual).isCloseTo((Double) expected, within(1e-8 * Math.abs(actual)));
  }

  @Test
  void keepsTheFasterOfTwoRates() {
    Input input = InputReader.withDefaults().read(shared.resolve("data/mne/test_uneven_samp.edf"));
    assertThat(input.data().samples()).isEqualTo(11_000);
    assertThat(input.data().samplingRate()).hasValue(100);
    assertThat(input.noteMessages())
        .map(Message::text)
        .containsExactly("left out 0.2Hz Blk 1/0uV (at 12.8 Hz)");
  }

  /**
   * The .locs file has each electrode's angle from the nose, and its radius with the ears at 0.5.
   */
  @Test
  void placesTheElectrodesAsTheirLocationFileDoes() throws IOException {
    Path folder = shared.resolve("data/eeglab");
    Input input =
        InputReader.withDefaults().withChannels("1-").read(folder.resolve("eeglab_data.set"));
    List<String> lines = Files.readAllLines(folder.resolve("eeglab_chan32.locs"));
    assertThat(input.channels()).hasSize(32);
    for (ChannelInfo channel : input.channels()) {
      String[] fields = lines.get(channel.index()).strip().split("\\s+");
      double angle = Math.toRadians(Double.parseDouble(fields[1]));
      double across = Math.sin(Math.PI * Double.parseDouble(fields[2]));
      ChannelInfo.Position at = channel.position().orElseThrow();
      assertThat(channel.name()).isEqualTo(fields[3]);
      assertThat(at.x()).isCloseTo(across * Math.sin(angle), within(1e-3));
      assertThat(at.y()).isCloseTo(across * Math.cos(angle), within(1e-3));
    }
  }
}
