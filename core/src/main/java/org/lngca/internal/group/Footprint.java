package org.lngca.internal.group;

import static org.lngca.Message.advice;
import static org.lngca.Message.option;

import java.io.Serializable;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.lngca.Shared;
import org.lngca.internal.space.Affine;

/**
 * What shows, before any fitting, whether a subject belongs with the others.
 *
 * @param affine of a NIfTI grid, row by row; none where it is unknown
 * @param channels the names of those that are analysed
 * @param unnamed the number of all its columns, if those have no names to match by; otherwise 0
 */
public record Footprint(Extent extent, List<Double> affine, List<String> channels, int unnamed)
    implements Serializable {

  /**
   * Refuses the subjects who differ from most, and returns what the rest share.
   *
   * @param choice says that, given whether they are images
   */
  public static Shared check(
      List<String> names, List<Footprint> footprints, Function<Boolean, Shared> choice) {
    Likeness.requireTwo(names.size(), Map.of());
    Likeness.requireAlike(
        names,
        footprints.stream().map(each -> each.extent.isImage() ? "images" : "no images").toList(),
        String::equals);
    boolean images = footprints.get(0).extent.isImage();
    Shared shared = choice.apply(images);
    if (shared == Shared.SAMPLES) {
      Likeness.requireAlike(
          names,
          footprints.stream().map(Footprint::extent).toList(),
          Extent::isLike,
          images
              ? ", or resample them to one grid"
              : advice(", or cut them to one length with ", option("samples")));
      Likeness.requireAlike(
          names,
          footprints.stream()
              .map(each -> images && each.channels.size() == 1 ? "one image" : "several images")
              .toList(),
          String::equals,
          advice(", or give a mask with ", option("mask")));
      // An unknown space suits any other, so it must not stand for the usual one.
      int[] placed =
          IntStream.range(0, names.size())
              .filter(i -> !footprints.get(i).affine.isEmpty())
              .toArray();
      Likeness.requireAlike(
          IntStream.of(placed).mapToObj(names::get).toList(),
          IntStream.of(placed).mapToObj(i -> new Space(footprints.get(i).affine)).toList(),
          Space::isLike,
          ", or register them to one space");
    } else {
      Likeness.requireAlike(
          names,
          footprints.stream()
              .map(
                  each -> each.unnamed == 0 ? "named channels" : each.unnamed + " unnamed channels")
              .toList(),
          String::equals,
          ", or name the channels");
      Likeness.requireOneMontage(names, footprints.stream().map(Footprint::channels).toList());
    }
    return shared;
  }

  private record Space(List<Double> affine) {
    boolean isLike(Space other) {
      return Affine.agree(values(), other.values());
    }

    private double[] values() {
      return affine.stream().mapToDouble(Double::doubleValue).toArray();
    }

    @Override
    public String toString() {
      return affine.stream()
          .map(entry -> String.format(Locale.ROOT, "%.2f", entry + 0.0).replaceFirst("\\.?0+$", ""))
          .collect(Collectors.joining(" ", "the affine [", "]"));
    }
  }
}
