package org.lngca.internal.space;

import java.util.stream.IntStream;
import org.lngca.internal.linalg.Matrices;

/**
 * A Gaussian kernel that smooths white noise along one axis, and keeps its variance at 1.
 *
 * @param deviation in steps of the grid; 0 leaves the noise white
 */
record Blur(double deviation) {
  /** In deviations. What lies beyond is a ten-thousandth of the variance at most. */
  private static final double REACH = 3;

  /** Returns the correlation of two places so many steps apart. */
  double correlation(int lag) {
    double products = 0;
    double squares = 0;
    for (int at = -radius(); at <= radius(); at++) {
      products += weight(at) * weight(at + lag);
      squares += weight(at) * weight(at);
    }
    return products / squares;
  }

  /** Returns how many of so many places in a row are worth one independent one. */
  double memory(int extent) {
    int longest = Math.min(extent - 1, 2 * radius());
    return 1
        + IntStream.rangeClosed(1, longest)
            .mapToDouble(lag -> 2 * (1 - (double) lag / extent) * Math.pow(correlation(lag), 2))
            .sum();
  }

  private int radius() {
    return (int) Math.ceil(REACH * deviation);
  }

  private double weight(double distance) {
    return distance == 0 ? 1 : Math.exp(-distance * distance / (2 * deviation * deviation));
  }

  /**
   * Returns the map from noise to so many places. The noise reaches beyond both ends, so the edges
   * are like the middle. A wide kernel needs only one value of it for each deviation.
   */
  Taps taps(int extent) {
    double spacing = Math.max(1, deviation);
    int side = extent == 1 ? 0 : (int) Math.ceil(REACH * deviation / spacing);
    int[] first = new int[extent];
    double[][] weights = new double[extent][2 * side + 1];
    for (int place = 0; place < extent; place++) {
      first[place] = (int) Math.round(place / spacing);
      for (int tap = 0; tap <= 2 * side; tap++) {
        weights[place][tap] = weight((first[place] + tap - side) * spacing - place);
      }
      Matrices.scale(weights[place], 1 / Math.sqrt(Matrices.dot(weights[place], weights[place])));
    }
    return new Taps(first, weights);
  }
}
