package org.lngca.internal.backend.plain;

import java.util.Arrays;
import org.lngca.Precision;
import org.lngca.internal.backend.host.HostDevice;
import org.lngca.internal.linalg.Decompositions;
import org.lngca.internal.linalg.Matrices;
import org.lngca.spi.HostThreads;
import org.lngca.spi.Tensor;

/** The matrix operations, each written as its definition. */
final class JavaDevice extends HostDevice {
  JavaDevice(HostThreads workers) {
    super(Precision.DOUBLE, workers);
  }

  @Override
  public Tensor allocate(int batch, int rows, int columns) {
    return new JavaTensor(batch, rows, columns);
  }

  @Override
  public void multiply(Tensor a, Tensor b, Tensor c) {
    product(false, a, b, c);
  }

  @Override
  public void subtractProduct(Tensor a, Tensor b, Tensor c) {
    product(true, a, b, c);
  }

  private void product(boolean subtract, Tensor a, Tensor b, Tensor c) {
    forEachColumn(
        c,
        0,
        index -> {
          int entry = index / c.columns();
          double[] weights = JavaTensor.column(b, entry, index % c.columns());
          double[] result = JavaTensor.column(c, entry, index % c.columns());
          if (!subtract) {
            Arrays.fill(result, 0);
          }
          for (int k = 0; k < weights.length; k++) {
            Matrices.addScaled(
                result, subtract ? -weights[k] : weights[k], JavaTensor.column(a, entry, k));
          }
        });
  }

  @Override
  public void multiplyTransposed(double scale, Tensor a, Tensor b, Tensor c) {
    forEachColumn(
        b,
        0,
        index -> {
          int entry = index / c.columns();
          double[] right = JavaTensor.column(b, entry, index % c.columns());
          double[] result = JavaTensor.column(c, entry, index % c.columns());
          for (int i = 0; i < result.length; i++) {
            result[i] = scale * Matrices.dot(JavaTensor.column(a, entry, i), right);
          }
        });
  }

  @Override
  public void orthogonalize(Tensor m) {
    for (int entry = 0; entry < m.batch(); entry++) {
      m.write(entry, Decompositions.polar(m.read(entry), m.rows()));
    }
  }

  @Override
  protected void copyColumns(Tensor from, int fromEntry, Tensor to, int toEntry, int count) {
    for (int j = 0; j < count; j++) {
      System.arraycopy(
          JavaTensor.column(from, fromEntry, j),
          0,
          JavaTensor.column(to, toEntry, j),
          0,
          to.rows());
    }
  }
}
