package org.lngca.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.zip.DeflaterOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.lngca.InvalidInputException;

/** Files that are cut short, scrambled, lie about their size, or expand without end. */
class DamagedFilesTest {
  private static final InputReader READER = InputReader.withDefaults();

  @TempDir Path folder;

  private void assertRefused(String name, byte[] bytes, String cause) throws IOException {
    Path file = Files.write(folder.resolve(name), bytes);
    assertThatThrownBy(() -> READER.read(file))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(cause);
  }

  /** The fuzzer's seeds, and seeded changes to them. Anything but data or an input error throws. */
  @ParameterizedTest
  @EnumSource(Format.class)
  void answersScrambledBytesWithDataOrAnInputError(Format format) throws IOException {
    byte[] seed = ReaderFuzzer.seed(format, 12, 3);
    assertThat(ReaderFuzzer.accepts(format, folder, seed)).isTrue();
    Random random = new Random(6);
    byte[] extremes = {0, 1, 0x7f, -128, -1, '9', '-', '\n'};
    int refused = 0;
    for (int trial = 0; trial < 150; trial++) {
      byte[] bytes = seed.clone();
      for (int change = 0; change <= trial % 6; change++) {
        bytes[random.nextInt(bytes.length)] = extremes[random.nextInt(extremes.length)];
      }
      refused += ReaderFuzzer.accepts(format, folder, bytes) ? 0 : 1;
    }
    assertThat(refused).isPositive();
  }

  /** Plain text cannot tell that its last number is cut short. EDF and WAV give what is whole. */
  @ParameterizedTest
  @EnumSource(
      mode = EnumSource.Mode.EXCLUDE,
      names = {"TABLE", "OCTAVE", "BRAINVISION_TEXT", "EDF", "BDF", "WAV"})
  void refusesTruncatedData(Format format) throws IOException {
    List<byte[]> files = new ArrayList<>(format.encode(format.example(12, 3, 1)));
    int data = Math.min(1, files.size() - 1);
    byte[] whole = files.get(data);
    for (int length : new int[] {0, 7, whole.length / 2, whole.length - 9, whole.length - 1}) {
      files.set(data, Arrays.copyOf(whole, length));
      Path file = format.store(folder, files);
      assertThatThrownBy(() -> READER.read(file), "%d bytes", length)
          .isInstanceOf(InvalidInputException.class);
    }
    assertThatThrownBy(() -> READER.read(format.store(folder, files)))
        .hasMessageContaining("truncated");
  }

  @Test
  void refusesATruncatedPicture() throws IOException {
    double[] pixels = new Random(1).doubles(4096, 0, 255).toArray();
    for (String format : List.of("png", "jpeg")) {
      byte[] whole = ArrayBytes.picture(format, 64, pixels);
      assertRefused("a." + format, Arrays.copyOf(whole, whole.length / 2), "truncated");
    }
  }

  @Test
  void refusesHeadersThatClaimTerabytes() throws IOException {
    double[][] rows = Format.TIFF.example(12, 3, 1);
    ByteBuffer nifti =
        ByteBuffer.wrap(ArrayBytes.nifti1(rows, 1))
            .putInt(42, 0x7fff7fff)
            .putShort(46, (short) 999);
    assertRefused(
        "a.nii", nifti.array(), "its header promises 1072602612711 x 3 values, but it holds 36");

    ByteBuffer mat =
        ByteBuffer.wrap(Format.MAT6.encode(rows).get(0))
            .putInt(160, 2_000_000_000)
            .putInt(164, 900);
    assertRefused(
        "a.mat", mat.array(), "its header promises 2000000000 x 900 values, but it holds 36");

    Files.write(folder.resolve("a.fdt"), ArrayBytes.floats(rows));
    assertRefused(
        "a.set",
        ArrayBytes.mat("EEG", RecordingBytes.eeglab(2_000_000_000, 99)),
        "promises 99 x 2000000000 values in a.fdt");

    Files.write(folder.resolve("a.eeg"), new byte[60]);
    String header = RecordingBytes.vhdr(3, 1, "DataFormat=BINARY|DataPoints=2000000000");
    assertRefused(
        "a.vhdr",
        header.getBytes(StandardCharsets.UTF_8),
        "promises 2000000000 samples, but it holds 10");

    ByteBuffer png =
        ByteBuffer.wrap(ArrayBytes.picture("png", 2, new double[4]))
            .putInt(16, 40_000)
            .putInt(20, 40_000);
    assertRefused("a.png", png.array(), "its header promises 3.0 GB");
  }

