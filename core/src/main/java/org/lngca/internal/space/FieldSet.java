package org.lngca.internal.space;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.lngca.internal.linalg.Matrices;
import org.lngca.internal.random.RandomStreams;
import org.lngca.internal.tensor.Scope;
import org.lngca.spi.Device;
import org.lngca.spi.HostThreads;
import org.lngca.spi.Tensor;

/**
 * Independent Gaussian fields on one lattice: the noise of a resample.
 *
 * <p>Dividing each voxel by its noise level leaves its noise a fixed length, which is
 * lighter-tailed than Gaussian. So then each row of the fields is scaled to the length of the row
 * that it replaces.
 */
public final class FieldSet {
  /** The fields are shared out in this many groups, so that no sum depends on the threads. */
  private static final int GROUPS = 8;

  /** Gaussian noise exceeds this many deviations in one row of a thousand. */
  private static final double RARE = 3.1;

  private final Lattice lattice;
  private final Zones zones;
  private final List<Patchwork> textures;

  /** Of the rows; or none, to leave them as they are drawn. */
  private final double[] squaredLengths;

  /** Takes the values of a numbered field, which are valid until it returns. */
  @FunctionalInterface
  public interface Sink {
    void accept(int field, double[] values);
  }

  /**
   * How one field is made.
   *
   * @param smooth the deviation of its smooth part in each zone
   * @param white that of its white part
   * @param taps turn a box of noise into the lattice's box, along x, y and z
   */
  public record Field(double[] smooth, double[] white, List<Taps> taps) {
    /** Returns how many values the box of noise has. */
    public int inputs() {
      return taps.stream().mapToInt(Taps::inputs).reduce(1, Math::multiplyExact);
    }
  }

  /**
   * Returns fields with these deviations of the blur along each axis.
   *
   * @param shares of each field's variance that are smooth, in each zone
   */
  public static FieldSet of(
      Lattice lattice, Zones zones, double[][] shares, double[][] deviations) {
    List<Patchwork> textures = new ArrayList<>();
    for (int j = 0; j < shares.length; j++) {
      List<Blur> blurs = Arrays.stream(deviations[j]).mapToObj(Blur::new).toList();
      textures.add(
          new Patchwork(
              Arrays.stream(shares[j]).map(share -> 1).toArray(),
              Arrays.stream(shares[j]).mapToObj(share -> new Texture(share, blurs)).toList()));
    }
    return new FieldSet(lattice, zones, textures, new double[0]);
  }

  FieldSet(Lattice lattice, Zones zones, List<Patchwork> textures, double[] squaredLengths) {
    this.lattice = lattice;
    this.zones = zones;
    this.textures = textures;
    this.squaredLengths = squaredLengths;
  }

  /**
   * Returns a copy whose rows have the lengths of the data's. A row that is longer than noise could
   * be holds a source, which resamples must not get, so the lengths in a zone end at a high
   * quantile of χ² (Wilson and Hilferty's).
   */
  public FieldSet withSquaredLengths(double[] squares) {
    double variance = 2.0 / (9 * count());
    double factor = Math.pow(1 + RARE * Math.sqrt(variance) / (1 - variance), 3);
    double[] capped = new double[squares.length];
    for (int[] samples : zones.members()) {
      double most = factor * Matrices.median(Arrays.stream(samples).mapToDouble(i -> squares[i]));
      Arrays.stream(samples).forEach(i -> capped[i] = Math.min(squares[i], most));
    }
    return new FieldSet(lattice, zones, textures, capped);
  }

  /** Returns a copy for some of the samples, rising. */
  public FieldSet select(int[] samples) {
    return new FieldSet(
        lattice.select(samples),
        new Zones(Arrays.stream(samples).map(i -> zones.numbers()[i]).toArray(), zones.contrast()),
        textures,
        squaredLengths.length == 0
            ? squaredLengths
            : Arrays.stream(samples).mapToDouble(i -> squaredLengths[i]).toArray());
  }

  FieldSet widened(double factor) {
    return new FieldSet(
        lattice,
        zones,
        textures.stream().map(each -> each.widened(factor)).toList(),
        squaredLengths);
  }

  public Zones zones() {
    return zones;
  }

  public Lattice lattice() {
    return lattice;
  }

  /** Returns the squared length that each row is scaled to, or none. */
  public double[] squaredLengths() {
    return squaredLengths;
  }

  public List<Field> fields() {
    return IntStream.range(0, count()).mapToObj(this::field).toList();
  }

  private Field field(int number) {
    return textures.get(number).on(lattice);
  }

  int count() {
    return textures.size();
  }

  /** Returns how many independent samples the field of median smoothness is worth. */
  double independentSamples() {
    return lattice.places().length / textures.get(count() / 2).memory(lattice);
  }

  /** Returns the sum over the fields of 1 / their independent samples. */
  double crowding() {
    return textures.stream().mapToDouble(each -> each.memory(lattice)).sum()
        / lattice.places().length;
  }

  /** Returns what fills a batch with fields, from a column on, given a key for each entry. */
  public Consumer<long[]> filler(
      Device device, Tensor x, int firstColumn, HostThreads workers, Scope scope) {
    if (device instanceof FieldDevice own) {
      return own.fieldFiller(this, x, firstColumn, scope);
    }
    return keys ->
        IntStream.range(0, keys.length)
            .forEach(
                entry ->
                    draw(
                        keys[entry],
                        workers,
                        (field, values) -> x.writeColumn(entry, firstColumn + field, values)));
  }

  /** Hands the fields of this key to a sink, which several threads may call at once. */
  public void draw(long key, HostThreads workers, Sink sink) {
    draw(field -> RandomStreams.gaussians(RandomStreams.child(key, field))::sample, workers, sink);
  }

  /** The same from other noise, which begins each numbered field's Gaussians anew when asked. */
  public void draw(IntFunction<DoubleSupplier> noise, HostThreads workers, Sink sink) {
    if (squaredLengths.length == 0) {
      drawUnscaled(noise, workers, sink);
      return;
    }
    float[][] drawn = new float[count()][squaredLengths.length];
    double[][] sums = new double[GROUPS][squaredLengths.length];
    drawUnscaled(
        noise,
        workers,
        (field, values) -> {
          double[] sum = sums[field % GROUPS];
          float[] kept = drawn[field];
          for (int i = 0; i < values.length; i++) {
            sum[i] += values[i] * values[i];
            kept[i] = (float) values[i];
          }
        });
    double[] factors = sums[0];
    Arrays.stream(sums).skip(1).forEach(part -> Matrices.addScaled(factors, 1, part));
    Arrays.setAll(factors, i -> factors[i] > 0 ? Math.sqrt(squaredLengths[i] / factors[i]) : 0);
    workers.forEach(
        count(),
        field -> {
          double[] values = factors.clone();
          float[] kept = drawn[field];
          for (int i = 0; i < values.length; i++) {
            values[i] *= kept[i];
          }
          sink.accept(field, values);
        });
  }

  private void drawUnscaled(IntFunction<DoubleSupplier> noise, HostThreads workers, Sink sink) {
    Map<Thread, Fields> own = new ConcurrentHashMap<>();
    workers.forEach(
        Math.min(GROUPS, count()),
        group -> {
          Fields fields =
              own.computeIfAbsent(Thread.currentThread(), any -> new Fields(lattice, zones));
          for (int field = group; field < count(); field += GROUPS) {
            sink.accept(field, fields.draw(field(field), noise.apply(field)));
          }
        });
  }
}
