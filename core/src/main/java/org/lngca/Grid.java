package org.lngca;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.lngca.internal.space.Lattice;

/**
 * Where the samples of a {@link Dataset} lie: the pixels or voxels inside a mask. Places on the
 * grid count from 0 along x first, then y, then z, and the samples come in that order. Immutable.
 *
 * <pre>{@code
 * Dataset volumes = Dataset.of(rows).withGrid(Grid.of(64, 64, 36).withMask(brain));
 * }</pre>
 *
 * @since 0.2.0
 */
public final class Grid {
  private final List<Integer> shape;
  private final BitSet mask;

  private Grid(List<Integer> shape, BitSet mask) {
    this.shape = shape;
    this.mask = mask;
  }

  /**
   * Returns a grid with a sample at every place.
   *
   * @param shape the extent along x, y and perhaps z
   * @throws InvalidInputException unless there are two or three, each at least 1, with a product
   *     that is an int
   */
  public static Grid of(int... shape) {
    double size = Arrays.stream(shape).asDoubleStream().reduce(1, (a, b) -> a * Math.max(0, b));
    if (shape.length < 2 || shape.length > 3 || size < 1 || size > Integer.MAX_VALUE) {
      throw new InvalidInputException(
          MessageCode.BAD_DATA,
          "a grid has two or three positive extents and fewer than 2^31 places, so it cannot be "
              + Arrays.toString(shape));
    }
    BitSet all = new BitSet();
    all.set(0, (int) size);
    return new Grid(Arrays.stream(shape).boxed().toList(), all);
  }

  /**
   * Returns a copy with samples at these places alone.
   *
   * @param places in place of any earlier mask
   * @throws InvalidInputException if there is none, or if one lies outside the grid
   */
  public Grid withMask(BitSet places) {
    int size = shape.stream().reduce(1, Math::multiplyExact);
    if (places.isEmpty() || places.length() > size) {
      throw new InvalidInputException(
          MessageCode.BAD_DATA, "a mask must hold some of the " + size + " places of its grid");
    }
    return new Grid(shape, (BitSet) places.clone());
  }

  /** Returns the extent along x, y and perhaps z. */
  public List<Integer> shape() {
    return shape;
  }

  /** Returns the places that hold a sample. */
  public BitSet mask() {
    return (BitSet) mask.clone();
  }

  /** Returns how many places hold a sample. */
  public int samples() {
    return mask.cardinality();
  }

  /** Returns the grid of some of the samples, which count from 0. */
  Grid select(int[] samples) {
    int[] places = mask.stream().toArray();
    BitSet kept = new BitSet();
    Arrays.stream(samples).forEach(sample -> kept.set(places[sample]));
    return new Grid(shape, kept);
  }

  Lattice lattice() {
    return Lattice.of(
        shape.stream().mapToInt(Integer::intValue).toArray(), mask.stream().toArray());
  }
}
