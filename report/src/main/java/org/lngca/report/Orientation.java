package org.lngca.report;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lngca.internal.space.Lattice;

/**
 * How a NIfTI file's axes lie in the head. The three directions run to the right, the front and the
 * top. If the file does not say, they are its own axes.
 */
final class Orientation {
  private static final int[][] ORDERS = {
    {0, 1, 2}, {0, 2, 1}, {1, 0, 2}, {1, 2, 0}, {2, 0, 1}, {2, 1, 0}
  };
  private static final List<List<String>> ENDS =
      List.of(List.of("L", "R"), List.of("P", "A"), List.of("I", "S"));

  private final double[] affine;
  private final int[] axes;

  /** Takes the three rows of the map from voxels to space, or zeros. */
  Orientation(double[] affine) {
    this.affine = affine;
    axes = Stream.of(ORDERS).max(Comparator.comparingDouble(this::agreement)).orElseThrow();
  }

  /** Each order takes one entry of every column, so the voxels' sizes do not sway the choice. */
  private double agreement(int[] order) {
    return Math.abs(affine[order[0]] * affine[4 + order[1]] * affine[8 + order[2]]);
  }

  boolean isKnown() {
    return agreement(axes) > 0;
  }

  /** Returns the file's axis that is nearest to a direction. */
  int axis(int direction) {
    return axes[direction];
  }

  /** Returns whether that axis runs against it. */
  boolean isReversed(int direction) {
    return affine[4 * direction + axes[direction]] < 0;
  }

  /** Returns the letters for where a direction begins and ends, if they are known. */
  List<String> ends(int direction) {
    return isKnown() ? ENDS.get(direction) : List.of("", "");
  }

  /** Names the slice across a direction that holds a voxel. */
  String slice(int direction, int[] voxel) {
    double at =
        affine[4 * direction + Lattice.AXES]
            + IntStream.range(0, Lattice.AXES)
                .mapToDouble(axis -> affine[4 * direction + axis] * voxel[axis])
                .sum();
    return isKnown()
        ? "xyz".charAt(direction) + " = " + Math.round(at)
        : "ijk".charAt(direction) + " = " + (voxel[axes[direction]] + 1);
  }
}