  @Test
  void refusesAGzipBombAndLeavesNoCopy() throws IOException {
    byte[] member = ArrayBytes.gzip(new byte[1 << 24]);
    ByteArrayOutputStream bomb = new ByteArrayOutputStream();
    IntStream.range(0, 640).forEach(k -> bomb.writeBytes(member));
    String usual = System.setProperty("java.io.tmpdir", folder.toString());
    try {
      assertRefused("a.csv.gz", bomb.toByteArray(), "compression bomb");
    } finally {
      System.setProperty("java.io.tmpdir", usual);
    }
    assertThat(folder.toFile().list()).containsExactly("a.csv.gz");
  }

  /** These formats state their expanded size, so a megabyte need not really hold a gigabyte. */
  @Test
  void refusesOtherBombsByTheirStatedSize() throws IOException {
    byte[] noise = new byte[1 << 20];
    new Random(1).nextBytes(noise);
    double[][] rows = Format.TIFF.example(12, 3, 1);

    ByteBuffer zip =
        ByteBuffer.wrap(
                ArrayBytes.zip(Map.of("x.npy", ArrayBytes.joined(ArrayBytes.npy(rows), noise))))
            .order(ByteOrder.LITTLE_ENDIAN);
    zip.putInt(zip.getInt(zip.limit() - 6) + 24, 1_000_000_000);
    assertRefused("a.npz", zip.array(), "compression bomb");

    ByteBuffer png =
        ByteBuffer.wrap(ArrayBytes.picture("png", 2, new double[4]))
            .putInt(16, 20_000)
            .putInt(20, 20_000);
    assertRefused("a.png", ArrayBytes.joined(png.array(), noise), "compression bomb");

    byte[] plain = Format.MAT6.encode(rows).get(0);
    ByteBuffer.wrap(plain).putInt(160, 1_000_000).putInt(164, 100).putInt(180, 800_000_000);
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new DeflaterOutputStream(packed)) {
      out.write(plain, 128, plain.length - 128);
      out.write(noise);
    }
    byte[] header =
        ByteBuffer.allocate(136).put(plain, 0, 128).putInt(15).putInt(packed.size()).array();
    assertRefused("a.mat", ArrayBytes.joined(header, packed.toByteArray()), "compression bomb");
  }

  @Test
  void refusesALoopOfFifTags() throws IOException {
    ByteBuffer fif = ByteBuffer.wrap(Format.FIF.encode(new double[][] {{1, 2}}).get(0));
    assertRefused("a.fif", fif.putInt(76 + 12, 76).array(), "the FIF file is damaged");
  }

  @Test
  void refusesMoreChannelsThanTheLimitWithAHint() throws IOException {
    assertRefused(
        "a.npy",
        ArrayBytes.npy(new double[2][100_001]),
        "100001 channels are more than the limit of 100000;"
            + " if the channels of a table or array are in rows, give --transpose");
    assertThat(READER.withTranspose().read(folder.resolve("a.npy")).data().samples())
        .isEqualTo(100_001);
  }

  @Test
  void refusesMoreSamplesThanTheLimit() throws IOException {
    Path file =
        Files.writeString(folder.resolve("a.vhdr"), RecordingBytes.vhdr(1, 1, "DataFormat=BINARY"));
    try (RandomAccessFile sparse = new RandomAccessFile(folder.resolve("a.eeg").toFile(), "rw")) {
      sparse.setLength(4_000_000_002L);
    }
    assertThatThrownBy(() -> READER.read(file))
        .hasMessageEndingWith("2000000001 samples are more than the limit of 2000000000");
  }
}
