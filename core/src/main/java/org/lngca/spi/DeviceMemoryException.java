package org.lngca.spi;

/** A device ran out of memory. Work that meets this is tried again in smaller batches. */
public final class DeviceMemoryException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public DeviceMemoryException(String message) {
    super(message);
  }
}
