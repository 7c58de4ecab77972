package org.lngca.internal.backend.plain;

import org.lngca.internal.backend.host.HostTensor;
import org.lngca.spi.Tensor;

/** A tensor as one heap array for each column. */
final class JavaTensor extends HostTensor {
  private final double[][] data;

  JavaTensor(int batch, int rows, int columns) {
    super(batch, rows, columns);
    data = new double[batch * columns][rows];
  }

  /** Returns the column itself. A batch of one answers for every entry. */
  static double[] column(Tensor tensor, int entry, int column) {
    return ((JavaTensor) tensor)
        .data[(tensor.batch() == 1 ? 0 : entry) * tensor.columns() + column];
  }

  @Override
  public void load(int column, double[] values, int offset) {
    System.arraycopy(data[column], 0, values, offset, rows());
  }

  @Override
  public void store(int column, int firstRow, int count, double[] values, int offset) {
    System.arraycopy(values, offset, data[column], firstRow, count);
  }
}
