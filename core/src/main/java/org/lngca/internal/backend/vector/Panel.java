package org.lngca.internal.backend.vector;

import org.lngca.Precision;
import org.lngca.internal.kernels.Kernels;
import org.lngca.internal.kernels.Products;

/**
 * A small matrix in one array, row by row, padded so that the kernels need no edge cases.
 *
 * <p>The width is a whole number of vectors, and the columns that pad it hold zeros. The rows are
 * padded to whole tiles, and those hold anything: no sum ever runs over them.
 */
abstract sealed class Panel permits FloatPanel, DoublePanel {
  static final int TILE = Products.ROWS;

  final int rows;
  final int columns;

  /** The distance between rows. */
  final int width;

  /** The columns that a product computes. */
  final int across;

  Panel(int rows, int columns) {
    this.rows = rows;
    this.columns = columns;
    width = width(columns);
    across = Kernels.width(columns);
  }

  /** Rows that lie a multiple of 512 bytes apart compete for an eighth of the first-level cache. */
  static int width(int columns) {
    int width = Kernels.width(columns);
    return width % 128 == 0 ? Kernels.width(width + 1) : width;
  }

  /** Returns a matrix of zeros. */
  static Panel of(Precision precision, int rows, int columns) {
    return precision == Precision.SINGLE
        ? new FloatPanel(rows, columns)
        : new DoublePanel(rows, columns);
  }

  /** Returns the length of the array. A transposed tile reads up to a tile past the last row. */
  final int capacity() {
    return Math.multiplyExact((rows + TILE - 1) / TILE * TILE, width) + TILE;
  }

  abstract double get(int row, int column);

  abstract void set(int row, int column, double value);

  /** Copies a column into an array. */
  abstract void load(int column, double[] to, int offset);

  /** Copies from an array into some rows of a column. */
  abstract void store(int column, int firstRow, int count, double[] from, int offset);

  /** Copies a row into an array. */
  abstract void loadRow(int row, double[] to, int offset);

  abstract void storeRow(int row, double[] from, int offset);

  /** Copies whole rows from a panel of this width. */
  abstract void copyRows(Panel from, int fromRow, int toRow, int count);

  /** Copies the leading columns from a panel of this shape. */
  abstract void copyColumns(Panel from, int count);

  abstract void clear();

  abstract void scale(double factor);

  /** Adds a panel of this shape. */
  abstract void add(Panel other);

  abstract double sumOfSquares();

  /** Copies the lower triangle over the upper. */
  abstract void mirror();

  /**
   * Multiplies into one tile of rows, as {@link Products#multiply} does.
   *
   * @param bAt where B begins in its array
   * @param at where the tile begins in this array
   * @param span how many columns to compute; a whole number of vectors
   */
  abstract void tile(
      Panel a,
      int aAt,
      int aRow,
      int aStep,
      Panel b,
      int bAt,
      int at,
      int inner,
      int span,
      boolean add);

  /** Sets the first rows to A·B, or adds that. */
  final void multiply(Panel a, Panel b, boolean add) {
    for (int i = 0; i < a.rows; i += TILE) {
      tile(a, i * a.width, a.width, 1, b, 0, i * width, b.rows, across, add);
    }
  }

  /** Sets this to Aᵀ·B, or adds that. B is as many of b's rows as a has. */
  final void multiplyTransposed(Panel a, Panel b, boolean add) {
    for (int i = 0; i < rows; i += TILE) {
      tile(a, i, 1, a.width, b, 0, i * width, a.rows, across, add);
    }
  }

  /** Returns the width that covers the lower triangle in the tile that begins at this row. */
  final int lowerWidth(int row) {
    return Math.min(across, Kernels.width(row + TILE));
  }

  final void addToDiagonal(double value) {
    for (int j = 0; j < columns; j++) {
      set(j, j, get(j, j) + value);
    }
  }
}
