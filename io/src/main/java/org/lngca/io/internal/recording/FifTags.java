package org.lngca.io.internal.recording;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;
import org.lngca.InvalidInputException;
import org.lngca.io.internal.signal.ByteSource;
import org.lngca.io.internal.signal.SampleType;
import org.lngca.io.internal.signal.StoredArray;
import org.lngca.io.internal.table.Texts;

/**
 * The tags of one FIF file, in order. A tag is four big-endian integers, then its data: its kind,
 * its type, its size, and the place of the next tag.
 */
final class FifTags {
  static final int HEADER_BYTES = 16;
  private static final int BLOCK_START = 104;
  static final int BLOCK_END = 105;

  /** In a type, says that the numbers are followed by their dimensions. */
  private static final int MATRIX = 1 << 30;

  private static final int DEEPEST = 100;
  private static final int MOST_READ = 1 << 20;

  private final ByteSource file;
  private final long size;
  private final Deque<Integer> blocks = new ArrayDeque<>();
  private long next;
  private long visited;

  /**
   * One tag.
   *
   * @param block the kind of the innermost block around it, or 0
   * @param parent the kind of the block around that one, or 0
   * @param start of its data
   */
  record Tag(int kind, int type, int size, int block, int parent, long start) {}

  FifTags(ByteSource file, long size) {
    this.file = file;
    this.size = size;
  }

  /** Returns the next tag, or null at the end. */
  @Nullable Tag next() throws IOException {
    if (next < 0 || next == size) {
      if (!blocks.isEmpty()) {
        throw truncated();
      }
      return null;
    }
    if (next + HEADER_BYTES > size) {
      throw truncated();
    }
    ByteBuffer header = file.read(next, HEADER_BYTES);
    Iterator<Integer> around = blocks.iterator();
    int block = around.hasNext() ? around.next() : 0;
    int parent = around.hasNext() ? around.next() : 0;
    Tag tag =
        new Tag(
            header.getInt(), header.getInt(), header.getInt(), block, parent, next + HEADER_BYTES);
    // More tags than the file has room for can only be a loop.
    if (tag.size() < 0 || ++visited > size / HEADER_BYTES || blocks.size() > DEEPEST) {
      throw damaged();
    }
    if (tag.start() + tag.size() > size) {
      throw truncated();
    }
    int jump = header.getInt();
    next = jump == 0 ? tag.start() + tag.size() : jump;
    if (tag.kind() == BLOCK_START) {
      blocks.push(integer(tag));
    } else if (tag.kind() == BLOCK_END) {
      blocks.poll();
    }
    return tag;
  }

  /** Returns the data of a small tag, which must have at least so many bytes. */
  ByteBuffer data(Tag tag, int least) throws IOException {
    if (tag.size() < least || tag.size() > MOST_READ) {
      throw damaged();
    }
    return file.read(tag.start(), tag.size());
  }

  int integer(Tag tag) throws IOException {
    return data(tag, Integer.BYTES).getInt();
  }

  String text(Tag tag) throws IOException {
    return Texts.decodeField(data(tag, 0).array());
  }

  StoredArray numbers(Tag tag) {
    SampleType type =
        switch (tag.type() & ~MATRIX) {
          case 2, 16 -> SampleType.INT16;
          case 3 -> SampleType.INT32;
          case 4 -> SampleType.FLOAT32;
          case 5 -> SampleType.FLOAT64;
          default ->
              throw new InvalidInputException(
                  "the FIF data is not real numbers, but of type " + tag.type());
        };
    return new StoredArray(file, tag.start(), type, ByteOrder.BIG_ENDIAN);
  }

  static InvalidInputException damaged() {
    return new InvalidInputException("the FIF file is damaged");
  }

  private static InvalidInputException truncated() {
    return new InvalidInputException("the FIF file is truncated");
  }
}
