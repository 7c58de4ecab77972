package org.lngca.internal.count;

import java.util.Arrays;
import java.util.function.Consumer;
import org.lngca.internal.linalg.Decompositions;
import org.lngca.internal.linalg.Matrices;
import org.lngca.internal.tensor.Scope;
import org.lngca.spi.Device;
import org.lngca.spi.Tensor;

/**
 * Reduces the noise of each resample to its leading principal components, as the data was. Those of
 * smooth noise gather where it is smoothest, and look less Gaussian than other combinations of it.
 *
 * @param noise fills a column of variance 1 for each dimension that there was before the reduction
 * @param deviations that those columns stand for
 * @param firstColumn of a resample that is noise
 */
record LeadingNoise(Resampler noise, double[] deviations, int firstColumn) implements Resampler {
  /** One resample at a time, so that the memory is not that of a batch before the reduction. */
  @Override
  public Consumer<long[]> filler(Device device, Tensor resamples, Scope scope) {
    int rows = resamples.rows();
    int size = deviations.length;
    int columns = resamples.columns() - firstColumn;
    Tensor drawn = scope.own(device.allocate(1, rows, size));
    Tensor products = scope.own(device.allocate(1, size, size));
    Tensor filters = scope.own(device.allocate(1, size, columns));
    Tensor leading = scope.own(device.allocate(1, rows, columns));
    Consumer<long[]> draw = noise.filler(device, drawn, scope);
    return keys -> {
      for (int entry = 0; entry < keys.length; entry++) {
        draw.accept(new long[] {keys[entry]});
        device.multiplyTransposed(1.0 / rows, drawn, drawn, products);
        filters.write(0, Matrices.flatten(filters(products.read(0), columns)));
        device.multiply(drawn, filters, leading);
        double[][] values = Matrices.columns(leading.read(0), rows);
        for (int j = 0; j < columns; j++) {
          resamples.writeColumn(entry, firstColumn + j, values[j]);
        }
      }
    };
  }

  /** Returns the weights of the columns in so many components of variance 1. */
  private double[][] filters(double[] products, int count) {
    int size = deviations.length;
    Arrays.setAll(products, at -> products[at] * deviations[at / size] * deviations[at % size]);
    Decompositions.Eigensystem system = Decompositions.symmetricEigensystem(products, size);
    double[][] filters = Arrays.copyOf(system.vectors(), count);
    for (int k = 0; k < count; k++) {
      double[] filter = filters[k];
      double deviation = Math.sqrt(system.values()[k]);
      Arrays.setAll(filter, j -> filter[j] * deviations[j] / deviation);
    }
    return filters;
  }
}
