package org.lngca;

import java.nio.ByteBuffer;
import java.nio.DoubleBuffer;
import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.lngca.internal.backend.nd4j.Span;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;

/**
 * Takes and gives ND4J's arrays. It is a class of its own so that other programs never load ND4J.
 *
 * @since 0.2.0
 */
public final class Nd4jArrays {
  /** A Java buffer ends at 2 GB. */
  private static final int MOST_BUFFER_VALUES = 1 << 27;

  private Nd4jArrays() {}

  /**
   * Returns a table over an n × p array, which must not be changed or closed while that is in use.
   * Floats and doubles in either order are not copied, unless the array is a view with gaps.
   *
   * @throws InvalidInputException unless it is a matrix of numbers with at least one value
   */
  public static Dataset dataset(INDArray data) {
    if (data.rank() != 2 || !data.dataType().isNumerical()) {
      throw new InvalidInputException(
          "the data must be a matrix of numbers, but it has the shape "
              + Arrays.toString(data.shape())
              + " and the type "
              + data.dataType());
    }
    if (data.isEmpty()) {
      throw new InvalidInputException("the data is empty");
    }
    INDArray real =
        data.dataType() == DataType.FLOAT || data.dataType() == DataType.DOUBLE
            ? data
            : data.castTo(DataType.DOUBLE);
    return Dataset.of(view(orderOf(real).isPresent() ? real : real.dup()));
  }

  /**
   * Returns the n × q sources of an n × p array, as {@link Lngca#transform} computes them: floats
   * for floats, and otherwise doubles.
   *
   * @throws InvalidInputException as {@link #dataset} and {@link Lngca#transform} do
   */
  public static INDArray transform(Lngca lngca, LngcaModel model, INDArray data) {
    Dataset rows = dataset(data);
    DataType type = data.dataType() == DataType.FLOAT ? DataType.FLOAT : DataType.DOUBLE;
    INDArray sources = Nd4j.create(type, rows.samples(), model.components());
    lngca.transform(
        model,
        rows,
        sources.isEmpty()
            ? FlatMatrix.of(FlatMatrix.Order.ROWS, rows.samples(), 0, new double[0])
            : view(sources));
    return sources;
  }

  /** Returns the order of a matrix whose values have no gaps between them. */
  private static Optional<FlatMatrix.Order> orderOf(INDArray matrix) {
    if (hasStep(matrix, 1, 1) && hasStep(matrix, 0, matrix.size(1))) {
      return Optional.of(FlatMatrix.Order.ROWS);
    }
    return hasStep(matrix, 0, 1) && hasStep(matrix, 1, matrix.size(0))
        ? Optional.of(FlatMatrix.Order.COLUMNS)
        : Optional.empty();
  }

  private static boolean hasStep(INDArray matrix, int dimension, long step) {
    return matrix.size(dimension) == 1 || matrix.stride()[dimension] == step;
  }

  private static FlatMatrix view(INDArray matrix) {
    FlatMatrix.Order order = orderOf(matrix).orElseThrow();
    long line = matrix.size(order == FlatMatrix.Order.ROWS ? 1 : 0);
    long perPart = Math.max(1, MOST_BUFFER_VALUES / line) * line;
    long start = matrix.data().addressPointer().address();
    int bytes = matrix.data().getElementSize();
    Stream<ByteBuffer> parts =
        LongStream.iterate(0, first -> first < matrix.length(), first -> first + perPart)
            .mapToObj(
                first ->
                    Span.buffer(
                        start + first * bytes, Math.min(perPart, matrix.length() - first) * bytes));
    FlatMatrix view =
        matrix.dataType() == DataType.FLOAT
            ? FlatMatrix.of(
                order,
                matrix.rows(),
                matrix.columns(),
                parts.map(ByteBuffer::asFloatBuffer).toArray(FloatBuffer[]::new))
            : FlatMatrix.of(
                order,
                matrix.rows(),
                matrix.columns(),
                parts.map(ByteBuffer::asDoubleBuffer).toArray(DoubleBuffer[]::new));
    return view.keeping(matrix);
  }
}
