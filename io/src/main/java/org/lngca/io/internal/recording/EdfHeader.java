package org.lngca.io.internal.recording;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.lngca.InvalidInputException;
import org.lngca.Message;
import org.lngca.MessageCode;
import org.lngca.io.internal.signal.ByteSource;
import org.lngca.io.internal.signal.Labels;
import org.lngca.io.internal.signal.Limits;
import org.lngca.io.internal.signal.Workspace;
import org.lngca.io.internal.table.Numbers;
import org.lngca.io.internal.table.Texts;

/**
 * The header of an EDF, EDF+ or BDF file, checked against the file's size.
 *
 * @param width bytes in each sample: 2 for EDF, 3 for BDF
 * @param offset of the first data record
 * @param recordBytes the size of one data record
 */
record EdfHeader(
    int width,
    int offset,
    long records,
    long recordBytes,
    double recordSeconds,
    List<Signal> signals,
    boolean discontinuous) {
  private static final int BLOCK = 256;

  /** Each record's annotations begin with its time. */
  private static final Pattern ONSET = Pattern.compile("([+-]\\d+(?:\\.\\d*)?)[\\x14\\x15]");

  private static final int ONSET_BYTES = 64;

  /**
   * One signal. Its value is digital × gain + shift, in microvolts if it is a voltage.
   *
   * @param start of its samples in a record, in bytes
   */
  record Signal(String label, String unit, int perRecord, long start, double gain, double shift) {
    double value(int digital) {
      return digital * gain + shift;
    }
  }

  static boolean isMagic(byte[] head) {
    String text = new String(head, StandardCharsets.ISO_8859_1);
    // A table of padded numbers can begin like EDF, but has no date and time in this place.
    return text.startsWith("\u00ffBIOSEMI")
        || (text.startsWith("0       ")
            && text.length() >= BLOCK
            && text.substring(168, 184).matches("(\\d\\d\\.\\d\\d\\.\\d\\d){2}"));
  }

  static EdfHeader read(Path file, Workspace work) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      String fixed = new String(in.readNBytes(BLOCK), StandardCharsets.ISO_8859_1);
      boolean bdf = fixed.startsWith("\u00ffBIOSEMI");
      if (!bdf && !fixed.matches("(?s)0[ \\x00]{7}.*")) {
        throw new InvalidInputException("not an EDF or BDF file: it begins with neither signature");
      }
      if (fixed.length() < BLOCK) {
        throw new InvalidInputException("the file is truncated inside its header");
      }
      int count = whole(fixed.substring(252, 256), "number of signals", 1);
      String fields = new String(in.readNBytes(count * BLOCK), StandardCharsets.ISO_8859_1);
      if (fields.length() < count * BLOCK) {
        throw new InvalidInputException("the file is truncated inside its header");
      }
      return parse(
          fixed,
          signals(fields, count, bdf ? 3 : 2),
          bdf ? 3 : 2,
          work.open(file),
          Files.size(file),
          work);
    }
  }

  private static EdfHeader parse(
      String fixed, List<Signal> signals, int width, ByteSource file, long size, Workspace work)
      throws IOException {
    int offset = BLOCK * (signals.size() + 1);
    if (whole(fixed.substring(184, 192), "size", 0) != offset) {
      throw new InvalidInputException(
          "the header is damaged: its size does not fit its " + signals.size() + " signals");
    }
    long recordBytes = signals.stream().mapToLong(Signal::perRecord).sum() * width;
    long held = recordBytes == 0 ? 0 : (size - offset) / recordBytes;
    if (signals.stream().allMatch(signal -> Labels.isAnnotations(signal.label()))) {
      throw new InvalidInputException(
          "the file holds annotations and no signals, as a hypnogram does; give the recording that"
              + " it belongs to");
    }
    // A recorder that is not stopped in order leaves -1, as the standard says, or 0.
    long claimed = whole(fixed.substring(236, 244), "number of records", -1);
    long records =
        claimed < 1 || size - offset == held * recordBytes ? held : Math.min(claimed, held);
    if (records == 0) {
      throw new InvalidInputException(
          claimed > 0
              ? "the file is truncated: it holds no whole data record"
              : "the file holds no data records");
    }
    long surplus = size - offset - records * recordBytes;
    if (claimed >= 0 && claimed != records) {
      work.warn(
          Message.of(
              MessageCode.FILE_PART_IGNORED,
              "the recording was interrupted or the file is truncated: read its "
                  + records
                  + " whole data records, where its header states "
                  + claimed));
    } else if (surplus > 0) {
      work.warn(
          Message.of(
              MessageCode.FILE_PART_IGNORED,
              "ignored " + surplus + " bytes after the last of " + records + " data records"));
    }
    double seconds = number(fixed.substring(244, 252));
    if (!(seconds > 1e-100 && seconds < 1e100)) {
      throw damaged("record duration", fixed.substring(244, 252));
    }
    EdfHeader header =
        new EdfHeader(
            width, offset, records, recordBytes, seconds, signals, fixed.startsWith("DF+D", 193));
    if (size - offset != claimed * recordBytes && !header.isAligned(file, size - offset, claimed)) {
      throw Limits.misfit(
          (claimed > 0 ? claimed + " " : "")
              + "data records of "
              + recordBytes
              + " bytes do not make up its "
              + (size - offset));
    }
    return header;
  }

  /**
   * Returns whether the records lie where the header says, in a file with another number of bytes.
   * Their times show that in EDF+. Otherwise no other layout may explain the size as well.
   */
  private boolean isAligned(ByteSource file, long bytes, long claimed) throws IOException {
    if (!Double.isNaN(onset(file, 0))) {
      return !Double.isNaN(onset(file, records - 1));
    }
    long surplus = bytes - records * recordBytes;
    // A small file may be cut at any of the sizes that another layout would have.
    if (claimed < 1 || (records < claimed && (surplus == 0 || bytes < BLOCK))) {
      return true;
    }
    if (records == claimed) {
      byte[] tail = file.read(offset + bytes - surplus, (int) Math.min(BLOCK, surplus)).array();
      return IntStream.range(0, tail.length).allMatch(i -> tail[i] >= 0 && tail[i] <= ' ');
    }
    // Each record may have more or fewer signals, or the samples of the other format.
    return bytes % (claimed * Math.max(1, signals.get(0).perRecord()) * width) != 0
        && bytes * width != claimed * recordBytes * (5 - width);
  }

  /** Returns the time of a record, in seconds from the start of the file, or NaN if it has none. */
  double onset(ByteSource file, long record) throws IOException {
    for (Signal signal : signals) {
      if (Labels.isAnnotations(signal.label())) {
        long start = offset + record * recordBytes + signal.start();
        byte[] text = file.read(start, Math.min(ONSET_BYTES, signal.perRecord() * width)).array();
        Matcher onset = ONSET.matcher(new String(text, StandardCharsets.ISO_8859_1));
        return onset.lookingAt() ? Double.parseDouble(onset.group(1)) : Double.NaN;
      }
    }
    return Double.NaN;
  }

  private static List<Signal> signals(String fields, int count, int width) {
    List<Signal> signals = new ArrayList<>();
    long start = 0;
    for (int j = 0; j < count; j++) {
      // Each field is stored for all signals in turn, so its place scales with their number.
      String label = text(fields.substring(16 * j, 16 * j + 16));
      String unit = text(field(fields, 96 * count, j));
      double scale = Sensors.scale(unit, Labels.isTrigger(label));
      double physicalMin = number(field(fields, 104 * count, j));
      double physicalMax = number(field(fields, 112 * count, j));
      double digitalMin = number(field(fields, 120 * count, j));
      double digitalMax = number(field(fields, 128 * count, j));
      int perRecord = whole(field(fields, 216 * count, j), "sample count of " + label, 0);
      double gain = (physicalMax - physicalMin) / (digitalMax - digitalMin);
      double shift = physicalMin - digitalMin * gain;
      signals.add(new Signal(label, unit, perRecord, start, gain * scale, shift * scale));
      start += (long) perRecord * width;
    }
    return signals;
  }

  private static String field(String fields, int start, int signal) {
    return fields.substring(start + 8 * signal, start + 8 * signal + 8);
  }

  /** The standard asks for ASCII, but files have both UTF-8 and Latin-1. */
  private static String text(String field) {
    return Texts.decodeField(field.getBytes(StandardCharsets.ISO_8859_1));
  }

  private static double number(String field) {
    return Numbers.parse(field.trim().replace(',', '.'), '.');
  }

  private static int whole(String field, String what, int least) {
    if (!field.trim().matches("[+-]?\\d+") || Integer.parseInt(field.trim()) < least) {
      throw damaged(what, field);
    }
    return Integer.parseInt(field.trim());
  }

  private static InvalidInputException damaged(String what, String field) {
    return new InvalidInputException(
        "the header is damaged: the " + what + " is '" + field.trim() + "'");
  }
}
