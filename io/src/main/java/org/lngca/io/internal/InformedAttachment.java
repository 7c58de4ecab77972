package org.lngca.io.internal;

import java.io.IOException;
import java.nio.file.Path;
import org.lngca.LngcaModel;
import org.lngca.inspect.internal.series.SourceSeries;

/**
 * An attachment that a result folder hands what it has in memory, so that nothing is read back or
 * computed again.
 */
public interface InformedAttachment {
  /**
   * Writes the file, in place of the attachment's own method.
   *
   * @param excerpt the values of the result's excerpt
   */
  void write(Path file, LngcaModel model, double[][] excerpt, SourceSeries sources)
      throws IOException;
}
