package org.lngca.internal.whitening;

import org.lngca.Dataset;
import org.lngca.internal.linalg.Rows;
import org.lngca.internal.tensor.Scope;
import org.lngca.internal.tensor.Session;
import org.lngca.internal.tensor.SharedMatrix;

/**
 * A dataset with its whitening, from which any of its rows can be sent to the devices.
 *
 * @param rows the dataset's values
 */
public record WhiteData(
    Dataset data, Rows rows, Whitening whitening, RowProducts host, Session session) {
  /** Estimates the whitening, of at most this rank. */
  public static WhiteData of(
      Dataset data, Rows rows, int mostRank, RowProducts host, Session session) {
    return new WhiteData(
        data, rows, Whitening.of(rows, data.resolution(), mostRank, host), host, session);
  }

  /** Returns the time axes of the white data. */
  public TimeAxes timeAxes() {
    return whitening.timeAxes(rows, data.segmentStarts(), host);
  }

  /** Returns r. */
  public int rank() {
    return whitening.rank();
  }

  /** Returns the r white variables at some of the data's rows. */
  public SharedMatrix variables(Rows some, Scope scope) {
    SharedMatrix white = new SharedMatrix(session, some.count(), rank(), scope);
    whitening.apply(some, host, white);
    return white;
  }

  /** Returns a column for each direction in white space, at some of the data's rows. */
  public SharedMatrix components(Rows some, double[][] directions, Scope scope) {
    SharedMatrix components = new SharedMatrix(session, some.count(), directions.length, scope);
    whitening.apply(some, directions, host, components);
    return components;
  }
}
