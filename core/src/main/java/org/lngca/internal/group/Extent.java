package org.lngca.internal.group;

import java.io.Serializable;
import java.util.List;
import java.util.stream.Collectors;
import org.lngca.internal.words.Spelled;

/**
 * What subjects must have in common to share samples.
 *
 * @param shape of an image's grid; for other data, the number of samples alone
 * @param rate of a time series, in hertz; otherwise 0
 */
public record Extent(List<Integer> shape, double rate) implements Serializable {
  /** Formats round a rate differently. */
  private static final double SAME_RATE = 1e-5;

  public boolean isImage() {
    return shape.size() > 1;
  }

  public boolean isLike(Extent other) {
    return shape.equals(other.shape) && Math.abs(rate - other.rate) <= SAME_RATE * rate;
  }

  @Override
  public String toString() {
    String size = shape.stream().map(String::valueOf).collect(Collectors.joining(" x "));
    String hertz = Spelled.number(rate, 7);
    return isImage()
        ? "a grid of " + size
        : size + " samples" + (rate > 0 ? " at " + hertz + " Hz" : "");
  }
}
