package org.lngca.io;

import java.io.ByteArrayOutputStream;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.lngca.io.internal.signal.SampleType;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Cell;
import us.hebi.matlab.mat.types.Struct;

/** Recordings at 100 Hz, written from their specifications. Channels are E1, E2, … in µV. */
final class RecordingBytes {
  private RecordingBytes() {}

  static List<String> names(int count) {
    return IntStream.rangeClosed(1, count).mapToObj(j -> "E" + j).toList();
  }

  /**
   * Returns EDF, or BDF for a width of 3, with one sample in each record.
   *
   * @param step microvolts for a digital step
   * @param onset of each record, in seconds
   */
  static byte[] edf(double[][] rows, int width, double step, IntFunction<String> onset) {
    int p = rows[0].length;
    StringBuilder text = new StringBuilder(width == 2 ? "0       " : "\u00ffBIOSEMI");
    text.append(" ".repeat(160)).append("01.02.0304.05.06");
    text.append(
        String.format("%-8s%-44s%-8s%-8s%-4s", 256 * (p + 2), "EDF+D", rows.length, "0.01", p + 1));
    names(p).forEach(name -> text.append(String.format("%-16s", name)));
    text.append("EDF Annotations ").append(" ".repeat(80 * (p + 1)));
    for (Object field : List.of("uV", -10_000 * step, 10_000 * step, -10_000, 10_000)) {
      text.append(String.format("%-8.8s", field).repeat(p + 1));
    }
    text.append(" ".repeat(80 * (p + 1))).append("1       ".repeat(p)).append("8       ");
    text.append(" ".repeat(32 * (p + 1)));
    for (int i = 0; i < rows.length; i++) {
      for (double value : rows[i]) {
        long digital = Math.round(value / step);
        IntStream.range(0, width).forEach(b -> text.append((char) ((digital >> (8 * b)) & 0xff)));
      }
      String list = "+" + onset.apply(i) + "\u0014\u0014";
      text.append(list).append("\0".repeat(8 * width - list.length()));
    }
    return text.toString().getBytes(StandardCharsets.ISO_8859_1);
  }

  static byte[] edf(double[][] rows, int width, double step) {
    return edf(rows, width, step, i -> BigDecimal.valueOf(i, 2).toPlainString());
  }

  /** Returns a BrainVision header for a.eeg, with further lines for its common section. */
  static String vhdr(int channels, double step, String lines) {
    return "Brain Vision Data Exchange Header File Version 1.0\r\n[Channel Infos]\r\n"
        + IntStream.rangeClosed(1, channels)
            .mapToObj(j -> "Ch" + j + "=E" + j + ",," + step + ",µV\r\n")
            .collect(Collectors.joining())
        + "[Common Infos]\r\nDataFile=a.eeg\r\nSamplingInterval=10000\r\nNumberOfChannels="
        + channels
        + "\r\n"
        + lines.replace("|", "\r\n")
        + "\r\n";
  }

  /** Returns an EEGLAB dataset whose data is in a.fdt. */
  static Struct eeglab(int samples, int channels) {
    Struct places = Mat5.newStruct(1, channels);
    for (int j = 0; j < channels; j++) {
      places.set("labels", j, Mat5.newString("E" + (j + 1)));
    }
    return Mat5.newStruct()
        .set("nbchan", Mat5.newScalar(channels))
        .set("pnts", Mat5.newScalar(samples))
        .set("trials", Mat5.newScalar(1))
        .set("srate", Mat5.newScalar(100))
        .set("chanlocs", places)
        .set("data", Mat5.newString("a.fdt"));
  }

  /** Returns FieldTrip's raw structure, with the first sample as a trial of its own. */
  static Struct fieldTrip(double[][] rows) {
    Cell labels = Mat5.newCell(rows[0].length, 1);
    IntStream.range(0, rows[0].length).forEach(j -> labels.set(j, Mat5.newString("E" + (j + 1))));
    Cell trials = Mat5.newCell(1, 2);
    trials.set(0, ArrayBytes.matrix(ArrayBytes.transposed(Arrays.copyOf(rows, 1))));
    trials.set(
        1, ArrayBytes.matrix(ArrayBytes.transposed(Arrays.copyOfRange(rows, 1, rows.length))));
    return Mat5.newStruct()
        .set("label", labels)
        .set("trial", trials)
        .set("fsample", Mat5.newScalar(100));
  }

