package org.lngca;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.ByteBuffer;
import java.nio.DoubleBuffer;
import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.lngca.FlatMatrix.Order;
import org.lngca.internal.linalg.Matrices;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;
import org.nd4j.linalg.indexing.NDArrayIndex;

class FlatMatrixTest {
  private static final int N = 1200;
  private static final int P = 4;
  private static final Lngca LNGCA = Lngca.withDefaults().withHighpass(1);

  /** Every value is a float, so that both precisions hold the same data. */
  private static final double[][] TABLE =
      Arrays.stream(
              Simulation.of(List.of(SourceDistribution.E, SourceDistribution.C), P, N, 1).data())
          .map(row -> Arrays.stream(row).map(value -> (float) (value + 9)).toArray())
          .toArray(double[][]::new);

  private static final LngcaModel MODEL = fit(Dataset.of(TABLE));

  private static LngcaModel fit(Dataset data) {
    return LNGCA.fit(data.withSamplingRate(100)).model();
  }

  private static double[] flat(double[][] table, Order order) {
    return Matrices.flatten(order == Order.ROWS ? table : Matrices.transpose(table));
  }

  private static float[] narrow(double[] values) {
    float[] floats = new float[values.length];
    IntStream.range(0, floats.length).forEach(i -> floats[i] = (float) values[i]);
    return floats;
  }

  @ParameterizedTest
  @EnumSource(Order.class)
  void everyFormGivesTheBitsOfTheTable(Order order) {
    double[] doubles = flat(TABLE, order);
    FloatBuffer direct = ByteBuffer.allocateDirect(4 * (5 + N * P)).asFloatBuffer();
    direct.position(5).put(narrow(doubles)).position(5);
    int split = 3 * N;
    for (FlatMatrix matrix :
        List.of(
            FlatMatrix.of(order, N, P, doubles),
            FlatMatrix.of(order, N, P, narrow(doubles)),
            FlatMatrix.of(order, N, P, direct.asReadOnlyBuffer()),
            FlatMatrix.of(
                order,
                N,
                P,
                DoubleBuffer.wrap(doubles, 0, split),
                DoubleBuffer.wrap(doubles, split, N)))) {
      assertThat(fit(Dataset.of(matrix)).unmixing()).isDeepEqualTo(MODEL.unmixing());
      assertThat(Dataset.of(matrix).rows()).isDeepEqualTo(TABLE);
    }
    assertThat(MODEL.components()).isEqualTo(2);
    assertThat(doubles).isEqualTo(flat(TABLE, order));
  }

  @Test
  void theValuesAreNotCopied() {
    float[] values = narrow(flat(TABLE, Order.COLUMNS));
    Dataset data = Dataset.of(FlatMatrix.of(Order.COLUMNS, N, P, values));
    values[2 * N + 6] = Float.NaN;
    assertThatThrownBy(() -> fit(data))
        .hasMessage("channel V3 has the non-finite value NaN in row 7");
  }

  @ParameterizedTest
  @CsvSource({"ROWS, auto", "COLUMNS, auto", "ROWS, nd4j", "COLUMNS, java"})
  void sourcesAreWrittenInPlaceOnAnyBackend(Order order, String backend) {
    double[][] centred = Matrices.copy(TABLE);
    Arrays.stream(centred).forEach(row -> Matrices.addScaled(row, -1, MODEL.mean()));
    double[][] expected =
        Matrices.multiply(centred, Matrices.transpose(Arrays.copyOf(MODEL.unmixing(), 2)));
    double[] doubles = new double[2 * N];
    float[] floats = new float[2 * N];
    Lngca lngca = LNGCA.withBackend(backend);
    lngca.transform(MODEL, Dataset.of(TABLE), FlatMatrix.of(order, N, 2, doubles));
    lngca.transform(
        MODEL,
        Dataset.of(TABLE),
        FlatMatrix.of(order, N, 2, FloatBuffer.wrap(floats, 0, N), FloatBuffer.wrap(floats, N, N)));
    assertThat(doubles).containsExactly(flat(expected, order), within(1e-12));
    assertThat(floats).isEqualTo(narrow(doubles));
    Fixtures.assertClose(MODEL.transform(TABLE), expected, 1e-12);
  }

  @Test
  void wrongShapesAreRefusedByName() {
    assertThatThrownBy(() -> FlatMatrix.of(Order.ROWS, 3, 2, new float[5]))
        .isInstanceOf(InvalidInputException.class)
        .hasMessage("a 3 × 2 matrix needs 6 values, but there are 5");
    assertThatThrownBy(() -> FlatMatrix.of(Order.ROWS, -3, -2, new float[6]))
        .hasMessageContaining("cannot be -3 × -2");
    for (int first : new int[] {0, 2, 3}) {
      assertThatThrownBy(
              () ->
                  FlatMatrix.of(
                      Order.ROWS,
                      3,
                      2,
                      FloatBuffer.allocate(first),
                      FloatBuffer.allocate(6 - first)))
          .hasMessageContaining("the same number of whole rows");
    }
    assertThatThrownBy(() -> Dataset.of(FlatMatrix.of(Order.ROWS, 0, 2, new double[0])))
        .hasMessage("the data is empty");
    for (FlatMatrix unfit :
        List.of(
            FlatMatrix.of(Order.ROWS, N, 3, new float[3 * N]),
            FlatMatrix.of(Order.ROWS, N, 2, FloatBuffer.allocate(2 * N).asReadOnlyBuffer()))) {
      assertThatThrownBy(() -> LNGCA.transform(MODEL, Dataset.of(TABLE), unfit))
          .hasMessageContaining("a matrix of 1200 × 2 that can be written");
    }
  }

  @Test
  void nd4jArraysGoInAndOutInAnyOrderAndView() {
    INDArray doubles = Nd4j.create(TABLE);
    INDArray floats = doubles.castTo(DataType.FLOAT);
    INDArray afterOtherRows =
        Nd4j.vstack(floats.add(1), floats).get(NDArrayIndex.interval(N, 2 * N), NDArrayIndex.all());
    INDArray withGaps =
        Nd4j.hstack(doubles.add(1), doubles)
            .get(NDArrayIndex.all(), NDArrayIndex.interval(P, 2 * P));
    for (INDArray array :
        List.of(
            doubles,
            floats,
            floats.dup('f'),
            doubles.transpose().dup('c').transpose(),
            afterOtherRows,
            withGaps)) {
      assertThat(Nd4jArrays.dataset(array).rows()).isDeepEqualTo(TABLE);
      INDArray sources = Nd4jArrays.transform(LNGCA, MODEL, array);
      assertThat(sources.dataType()).isEqualTo(array.dataType());
      Fixtures.assertClose(sources.toDoubleMatrix(), MODEL.transform(TABLE), 1e-6);
    }
    Dataset view = Nd4jArrays.dataset(floats);
    floats.putScalar(1, 2, 77);
    assertThat(view.rows()[1][2]).isEqualTo(77);
    assertThat(Nd4jArrays.dataset(Nd4j.createFromArray(new int[][] {{1, 2}})).rows())
        .isDeepEqualTo(new double[][] {{1, 2}});
    LngcaModel none = LngcaModel.of(MODEL.mean(), MODEL.unmixing(), MODEL.mixing(), 0);
    assertThat(Nd4jArrays.transform(LNGCA, none, doubles).shape()).containsExactly(N, 0);
    assertThatThrownBy(() -> Nd4jArrays.dataset(Nd4j.zeros(2, 2, 2)))
        .hasMessageContaining("the shape [2, 2, 2]");
  }
}
