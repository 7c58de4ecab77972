package org.lngca.io;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Supplier;
import org.lngca.InvalidInputException;
import org.lngca.LngcaModel;
import org.lngca.Message;
import org.lngca.MessageCode;
import org.lngca.internal.linalg.Matrices;
import org.lngca.io.internal.image.ImageSet;
import org.lngca.io.internal.image.NiftiCopy;
import org.lngca.io.internal.image.Survey;
import org.lngca.io.internal.signal.Change;
import org.lngca.io.internal.signal.Workspace;

/** Takes sources out of a NIfTI file, in two passes that hold one volume at a time. */
final class CleanedRun {
  private final ImageSet images;
  private final NiftiCopy copy;
  private final Workspace work;
  private final int[] volumes;
  private final int[] places;

  /** For each source that goes, its time course and its size in each voxel. */
  private final double[][] courses;

  private final double[][] maps;

  /** Opens a file, from which these sources of the result, counted from 1, are to go. */
  CleanedRun(Path path, InputReader given, StoredResult result, int[] removed, Workspace work)
      throws IOException {
    this.work = work;
    InputReader reader = given.repeating(result, true);
    Supplier<InvalidInputException> refusal =
        () ->
            new InvalidInputException("only a single NIfTI file can be cleaned into a NIfTI file");
    if (!(given.open(List.of(path), work).file() instanceof ImageSet set)) {
      throw refusal.get();
    }
    images = set;
    copy = set.copy().orElseThrow(refusal);
    volumes = result.match().choose(images, reader.options().selection(), leftOut -> {});
    double[][] patterns = Matrices.transpose(result.model().mixing());
    courses = Arrays.stream(removed).mapToObj(k -> patterns[k - 1]).toArray(double[][]::new);
    BitSet selected = reader.options().samples.within(images.samples(volumes));
    places =
        removed.length == 0
            ? new int[0]
            : new Voxels(
                    images, new Survey(images, volumes), selected, reader.options().volumes(), work)
                .places();
    work.hold((double) Double.BYTES * removed.length * places.length, "the maps of the sources");
    maps = new double[removed.length][places.length];
    if (removed.length > 0) {
      findMaps(result.model(), removed, reader.options().volumes().isRun());
    }
  }

  /**
   * A prepared run is regressed on all the sources' time courses, as FSL's users expect. Those are
   * orthogonal to the mean and the drift, which therefore stay, and a voxel's noise level cancels.
   */
  private void findMaps(LngcaModel model, int[] removed, boolean prepared) throws IOException {
    double[][] weights = prepared ? TimeCourses.of(model).regression() : model.unmixing();
    double[] mean = prepared ? new double[volumes.length] : model.mean();
    double[] centred = new double[places.length];
    for (int j = 0; j < volumes.length; j++) {
      double[] values = images.image(volumes[j]);
      double offset = mean[j];
      Arrays.setAll(centred, i -> values[places[i]] - offset);
      for (int k = 0; k < removed.length; k++) {
        Matrices.addScaled(maps[k], weights[removed[k] - 1][j], centred);
      }
    }
  }

  /** Writes the cleaned file, with gzip if it is packed. */
  Change write(Path file, boolean packed) throws IOException {
    List<Integer> fitted = Arrays.stream(volumes).boxed().toList();
    long clipped = copy.write(file, packed, places, volume -> losses(fitted.indexOf(volume)));
    int others = images.channels().size() - volumes.length;
    if (others > 0 && maps.length > 0) {
      work.warn(
          Message.of(
              MessageCode.CHANNELS_LEFT_OUT,
              "left " + others + " of the volumes as they were, because the fit did not use them"));
    }
    if (clipped > 0) {
      work.warn(
          Message.of(
              MessageCode.LOSSY_OUTPUT,
              "clipped "
                  + clipped
                  + " cleaned values to the range of the file's data type; a run that is stored as"
                  + " floats keeps them"));
    }
    Change change = new Change(places.length);
    for (int j = 0; j < volumes.length && maps.length > 0; j++) {
      double[] image = images.image(volumes[j]);
      double[] before = Arrays.stream(places).mapToDouble(place -> image[place]).toArray();
      double[] after = before.clone();
      Matrices.addScaled(after, -1, losses(j));
      change.add(before, after);
    }
    return change;
  }

  private double[] losses(int variable) {
    double[] losses = new double[variable < 0 ? 0 : places.length];
    for (int k = 0; k < maps.length && variable >= 0; k++) {
      Matrices.addScaled(losses, courses[k][variable], maps[k]);
    }
    return losses;
  }
}
