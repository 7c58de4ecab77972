package org.lngca.report;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.lngca.InvalidInputException;
import org.lngca.MessageCode;
import org.lngca.inspect.internal.Activation;
import org.lngca.internal.linalg.Matrices;
import org.lngca.internal.space.Lattice;
import org.lngca.io.internal.Json;
import org.lngca.io.internal.image.Volumes;
import org.lngca.io.internal.signal.Workspace;

/**
 * Draws the sources of a NIfTI result over its mean image, where they are more likely active than
 * not. A volume shows as three slices through the source's peak, and then evenly spaced ones.
 */
final class Slices {
  private static final int SPACED = 6;

  /** No slice gets more pixels than this along a side. */
  private static final int MOST_PIXELS = 256;

  /** From strongly negative to blue, from black to white, and from red to strongly positive. */
  private static final int[] COLOURS = {0x80ffff, 0x1050ff, 0x000000, 0xd0d0d0, 0xff1000, 0xffff40};

  /** Keeps a value off the stretch of the palette between two of those three ranges. */
  private static final double MARGIN = 0.02;

  private final Volumes sources;
  private final Lattice grid;
  private final double[] sizes;
  private final Orientation orientation;

  /** From 0 to 1, at every place. */
  private final double[] background;

  /** The least and the most coordinate of the voxels, along each direction. */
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
    orientation = new Orientation(sources.affine());
    box =
        IntStream.range(0, Lattice.AXES)
            .mapToObj(
                direction ->
                    Arrays.stream(grid.places())
                        .map(place -> grid.coordinate(place, orientation.axis(direction)))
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

  /** Returns what a page needs for all its maps. */
  Map<String, Object> fields() {
    return Map.of(
        "layout",
        isFlat() ? "squares" : "strips",
        "sides",
        orientation.isKnown()
            ? "By the file’s header, left is on the left."
            : "The file’s header does not say which side is left.");
  }

  /** Returns whether there is only one slice to show. */
  private boolean isFlat() {
    return box.stream().anyMatch(range -> range.getMin() == range.getMax());
  }

  /** Returns JSON for maps.js: a source's slices, and the values that its colours stand for. */
  String json(double[] source) {
    Activation active = Activation.of(source);
    int peak = Matrices.fallingOrder(Arrays.stream(source).map(Math::abs).toArray())[0];
    double most = Math.abs(source[peak]);
    double[] shades = Arrays.stream(background).map(grey -> shade(2, grey)).toArray();
    for (int i = 0; i < source.length; i++) {
      if (source[i] > active.high()) {
        shades[grid.places()[i]] = shade(4, (source[i] - active.high()) / (most - active.high()));
      } else if (source[i] < active.low()) {
        shades[grid.places()[i]] = shade(0, (source[i] + most) / (active.low() + most));
      }
    }
    List<List<Object>> scales = new ArrayList<>();
    if (Arrays.stream(source).anyMatch(value -> value < active.low())) {
      scales.add(scale(0, -most, active.low()));
    }
    if (Arrays.stream(source).anyMatch(value -> value > active.high())) {
      scales.add(scale(4, active.high(), most));
    }
    return Json.format(List.of(slices(shades, grid.places()[peak]), scales));
  }

  private static double shade(int colour, double towardsNext) {
    return colour + MARGIN + (1 - 2 * MARGIN) * towardsNext;
  }

  private static List<Object> scale(int colour, double from, double to) {
    return List.of(
        IntStream.of(colour, colour + 1).mapToObj(k -> "#%06x".formatted(COLOURS[k])).toList(),
        List.of(Figures.significant(from, 2), Figures.significant(to, 2)));
  }

  private List<List<Object>> slices(double[] shades, int peak) {
    int[] voxel = IntStream.range(0, Lattice.AXES).map(k -> grid.coordinate(peak, k)).toArray();
    List<List<Object>> slices = new ArrayList<>();
    for (int direction = 0; direction < Lattice.AXES; direction++) {
      if (!isFlat() || (extent(direction) == 1 && slices.isEmpty())) {
        slices.add(slice(shades, direction, voxel));
      }
    }
    int count = isFlat() ? 0 : Math.min(SPACED, extent(2));
    for (int k = 0; k < count; k++) {
      voxel[orientation.axis(2)] = coordinate(2, (int) ((k + 0.5) * extent(2) / count));
      slices.add(slice(shades, 2, voxel));
    }
    return slices;
  }

  /**
   * Returns the slice across a direction that holds a voxel: its image, width, height and name, and
   * the letters at its left and right. The first of the other directions runs across, and the
   * second up.
   */
  private List<Object> slice(double[] shades, int direction, int[] voxel) {
    int across = direction == 0 ? 1 : 0;
    int up = direction == 2 ? 1 : 2;
    int origin = voxel[orientation.axis(direction)] * grid.stride(orientation.axis(direction));
    int width = extent(across);
    double[] values = new double[width * extent(up)];
    Arrays.setAll(
        values,
        i -> shades[origin + offset(across, i % width) + offset(up, extent(up) - 1 - i / width)]);
    return List.of(
        new Picture(width, values).encode(0, COLOURS.length - 1.0, COLOURS, MOST_PIXELS),
        (float) (width * sizes[orientation.axis(across)]),
        (float) (extent(up) * sizes[orientation.axis(up)]),
        orientation.slice(direction, voxel),
        orientation.ends(across));
  }

  private int extent(int direction) {
    return box.get(direction).getMax() - box.get(direction).getMin() + 1;
  }

  /** Returns the coordinate that lies so many voxels into the box, along a direction. */
  private int coordinate(int direction, int steps) {
    IntSummaryStatistics range = box.get(direction);
    return orientation.isReversed(direction) ? range.getMax() - steps : range.getMin() + steps;
  }

  private int offset(int direction, int steps) {
    return coordinate(direction, steps) * grid.stride(orientation.axis(direction));
  }
}
