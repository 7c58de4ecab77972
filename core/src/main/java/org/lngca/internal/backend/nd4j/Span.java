package org.lngca.internal.backend.nd4j;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.bytedeco.javacpp.Pointer;

/** Native bytes that something else owns, and must keep while they are in use. */
public final class Span extends Pointer {
  private Span(long start, long size) {
    address = start;
    limit = size;
    capacity = size;
  }

  /** JavaCPP would otherwise count in pointers, of eight bytes each. */
  @Override
  public int sizeof() {
    return 1;
  }

  /** Returns them as a buffer in the machine's byte order. */
  public static ByteBuffer buffer(long start, long size) {
    return new Span(start, size).asByteBuffer().order(ByteOrder.nativeOrder());
  }
}
