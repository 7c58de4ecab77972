package org.lngca.internal.backend.vector;

import java.util.Arrays;
import org.lngca.internal.backend.host.HostTensor;
import org.lngca.spi.Tensor;

/** A tensor as panels of successive rows, each small enough to stay in the cache while in use. */
final class VectorTensor extends HostTensor {
  /** Whole tiles, and enough for a matrix of 128 channels to be one panel. */
  static final int PANEL_ROWS = 22 * Panel.TILE;

  private final PanelStore store;
  private Panel[][] panels;

  VectorTensor(PanelStore store, int batch, int rows, int columns) {
    super(batch, rows, columns);
    this.store = store;
    panels = new Panel[batch][(rows + PANEL_ROWS - 1) / PANEL_ROWS];
    for (Panel[] entry : panels) {
      Arrays.setAll(entry, k -> store.take(Math.min(PANEL_ROWS, rows - k * PANEL_ROWS), columns));
    }
  }

  /** Returns an entry's panels. A batch of one answers for every entry. */
  static Panel[] panels(Tensor tensor, int entry) {
    return ((VectorTensor) tensor).panels[tensor.batch() == 1 ? 0 : entry];
  }

  /** Returns a small matrix as one panel, which may be its own and must not be changed. */
  static Panel whole(Tensor tensor, int entry) {
    Panel[] parts = panels(tensor, entry);
    if (parts.length == 1) {
      return parts[0];
    }
    Panel whole =
        Panel.of(((VectorTensor) tensor).store.precision, tensor.rows(), tensor.columns());
    for (int k = 0; k < parts.length; k++) {
      whole.copyRows(parts[k], 0, k * PANEL_ROWS, parts[k].rows);
    }
    return whole;
  }

  /** Overwrites a matrix with one panel of its shape. */
  static void assign(Tensor tensor, int entry, Panel whole) {
    Panel[] parts = panels(tensor, entry);
    for (int k = 0; k < parts.length; k++) {
      parts[k].copyRows(whole, k * PANEL_ROWS, 0, parts[k].rows);
    }
  }

  @Override
  public void load(int column, double[] values, int offset) {
    Panel[] parts = panels[column / columns()];
    for (int k = 0; k < parts.length; k++) {
      parts[k].load(column % columns(), values, offset + k * PANEL_ROWS);
    }
  }

  @Override
  public void store(int column, int firstRow, int count, double[] values, int offset) {
    Panel[] parts = panels[column / columns()];
    for (int done = 0; done < count; ) {
      int row = (firstRow + done) % PANEL_ROWS;
      int now = Math.min(count - done, PANEL_ROWS - row);
      parts[(firstRow + done) / PANEL_ROWS].store(
          column % columns(), row, now, values, offset + done);
      done += now;
    }
  }

  @Override
  public void writeByRows(int entry, int firstRow, int count, double[] block) {
    for (int i = 0; i < count; i++) {
      int row = firstRow + i;
      panels[entry][row / PANEL_ROWS].storeRow(row % PANEL_ROWS, block, i * columns());
    }
  }

  @Override
  public void readByRows(int entry, double[] values) {
    for (int row = 0; row < rows(); row++) {
      panels[entry][row / PANEL_ROWS].loadRow(row % PANEL_ROWS, values, row * columns());
    }
  }

  @Override
  public void close() {
    Arrays.stream(panels).forEach(store::give);
    panels = new Panel[0][];
  }
}
