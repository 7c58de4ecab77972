package org.lngca.internal.space;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.lngca.internal.linalg.Matrices;
import org.lngca.internal.parallel.Workers;
import org.lngca.internal.random.RandomStreams;

/**
 * Independent Gaussian fields on one lattice: the noise of a resample. The host draws them, so
 * every backend gets the same.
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
  private final List<Texture> textures;

  /** Of the rows; or none, to leave them as they are drawn. */
  private final double[] squaredLengths;

  /** Takes the values of a numbered field, which are valid until it returns. */
  @FunctionalInterface
  public interface Sink {
    void accept(int field, double[] values);
  }

  FieldSet(Lattice lattice, List<Texture> textures, double[] squaredLengths) {
    this.lattice = lattice;
    this.textures = textures;
    this.squaredLengths = squaredLengths;
  }

  /**
   * Returns a copy whose rows have the lengths of the data's. A row that is longer than noise could
   * be holds a source, which resamples must not get, so lengths end at a high quantile of χ²
   * (Wilson and Hilferty's).
   */
  public FieldSet withSquaredLengths(double[] squares) {
    double median =
        Arrays.stream(squares).sorted().skip(squares.length / 2).findFirst().orElseThrow();
    double variance = 2.0 / (9 * count());
    double most = median * Math.pow(1 + RARE * Math.sqrt(variance) / (1 - variance), 3);
    return new FieldSet(
        lattice, textures, Arrays.stream(squares).map(square -> Math.min(square, most)).toArray());
  }

  /** Returns a copy for so many of the first samples. */
  public FieldSet first(int samples) {
    return new FieldSet(
        lattice.first(samples),
        textures,
        Arrays.copyOf(squaredLengths, Math.min(samples, squaredLengths.length)));
  }

  FieldSet widened(double factor) {
    return new FieldSet(
        lattice, textures.stream().map(each -> each.widened(factor)).toList(), squaredLengths);
  }

  int count() {
    return textures.size();
  }

  /** Returns how many independent samples the field of median smoothness is worth. */
  public double independentSamples() {
    return lattice.places().length / textures.get(count() / 2).memory(lattice);
  }

  /** Returns the sum over the fields of 1 / their independent samples. */
  double crowding() {
    return textures.stream().mapToDouble(each -> each.memory(lattice)).sum()
        / lattice.places().length;
  }

  /** Hands the fields of this key to a sink, which several threads may call at once. */
  public void draw(long key, Workers workers, Sink sink) {
    double[] factors = squaredLengths.length == 0 ? squaredLengths : factors(key, workers);
    drawUnscaled(
        key,
        workers,
        (field, values) -> {
          for (int i = 0; i < factors.length; i++) {
            values[i] *= factors[i];
          }
          sink.accept(field, values);
        });
  }

  /** The fields are drawn twice, which saves holding a copy of them. */
  private double[] factors(long key, Workers workers) {
    double[][] sums = new double[GROUPS][squaredLengths.length];
    drawUnscaled(
        key,
        workers,
        (field, values) -> {
          double[] sum = sums[field % GROUPS];
          for (int i = 0; i < values.length; i++) {
            sum[i] += values[i] * values[i];
          }
        });
    double[] factors = sums[0];
    Arrays.stream(sums).skip(1).forEach(part -> Matrices.addScaled(factors, 1, part));
    Arrays.setAll(factors, i -> factors[i] > 0 ? Math.sqrt(squaredLengths[i] / factors[i]) : 0);
    return factors;
  }

  private void drawUnscaled(long key, Workers workers, Sink sink) {
    Map<Thread, Fields> own = new ConcurrentHashMap<>();
    workers.forEach(
        Math.min(GROUPS, count()),
        group -> {
          Fields fields = own.computeIfAbsent(Thread.currentThread(), any -> new Fields(lattice));
          for (int field = group; field < count(); field += GROUPS) {
            sink.accept(field, fields.draw(textures.get(field), RandomStreams.child(key, field)));
          }
        });
  }
}
