package org.lngca.report;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.lngca.InvalidInputException;
import org.lngca.MessageCode;
import org.lngca.inspect.internal.Activation;
import org.lngca.internal.linalg.Matrices;
import org.lngca.internal.space.Lattice;
import org.lngca.io.internal.image.Volumes;
import org.lngca.io.internal.signal.Workspace;

/**
 * Draws the sources of a NIfTI result over its mean image, where they are more likely active than
 * not. A volume shows as three slices through the source's peak, and then evenly spaced ones.
 */
final class Slices {
  private static final int SPACED = 6;
  private static final int GAP = 2;
  private static final int LONGEST_SIDE = 2000;

  /** No slice gets more pixels than this along a side. */
  private static final int MOST_PIXELS = 160;

  /** From strongly negative to blue, from black to white, and from red to strongly positive. */
  private static final int[] COLOURS = {0x80ffff, 0x1050ff, 0x000000, 0xd0d0d0, 0xff1000, 0xffff40};

  /** Keeps a value off the stretch of the palette between two of those three ranges. */
  private static final double MARGIN = 0.02;

  private final Volumes sources;
  private final Lattice grid;
  private final double[] sizes;

  /** From 0 to 1, at every place. */
  private final double[] background;

  /** The least and the most coordinate of the voxels, along each axis. */
  private final List<IntSummaryStatistics> box;

  /** Opens a result's images. One of version 0.1.0 has neither a mask nor a mean. */
  Slices(Path folder, Workspace work) throws IOException {
    Path file = folder.resolve(Volumes.SOURCES);
    sources =
        Volumes.open(file, work)
            .orElseThrow(
                () -> new InvalidInputException(MessageCode.UNREADABLE_FILE, file + " is missing"));
    double[] mask = beside(folder.resolve(Volumes.MASK), sources.read(0), work);
    grid =
        Lattice.whole(
            sources.shape(), IntStream.range(0, mask.length).filter(i -> mask[i] != 0).toArray());
    sizes = sources.voxelSizes();
    box =
        IntStream.range(0, Lattice.AXES)
            .mapToObj(
                axis ->
                    Arrays.stream(grid.places())
                        .map(place -> grid.coordinate(place, axis))
                        .summaryStatistics())
            .toList();
    background = beside(folder.resolve(Volumes.MEAN), new double[mask.length], work);
    double[] rising = inMask(background);
    Arrays.sort(rising);
    double white = rising[(int) (0.99 * rising.length)];
    // A run whose means are removed has no picture of the brain, so the mask stands in for it.
    boolean bright = rising[rising.length / 10] > 0;
    Arrays.setAll(
        background,
        i -> bright ? Math.max(0, Math.min(1, background[i] / white)) : mask[i] != 0 ? 0.5 : 0);
  }

  private double[] beside(Path file, double[] otherwise, Workspace work) throws IOException {
    Optional<Volumes> image =
        Volumes.open(file, work).filter(each -> Arrays.equals(each.shape(), sources.shape()));
    return image.isPresent() ? image.get().read(0) : otherwise;
  }

  private double[] inMask(double[] volume) {
    return Arrays.stream(grid.places()).mapToDouble(place -> volume[place]).toArray();
  }

  /** Returns the n values of source j, counted from 0. */
  double[] source(int j) throws IOException {
    if (j >= sources.count()) {
      throw new InvalidInputException(
          MessageCode.BAD_FILE, Volumes.SOURCES + " lacks source " + (j + 1));
    }
    return inMask(sources.read(j));
  }

  /** Returns whether there is only one slice to show. */
  boolean isFlat() {
    return box.stream().anyMatch(range -> range.getMin() == range.getMax());
  }

  /** Returns a source's slices, side by side, as a data URI. */
  String picture(double[] source) {
    Activation active = Activation.of(source);
    int peak = Matrices.fallingOrder(Arrays.stream(source).map(Math::abs).toArray())[0];
    double[] shades = Arrays.stream(background).map(grey -> shade(2, grey)).toArray();
    for (int i = 0; i < source.length; i++) {
      if (active.holds(source[i])) {
        double edge = source[i] > active.high() ? active.high() : active.low();
        double strength =
            Math.min(
                1,
                Math.abs(source[i] - edge)
                    / (Math.abs(source[peak]) - Math.abs(edge) + Double.MIN_NORMAL));
        shades[grid.places()[i]] = source[i] > edge ? shade(4, strength) : shade(0, 1 - strength);
      }
    }
    return montage(shades, planes(grid.places()[peak]))
        .encode(0, COLOURS.length - 1.0, COLOURS, LONGEST_SIDE);
  }

  private static double shade(int colour, double towardsNext) {
    return colour + MARGIN + (1 - 2 * MARGIN) * Math.max(0, towardsNext);
  }

  /**
   * A slice at a coordinate of one axis. The first of the other two runs across, and the second up.
   */
  private record Plane(int axis, int at) {
    int across() {
      return axis == 0 ? 1 : 0;
    }

    int up() {
      return axis == 2 ? 1 : 2;
    }
  }

  private List<Plane> planes(int peak) {
    List<Plane> planes = new ArrayList<>();
    for (int axis = 0; axis < Lattice.AXES; axis++) {
      planes.add(new Plane(axis, grid.coordinate(peak, axis)));
    }
    if (isFlat()) {
      return planes.stream().filter(plane -> extent(plane.axis()) == 1).limit(1).toList();
    }
    int count = Math.min(SPACED, extent(2));
    IntStream.range(0, count)
        .forEach(
            k ->
                planes.add(
                    new Plane(2, box.get(2).getMin() + (int) ((k + 0.5) * extent(2) / count))));
    return planes;
  }

  private int extent(int axis) {
    return box.get(axis).getMax() - box.get(axis).getMin() + 1;
  }

  /** Pixels are square, and as fine as {@link #MOST_PIXELS} allows. */
  private int pixels(int axis) {
    double longest =
        IntStream.range(0, Lattice.AXES)
            .mapToDouble(each -> extent(each) * sizes[each])
            .max()
            .orElseThrow();
    return (int) Math.max(1, Math.round(MOST_PIXELS * extent(axis) * sizes[axis] / longest));
  }

  private Picture montage(double[] shades, List<Plane> planes) {
    int width = planes.stream().mapToInt(plane -> pixels(plane.across()) + GAP).sum() - GAP;
    int height = planes.stream().mapToInt(plane -> pixels(plane.up())).max().orElseThrow();
    double[] values = new double[width * height];
    Arrays.fill(values, shade(2, 0));
    int left = 0;
    for (Plane plane : planes) {
      int[] columns = offsets(plane.across());
      int[] rows = offsets(plane.up());
      int bottom = (height + rows.length) / 2 - 1;
      for (int y = 0; y < rows.length; y++) {
        for (int x = 0; x < columns.length; x++) {
          values[(bottom - y) * width + left + x] =
              shades[plane.at() * grid.stride(plane.axis()) + columns[x] + rows[y]];
        }
      }
      left += columns.length + GAP;
    }
    return new Picture(width, values);
  }

  /** Returns, for each pixel along an axis, what it adds to the place of its voxel. */
  private int[] offsets(int axis) {
    int pixels = pixels(axis);
    return IntStream.range(0, pixels)
        .map(
            pixel ->
                grid.stride(axis)
                    * (box.get(axis).getMin() + (int) ((pixel + 0.5) * extent(axis) / pixels)))
        .toArray();
  }
}
