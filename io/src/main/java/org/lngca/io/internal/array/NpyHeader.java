package org.lngca.io.internal.array;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.lngca.InvalidInputException;
import org.lngca.io.internal.signal.ByteSource;
import org.lngca.io.internal.signal.Limits;
import org.lngca.io.internal.signal.SampleType;
import org.lngca.io.internal.signal.StoredArray;

/**
 * The header of a NumPy .npy file, versions 1 to 3. A vector is one column.
 *
 * @param offset of the first value in the file
 */
record NpyHeader(
    ByteOrder order, SampleType type, boolean columnMajor, int rows, int columns, long offset) {
  static final String MAGIC = "\u0093NUMPY";

  private static final int MAX_LENGTH = 65_536;
  private static final int ALIGNMENT = 64;
  private static final Pattern TYPE =
      Pattern.compile("['\"]descr['\"]\\s*:\\s*['\"]([<>|=]?)(f[248]|[iu][1248]|b1)['\"]");
  private static final Pattern ORDER =
      Pattern.compile("['\"]fortran_order['\"]\\s*:\\s*(True|False)");
  private static final Pattern SHAPE =
      Pattern.compile("['\"]shape['\"]\\s*:\\s*\\(([\\d\\s,L]*)\\)");

  /** Reads the header, and checks that the file holds just what it claims. */
  static NpyHeader read(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      NpyHeader header = read(in);
      Limits.requireHeld(
          header.rows + " x " + header.columns + " values",
          (double) header.rows * header.columns,
          (Files.size(file) - header.offset) / header.type.width());
      long bytes = header.offset + (long) header.rows * header.columns * header.type.width();
      if (bytes > header.offset && Files.size(file) > bytes) {
        throw Limits.misfit(Files.size(file) - bytes + " bytes follow its array");
      }
      return header;
    }
  }

  static NpyHeader read(InputStream in) throws IOException {
    byte[] head = in.readNBytes(MAX_LENGTH);
    if (!new String(head, StandardCharsets.ISO_8859_1).startsWith(MAGIC)) {
      throw new InvalidInputException("not a .npy file: it does not begin with NumPy's signature");
    }
    if (head.length < 12) {
      throw new InvalidInputException("the file is truncated inside its header");
    }
    if (head[6] < 1 || head[6] > 3) {
      throw new InvalidInputException("lngca reads .npy versions 1 to 3, not " + head[6]);
    }
    ByteBuffer bytes = ByteBuffer.wrap(head).order(ByteOrder.LITTLE_ENDIAN);
    int start = head[6] == 1 ? 10 : 12;
    long length = head[6] == 1 ? bytes.getChar(8) : Integer.toUnsignedLong(bytes.getInt(8));
    if (start + length > head.length) {
      throw new InvalidInputException("the file is truncated inside its header");
    }
    return parse(
        new String(head, start, (int) length, StandardCharsets.ISO_8859_1), start + length);
  }

  private static NpyHeader parse(String text, long offset) {
    Matcher type = TYPE.matcher(text);
    Matcher order = ORDER.matcher(text);
    Matcher shape = SHAPE.matcher(text);
    if (!order.find() || !shape.find()) {
      throw new InvalidInputException("the .npy header is damaged");
    }
    if (!type.find()) {
      throw new InvalidInputException(
          "the array does not hold plain real numbers; save it with astype(float)");
    }
    double[] sizes =
        Pattern.compile("\\d+")
            .matcher(shape.group(1))
            .results()
            .mapToDouble(digits -> Double.parseDouble(digits.group()))
            .toArray();
    if (sizes.length < 1 || sizes.length > 2) {
      throw new InvalidInputException(
          "the array has " + sizes.length + " dimensions; reshape it to samples x channels");
    }
    if (Arrays.stream(sizes).anyMatch(size -> size >= Integer.MAX_VALUE)) {
      throw new InvalidInputException("the shape (" + shape.group(1) + ") is too large");
    }
    return new NpyHeader(
        type.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN,
        SampleType.of(type.group(2).replace('b', 'u').charAt(0), type.group(2).charAt(1) - '0')
            .orElseThrow(),
        order.group(1).equals("True"),
        (int) sizes[0],
        sizes.length == 2 ? (int) sizes[1] : 1,
        offset);
  }

  /** Returns the header of little-endian doubles in row order, for a shape such as "3, 2". */
  static byte[] forDoubles(String shape) {
    String text = "{'descr': '<f8', 'fortran_order': False, 'shape': (" + shape + "), }";
    text += " ".repeat(Math.floorMod(-(10 + text.length() + 1), ALIGNMENT)) + "\n";
    return ByteBuffer.allocate(10 + text.length())
        .order(ByteOrder.LITTLE_ENDIAN)
        .put(MAGIC.getBytes(StandardCharsets.ISO_8859_1))
        .put(new byte[] {1, 0})
        .putShort((short) text.length())
        .put(text.getBytes(StandardCharsets.ISO_8859_1))
        .array();
  }

  StoredArray values(ByteSource file) {
    return new StoredArray(file, offset, type, order);
  }
}
