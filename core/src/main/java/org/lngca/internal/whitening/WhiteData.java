package org.lngca.internal.whitening;

import org.lngca.Dataset;
import org.lngca.internal.tensor.Device;
import org.lngca.internal.tensor.Scope;
import org.lngca.internal.tensor.Session;
import org.lngca.internal.tensor.SharedMatrix;

/**
 * A dataset with its whitening, from which any of its rows can be sent to the devices.
 *
 * @param host a double-precision device
 */
public record WhiteData(Dataset data, Whitening whitening, Device host, Session session) {
  /** Returns r. */
  public int rank() {
    return whitening.rank();
  }

  /** Returns the r white variables at some of the data's rows. */
  public SharedMatrix variables(double[][] rows, Scope scope) {
    SharedMatrix white = new SharedMatrix(session, rows.length, rank(), scope);
    whitening.apply(rows, host, white);
    return white;
  }

  /** Returns a column for each direction in white space, at some of the data's rows. */
  public SharedMatrix components(double[][] rows, double[][] directions, Scope scope) {
    SharedMatrix components = new SharedMatrix(session, rows.length, directions.length, scope);
    whitening.apply(rows, directions, host, components);
    return components;
  }
}
