package org.lngca.internal.estimation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.lngca.Precision;
import org.lngca.SetAside;
import org.lngca.internal.backend.Backends;
import org.lngca.internal.parallel.Workers;
import org.lngca.internal.tensor.Scope;
import org.lngca.internal.tensor.Session;
import org.lngca.internal.tensor.SharedMatrix;
import org.lngca.internal.whitening.WhiteData;
import org.lngca.spi.Device;
import org.lngca.spi.Tensor;

/** What saves memory only on data of many millions of values must change no result there. */
class LongDataTest {
  private static final int ROWS = 1 << 20;
  private static final int COLUMNS = 33;

  private final Scope scope = new Scope();
  private final Session session =
      scope.own(
          new Session(
              Backends.load("cpu"),
              Precision.SINGLE,
              scope.own(new Workers(2)),
              (stage, done, total) -> {},
              () -> false));
  private final Device device = session.firstDevice();

  @AfterEach
  void close() {
    scope.close();
  }

  @Test
  void onlyALargeMatrixIsShelvedAndItComesBackOnce() {
    for (int rows : new int[] {100, ROWS}) {
      AtomicInteger made = new AtomicInteger();
      SharedMatrix matrix =
          SharedMatrix.made(
              session,
              rows,
              COLUMNS,
              scope,
              blank -> {
                made.incrementAndGet();
                blank.fill((on, x) -> on.fillGaussian(x, 0, new long[] {1}));
              });
      double[] before = moments(matrix);
      matrix.shelve();
      assertThat(made).hasValue(1);
      assertThat(moments(matrix)).isEqualTo(before);
      assertThat(moments(matrix)).isEqualTo(before);
      assertThat(made).hasValue(rows == ROWS ? 2 : 1);
    }
  }

  private double[] moments(SharedMatrix matrix) {
    double[] moments = new double[4 * COLUMNS];
    device.moments(matrix.on(device), moments);
    return moments;
  }

  @Test
  void inGroupsEachColumnStillPaysItsOwnCharge() {
    List<Integer> widths = new ArrayList<>();
    Charge itsWeight =
        new Charge() {
          @Override
          public void lower(
              double[] merits, Device on, Tensor data, Tensor directions, Tensor scratch) {
            widths.add(scratch.columns());
            double[] weights = directions.read(0);
            for (int j = 0; j < merits.length; j++) {
              merits[j] -= weights[j * COLUMNS];
            }
          }

          @Override
          public SetAside.Kind kind(WhiteData white, double[] direction) {
            return SetAside.Kind.TONE;
          }
        };
    FixedPoint.Shape shape = new FixedPoint.Shape(1, ROWS, COLUMNS, COLUMNS);
    FixedPoint solver = new FixedPoint(device, FixedPoint.JARQUE_BERA, shape, () -> {}, scope);
    solver.directions().write(0, IntStream.range(0, COLUMNS * COLUMNS).asDoubleStream().toArray());
    Tensor data = scope.own(device.allocate(1, ROWS, COLUMNS));
    double[][] discrepancies = {IntStream.range(0, COLUMNS).asDoubleStream().toArray()};
    assertThat(solver.charges(data, List.of(itsWeight), discrepancies)[0])
        .containsExactly(IntStream.range(0, COLUMNS).mapToDouble(j -> j * COLUMNS).toArray());
    assertThat(widths).containsExactly(8, 8, 8, 8, 1);
  }
}
