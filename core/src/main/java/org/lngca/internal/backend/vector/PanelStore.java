package org.lngca.internal.backend.vector;

import java.lang.ref.SoftReference;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;
import org.lngca.Precision;

/**
 * Hands out panels, and takes back those of closed tensors. The collector would leave a long
 * tensor's memory in use until the heap is full, so that a run's peak would be the sum of all its
 * tensors. Only full panels of one shape are kept: the shape that last had the most to give.
 */
final class PanelStore {
  final Precision precision;

  /** The collector may take them if the heap runs short. */
  private SoftReference<Deque<Panel>> spares = new SoftReference<>(null);

  private int spareColumns;

  PanelStore(Precision precision) {
    this.precision = precision;
  }

  /** Returns a panel with undefined contents. */
  Panel take(int rows, int columns) {
    Panel used = rows == VectorTensor.PANEL_ROWS ? poll(columns) : null;
    return used != null ? used : Panel.of(precision, rows, columns);
  }

  private synchronized @Nullable Panel poll(int columns) {
    return columns == spareColumns ? spare().poll() : null;
  }

  /** Takes back a matrix's panels. */
  synchronized void give(Panel[] panels) {
    Deque<Panel> spare = spare();
    int columns = panels[0].columns;
    if (columns != spareColumns
        && (long) panels.length * columns > (long) spare.size() * spareColumns) {
      spare.clear();
      spareColumns = columns;
    }
    for (Panel panel : panels) {
      if (columns == spareColumns && panel.rows == VectorTensor.PANEL_ROWS) {
        spare.push(panel);
      }
    }
  }

  private Deque<Panel> spare() {
    Deque<Panel> spare = spares.get();
    if (spare == null) {
      spare = new ArrayDeque<>();
      spares = new SoftReference<>(spare);
    }
    return spare;
  }
}
