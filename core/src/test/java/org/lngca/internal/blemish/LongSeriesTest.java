package org.lngca.internal.blemish;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalDouble;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.lngca.Fixtures;
import org.lngca.Precision;
import org.lngca.internal.backend.Backends;
import org.lngca.internal.count.Drift;
import org.lngca.internal.linalg.Matrices;
import org.lngca.internal.linalg.Rows;
import org.lngca.internal.parallel.Workers;
import org.lngca.internal.spans.Spans;
import org.lngca.internal.tensor.Scope;
import org.lngca.internal.tensor.Session;
import org.lngca.internal.whitening.RowProducts;
import org.lngca.internal.whitening.WhiteData;
import org.lngca.internal.whitening.Whitening;

/** Series that are too long for the preparation to hold at once. */
class LongSeriesTest {
  private final Scope scope = new Scope();

  @AfterEach
  void close() {
    scope.close();
  }

  private WhiteData white(double[][] table) {
    Workers workers = scope.own(new Workers(2));
    Session session =
        scope.own(
            new Session(
                Backends.load("cpu"),
                Precision.DOUBLE,
                workers,
                (stage, done, total) -> {},
                () -> false));
    RowProducts host = new RowProducts(session.firstDevice(), workers);
    Rows rows = Rows.of(table);
    Whitening whitening = Whitening.of(rows, new double[rows.variables()], null, host);
    return new WhiteData(rows, List.of(0), OptionalDouble.of(250), whitening, host, session);
  }

  /** A chunk has 131,072 rows of 16 components, and one join is at its last row. */
  @Test
  void innovationsGoOnAcrossChunks() {
    int samples = 140_000;
    List<Integer> joins = List.of(0, 500, 131_071);
    WhiteData white = white(Fixtures.autoregression(samples, 16, 0.9, 1).rows());
    double[][] columns = new double[16][samples];
    white.values().intoColumns(columns, 0);
    double[] x = columns[3];
    double slowness = lagged(x) / Matrices.dot(x, x);
    double[] fresh = new double[samples];
    Arrays.setAll(
        fresh,
        i ->
            joins.contains(i)
                ? x[i]
                : (x[i] - slowness * x[i - 1]) / Math.sqrt(1 - slowness * slowness));
    double[] squares = Arrays.stream(fresh).map(value -> value * value).toArray();

    Innovations innovations = new Innovations(white.values(), joins);
    assertThat(innovations.moments()[3])
        .containsExactly(
            new double[] {
              lagged(fresh), Matrices.dot(fresh, fresh), Matrices.dot(squares, squares)
            },
            within(1e-6));
    assertThat(innovations.power(new int[] {3})).containsExactly(squares, within(1e-9));
    assertThat(innovations.squares(Spans.between(List.of(0, 130_000), samples))[0][3][1])
        .isCloseTo(Arrays.stream(squares, 130_000, samples).sum(), within(1e-6));
  }

  private static double lagged(double[] x) {
    return Matrices.dot(Arrays.copyOf(x, x.length - 1), Arrays.copyOfRange(x, 1, x.length));
  }

  @Test
  void aWildSampleIsFoundAmongManyLoudRowsThatRecur() {
    double[][] rows = Fixtures.autoregression(200_000, 8, 0, 1).rows();
    for (int i = 0; i < rows.length; i += 10) {
      rows[i][0] += i % 200 == 0 ? 3000 : 800;
    }
    rows[150_001][5] += 100;
    BitSet wild = Outliers.in(white(rows), 0);
    assertThat(wild.stream()).containsExactly(150_001);
  }

  /** Its eight cycles show only in the whole series, which is taken as means of blocks. */
  @Test
  void aSlowToneIsNoDrift() {
    double[][] rows = Fixtures.autoregression(200_000, 3, 0, 1).rows();
    for (int i = 0; i < rows.length; i++) {
      rows[i][0] += 30 * Math.sin(2 * Math.PI * 8.3 * i / rows.length + 1);
    }
    WhiteData white = white(rows);
    assertThat(Drift.in(white, false)).isPresent();
    assertThat(Drift.in(white, true)).isEmpty();
  }
}
