package org.lngca.internal.backend.nd4j;

import java.util.ArrayList;
import java.util.List;
import org.lngca.Precision;
import org.lngca.internal.tensor.Scope;
import org.lngca.spi.Tensor;

/** One thread's BLAS handle and native working memory. */
final class NativeScratch implements AutoCloseable {
  final Blas blas;

  private final Precision precision;
  private final List<BlasPolar> polars = new ArrayList<>();
  private final List<Nd4jTensor> tensors = new ArrayList<>();
  private final Scope scope = new Scope();

  NativeScratch(Precision precision) {
    this.precision = precision;
    blas = new Blas(precision);
  }

  BlasPolar polar(Tensor m) {
    for (BlasPolar polar : polars) {
      if (polar.fits(m)) {
        return polar;
      }
    }
    polars.add(scope.own(new BlasPolar(precision, blas, m.rows(), m.columns())));
    return polars.get(polars.size() - 1);
  }

  /** Returns a tensor with undefined contents. The same shape gives the same tensor. */
  Nd4jTensor tensor(int batch, int rows, int columns) {
    for (Nd4jTensor tensor : tensors) {
      if (tensor.batch() == batch && tensor.rows() == rows && tensor.columns() == columns) {
        return tensor;
      }
    }
    tensors.add(scope.own(new Nd4jTensor(precision, batch, rows, columns)));
    return tensors.get(tensors.size() - 1);
  }

  @Override
  public void close() {
    scope.close();
  }
}
