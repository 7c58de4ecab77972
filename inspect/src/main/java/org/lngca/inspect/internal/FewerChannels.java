package org.lngca.inspect.internal;

import java.util.Arrays;
import org.lngca.LngcaModel;
import org.lngca.internal.linalg.Decompositions;
import org.lngca.internal.linalg.Matrices;

/**
 * A fit for only some of its channels. The components are white, so the pseudo-inverse of the
 * remaining rows of the mixing matrix estimates them with the least squared error.
 *
 * @param shares of each source's variance that the remaining channels show
 */
public record FewerChannels(Suitability.Fitted fitted, double[] shares) {
  /** Keeps these channels, counted from 0. An average reference becomes their own average. */
  public static FewerChannels of(Suitability.Fitted whole, int[] kept) {
    LngcaModel model = whole.model();
    double[][] all = model.mixing();
    double[][] patterns =
        Matrices.transpose(Arrays.stream(kept).mapToObj(j -> all[j]).toArray(double[][]::new));
    double[] mean = Arrays.stream(kept).mapToDouble(j -> model.mean()[j]).toArray();
    boolean averaged = References.isAverage(model);
    if (averaged) {
      Arrays.stream(patterns).forEach(Matrices::center);
      Matrices.center(mean);
    }
    double[][] mixing = Matrices.transpose(patterns);
    // Volts and teslas are made alike. Averaged channels have one unit, and their sum must stay 0.
    double[] weights =
        Arrays.stream(mixing)
            .mapToDouble(Matrices::length)
            .map(size -> averaged || size == 0 ? 1 : 1 / size)
            .toArray();
    double[][] scaled = Matrices.copy(mixing);
    for (int j = 0; j < kept.length; j++) {
      Matrices.scale(scaled[j], weights[j]);
    }
    double[][] unmixing = Decompositions.pseudoInverse(scaled);
    for (double[] row : unmixing) {
      Arrays.setAll(row, j -> row[j] * weights[j]);
    }
    double[] shares = new double[model.components()];
    Arrays.setAll(shares, k -> Matrices.dot(unmixing[k], patterns[k]));
    return new FewerChannels(
        new Suitability.Fitted(
            LngcaModel.of(mean, unmixing, mixing, model.components()),
            Arrays.stream(kept).mapToObj(whole.channels()::get).toList(),
            whole.highpass(),
            whole.rate()),
        shares);
  }
}
