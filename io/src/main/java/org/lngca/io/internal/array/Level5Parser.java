package org.lngca.io.internal.array;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.lngca.InvalidInputException;
import org.lngca.io.internal.signal.ByteSource;
import org.lngca.io.internal.signal.Limits;
import org.lngca.io.internal.signal.SampleType;
import org.lngca.io.internal.signal.StoredArray;
import org.lngca.io.internal.signal.Workspace;

/**
 * Walks one variable of a MAT-file of version 5 to 7.
 *
 * <p>An array is a tag and then elements: flags, dimensions, a name and the content. Each element
 * is a tag with its type and size, and data padded to 8 bytes. Up to 4 bytes share the tag's 8.
 */
final class Level5Parser {
  private static final int MATRIX = 14;
  private static final int CELL = 1;
  private static final int STRUCT = 2;
  private static final int CHAR = 4;
  private static final int FIRST_NUMERIC = 6;
  private static final int LAST_NUMERIC = 15;
  private static final int OPAQUE = 17;
  private static final int COMPLEX = 0x800;
  private static final int DEEPEST = 100;
  private static final int MOST_KEPT_NUMBERS = 64;
  private static final int MOST_KEPT_TEXT = 4096;
  private static final int MOST_NAME_BYTES = 1 << 22;
  private static final int VALUE_BYTES = 160;

  /** Any other compressed cell array is of no use, and is not unpacked. */
  private static final Set<String> FIELDTRIP_CELLS = Set.of("trial", "label", "time");

  private final InputStream in;
  private final ByteOrder order;
  private final Content content;
  private final Workspace work;
  private long position;
  private long packedBytes = Long.MAX_VALUE;

  /** Gives random access to the bytes that are walked, at least up to an offset. */
  @FunctionalInterface
  interface Content {
    ByteSource upTo(long end) throws IOException;
  }

  record Variable(String name, MatValue value) {}

  /** The tag of an element, whose data is next. */
  private record Tag(int type, long size, int padding) {}

  Level5Parser(InputStream in, long position, ByteOrder order, Content content, Workspace work) {
    this.in = in;
    this.position = position;
    this.order = order;
    this.content = content;
    this.work = work;
  }

  /** Reads a variable to its end, which {@link #position} then gives. */
  Variable plainVariable() throws IOException {
    return array(1);
  }

  /** Reads a variable that was compressed to so many bytes, without unpacking a plain array. */
  Variable packedVariable(long bytes) throws IOException {
    packedBytes = bytes;
    return array(0);
  }

  long position() {
    return position;
  }

  private Variable array(int depth) throws IOException {
    Tag whole = tag();
    work.hold(VALUE_BYTES, "the variables");
    if (whole.type() != MATRIX || depth > DEEPEST) {
      throw damaged();
    }
    if (whole.size() == 0) {
      return new Variable("", MatValue.NONE);
    }
    long end = position + whole.size();
    int flags = integers(1)[0];
    int kind = flags & 0xff;
    int[] shape = kind == OPAQUE ? new int[2] : integers(2);
    String name = new String(data(tag(), MOST_KEPT_TEXT), StandardCharsets.UTF_8);
    MatValue value = MatValue.NONE;
    // Octave overstates the size of an array that holds short text, so the content sets its end.
    if (kind >= FIRST_NUMERIC && kind <= LAST_NUMERIC && (flags & COMPLEX) == 0) {
      value = numeric(shape, depth > 0);
    } else if (kind == CHAR) {
      value = text(shape);
    } else if (kind == STRUCT) {
      value = struct(shape, depth);
    } else if (kind == CELL && (depth > 0 || FIELDTRIP_CELLS.contains(name))) {
      value = new Cells(shape, children(MatValue.product(shape), depth));
    } else if (depth > 0) {
      skip(end - position);
    }
    return new Variable(name, value);
  }

  private MatValue numeric(int[] shape, boolean walkOn) throws IOException {
    Tag tag = tag();
    SampleType type = sampleType(tag.type());
    Limits.requireHeld(
        shape[0] + " x " + shape[1] + " values",
        MatValue.product(shape),
        tag.size() / type.width());
    if (tag.size() > MatValue.product(shape) * type.width() + Long.BYTES) {
      throw damaged();
    }
    if (tag.size() <= MOST_KEPT_NUMBERS) {
      ByteSource kept = ByteSource.of(data(tag, MOST_KEPT_NUMBERS));
      return new Numeric(shape, end -> kept, 0, 0, type, order);
    }
    MatValue value = new Numeric(shape, content, position, position + tag.size(), type, order);
    if (walkOn) {
      skip(tag.size() + tag.padding());
    }
    return value;
  }

