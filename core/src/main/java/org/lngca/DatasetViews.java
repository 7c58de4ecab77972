package org.lngca;

import org.lngca.internal.linalg.Rows;

/**
 * Lets lngca's own readers give a dataset values that they hold in their own way. It is no part of
 * the API, and any version may change it.
 */
public final class DatasetViews {
  private DatasetViews() {}

  /**
   * Returns a dataset over some rows, whose variables are named V1 to Vp.
   *
   * @param rows at least one
   */
  public static Dataset over(Rows rows) {
    return rows instanceof Rows.Table table
        ? Dataset.of(table.table())
        : Dataset.of(new double[1][rows.variables()]).withView(rows);
  }

  /** Returns a dataset's values where they are. */
  public static Rows rowsOf(Dataset data) {
    return data.view();
  }

  /** Returns a view of the rows that are not bad. */
  public static Rows goodRowsOf(Dataset data) {
    return data.withoutBadRows().view();
  }
}
