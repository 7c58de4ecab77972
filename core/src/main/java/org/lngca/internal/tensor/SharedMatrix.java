package org.lngca.internal.tensor;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import org.lngca.internal.linalg.Matrices;
import org.lngca.spi.Device;
import org.lngca.spi.Tensor;

/** One read-only matrix, held by every device of a session for as long as a scope lasts. */
public final class SharedMatrix {
  private final Map<Device, Tensor> copies = new LinkedHashMap<>();
  private final int rows;
  private final int columns;

  /** Allocates the copies, with undefined contents. */
  public SharedMatrix(Session session, int rows, int columns, Scope scope) {
    this.rows = rows;
    this.columns = columns;
    for (Device device : session.devices()) {
      copies.put(device, scope.own(device.allocate(1, rows, columns)));
    }
  }

  public int rows() {
    return rows;
  }

  public int columns() {
    return columns;
  }

  public Tensor on(Device device) {
    return Objects.requireNonNull(copies.get(device));
  }

  /** Writes some rows to every copy, as {@link Tensor#writeByRows} does. Any thread may call it. */
  public synchronized void writeByRows(int firstRow, int count, double[] block) {
    copies.values().forEach(copy -> copy.writeByRows(0, firstRow, count, block));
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
