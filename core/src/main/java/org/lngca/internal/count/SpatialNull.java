package org.lngca.internal.count;

import static org.lngca.Message.advice;
import static org.lngca.Message.option;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lngca.Message;
import org.lngca.MessageCode;
import org.lngca.internal.linalg.Rows;
import org.lngca.internal.space.FieldSet;
import org.lngca.internal.space.Lattice;
import org.lngca.internal.space.Smoothness;
import org.lngca.internal.tensor.Scope;
import org.lngca.internal.whitening.WhiteData;

/** The null of images: Gaussian fields that are as smooth as the components that they replace. */
public final class SpatialNull implements Null {
  /** In fewer dimensions, sources alone can spread the lengths of the rows. */
  private static final int LEAST_RANK_FOR_LENGTHS = 8;

  /** The quartiles of a Gaussian lie this many deviations apart. */
  private static final double QUARTILE_RANGE = 1.35;

  /** Up to this multiple of the spread of χ², the variances pass for equal. */
  private static final double MOST_SPREAD = 1.5;

  private final WhiteData white;
  private final Lattice lattice;
  private @Nullable Smoothness smoothness;
  private @Nullable Double independentSamples;

  /** Measures nothing until a test asks. */
  public SpatialNull(WhiteData white, Lattice lattice) {
    this.white = white;
    this.lattice = lattice;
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
    FieldSet fields =
        smoothness()
            .matched(smoothness().fieldsLike(noise), noise)
            .select(IntStream.range(0, components.rows().count()).toArray());
    return Resampler.after(
        components,
        kept,
        (device, x, own) -> fields.filler(device, x, kept, white.host().workers(), own));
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
      independentSamples = smoothness().independentSamples();
    }
    return independentSamples;
  }

  @Override
  public List<Message> cautions(Selection selection) {
    if (selection.verdicts().stream().noneMatch(Verdict::rejected)
        || white.rank() < LEAST_RANK_FOR_LENGTHS
        || !hasUnequalVariances()) {
      return List.of();
    }
    return List.of(
        Message.of(
            MessageCode.UNEQUAL_VARIANCES,
            "the pixels or voxels differ in variance, which gives every direction heavy tails, so"
                + " the count may be too high",
            advice("; for an fMRI run give ", option("preprocess", "fmri"))));
  }

  private boolean hasUnequalVariances() {
    double[] squares = white.values().squaredLengths();
    Arrays.sort(squares);
    double spread = Math.log(squares[squares.length * 3 / 4] / squares[squares.length / 4]);
    return spread > MOST_SPREAD * QUARTILE_RANGE * Math.sqrt(2.0 / white.rank());
  }

  @Override
  public void describe(Map<String, Object> settings) {
    settings.put("null", "spatial");
    settings.put("voxelVariances", false);
  }
}
