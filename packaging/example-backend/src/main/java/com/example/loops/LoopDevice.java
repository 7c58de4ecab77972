package com.example.loops;

import static com.example.loops.ArrayTensor.matrix;

import java.util.Arrays;
import org.lngca.Precision;
import org.lngca.spi.Device;
import org.lngca.spi.HostThreads;
import org.lngca.spi.Tensor;

/** All that a device must implement. It inherits the other operations. */
record LoopDevice(HostThreads hostThreads) implements Device {
  @Override
  public Precision precision() {
    return Precision.DOUBLE;
  }

  @Override
  public Tensor allocate(int batch, int rows, int columns) {
    return new ArrayTensor(batch, rows, columns, new double[batch][columns][rows]);
  }

  @Override
  public void multiply(Tensor a, Tensor b, Tensor c) {
    for (int entry = 0; entry < c.batch(); entry++) {
      Columns.combine(matrix(a, entry), matrix(b, entry), matrix(c, entry));
    }
  }

  @Override
  public void multiplyTransposed(double scale, Tensor a, Tensor b, Tensor c) {
    for (int entry = 0; entry < c.batch(); entry++) {
      double[][] left = matrix(a, entry);
      for (int j = 0; j < c.columns(); j++) {
        double[] right = matrix(b, entry)[j];
        Arrays.setAll(matrix(c, entry)[j], i -> scale * Columns.dot(left[i], right));
      }
    }
  }

  @Override
  public void moments(Tensor x, double[] moments) {
    for (int k = 0; k < x.batch() * x.columns(); k++) {
      Arrays.fill(moments, 4 * k, 4 * k + 4, 0);
      for (double value : matrix(x, k / x.columns())[k % x.columns()]) {
        double term = 1.0 / x.rows();
        for (int power = 0; power < 4; power++) {
          term *= value;
          moments[4 * k + power] += term;
        }
      }
    }
  }

  @Override
  public void orthogonalize(Tensor m) {
    for (int entry = 0; entry < m.batch(); entry++) {
      Columns.polar(matrix(m, entry));
    }
  }
}
