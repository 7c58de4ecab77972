package org.lngca.io.internal.recording;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.function.Consumer;
import org.lngca.InvalidInputException;
import org.lngca.Message;
import org.lngca.MessageCode;

/** The bytes of an EDF or BDF header, with a name for the place of each field. */
final class EdfFields {
  /** The size that EDF's specification recommends. Some programs read no larger record. */
  static final int MOST_RECORD_BYTES = 61_440;

  private static final int BLOCK = 256;

  private final byte[] bytes;
  private final int signals;

  /** A field of the file, or of each signal. Those lie together, so their start scales. */
  enum Field {
    VERSION(0, 8),
    PATIENT(8, 80),
    RECORDING(88, 80),
    START(168, 16),
    SIZE(184, 8),
    KIND(192, 44),
    RECORDS(236, 8),
    DURATION(244, 8),
    SIGNALS(252, 4),
    LABEL(0, 16),
    UNIT(96, 8),
    PHYSICAL_MIN(104, 8),
    PHYSICAL_MAX(112, 8),
    DIGITAL_MIN(120, 8),
    DIGITAL_MAX(128, 8),
    PER_RECORD(216, 8);

    final int start;
    final int length;

    Field(int start, int length) {
      this.start = start;
      this.length = length;
    }
  }

  EdfFields(byte[] bytes) {
    this.bytes = bytes;
    this.signals = bytes.length / BLOCK - 1;
  }

  static EdfFields blank(int signals) {
    byte[] bytes = new byte[BLOCK * (signals + 1)];
    Arrays.fill(bytes, (byte) ' ');
    EdfFields fields = new EdfFields(bytes);
    fields.set(Field.SIGNALS, signals);
    fields.set(Field.SIZE, bytes.length);
    return fields;
  }

  /** Returns "EDF" or "BDF", for the bytes in a sample. */
  static String format(int width) {
    return width == 2 ? "EDF" : "BDF";
  }

  void setVersion(int width) {
    set(Field.VERSION, width == 2 ? "0" : "\u00ffBIOSEMI");
  }

  String get(Field field) {
    return new String(bytes, field.start, field.length, StandardCharsets.ISO_8859_1).trim();
  }

  String get(Field field, int signal) {
    return new String(bytes, offset(field, signal), field.length, StandardCharsets.ISO_8859_1)
        .trim();
  }

  void set(Field field, Object value) {
    put(field.start, field, value.toString());
  }

  void set(Field field, int signal, Object value) {
    put(offset(field, signal), field, value.toString());
  }

  void set(int signal, EdfScale scale) {
    set(Field.PHYSICAL_MIN, signal, scale.physicalMin());
    set(Field.PHYSICAL_MAX, signal, scale.physicalMax());
    set(Field.DIGITAL_MIN, signal, scale.digitalMin());
    set(Field.DIGITAL_MAX, signal, scale.digitalMax());
  }

  /** Makes a signal the list of annotations, with at least so many bytes in each record. */
  int setAnnotations(int signal, int width, int least) {
    int perRecord = (least + width - 1) / width;
    int most = EdfScale.largest(width);
    set(Field.LABEL, signal, format(width) + " Annotations");
    set(signal, new EdfScale("-1", "1", -most - 1, most));
    set(Field.PER_RECORD, signal, perRecord);
    return perRecord;
  }

  static void warnOfLargeRecords(int width, long bytes, Consumer<Message> warnings) {
    if (width == 2 && bytes > MOST_RECORD_BYTES) {
      warnings.accept(
          Message.of(
              MessageCode.LOSSY_OUTPUT,
              "the header can state the rate only with data records of "
                  + bytes
                  + " bytes, which some programs refuse in EDF; .bdf has no such limit"));
    }
  }

  void write(OutputStream out) throws IOException {
    out.write(bytes);
  }

  private int offset(Field field, int signal) {
    return BLOCK + field.start * signals + field.length * signal;
  }

  private void put(int offset, Field field, String text) {
    if (text.length() > field.length) {
      throw new InvalidInputException(
          "the recording is too large for EDF or BDF: "
              + text
              + " does not fit into "
              + field.length
              + " characters of the header");
    }
    byte[] padded =
        (text + " ".repeat(field.length - text.length())).getBytes(StandardCharsets.ISO_8859_1);
    System.arraycopy(padded, 0, bytes, offset, padded.length);
  }
}
