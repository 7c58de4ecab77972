package org.lngca.io.internal.signal;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * Numbers of one type that lie one after another, and are read when they are asked for.
 *
 * @param offset of the first, in bytes
 */
public record StoredArray(ByteSource bytes, long offset, SampleType type, ByteOrder order) {
  private static final int BLOCK_VALUES = 1 << 15;

  /** Returns count values, from the one at this index. */
  public double[] read(long index, int count) throws IOException {
    double[] values = new double[count];
    ByteBuffer block = ByteBuffer.allocate(Math.min(count, BLOCK_VALUES) * type.width());
    for (long done = 0; done < count; done += BLOCK_VALUES) {
      int length = (int) Math.min(BLOCK_VALUES, count - done);
      bytes.fill(
          block.order(order).limit(length * type.width()), offset + (index + done) * type.width());
      type.read(block, values, (int) done, length);
    }
    return values;
  }
}
