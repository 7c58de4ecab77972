package org.lngca.io.internal.array;

import io.jhdf.HdfFile;
import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import io.jhdf.object.datatype.Reference;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.lngca.InvalidInputException;
import org.lngca.io.internal.signal.Limits;
import org.lngca.io.internal.signal.StoredArray;
import org.lngca.io.internal.signal.Workspace;

/**
 * A value in a MAT-file of version 7.3, which is HDF5.
 *
 * <p>The dimensions are stored in reverse. A struct is a group, and each field of a struct array is
 * a dataset of references that, unlike a cell array, has no class.
 */
final class HdfValue implements MatValue {
  private static final Pattern NUMERIC = Pattern.compile("double|single|logical|u?int\\d+|");
  private static final int MOST_TEXT = 4096;

  private final HdfFile file;
  private final Node node;
  private final Workspace work;
  private final Map<String, long[]> references = new HashMap<>();

  @FunctionalInterface
  private interface Access<T> {
    T get() throws IOException;
  }

  private HdfValue(HdfFile file, Node node, Workspace work) {
    this.file = file;
    this.node = node;
    this.work = work;
  }

  static MatValue open(Path path, Workspace work) {
    HdfFile file = guarded(() -> new HdfFile(work.own(FileChannel.open(path))));
    long promised = file.getHdfBackingStorage().getSuperblock().getEndOfFileAddress();
    Limits.requireHeld(promised + " bytes", (double) promised, file.size());
    return new HdfValue(file, file, work);
  }

  /** jHDF trusts the file's sizes and links, so damage can surface as any of these. */
  private static <T> T guarded(Access<T> access) {
    try {
      return access.get();
    } catch (InvalidInputException e) {
      throw e;
    } catch (IOException | RuntimeException | StackOverflowError | OutOfMemoryError e) {
      throw new InvalidInputException("the MAT-file (version 7.3) is truncated or damaged", e);
    }
  }

  private static String matlabClass(Node node) {
    Attribute attribute = node.getAttribute("MATLAB_class");
    return attribute == null ? "" : String.valueOf(attribute.getData());
  }

  private static boolean isFieldOfArray(Node node) {
    return node instanceof Dataset dataset
        && dataset.getDataType() instanceof Reference
        && matlabClass(node).isEmpty();
  }

  @Override
  public int[] shape() {
    return guarded(
        () -> {
          if (node instanceof Dataset dataset) {
            return node.getAttribute("MATLAB_empty") == null ? reversed(dataset) : new int[2];
          }
          Node first = fields().isEmpty() ? node : ((Group) node).getChild(fields().get(0));
          return isFieldOfArray(first) ? reversed((Dataset) first) : new int[] {1, 1};
        });
  }

  private static int[] reversed(Dataset dataset) throws IOException {
    int[] stored = dataset.getDimensions();
    if (Arrays.stream(stored).anyMatch(size -> size < 0)) {
      throw new IOException("a negative dimension");
    }
    return IntStream.range(0, Math.max(2, stored.length))
        .map(k -> k < stored.length ? stored[stored.length - 1 - k] : 1)
        .toArray();
  }

  @Override
  public boolean isNumeric() {
    return guarded(
        () ->
            node instanceof Dataset dataset
                && NUMERIC.matcher(matlabClass(node)).matches()
                && HdfNumbers.type(dataset).isPresent());
  }

  @Override
  public StoredArray numbers() {
    return guarded(() -> HdfNumbers.read(file, (Dataset) node, work));
  }

  @Override
  public String text() throws IOException {
    if (!guarded(() -> matlabClass(node).equals("char")) || size() == 0 || size() > MOST_TEXT) {
      return "";
    }
    StringBuilder text = new StringBuilder();
    Arrays.stream(numbers().read(0, (int) size())).forEach(unit -> text.append((char) unit));
    return text.toString();
  }

  @Override
  public List<String> fields() {
    return guarded(
        () ->
            node instanceof Group group && node.getAttribute("MATLAB_sparse") == null
                ? group.getChildren().keySet().stream()
                    .filter(name -> !name.startsWith("#"))
                    .sorted()
                    .toList()
                : List.<String>of());
  }

  @Override
  public MatValue field(String name, int element) {
    return guarded(
        () -> {
          Node child = node instanceof Group group ? group.getChildren().get(name) : null;
          // A link can lead to another file, which the user did not name.
          if (child == null || child.isLink()) {
            return NONE;
          }
          if (!isFieldOfArray(child)) {
            return element == 0 ? new HdfValue(file, child, work) : NONE;
          }
          long[] addresses = references.computeIfAbsent(name, key -> addresses((Dataset) child));
          return element < addresses.length
              ? new HdfValue(file, file.getNodeByAddress(addresses[element]), work)
              : NONE;
        });
  }

  /** Returns MATLAB's name for the class, or "" if the file gives none. */
  String className() {
    return guarded(() -> matlabClass(node));
  }

  @Override
  public boolean isCell() {
    return className().equals("cell");
  }

  @Override
  public MatValue cell(int index) {
    return guarded(
        () -> {
          long[] addresses = references.computeIfAbsent("", key -> addresses((Dataset) node));
          return new HdfValue(file, file.getNodeByAddress(addresses[index]), work);
        });
  }

  private long[] addresses(Dataset dataset) {
    Limits.requirePlausible(MatValue.product(dataset.getDimensions()) * Long.BYTES, file.size());
    return (long[]) dataset.getDataFlat();
  }
}
