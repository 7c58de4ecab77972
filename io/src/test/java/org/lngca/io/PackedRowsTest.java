package org.lngca.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lngca.DatasetViews;
import org.lngca.internal.linalg.Rows;
import org.lngca.io.internal.signal.PackedRows;
import org.lngca.io.internal.signal.SignalFile;
import org.lngca.io.internal.signal.Workspace;

class PackedRowsTest {
  private static final InputReader READER = InputReader.withDefaults();
  private static final int[] CHANNELS = {2, 0, 3};

  @TempDir Path folder;

  private static double[][] wholeNumbers(int samples, int channels) {
    Random random = new Random(1);
    double[][] rows = new double[samples][channels];
    for (double[] row : rows) {
      Arrays.setAll(row, j -> random.nextInt(2001) - 1000);
    }
    return rows;
  }

  private Optional<Rows> pack(Format format, double[][] rows, BitSet selected) throws IOException {
    try (Workspace work = new Workspace()) {
      SignalFile file =
          READER.open(List.of(format.store(folder, format.encode(rows))), work).file();
      Optional<Rows> packed = PackedRows.read(file, CHANNELS, selected);
      if (packed.isPresent()) {
        double[][] all = file.read(CHANNELS, 0, rows.length);
        double[][] expected = selected.stream().mapToObj(i -> all[i]).toArray(double[][]::new);
        assertThat(Arrays.deepEquals(DatasetViews.over(packed.get()).rows(), expected)).isTrue();
        assertThat(packed.get().get(expected.length - 1, 1))
            .isEqualTo(expected[expected.length - 1][1]);
      }
      return packed;
    }
  }

  /** The first chunk has shorts. With BDF and floats, the second changes to floats half way. */
  @ParameterizedTest
  @EnumSource(names = {"EDF", "BDF", "BRAINVISION", "EEGLAB", "FIF"})
  void theValuesAreThoseOfTheFile(Format format) throws IOException {
    double[][] rows = wholeNumbers(80_000, 4);
    rows[75_000][0] = format == Format.EEGLAB ? 0.3 : 10_000;
    BitSet selected = new BitSet();
    selected.set(5, 1000);
    selected.set(1500, rows.length);
    assertThat(pack(format, rows, selected)).isPresent();
  }

  @ParameterizedTest
  @ValueSource(doubles = {Double.NaN, Double.POSITIVE_INFINITY})
  void aMissingValueIsLeftToTheTable(double missing) throws IOException {
    double[][] rows = wholeNumbers(100, 4);
    rows[70][3] = missing;
    BitSet selected = new BitSet();
    selected.set(0, rows.length);
    assertThat(pack(Format.EEGLAB, rows, selected)).isEmpty();
  }

  @Test
  void aLongRecordingLosesItsCounterAndFindsItsBadSpan() throws IOException {
    double[][] rows = wholeNumbers(140_000, 32);
    for (int i = 0; i < rows.length; i++) {
      rows[i][31] = i % 256;
    }
    Arrays.fill(rows, 1000, 1100, new double[32]);
    Path file = Format.EEGLAB.store(folder, Format.EEGLAB.encode(rows));
    Input packed = READER.withThreads(2).read(file);
    Input table = READER.withSamples("1-20000").read(file);
    assertThat(packed.data().names()).hasSize(31).isEqualTo(table.data().names());
    assertThat(packed.data().badRows().cardinality()).isEqualTo(100);
    assertThat(Arrays.deepEquals(packed.data().rows(0, 20_000), table.data().rows())).isTrue();
    assertThat(packed.sha256()).isEqualTo(table.sha256());
  }
}
