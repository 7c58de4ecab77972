package org.lngca.gpu.internal;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lngca.gpu.internal.Kernels.Grid;
import org.lngca.gpu.internal.MemoryPool.Buffer;
import org.lngca.internal.linalg.Matrices;
import org.lngca.internal.space.FieldSet;
import org.lngca.internal.space.Lattice;
import org.lngca.internal.space.Taps;
import org.lngca.internal.tensor.Scope;
import org.lngca.spi.Tensor;

/** Launches the kernels of fields.cu, and holds the tables of one set of fields on the device. */
final class RandomFields implements Consumer<long[]> {
  /** Fields take turns, in groups whose boxes have about this many values. */
  private static final long VALUES_AT_ONCE = 1 << 24;

  private final Gpu gpu;
  private final Tensor x;
  private final int firstColumn;
  private final int count;

  /** The most values that a field has at any stage. */
  private final int box;

  private final Buffer axes;
  private final Buffer firsts;
  private final Tensor weights;
  private final Buffer places;
  private final Buffer zones;
  private final int zoneCount;
  private final Tensor deviations;
  private final @Nullable Tensor squaredLengths;

  RandomFields(Gpu gpu, FieldSet set, Tensor x, int firstColumn, Scope scope) {
    this.gpu = gpu;
    this.x = x;
    this.firstColumn = firstColumn;
    List<FieldSet.Field> fields = set.fields();
    List<Taps> taps = fields.stream().flatMap(field -> field.taps().stream()).toList();
    count = fields.size();
    box = fields.stream().mapToInt(RandomFields::largestStage).max().orElse(1);
    axes = scope.own(gpu.sent(layout(taps)));
    firsts =
        scope.own(gpu.sent(taps.stream().flatMapToInt(t -> Arrays.stream(t.first())).toArray()));
    weights =
        column(
            gpu,
            taps.stream()
                .flatMapToDouble(t -> Arrays.stream(Matrices.flatten(t.weights())))
                .toArray(),
            scope);
    places = scope.own(gpu.sent(set.lattice().places()));
    zones = scope.own(gpu.sent(set.zones().numbers()));
    zoneCount = fields.stream().mapToInt(field -> field.smooth().length).max().orElse(0);
    deviations =
        column(
            gpu,
            fields.stream()
                .flatMap(field -> Stream.of(field.smooth(), field.white()))
                .flatMapToDouble(Arrays::stream)
                .toArray(),
            scope);
    squaredLengths =
        set.squaredLengths().length == 0 ? null : column(gpu, set.squaredLengths(), scope);
  }

  private static int largestStage(FieldSet.Field field) {
    int size = field.inputs();
    int largest = size;
    for (Taps taps : field.taps()) {
      size = Math.multiplyExact(size / taps.inputs(), taps.first().length);
      largest = Math.max(largest, size);
    }
    return largest;
  }

  /** Returns an Axis of fields.cu for each blur. */
  private static int[] layout(List<Taps> blurs) {
    IntStream.Builder layout = IntStream.builder();
    int firsts = 0;
    int weights = 0;
    for (Taps taps : blurs) {
      int outputs = taps.first().length;
      int width = taps.weights()[0].length;
      layout.add(taps.inputs()).add(outputs).add(width).add(firsts).add(weights);
      firsts += outputs;
      weights += outputs * width;
    }
    return layout.build().toArray();
  }

  private static Tensor column(Gpu gpu, double[] values, Scope scope) {
    Tensor column = scope.own(gpu.tensor(1, values.length, 1));
    column.write(0, values);
    return column;
  }

  @Override
  public void accept(long[] keys) {
    long tasks = (long) x.batch() * count;
    int group = (int) Math.max(1, Math.min(tasks, VALUES_AT_ONCE / box));
    try (Buffer sent = gpu.sent(keys, x.batch());
        Tensor one = gpu.tensor(1, box, group);
        Tensor other = gpu.tensorLike(one)) {
      for (long first = 0; first < tasks; first += group) {
        draw(first, Math.min(group, tasks - first), sent, List.of(one, other));
      }
    }
    if (squaredLengths != null) {
      long total = (long) x.batch() * x.rows();
      Object[] rows = {x, x.rows(), x.columns(), firstColumn, count, total, squaredLengths};
      gpu.kernels().launch("scale_rows", Grid.ofThreads(total), rows);
    }
  }

  private void draw(long first, long tasks, Buffer keys, List<Tensor> works) {
    Kernels kernels = gpu.kernels();
    Grid boxes = Grid.ofSlices(tasks, box);
    kernels.launch("field_noise", boxes, works.get(0), box, first, count, axes, keys);
    for (int axis = 0; axis < Lattice.AXES; axis++) {
      Tensor from = works.get(axis % 2);
      Tensor to = works.get((axis + 1) % 2);
      kernels.launch("field_blur", boxes, from, to, box, first, count, axes, axis, firsts, weights);
    }
    Tensor blurred = works.get(Lattice.AXES % 2);
    Object[] samples = {
      blurred,
      box,
      first,
      count,
      axes,
      keys,
      places,
      zones,
      zoneCount,
      deviations,
      x,
      x.rows(),
      x.columns(),
      firstColumn
    };
    kernels.launch("field_samples", Grid.ofSlices(tasks, x.rows()), samples);
  }
}
