package org.lngca.io.internal.array;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.InflaterInputStream;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;
import org.lngca.InvalidInputException;
import org.lngca.io.internal.signal.ByteSource;
import org.lngca.io.internal.signal.Limits;
import org.lngca.io.internal.signal.Source;
import org.lngca.io.internal.signal.Workspace;

/**
 * Lists the variables of a MAT-file of version 5 to 7, and leaves their numbers in the file.
 *
 * <p>The MFL library does not serve for this: it loads every variable at the size that the file
 * claims, and rejects what Octave writes for a text of three or four letters.
 */
final class Level5File {
  private static final int MATRIX = 14;
  private static final int COMPRESSED = 15;
  private static final int TAG_BYTES = 8;

  /** A compressed variable, which is unpacked once, however many of its arrays are read. */
  private static final class Packed implements Level5Parser.Content {
    private final Path path;
    private final long start;
    private final long length;
    private final Workspace work;
    private @Nullable ByteSource unpacked;

    Packed(Path path, long start, long length, Workspace work) {
      this.path = path;
      this.start = start;
      this.length = length;
      this.work = work;
    }

    @Override
    public ByteSource upTo(long end) throws IOException {
      if (unpacked == null) {
        unpacked = unpack(path, start, length, end, work);
      }
      return unpacked;
    }
  }

  private Level5File() {}

  static MatValue read(Source source, Workspace work) throws IOException {
    ByteOrder order = source.has(126, "IM") ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
    Path path = source.content();
    ByteSource file = work.open(path);
    long size = Files.size(path);
    List<String> names = new ArrayList<>();
    List<MatValue> values = new ArrayList<>();
    long at = MatFile.HEADER_BYTES;
    while (at < size) {
      requireInside(at + TAG_BYTES, size);
      ByteBuffer tag = file.read(at, TAG_BYTES).order(order);
      int type = tag.getInt();
      long length = Integer.toUnsignedLong(tag.getInt());
      Level5Parser.Variable variable;
      if (type == COMPRESSED) {
        requireInside(at + TAG_BYTES + length, size);
        variable = compressed(path, at + TAG_BYTES, length, order, work);
        at += TAG_BYTES + length;
      } else if (type == MATRIX) {
        try (InputStream in = from(path, at)) {
          Level5Parser parser = new Level5Parser(in, at, order, end -> file, work);
          variable = parser.plainVariable();
          at = parser.position();
        } catch (EOFException e) {
          throw truncated();
        }
      } else {
        throw Level5Parser.damaged();
      }
      // MATLAB keeps the insides of its objects in a last variable without a name.
      if (!variable.name().isEmpty()) {
        names.add(variable.name());
        values.add(variable.value());
      }
    }
    return Level5Parser.struct(new int[] {1, 1}, names, values);
  }

  private static Level5Parser.Variable compressed(
      Path path, long start, long length, ByteOrder order, Workspace work) throws IOException {
    Level5Parser.Content content = new Packed(path, start, length, work);
    try (InputStream in = new BufferedInputStream(new InflaterInputStream(from(path, start)))) {
      return new Level5Parser(in, 0, order, content, work).packedVariable(length);
    } catch (EOFException | ZipException e) {
      throw new InvalidInputException("a compressed variable is truncated or damaged", e);
    }
  }

  /** Unpacks the whole variable, because only its end has the checksum. */
  static ByteSource unpack(Path path, long start, long length, long needed, Workspace work)
      throws IOException {
    Limits.requirePlausible((double) needed, length);
    try (InputStream in = new InflaterInputStream(from(path, start))) {
      Path copy = work.copy(in, copied -> Limits.requirePlausible((double) copied, length));
      requireInside(needed, Files.size(copy));
      return work.open(copy);
    } catch (EOFException | ZipException e) {
      throw new InvalidInputException("a compressed variable is truncated or damaged", e);
    }
  }

  private static InputStream from(Path path, long offset) throws IOException {
    return new BufferedInputStream(
        Channels.newInputStream(FileChannel.open(path).position(offset)));
  }

  private static void requireInside(long end, long size) {
    if (end > size) {
      throw truncated();
    }
  }

  private static InvalidInputException truncated() {
    return new InvalidInputException("not a whole MAT-file: it is truncated inside a variable");
  }
}
