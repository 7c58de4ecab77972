package org.lngca.internal.tensor;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.lngca.internal.linalg.Matrices;
import org.lngca.spi.Device;
import org.lngca.spi.Tensor;

/** One read-only matrix, held by every device of a session for as long as a scope lasts. */
public final class SharedMatrix {
  /** A smaller matrix stays, since its memory is not worth the time to make it again. */
  private static final long LEAST_SHELVED = 1 << 25;

  private final Map<Device, Tensor> copies = new LinkedHashMap<>();
  private final Object writing = new Object();
  private final List<Device> devices;
  private final int rows;
  private final int columns;
  private @Nullable Consumer<SharedMatrix> maker;

  /** Allocates the copies, with undefined contents. */
  public SharedMatrix(Session session, int rows, int columns, Scope scope) {
    this.rows = rows;
    this.columns = columns;
    devices = session.devices();
    scope.own(this::free);
    allocate();
  }

  /** Returns a matrix that a maker fills, now and whenever it is needed after being shelved. */
  public static SharedMatrix made(
      Session session, int rows, int columns, Scope scope, Consumer<SharedMatrix> maker) {
    SharedMatrix matrix = new SharedMatrix(session, rows, columns, scope);
    maker.accept(matrix);
    matrix.maker = maker;
    return matrix;
  }

  private void allocate() {
    devices.forEach(device -> copies.put(device, device.allocate(1, rows, columns)));
  }

  private void free() {
    try (Scope all = new Scope()) {
      copies.values().forEach(all::own);
      copies.clear();
    }
  }

  /**
   * Frees the host's memory of a large matrix that can be made again. No thread may be using it.
   */
  public synchronized void shelve() {
    if (maker != null
        && (long) rows * columns >= LEAST_SHELVED
        && devices.stream().noneMatch(SharedCard.class::isInstance)) {
      free();
    }
  }

  public int rows() {
    return rows;
  }

  public int columns() {
    return columns;
  }

  public synchronized Tensor on(Device device) {
    if (copies.isEmpty()) {
      allocate();
      Objects.requireNonNull(maker).accept(this);
    }
    return Objects.requireNonNull(copies.get(device));
  }

  /** Writes some rows to every copy, as {@link Tensor#writeByRows} does. Any thread may call it. */
  public void writeByRows(int firstRow, int count, double[] block) {
    synchronized (writing) {
      copies.values().forEach(copy -> copy.writeByRows(0, firstRow, count, block));
    }
  }

  /** Fills each device's copy. */
  public void fill(BiConsumer<Device, Tensor> filler) {
    copies.forEach(filler);
  }

  /** Returns the combinations of its columns that the rows of some weights give. */
  public SharedMatrix components(Session session, double[][] weights, Scope scope) {
    SharedMatrix components = new SharedMatrix(session, rows, weights.length, scope);
    components.fill(
        (device, target) -> {
          try (Tensor map = device.allocate(1, columns, weights.length)) {
            map.write(0, Matrices.flatten(weights));
            device.multiply(on(device), map, target);
          }
        });
    return components;
  }
}