  private static SampleType sampleType(int type) {
    return switch (type) {
      case 1 -> SampleType.INT8;
      case 2 -> SampleType.UINT8;
      case 3 -> SampleType.INT16;
      case 4 -> SampleType.UINT16;
      case 5 -> SampleType.INT32;
      case 6 -> SampleType.UINT32;
      case 7 -> SampleType.FLOAT32;
      case 9 -> SampleType.FLOAT64;
      case 12 -> SampleType.INT64;
      case 13 -> SampleType.UINT64;
      default -> throw damaged();
    };
  }

  private MatValue text(int[] shape) throws IOException {
    Tag tag = tag();
    if (tag.size() > MOST_KEPT_TEXT) {
      skip(tag.size() + tag.padding());
      return MatValue.NONE;
    }
    String ending = order.equals(ByteOrder.BIG_ENDIAN) ? "BE" : "LE";
    String charset =
        switch (tag.type()) {
          case 4, 17 -> "UTF-16" + ending;
          case 18 -> "UTF-32" + ending;
          default -> "UTF-8";
        };
    return new Text(shape, new String(data(tag, MOST_KEPT_TEXT), Charset.forName(charset)));
  }

  private MatValue struct(int[] shape, int depth) throws IOException {
    int length = integers(1)[0];
    byte[] padded = data(tag(), MOST_NAME_BYTES);
    int count = length == 0 ? 0 : padded.length / length;
    work.hold((double) count * VALUE_BYTES, "the variables");
    List<String> names = new ArrayList<>();
    for (int j = 0; j < count; j++) {
      names.add(new String(padded, j * length, length, StandardCharsets.UTF_8).split("\0", 2)[0]);
    }
    return struct(shape, names, children(MatValue.product(shape) * count, depth));
  }

  /** Returns a struct array, given all fields of its first element, then of its second, … */
  static MatValue struct(int[] shape, List<String> names, List<MatValue> values) {
    Map<String, Integer> places = new HashMap<>();
    IntStream.range(0, names.size()).forEach(j -> places.put(names.get(j), j));
    return new Struct(shape, names, places, values);
  }

  private List<MatValue> children(double count, int depth) throws IOException {
    List<MatValue> values = new ArrayList<>();
    while (values.size() < count) {
      values.add(array(depth + 1).value());
    }
    return values;
  }

  private Tag tag() throws IOException {
    int first = take(Integer.BYTES).getInt();
    int small = first >>> 16;
    if (small > Integer.BYTES) {
      throw damaged();
    }
    if (small > 0) {
      return new Tag(first & 0xffff, small, Integer.BYTES - small);
    }
    long size = Integer.toUnsignedLong(take(Integer.BYTES).getInt());
    return new Tag(first, size, (int) (-size & 7));
  }

  /** Reads an element of at least so many integers, none of them negative. */
  private int[] integers(int least) throws IOException {
    byte[] bytes = data(tag(), MOST_KEPT_TEXT);
    int[] values = new int[bytes.length / Integer.BYTES];
    ByteBuffer.wrap(bytes).order(order).asIntBuffer().get(values);
    // A list of events has thousands of small arrays, and a stream for each would be slow.
    boolean sound = values.length >= least;
    for (int value : values) {
      sound &= value >= 0;
    }
    if (!sound) {
      throw damaged();
    }
    return values;
  }

  private byte[] data(Tag tag, int most) throws IOException {
    if (tag.size() > most) {
      throw damaged();
    }
    work.hold((double) tag.size(), "the variables");
    byte[] bytes = take((int) tag.size()).array();
    skip(tag.padding());
    return bytes;
  }

  private ByteBuffer take(int count) throws IOException {
    advance(count);
    byte[] bytes = in.readNBytes(count);
    if (bytes.length < count) {
      throw new EOFException();
    }
    return ByteBuffer.wrap(bytes).order(order);
  }

  private void skip(long count) throws IOException {
    if (count < 0) {
      throw damaged();
    }
    advance(count);
    in.skipNBytes(count);
  }

  private void advance(long count) {
    position += count;
    Limits.requirePlausible((double) position, packedBytes);
  }

  static InvalidInputException damaged() {
    return new InvalidInputException("the MAT-file is damaged");
  }

  private record Text(int[] shape, String text) implements MatValue {}

  private record Cells(int[] shape, List<MatValue> values) implements MatValue {
    @Override
    public boolean isCell() {
      return true;
    }

    @Override
    public MatValue cell(int index) {
      return values.get(index);
    }
  }

  private record Numeric(
      int[] shape, Content content, long start, long end, SampleType type, ByteOrder order)
      implements MatValue {
    @Override
    public boolean isNumeric() {
      return true;
    }

    @Override
    public StoredArray numbers() throws IOException {
      return new StoredArray(content.upTo(end), start, type, order);
    }
  }

  private record Struct(
      int[] shape, List<String> fields, Map<String, Integer> places, List<MatValue> values)
      implements MatValue {
    @Override
    public MatValue field(String name, int element) {
      Integer place = places.get(name);
      long first = (long) element * fields.size();
      return place == null || first >= values.size() ? NONE : values.get((int) first + place);
    }
  }
}
