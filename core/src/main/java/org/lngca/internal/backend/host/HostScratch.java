package org.lngca.internal.backend.host;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.lngca.internal.discrepancy.ColumnScore;
import org.lngca.internal.linalg.CosineTransform;
import org.lngca.spi.Contrast;

/** One thread's reusable arrays and kernels. */
final class HostScratch {
  private final Map<Contrast, ColumnScore> scores = new HashMap<>();
  private double[][] buffers = new double[0][];
  private @Nullable CosineTransform cosine;

  /** Returns an array of exactly this length. The same length gives the same array. */
  double[] buffer(int length) {
    for (double[] buffer : buffers) {
      if (buffer.length == length) {
        return buffer;
      }
    }
    buffers = Arrays.copyOf(buffers, buffers.length + 1);
    buffers[buffers.length - 1] = new double[length];
    return buffers[buffers.length - 1];
  }

  ColumnScore score(Contrast contrast) {
    return scores.computeIfAbsent(contrast, ColumnScore::of);
  }

  CosineTransform cosine(int length) {
    if (cosine == null || cosine.length() != length) {
      cosine = new CosineTransform(length);
    }
    return cosine;
  }
}
