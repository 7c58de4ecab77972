package org.lngca.internal.estimation;

import org.lngca.SetAside;
import org.lngca.internal.whitening.WhiteData;
import org.lngca.spi.Device;
import org.lngca.spi.Tensor;

/**
 * What is taken off the discrepancy of a component that looks non-Gaussian without being a source.
 * What is left is its merit, by which components are ranked and tested.
 */
public interface Charge {
  /**
   * Lowers the merits of the components ZW. Any number of threads may call at once.
   *
   * @param merits of column j of entry e, at e · columns + j
   * @param data Z: n × r and white, one matrix for all entries or one for each
   * @param directions W: r × c for each entry
   * @param scratch n × c for each entry
   */
  void lower(double[] merits, Device device, Tensor data, Tensor directions, Tensor scratch);

  /** Gives up what memory it can until it is next used. */
  default void shelve() {}

  /** Returns what a component is that this charge keeps from counting. */
  SetAside.Kind kind(WhiteData white, double[] direction);
}
