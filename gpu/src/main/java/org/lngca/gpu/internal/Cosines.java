package org.lngca.gpu.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lngca.gpu.internal.Kernels.Grid;
import org.lngca.gpu.internal.MemoryPool.Buffer;
import org.lngca.spi.Tensor;

/**
 * Launches the cosine transforms of cosine.cu, and keeps the tables of the last column length.
 *
 * <p>Each launch takes tiles through as many stages of the FFT as fit in shared memory. A short
 * column takes one launch, and one of up to a million floats three.
 */
final class Cosines {
  private static final int TILE_BYTES = 32 << 10;

  /** Global memory is read in runs of at least this length. */
  private static final int RUN_BYTES = 64;

  /** Long columns take turns, in groups whose work arrays have about this many tiles. */
  private static final int TILES_AT_ONCE = 2048;

  private static final Long NULL = 0L;

  private final Gpu gpu;
  private final int complexBytes;
  private final int tileBits;
  private @Nullable Tables tables;

  private record Tables(int rows, Buffer chirps, Buffer filter) {}

  /** The stages of one launch, as Tile in fourier.cuh takes them. */
  private record Stages(int pointBits, int widthBits, int strideBits) {}

  Cosines(Gpu gpu) {
    this.gpu = gpu;
    complexBytes = 2 * gpu.valueBytes();
    tileBits = log2(TILE_BYTES / complexBytes);
  }

  void forward(Tensor x, int firstColumn) {
    convolve(x, firstColumn, NULL, NULL);
  }

  void surrogates(Tensor spectrum, Tensor x, int firstColumn, long[] keys) {
    try (Buffer sent = gpu.sent(keys, x.batch())) {
      convolve(x, firstColumn, spectrum, sent);
    }
  }

  private synchronized void convolve(Tensor x, int firstColumn, Object spectrum, Object keys) {
    long tasks = (long) x.batch() * (x.columns() - firstColumn);
    if (tasks == 0) {
      return;
    }
    int bits = log2(Math.max(2, 2L * x.rows() - 1));
    Tables own = tables(x.rows(), bits);
    List<Stages> stages = stages(bits);
    int inner = stages.size() - 1;
    long most = inner == 0 ? tasks : Math.max(1, TILES_AT_ONCE >> (bits - tileBits));
    long groups = (tasks + most - 1) / most;
    try (Buffer works = complexes(inner == 0 ? 0 : ((tasks + groups - 1) / groups) << bits)) {
      for (long group = 0; group < groups; group++) {
        long first = tasks * group / groups;
        long count = tasks * (group + 1) / groups - first;
        Object[] columns = {
          own.chirps(), own.filter(), x, x.rows(), x.columns(), firstColumn, first, spectrum, keys
        };
        for (int step = -inner; step <= inner; step++) {
          launch(
              works,
              count,
              bits,
              stages.get(inner - Math.abs(step)),
              step <= 0,
              step >= 0,
              columns);
        }
      }
    }
  }

  /** Returns the launches of a forward FFT. The last one's tiles are consecutive values. */
  private List<Stages> stages(int bits) {
    List<Stages> stages = new ArrayList<>();
    int mostPoints = tileBits - log2(RUN_BYTES / complexBytes);
    int left = bits;
    while (left > tileBits) {
      int launches = (left - tileBits + mostPoints - 1) / mostPoints;
      int points = (left - tileBits) / launches;
      left -= points;
      stages.add(new Stages(points, tileBits - points, left));
    }
    stages.add(new Stages(left, 0, 0));
    return stages;
  }

  private void launch(
      Buffer works,
      long count,
      int bits,
      Stages stages,
      boolean forward,
      boolean inverse,
      Object[] columns) {
    int size = 1 << (stages.pointBits() + stages.widthBits());
    Grid grid = Grid.ofBlocks((count << bits) / size, size).sharing(size * complexBytes);
    Object[] tiles = {
      works,
      bits,
      stages.pointBits(),
      stages.widthBits(),
      stages.strideBits(),
      forward ? 1 : 0,
      inverse ? 1 : 0
    };
    gpu.kernels()
        .launch("cosine_stages", grid, Stream.of(tiles, columns).flatMap(Arrays::stream).toArray());
  }

  private Tables tables(int rows, int bits) {
    if (tables != null && tables.rows() == rows) {
      return tables;
    }
    if (tables != null) {
      tables.chirps().close();
      tables.filter().close();
      tables = null;
    }
    long length = 1L << bits;
    Tables fresh = new Tables(rows, complexes(2L * rows), complexes(length));
    gpu.kernels()
        .launch(
            "cosine_tables", Grid.ofThreads(length), fresh.chirps(), fresh.filter(), rows, length);
    Object[] noColumn = {NULL, NULL, NULL, rows, 1, 0, 0, NULL, NULL};
    stages(bits).forEach(stages -> launch(fresh.filter(), 1, bits, stages, true, false, noColumn));
    tables = fresh;
    return fresh;
  }

  private Buffer complexes(long count) {
    return gpu.pool().take(count * complexBytes);
  }

  /** Rounds up. */
  private static int log2(long value) {
    return Long.SIZE - Long.numberOfLeadingZeros(value - 1);
  }
}
