package org.lngca.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lngca.io.internal.signal.SampleType;

/** Files whose size is not the one that their header states. */
class MisfitsTest {
  private static final InputReader READER = InputReader.withDefaults();
  private static final String MISFIT = "does not fit the file's size";

  @TempDir Path folder;

  private Input read(String name, byte[] bytes) throws IOException {
    return READER.read(Files.write(folder.resolve(name), bytes));
  }

  private static byte[] withRecords(byte[] edf, String count) {
    return ByteBuffer.wrap(edf)
        .put(236, String.format("%-8s", count).getBytes(StandardCharsets.US_ASCII))
        .array();
  }

  /** Without that label, the last signal is an ordinary one, and the records have no times. */
  private static byte[] edf(int samples, int width, boolean plus) {
    byte[] bytes = RecordingBytes.edf(Format.EDF.example(samples, 3, 1), width, 1);
    bytes[256 + 3 * 16] = (byte) (plus ? 'E' : 'X');
    bytes[196] = 'C';
    return bytes;
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void edfGivesAllItsRecordsUnlessTheyHaveMoved(boolean plus) throws IOException {
    byte[] bytes = edf(100, 2, plus);
    assertThat(read("a.edf", withRecords(bytes.clone(), "70")).data().samples()).isEqualTo(100);
    assertThat(read("a.edf", Arrays.copyOf(bytes, bytes.length + 5)).data().samples())
        .isEqualTo(100);
    // A transfer as text has put a carriage return before a line feed.
    byte[] moved =
        ArrayBytes.joined(
            Arrays.copyOf(bytes, 1501), Arrays.copyOfRange(bytes, 1500, bytes.length));
    moved[moved.length - 1] = (byte) (plus ? 0 : 0x7f);
    assertThatThrownBy(() -> read("a.edf", moved)).hasMessageContaining(MISFIT);
    byte[] wider =
        ArrayBytes.joined(
            Arrays.copyOf(bytes, 1280), Arrays.copyOfRange(edf(100, 3, plus), 1280, 1280 + 3300));
    assertThatThrownBy(() -> read("a.edf", wider)).hasMessageContaining(MISFIT);
  }

  @ParameterizedTest
  @CsvSource({"NPY, 8", "NIFTI_PAIR, 4000", "WAV, 4000"})
  void valuesBeyondTheStatedOnesAreRefused(Format format, int surplus) throws IOException {
    List<byte[]> files = new ArrayList<>(format.encode(format.example(12, 3, 1)));
    byte[] last = files.remove(files.size() - 1);
    files.add(Arrays.copyOf(last, last.length + surplus));
    assertThatThrownBy(() -> READER.read(format.store(folder, files))).hasMessageContaining(MISFIT);
  }

  private static Path brainVision(Path folder, double[][] rows, int stated, String more)
      throws IOException {
    Files.write(
        folder.resolve("a.eeg"),
        ArrayBytes.packed(rows, 1, SampleType.INT16, ByteOrder.LITTLE_ENDIAN));
    return Files.writeString(
        folder.resolve("a.vhdr"), RecordingBytes.vhdr(stated, 1, "DataFormat=BINARY|" + more));
  }

  @Test
  void brainVisionsCountOfSamplesIsChecked() throws IOException {
    double[][] rows = Format.EDF.example(120, 4, 1);
    assertThat(READER.read(brainVision(folder, rows, 4, "DataPoints=70")).data().samples())
        .isEqualTo(120);
    assertThatThrownBy(() -> READER.read(brainVision(folder, rows, 3, "DataPoints=120")))
        .hasMessageContaining(MISFIT);
  }

  /** Each channel is a smooth series with its own offset and size, under hum that all share. */
  @Property(tries = 25, seed = "33")
  void aWrongCountOfChannelsShowsInTheValuesAndARightOneNever(@ForAll long seed)
      throws IOException {
    Random random = new Random(seed);
    int width = 4 + random.nextInt(30);
    double[] offsets = random.doubles(width, -100, 100).toArray();
    double[] sizes = random.doubles(width, 5, 20).toArray();
    double[] state = new double[width];
    double[][] rows = new double[2520][width];
    for (int i = 0; i < rows.length; i++) {
      double hum = 10 * Math.sin(0.4 * Math.PI * i);
      Arrays.setAll(state, j -> 0.9 * state[j] + random.nextGaussian());
      Arrays.setAll(rows[i], j -> offsets[j] + sizes[j] * state[j] + hum);
    }
    Path place = Files.createTempDirectory("lngca");
    try {
      assertThat(READER.outline(brainVision(place, rows, width, "")).samples()).isEqualTo(2520);
      int wrong = width + (random.nextBoolean() ? 1 : -1);
      assertThatThrownBy(() -> READER.outline(brainVision(place, rows, wrong, "")))
          .hasMessageContaining("looks like one of " + width);
    } finally {
      ReaderFuzzer.delete(place);
    }
  }
}
