package org.lngca.internal.count;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.lngca.Message;
import org.lngca.internal.linalg.Decompositions;
import org.lngca.internal.linalg.Matrices;
import org.lngca.internal.linalg.Rows;
import org.lngca.internal.space.FieldSet;
import org.lngca.internal.space.Lattice;
import org.lngca.internal.space.RunNoise;
import org.lngca.internal.space.Smoothness;
import org.lngca.internal.space.Zones;
import org.lngca.internal.tensor.Scope;
import org.lngca.internal.whitening.WhiteData;
import org.lngca.internal.whitening.Whitening;

/**
 * The null of a prepared fMRI run. Its noise may be smoother in some parts than in others, has a
 * fixed length in each voxel, and is reduced if the data was.
 */
public final class RunNull implements Null {
  /** Of a close decision, as voxels × dimensions² × resamples: some seconds. */
  private static final double WORK = 8e9;

  private final WhiteData white;

  /** The same data before any reduction. */
  private final WhiteData whole;

  private final Lattice lattice;
  private final Zones zones;
  private final double independentSamples;
  private double[][] modelled = {};
  private @Nullable RunNoise model;

  /** The rows of the data are the samples of the lattice. */
  public RunNull(WhiteData white, Lattice lattice) {
    this.white = white;
    this.lattice = lattice;
    whole = white.unreduced();
    zones = Zones.in(white.rows(), lattice);
    independentSamples = new Smoothness(white, lattice).independentSamples();
  }

  @Override
  public WhiteData white() {
    return white;
  }

  @Override
  public Rows thinned(int stride) {
    int[] samples = zones.first(rows().count() / stride);
    return rows().select(samples.length, i -> samples[i]);
  }

  @Override
  public Resampler resampler(Components components, int kept, Scope scope) {
    double[][] tested =
        Arrays.copyOfRange(components.directions(), kept, components.directions().length);
    // A screen that counts nothing leaves the same noise to the next step.
    if (model == null || !Arrays.deepEquals(tested, modelled)) {
      model = RunNoise.of(whole, noiseBeside(tested), lattice, zones);
      modelled = tested;
    }
    FieldSet fields = model.fields().select(zones.first(components.rows().count()));
    return Resampler.after(
        components,
        kept,
        model.deviations().length == tested.length
            ? drawing(fields, kept)
            : new LeadingNoise(drawing(fields, 0), model.deviations(), kept));
  }

  private Resampler drawing(FieldSet fields, int firstColumn) {
    return (device, x, scope) ->
        fields.filler(device, x, firstColumn, white.host().workers(), scope);
  }

  /** Returns axes of the whole data that hold these components and all that was not kept. */
  private double[][] noiseBeside(double[][] tested) {
    Whitening map = whole.whitening();
    double[][] sources = Decompositions.complement(tested, white.rank());
    double[][] noise =
        Decompositions.complement(
            sources.length == 0 ? sources : map.directionsOf(white.whitening().unmixing(sources)),
            whole.rank());
    double[][] loadings = map.correlations(noise);
    double[] products = Matrices.flatten(Matrices.multiply(loadings, Matrices.transpose(loadings)));
    return Matrices.multiply(
        Decompositions.symmetricEigensystem(products, noise.length).power(0.5), noise);
  }

  /** The principal components, so that the fit of the data is the same for every seed. */
  @Override
  public double[][] firstStart(double[][] directions) {
    return Matrices.identity(directions.length);
  }

  @Override
  public double independentSamples() {
    return independentSamples;
  }

  /** Each source that counts leaves rougher noise, so many can hang on one close decision. */
  @Override
  public double affordableResamples() {
    return WORK / rows().count() / Math.pow(whole.rank(), 2);
  }

  @Override
  public List<Message> cautions(Selection selection) {
    return List.of();
  }

  @Override
  public void describe(Map<String, Object> settings) {
    settings.put("null", "spatial");
    settings.put("voxelVariances", true);
    if (white.rank() < whole.rank()) {
      settings.put("pca", white.rank());
    }
  }
}