  /** Returns a WAV file of these bytes. The encoding is 1 for integers and 3 for floats. */
  static byte[] wav(int encoding, int bits, int channels, byte[] data) {
    int frame = channels * bits / 8;
    ByteBuffer file = ByteBuffer.allocate(44 + data.length).order(ByteOrder.LITTLE_ENDIAN);
    file.put("RIFF".getBytes(StandardCharsets.US_ASCII)).putInt(36 + data.length);
    file.put("WAVEfmt ".getBytes(StandardCharsets.US_ASCII)).putInt(16).putShort((short) encoding);
    file.putShort((short) channels)
        .putInt(100)
        .putInt(100 * frame)
        .putShort((short) frame)
        .putShort((short) bits);
    return file.put("data".getBytes(StandardCharsets.US_ASCII))
        .putInt(data.length)
        .put(data)
        .array();
  }

  /** Returns FIF with so many epochs. */
  static byte[] fifEpochs(double[][] rows, int epochs) {
    ByteArrayOutputStream out = fifInfo(rows, 1);
    int length = rows.length / epochs;
    ByteBuffer data = ByteBuffer.allocate(4 * rows.length * rows[0].length + 16);
    for (int k = 0; k < epochs; k++) {
      double[][] epoch =
          ArrayBytes.transposed(Arrays.copyOfRange(rows, k * length, (k + 1) * length));
      data.put(ArrayBytes.packed(epoch, 1, SampleType.FLOAT32, ByteOrder.BIG_ENDIAN));
    }
    block(out, 104, 373);
    tag(
        out,
        302,
        1 << 30 | 4,
        data.putInt(length).putInt(rows[0].length).putInt(epochs).putInt(3).array());
    block(out, 105, 373);
    block(out, 105, 100);
    return out.toByteArray();
  }

  private static ByteArrayOutputStream fifInfo(double[][] rows, double step) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    tag(out, 100, 31, new byte[20]);
    block(out, 104, 100);
    block(out, 104, 101);
    tag(out, 201, 4, ByteBuffer.allocate(4).putFloat(100).array());
    for (String name : names(rows[0].length)) {
      ByteBuffer info =
          ByteBuffer.allocate(96).putInt(8, 2).putFloat(12, 1).putFloat(16, (float) (step * 1e-6));
      tag(
          out,
          203,
          30,
          info.putInt(72, 107).put(80, name.getBytes(StandardCharsets.UTF_8)).array());
    }
    block(out, 105, 101);
    return out;
  }

  /** Returns raw FIF with buffers of up to three samples, and a skip after the second. */
  static byte[] fif(double[][] rows, double step, SampleType type) {
    ByteArrayOutputStream out = fifInfo(rows, step);
    block(out, 104, 102);
    for (int i = 0; i < rows.length; i += 3) {
      if (i == 6) {
        block(out, 301, 5);
      }
      double[][] part = Arrays.copyOfRange(rows, i, Math.min(i + 3, rows.length));
      tag(
          out,
          300,
          type == SampleType.INT16 ? 2 : 4,
          ArrayBytes.packed(part, step, type, ByteOrder.BIG_ENDIAN));
    }
    block(out, 105, 102);
    block(out, 105, 100);
    return out.toByteArray();
  }

  private static void block(ByteArrayOutputStream out, int kind, int value) {
    tag(out, kind, 3, ByteBuffer.allocate(4).putInt(value).array());
  }

  private static void tag(ByteArrayOutputStream out, int kind, int type, byte[] data) {
    out.writeBytes(ByteBuffer.allocate(16).putInt(kind).putInt(type).putInt(data.length).array());
    out.writeBytes(data);
  }
}
