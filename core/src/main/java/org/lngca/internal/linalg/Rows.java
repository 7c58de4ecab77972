package org.lngca.internal.linalg;

import java.util.function.IntUnaryOperator;

/**
 * An n × p matrix that is read a row at a time, wherever its values are. Any thread may read it.
 */
public interface Rows {
  /** Returns n. */
  int count();

  /** Returns p. */
  int variables();

  double get(int row, int variable);

  /** Copies a row into an array, from this offset on. */
  default void read(int row, double[] values, int offset) {
    for (int j = 0; j < variables(); j++) {
      values[offset + j] = get(row, j);
    }
  }

  /** Returns a view of so many rows, given the index here of each. */
  default Rows select(int count, IntUnaryOperator index) {
    return new Selected(this, count, index);
  }

  /** Returns a view of a table that has at least one row. */
  static Rows of(double[][] table) {
    return new Table(table);
  }

  /** Returns a view of at least one column. */
  static Rows of(float[][] columns) {
    return of(columns[0].length, columns.length, (row, variable) -> columns[variable][row]);
  }

  /** Returns a matrix whose values are worked out as they are read. */
  static Rows of(int count, int variables, Cells cells) {
    return new Computed(count, variables, cells);
  }

  /** Gives the value of each cell. */
  @FunctionalInterface
  interface Cells {
    double get(int row, int variable);
  }

  /** Rows that a function gives. */
  record Computed(int count, int variables, Cells cells) implements Rows {
    @Override
    public double get(int row, int variable) {
      return cells.get(row, variable);
    }
  }

  /** Rows that are arrays. */
  record Table(double[][] table) implements Rows {
    @Override
    public int count() {
      return table.length;
    }

    @Override
    public int variables() {
      return table[0].length;
    }

    @Override
    public double get(int row, int variable) {
      return table[row][variable];
    }

    @Override
    public void read(int row, double[] values, int offset) {
      System.arraycopy(table[row], 0, values, offset, table[row].length);
    }
  }

  /** Some rows of another matrix. */
  record Selected(Rows all, int count, IntUnaryOperator index) implements Rows {
    @Override
    public int variables() {
      return all.variables();
    }

    @Override
    public double get(int row, int variable) {
      return all.get(index.applyAsInt(row), variable);
    }

    @Override
    public void read(int row, double[] values, int offset) {
      all.read(index.applyAsInt(row), values, offset);
    }
  }
}
