package org.lngca.internal.count;

import static org.lngca.Message.advice;
import static org.lngca.Message.option;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.lngca.Message;
import org.lngca.MessageCode;
import org.lngca.internal.linalg.Matrices;
import org.lngca.internal.linalg.Rows;
import org.lngca.internal.space.FieldSet;
import org.lngca.internal.space.Lattice;
import org.lngca.internal.space.Smoothness;
import org.lngca.internal.tensor.Scope;
import org.lngca.internal.tensor.SharedMatrix;
import org.lngca.internal.whitening.WhiteData;

/** The null of images: Gaussian fields that are as smooth as the components that they replace. */
public final class SpatialNull implements Null {
  /** In fewer dimensions, sources alone can spread the lengths of the rows. */
  private static final int LEAST_RANK_FOR_LENGTHS = 8;

  /** The quartiles of a Gaussian lie this many deviations apart. */
  private static final double QUARTILE_RANGE = 1.35;

  /** Up to this multiple of the spread of χ², the variances pass for equal. */
  private static final double MOST_SPREAD = 1.5;

  /** The most dimensions of a reduced run for each independent sample, without a warning. */
  private static final double MOST_CROWDING = 2;

  /** A run with fewer independent samples than this for each dimension is crowded. */
  private static final double LEAST_ROOM = 2;

  private final WhiteData white;
  private final Lattice lattice;
  private final boolean normalised;
  private @Nullable Smoothness smoothness;
  private @Nullable Double independentSamples;

  /**
   * Measures nothing until a test asks.
   *
   * @param normalised whether each row was divided by the level of its noise
   */
  public SpatialNull(WhiteData white, Lattice lattice, boolean normalised) {
    this.white = white;
    this.lattice = lattice;
    this.normalised = normalised;
  }

  @Override
  public WhiteData white() {
    return white;
  }

  /** A slab is worth fewer independent samples than the whole, and its fields cost less. */
  @Override
  public Rows thinned(int stride) {
    return rows().select(rows().count() / stride, i -> i);
  }

  @Override
  public Resampler resampler(Components components, int kept, Scope scope) {
    double[][] noise =
        Arrays.copyOfRange(components.directions(), kept, components.directions().length);
    FieldSet like = smoothness().fieldsLike(noise);
    FieldSet fields =
        smoothness()
            .matched(
                normalised ? like.withSquaredLengths(white.squaredLengths(rows(), noise)) : like,
                noise,
                isCrowdedRun())
            .first(components.rows().count());
    SharedMatrix leading = kept == 0 ? null : components.values().get();
    return (device, resamples, laneScope) -> {
      Consumer<long[]> filler =
          fields.filler(device, resamples, kept, white.host().workers(), laneScope);
      return keys -> {
        if (leading != null) {
          device.broadcastColumns(leading.on(device), resamples, kept);
        }
        filler.accept(keys);
      };
    };
  }

  /** The leading components of a normalised run crowd into the middle of a small, smooth image. */
  private boolean isReducedRun() {
    return normalised && white.rank() < white.whitening().spectrum().rank();
  }

  /** Returns whether the usual match of the fields is too loose, and lets such a run overcount. */
  private boolean isCrowdedRun() {
    return isReducedRun() || (normalised && independentSamples() < LEAST_ROOM * white.rank());
  }

  private Smoothness smoothness() {
    if (smoothness == null) {
      smoothness = new Smoothness(white, lattice);
    }
    return smoothness;
  }

  @Override
  public double independentSamples() {
    if (independentSamples == null) {
      independentSamples =
          smoothness().fieldsLike(Matrices.identity(white.rank())).independentSamples();
    }
    return independentSamples;
  }

  @Override
  public List<Message> cautions(Selection selection) {
    if (selection.verdicts().stream().noneMatch(Verdict::rejected)) {
      return List.of();
    }
    List<Message> warnings = new ArrayList<>();
    if (isReducedRun()
        && white.whitening().spectrum().rank() > MOST_CROWDING * independentSamples()) {
      warnings.add(
          Message.of(
              MessageCode.DEPENDENT_SAMPLES,
              "the run is too smooth for so few voxels, so the count among its leading components"
                  + " may be too high; less smoothing or a larger mask helps"));
    }
    if (!normalised && white.rank() >= LEAST_RANK_FOR_LENGTHS && hasUnequalVariances()) {
      warnings.add(
          Message.of(
              MessageCode.UNEQUAL_VARIANCES,
              "the pixels or voxels differ in variance, which gives every direction heavy tails, so"
                  + " the count may be too high",
              advice("; for an fMRI run give ", option("preprocess", "fmri"))));
    }
    return warnings;
  }

  private boolean hasUnequalVariances() {
    double[] squares = white.squaredLengths(rows(), Matrices.identity(white.rank()));
    Arrays.sort(squares);
    double spread = Math.log(squares[squares.length * 3 / 4] / squares[squares.length / 4]);
    return spread > MOST_SPREAD * QUARTILE_RANGE * Math.sqrt(2.0 / white.rank());
  }

  @Override
  public void describe(Map<String, Object> settings) {
    settings.put("null", "spatial");
    settings.put("voxelVariances", normalised);
  }
}
