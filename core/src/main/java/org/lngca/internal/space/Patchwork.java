package org.lngca.internal.space;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A Gaussian field whose variance and smoothness differ between zones. They share one smooth field,
 * so that it runs on across their borders.
 *
 * @param variances for each zone
 * @param textures for each zone, with the same blurs
 */
record Patchwork(double[] variances, List<Texture> textures) {
  static Patchwork of(Texture texture) {
    return new Patchwork(new double[] {1}, List.of(texture));
  }

  /**
   * Returns the nearest field. It has the blurs of the zone where chance does most to its values.
   *
   * @param correlations for each zone, as {@link Texture#fitted} takes them
   */
  static Patchwork fitted(double[] variances, List<double[][]> correlations, Lattice box) {
    List<Texture> own = correlations.stream().map(Texture::fitted).toList();
    Texture leading =
        IntStream.range(0, variances.length)
            .boxed()
            .max(Comparator.comparingDouble(z -> variances[z] * own.get(z).memory(box)))
            .map(own::get)
            .orElseThrow();
    return new Patchwork(variances, correlations.stream().map(leading::withShareFor).toList());
  }

  Patchwork widened(double factor) {
    return new Patchwork(variances, textures.stream().map(each -> each.widened(factor)).toList());
  }

  /** Returns how many samples of a box are worth one independent one, in the smoothest zone. */
  double memory(Lattice box) {
    return textures.stream().mapToDouble(each -> each.memory(box)).max().orElseThrow();
  }

  FieldSet.Field on(Lattice box) {
    double[] smooth = new double[variances.length];
    double[] white = new double[variances.length];
    Arrays.setAll(smooth, z -> Math.sqrt(variances[z] * textures.get(z).share()));
    Arrays.setAll(white, z -> Math.sqrt(variances[z] * (1 - textures.get(z).share())));
    return new FieldSet.Field(
        smooth,
        white,
        IntStream.range(0, Lattice.AXES)
            .mapToObj(axis -> textures.get(0).blurs().get(axis).taps(box.shape()[axis]))
            .toList());
  }
}
