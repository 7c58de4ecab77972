package org.lngca.spi;

import java.util.List;
import org.lngca.Precision;

/** An implementation of the tensor interface that has loaded on this machine. */
public interface Backend {
  /** Returns the name that selects it, which results record. */
  String name();

  /** Returns its libraries and hardware, in one line. */
  String description();

  /**
   * Opens its devices for one run; the caller closes them. Several runs may have them open at once.
   *
   * @param threads of the host, which operations may borrow
   * @return at least one, and one for each card if it has cards
   * @throws org.lngca.BackendException if a device cannot be used
   */
  List<Device> open(Precision precision, HostThreads threads);

  /** Returns whether its hardware is only simulated, so that {@code doctor} must not time it. */
  default boolean simulated() {
    return false;
  }
}
