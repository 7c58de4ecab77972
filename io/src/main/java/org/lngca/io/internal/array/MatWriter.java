package org.lngca.io.internal.array;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.lngca.InvalidInputException;
import org.lngca.io.internal.array.MatArray.Element;
import org.lngca.io.internal.signal.ByteSource;
import org.lngca.io.internal.signal.Drafts;
import org.lngca.io.internal.signal.SampleType;
import org.lngca.io.internal.signal.Signals;

/**
 * Writes a level 5 MAT-file. The MFL library would hold a whole recording in memory, and cannot
 * pass on what it does not understand.
 */
public final class MatWriter {
  private static final int INT8 = 1;
  private static final int INT32 = 5;
  private static final int UINT32 = 6;
  private static final int MATRIX = 14;
  private static final int TAG_BYTES = 8;
  private static final int BLOCK_BYTES = 1 << 16;

  private final FileChannel file;
  private final OutputStream out;
  private final ByteOrder order;

  private MatWriter(FileChannel file, ByteOrder order) {
    this.file = file;
    this.out = new BufferedOutputStream(Channels.newOutputStream(file), BLOCK_BYTES);
    this.order = order;
  }

  /** Writes a new file, whose variables are the fields of this struct. */
  public static void write(Path target, MatArray variables, ByteOrder order) throws IOException {
    List<Element> elements = new ArrayList<>();
    long end = MatFile.HEADER_BYTES;
    long objects = 0;
    for (int k = 0; k < variables.fields().size(); k++) {
      String name = variables.fields().get(k);
      Element element = element(name, variables.children().get(k));
      if (element.size() > Integer.MAX_VALUE) {
        throw new InvalidInputException(
            "a .mat or .set file holds at most 2 GB in a variable; write .npy or .bdf");
      }
      // The header points to the variable without a name, which has the insides of objects.
      objects = name.isEmpty() ? end : objects;
      end += stored(element);
      elements.add(element);
    }
    try (FileChannel file = Drafts.create(target)) {
      MatWriter writer = new MatWriter(file, order);
      writer.text(String.format("%-116s", "MATLAB 5.0 MAT-file, written by lngca"), 1);
      writer.out.write(
          writer
              .buffer(12)
              .putLong(objects)
              .putShort((short) 0x0100)
              .putShort((short) ('M' << 8 | 'I'))
              .array());
      writer.elements(elements);
      writer.out.flush();
    }
  }

  private static Element element(String name, MatArray array) {
    List<Element> parts = new ArrayList<>();
    parts.add(integers(UINT32, (int) array.flags(), (int) (array.flags() >>> Integer.SIZE)));
    if (array.shape().length > 0) {
      parts.add(integers(INT32, array.shape()));
    }
    parts.add(bytes(name.getBytes(StandardCharsets.UTF_8)));
    if (array.kind() == MatArray.STRUCT) {
      List<byte[]> names =
          array.fields().stream().map(field -> field.getBytes(StandardCharsets.UTF_8)).toList();
      int length = 1 + names.stream().mapToInt(field -> field.length).max().orElse(0);
      ByteBuffer padded = ByteBuffer.allocate(length * names.size());
      names.forEach(field -> padded.put(Arrays.copyOf(field, length)));
      parts.add(integers(INT32, length));
      parts.add(bytes(padded.array()));
    }
    parts.addAll(array.content());
    array.children().forEach(child -> parts.add(element("", child)));
    return new Element(
        MATRIX,
        parts.stream().mapToLong(MatWriter::stored).sum(),
        writer -> writer.elements(parts));
  }

  private static Element bytes(byte[] bytes) {
    return new Element(INT8, bytes.length, writer -> writer.out.write(bytes));
  }

  private static Element integers(int type, int... values) {
    return new Element(
        type,
        (long) Integer.BYTES * values.length,
        writer -> {
          for (int value : values) {
            writer.integer(value);
          }
        });
  }

  /** Up to 4 bytes share the 8 of their tag. */
  private static boolean isSmall(Element element) {
    return element.size() > 0 && element.size() <= Integer.BYTES;
  }

  private static long stored(Element element) {
    return isSmall(element) ? TAG_BYTES : TAG_BYTES + element.size() + (-element.size() & 7);
  }

  private void elements(List<Element> elements) throws IOException {
    for (Element element : elements) {
      if (isSmall(element)) {
        integer((int) element.size() << 16 | element.type());
      } else {
        integer(element.type());
        integer((int) element.size());
      }
      element.body().write(this);
      out.write(new byte[(int) -element.size() & (isSmall(element) ? 3 : 7)]);
    }
  }

  private ByteBuffer buffer(int bytes) {
    return ByteBuffer.allocate(bytes).order(order);
  }

  private void integer(int value) throws IOException {
    out.write(buffer(Integer.BYTES).putInt(value).array());
  }

  void doubles(double[] values) throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES).order(order);
    for (double value : values) {
      out.write(bytes.putDouble(0, value).array());
    }
  }

  /** Writes each character in 1 or 2 bytes. */
  void text(String text, int width) throws IOException {
    if (width == 1) {
      out.write(text.getBytes(StandardCharsets.US_ASCII));
    } else {
      ByteBuffer bytes = ByteBuffer.allocate(width * text.length()).order(order);
      bytes.asCharBuffer().put(text);
      out.write(bytes.array());
    }
  }

  void samples(Signals signals, boolean byChannel, SampleType type) throws IOException {
    out.flush();
    signals.store(file, byChannel, type, order);
  }

  void copy(ByteSource source, long offset, long size) throws IOException {
    for (long done = 0; done < size; done += BLOCK_BYTES) {
      out.write(source.read(offset + done, (int) Math.min(BLOCK_BYTES, size - done)).array());
    }
  }
}
