package org.lngca.io.internal.image;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.lngca.InvalidInputException;
import org.lngca.io.internal.Failures;
import org.lngca.io.internal.signal.Workspace;

/** An open NIfTI file whose volumes are read one at a time, such as one of a result folder's. */
public final class Volumes {
  /** The names in a result folder: the sources, the voxels that were fitted, and the mean image. */
  public static final String SOURCES = "sources.nii.gz";

  public static final String MASK = "input-mask.nii.gz";
  public static final String MEAN = "input-mean.nii.gz";

  private final NiftiHeader header;
  private final List<Images.Layer> layers;

  private Volumes(NiftiHeader header) {
    this.header = header;
    layers = header.volumes().layers();
  }

  /** Opens a file for as long as the workspace lasts, unless there is none. */
  public static Optional<Volumes> open(Path file, Workspace work) throws IOException {
    if (!Files.exists(file)) {
      return Optional.empty();
    }
    try {
      return Optional.of(new Volumes(NiftiHeader.read(work.source(file), work)));
    } catch (InvalidInputException e) {
      throw Failures.after(file + ": ", e);
    }
  }

  public int[] shape() {
    return header.shape();
  }

  /** Returns the size of a voxel along each axis. */
  public double[] voxelSizes() {
    return header.voxelSizes();
  }

  /** Returns the three rows of the map from voxels to space, or zeros if the file has none. */
  public double[] affine() {
    return header.affine();
  }

  public int count() {
    return layers.size();
  }

  /** Returns a volume, counted from 0. */
  public double[] read(int volume) throws IOException {
    return layers.get(volume).pixels().read();
  }

  /**
   * Returns the way to write maps in this file's space. It outlasts the workspace.
   *
   * @param places of the n samples on the grid, rising
   * @param mean at every place of the grid
   */
  public VolumeLayout layout(int[] places, float[] mean) {
    return new VolumeLayout(header, places, mean);
  }

  NiftiHeader header() {
    return header;
  }
}
