package org.lngca.io.internal.array;

import java.io.IOException;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.lngca.Message;
import org.lngca.MessageCode;
import org.lngca.internal.words.Listing;
import org.lngca.io.internal.signal.SampleType;
import org.lngca.io.internal.signal.Source;
import org.lngca.io.internal.signal.StoredArray;
import org.lngca.io.internal.signal.Workspace;

/**
 * Everything in a MAT-file, ready to be written again as version 5.
 *
 * @param variables as the fields of a struct
 * @param order of the bytes, which the copy must keep
 */
public record MatContents(MatArray variables, ByteOrder order) {
  private static final int DEEPEST = 100;
  private static final int VALUE_BYTES = 400;
  private static final int BLOCK_VALUES = 1 << 15;
  private static final int LOGICAL = 0x200;

  /** In the order of their numbers, from {@link MatArray#DOUBLE}. */
  private static final List<String> CLASSES =
      List.of(
          "double", "single", "int8", "uint8", "int16", "uint16", "int32", "uint32", "int64",
          "uint64");

  private static final int[] DATA_TYPES = {9, 7, 1, 2, 3, 4, 5, 6, 12, 13};

  /** Reads a file of version 5 to 7.3. What version 5 cannot take is named in a warning. */
  public static MatContents read(Source source, Workspace work) throws IOException {
    if (MatFile.isLevel5(source)) {
      ByteOrder order = source.has(126, "IM") ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
      return new MatContents(Level5Copy.read(source.content(), order, work), order);
    }
    Set<String> lost = new LinkedHashSet<>();
    MatArray variables = convert(HdfValue.open(source.content(), work), "", 0, lost, work);
    if (!lost.isEmpty()) {
      work.warn(
          Message.of(
              MessageCode.LOSSY_OUTPUT,
              "wrote [] for "
                  + Listing.of(List.copyOf(lost))
                  + ": objects and sparse or complex arrays are not copied from version 7.3"));
    }
    return new MatContents(variables, ByteOrder.LITTLE_ENDIAN);
  }

  private static MatArray convert(
      MatValue value, String path, int depth, Set<String> lost, Workspace work) throws IOException {
    work.hold(VALUE_BYTES, "the variables");
    if (depth > DEEPEST) {
      throw Level5Parser.damaged();
    }
    String kind = value instanceof HdfValue stored ? stored.className() : "?";
    int size = (int) value.size();
    List<MatArray> children = new ArrayList<>();
    if (kind.equals("char")) {
      work.hold((double) Double.BYTES * size, "the variables");
      StringBuilder text = new StringBuilder();
      if (size > 0) {
        Arrays.stream(value.numbers().read(0, size)).forEach(unit -> text.append((char) unit));
      }
      return MatArray.text(value.shape(), text.toString());
    }
    if (kind.equals("cell")) {
      for (int k = 0; k < size; k++) {
        children.add(convert(value.cell(k), path, depth + 1, lost, work));
      }
      return MatArray.cells(value.shape(), children);
    }
    if (kind.equals("struct") || depth == 0) {
      List<String> fields = value.fields();
      for (int k = 0; k < size; k++) {
        for (String field : fields) {
          String inner = depth == 0 ? field : path + "." + field;
          children.add(convert(value.field(field, k), inner, depth + 1, lost, work));
        }
      }
      return new MatArray(MatArray.STRUCT, value.shape(), fields, List.of(), children);
    }
    if (size > 0 && value.isNumeric()) {
      return numeric(value, kind);
    }
    if (size > 0 || kind.equals("?")) {
      lost.add(path);
    }
    return MatArray.EMPTY;
  }

  private static MatArray numeric(MatValue value, String kind) throws IOException {
    StoredArray stored = value.numbers();
    long count = (long) value.size();
    boolean logical = kind.equals("logical");
    int number = Math.max(0, CLASSES.indexOf(logical ? "uint8" : kind));
    int flags = (MatArray.DOUBLE + number) | (logical ? LOGICAL : 0);
    int same = CLASSES.indexOf(className(stored.type()));
    if (same >= 0 && stored.order().equals(ByteOrder.LITTLE_ENDIAN)) {
      long size = count * stored.type().width();
      return MatArray.leaf(
          flags,
          value.shape(),
          new MatArray.Element(
              DATA_TYPES[same], size, out -> out.copy(stored.bytes(), stored.offset(), size)));
    }
    // An array's class need not be the type in which its numbers are stored.
    MatArray.Body doubles =
        out -> {
          for (long done = 0; done < count; done += BLOCK_VALUES) {
            out.doubles(stored.read(done, (int) Math.min(BLOCK_VALUES, count - done)));
          }
        };
    return MatArray.leaf(
        flags, value.shape(), new MatArray.Element(DATA_TYPES[0], count * Double.BYTES, doubles));
  }

  private static String className(SampleType type) {
    return switch (type) {
      case FLOAT64 -> "double";
      case FLOAT32 -> "single";
      default -> type.name().toLowerCase(Locale.ROOT);
    };
  }
}
