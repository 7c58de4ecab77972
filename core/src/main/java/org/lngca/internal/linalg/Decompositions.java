package org.lngca.internal.linalg;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;

/** Matrix factorisations on the host, in double precision. Flat matrices are column-major. */
public final class Decompositions {
  private Decompositions() {}

  /**
   * The eigensystem of a symmetric matrix.
   *
   * @param values in falling order
   * @param vectors one in each row, with its largest entry positive
   */
  public record Eigensystem(double[] values, double[][] vectors) {
    /** Returns a power of the matrix, which must be positive definite. */
    public double[][] power(double exponent) {
      double[][] scaled = Matrices.copy(vectors);
      for (int k = 0; k < values.length; k++) {
        Matrices.scale(scaled[k], Math.pow(values[k], exponent));
      }
      return Matrices.multiply(Matrices.transpose(vectors), scaled);
    }
  }

  /** Returns only the values, in falling order, which is several times quicker. */
  public static double[] symmetricEigenvalues(double[] matrix, int size) {
    var solver = solved(matrix, size, false);
    return IntStream.range(0, size)
        .mapToDouble(i -> -solver.getEigenvalue(i).real)
        .sorted()
        .map(value -> -value)
        .toArray();
  }

  private static EigenDecomposition_F64<DMatrixRMaj> solved(
      double[] matrix, int size, boolean vectors) {
    var solver = DecompositionFactory_DDRM.eig(size, vectors, true);
    if (!solver.decompose(DMatrixRMaj.wrap(size, size, matrix.clone()))) {
      throw new ArithmeticException("the eigendecomposition did not converge");
    }
    return solver;
  }

  public static Eigensystem symmetricEigensystem(double[] matrix, int size) {
    var solver = solved(matrix, size, true);
    double[] unsorted = new double[size];
    Arrays.setAll(unsorted, i -> solver.getEigenvalue(i).real);
    int[] order = Matrices.fallingOrder(unsorted);
    double[] values = new double[size];
    double[][] vectors = new double[size][];
    for (int i = 0; i < size; i++) {
      values[i] = unsorted[order[i]];
      vectors[i] = Objects.requireNonNull(solver.getEigenVector(order[i])).data.clone();
      Matrices.scale(vectors[i], signOfLargest(vectors[i]));
    }
    return new Eigensystem(values, vectors);
  }

  /**
   * Returns the eigensystem of a symmetric matrix within the span of some orthonormal directions,
   * one in each row. The vectors are weights of those directions.
   */
  public static Eigensystem eigensystemWithin(double[][] matrix, double[][] directions) {
    double[][] within =
        Matrices.multiply(Matrices.multiply(directions, matrix), Matrices.transpose(directions));
    return symmetricEigensystem(Matrices.flatten(within), directions.length);
  }

  /**
   * Returns the orthonormal directions along which some vectors, one in each row and at least one,
   * have a sum of squares above a bound.
   */
  public static double[][] span(double[][] vectors, double bound) {
    Eigensystem system = scatter(vectors);
    return Arrays.copyOf(
        system.vectors(), (int) Arrays.stream(system.values()).filter(sum -> sum > bound).count());
  }

  /** Returns an orthonormal basis of what is orthogonal to some unit vectors, one in each row. */
  public static double[][] complement(double[][] vectors, int size) {
    return vectors.length == 0
        ? Matrices.identity(size)
        : Arrays.copyOfRange(scatter(vectors).vectors(), span(vectors, Math.ulp(1f)).length, size);
  }

  private static Eigensystem scatter(double[][] vectors) {
    return symmetricEigensystem(
        Matrices.flatten(Matrices.multiply(Matrices.transpose(vectors), vectors)),
        vectors[0].length);
  }

  /** Returns the sign, 1 or −1, of the entry that is largest in magnitude. */
  public static double signOfLargest(double[] values) {
    double largest = 0;
    for (double value : values) {
      if (Math.abs(value) > Math.abs(largest)) {
        largest = value;
      }
    }
    return largest < 0 ? -1 : 1;
  }

  /** Returns U·Vᵀ for a matrix U·S·Vᵀ with no more columns than rows, of any rank. */
  public static double[] polar(double[] matrix, int rows) {
    int columns = matrix.length / rows;
    // EJML is row-major, so it sees the transpose, whose polar factor is the transposed one.
    var svd = DecompositionFactory_DDRM.svd(columns, rows, true, true, true);
    if (!svd.decompose(DMatrixRMaj.wrap(columns, rows, matrix.clone()))) {
      throw new ArithmeticException("the singular value decomposition did not converge");
    }
    DMatrixRMaj factor = new DMatrixRMaj(columns, rows);
    CommonOps_DDRM.multTransB(svd.getU(null, false), svd.getV(null, false), factor);
    return factor.data;
  }

  /**
   * Returns a square orthogonal matrix whose leading columns span the leading columns given, in
   * turn (Gram–Schmidt, up to sign).
   */
  public static double[] completeBasis(double[] matrix, int rows) {
    DMatrixRMaj transposed = DMatrixRMaj.wrap(matrix.length / rows, rows, matrix);
    var qr = DecompositionFactory_DDRM.qr(rows, transposed.numRows);
    // A dependent column makes this report failure, but Q is orthogonal all the same.
    qr.decompose(CommonOps_DDRM.transpose(transposed, null));
    return CommonOps_DDRM.transpose(qr.getQ(null, false), null).data;
  }

  /** Returns the pseudo-inverse of a matrix that is given, like the result, as rows. */
  public static double[][] pseudoInverse(double[][] matrix) {
    DMatrixRMaj inverse = new DMatrixRMaj(matrix[0].length, matrix.length);
    CommonOps_DDRM.pinv(new DMatrixRMaj(matrix), inverse);
    return inverse.get2DData();
  }
}
