package org.lngca.internal.space;

import java.util.function.Consumer;
import org.lngca.internal.tensor.Scope;
import org.lngca.spi.Device;
import org.lngca.spi.Tensor;

/** A device that draws the fields of the null for images itself, which spares sending them. */
public interface FieldDevice {
  /**
   * Returns what fills a batch with fields, from a column on, given a key for each entry. A field's
   * noise is the column of its own number from {@link Device#fillGaussian}: first what the taps
   * take, and then a white value for each sample.
   */
  Consumer<long[]> fieldFiller(FieldSet fields, Tensor x, int firstColumn, Scope scope);
}
