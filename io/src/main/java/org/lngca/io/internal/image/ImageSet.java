package org.lngca.io.internal.image;

import static org.lngca.Message.advice;
import static org.lngca.Message.option;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lngca.InvalidInputException;
import org.lngca.Message;
import org.lngca.MessageCode;
import org.lngca.internal.space.Affine;
import org.lngca.io.internal.Failures;
import org.lngca.io.internal.signal.Channel;
import org.lngca.io.internal.signal.ForeignFormat;
import org.lngca.io.internal.signal.Limits;
import org.lngca.io.internal.signal.SignalFile;
import org.lngca.io.internal.signal.Source;
import org.lngca.io.internal.signal.Workspace;

/** Pictures or volumes as variables, with the pixels or voxels inside a mask as samples. */
public final class ImageSet implements SignalFile {
  private static final Set<String> EXTENSIONS = Set.of("png", "jpg", "jpeg", "tif", "tiff", "nii");

  /** A decoded image, its values as doubles, and its places. */
  private static final int BYTES_FOR_A_PLACE = 20;

  private final Canvas canvas;
  private final List<Images.Pixels> images;
  private final List<Channel> all;
  private final int[] places;
  private final Workspace work;
  private final boolean oneFile;

  private ImageSet(
      Canvas canvas,
      List<Images.Pixels> images,
      List<String> names,
      int[] places,
      Workspace work,
      boolean oneFile) {
    this.oneFile = oneFile;
    this.canvas = canvas;
    this.images = images;
    this.all = Channel.uniqueNames(names).stream().map(name -> new Channel(name, null)).toList();
    this.places = places;
    this.work = work;
  }

  public static boolean isImage(Source source) {
    return NiftiHeader.isMagic(source)
        || isPicture(source)
        || EXTENSIONS.contains(source.extension());
  }

  /** Returns whether a file is named like an image, or like a part of a NIfTI pair. */
  public static boolean isNamed(Path file) {
    String extension = new Source(file, file, new byte[0]).extension();
    return EXTENSIONS.contains(extension) || extension.equals("hdr") || extension.equals("img");
  }

  /** This is asked of every input, so it stays apart from the classes that load the decoders. */
  private static boolean isPicture(Source source) {
    return Stream.of("\u0089PNG", "\u00ff\u00d8\u00ff", "II*\0", "MM\0*")
        .anyMatch(magic -> source.has(0, magic));
  }

  /** Returns the images in a folder, or else its NIfTI pairs, by name, with 2 before 10. */
  public static List<Path> list(Path folder) throws IOException {
    List<Path> images = list(folder, EXTENSIONS);
    return images.isEmpty() ? list(folder, Set.of("hdr")) : images;
  }

  private static List<Path> list(Path folder, Set<String> extensions) throws IOException {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries
          .filter(file -> !String.valueOf(file.getFileName()).startsWith("."))
          .filter(file -> extensions.contains(new Source(file, file, new byte[0]).extension()))
          .sorted(Comparator.comparing(ImageSet::padded).thenComparing(Comparator.naturalOrder()))
          .toList();
    }
  }

  private static String padded(Path file) {
    return Pattern.compile("\\d+")
        .matcher(String.valueOf(file.getFileName()))
        .replaceAll(
            digits -> "0".repeat(Math.max(0, 20 - digits.group().length())) + digits.group());
  }

  /** Makes one of several files ready, and names it if that fails. */
  public static Source source(Path file, Workspace work) {
    try {
      return naming(file + ": ", () -> work.source(file));
    } catch (IOException e) {
      throw new InvalidInputException("cannot read " + e.getMessage(), e);
    }
  }

  /** Opens files of one kind and shape. Only the places where the mask is not 0 are samples. */
  public static ImageSet open(List<Source> files, @Nullable Path mask, Workspace work)
      throws IOException {
    List<Images.Pixels> images = new ArrayList<>();
    List<String> names = new ArrayList<>();
    List<Images> opened = new ArrayList<>();
    for (Source file : files) {
      String prefix = files.size() == 1 ? "" : file.name().getFileName() + ": ";
      Images found = naming(prefix, () -> open(file, files.size() == 1, work));
      opened.add(found);
      requireSameGrid(opened.get(0).canvas(), found.canvas(), file, work);
      for (Images.Layer layer : found.layers()) {
        images.add(() -> naming(prefix, layer.pixels()::read));
        names.add(
            files.size() > 1
                ? file.stem() + (found.layers().size() > 1 ? "-" + layer.suffix() : "")
                : layer.suffix());
      }
      Limits.channels(images.size());
    }
    Canvas canvas = opened.get(0).canvas();
    work.hold((double) BYTES_FOR_A_PLACE * canvas.size(), "one image");
    int[] places =
        mask == null ? IntStream.range(0, canvas.size()).toArray() : inside(mask, canvas, work);
    return new ImageSet(canvas, images, names, places, work, files.size() == 1);
  }

  private static Images open(Source file, boolean alone, Workspace work) throws IOException {
    if (!isImage(file)) {
      ForeignFormat.refuseContent(file);
      throw new InvalidInputException(
          "not a picture or a NIfTI file, and only those can be combined");
    }
    return NiftiHeader.isMagic(file) || (file.extension().equals("nii") && !isPicture(file))
        ? NiftiHeader.read(file, work).volumes()
        : Pictures.open(file, alone);
  }

  @FunctionalInterface
  private interface Step<T> {
    T run() throws IOException;
  }

  /** Says which of several files is at fault. */
  private static <T> T naming(Object prefix, Step<T> step) throws IOException {
    try {
      return step.run();
    } catch (InvalidInputException e) {
      throw Failures.after(prefix, e);
    } catch (IOException e) {
      throw new IOException(Message.of(MessageCode.OTHER, prefix, Failures.reason(e)).text(), e);
    }
  }

  private static void requireSameGrid(Canvas first, Canvas other, Source file, Workspace work) {
    if (!Arrays.equals(first.shape(), other.shape())) {
      throw new InvalidInputException(
          file.name().getFileName()
              + " has "
              + describe(other)
              + ", but the first image has "
              + describe(first));
    }
    if (!first.isAlignedWith(other)) {
      work.warn(
          Message.of(
              MessageCode.IMAGE_SPACE,
              file.name().getFileName()
                  + " lies in another space than the first image, and was not resampled"));
    }
  }

  private static String describe(Canvas canvas) {
    return Arrays.stream(canvas.shape())
            .mapToObj(Integer::toString)
            .collect(Collectors.joining(" x "))
        + " "
        + canvas.element()
        + "s";
  }

  private static int[] inside(Path mask, Canvas canvas, Workspace work) throws IOException {
    List<Object> prefix = List.of(option("mask", mask.toString()), ": ");
    Source file = naming(prefix, () -> work.source(Source.header(mask)));
    Images found = naming(prefix, () -> open(file, false, work));
    requireSameGrid(canvas, found.canvas(), file, work);
    if (found.layers().size() != 1) {
      throw new InvalidInputException(
          MessageCode.BAD_FILE, prefix, "it holds " + found.layers().size() + " images, not one");
    }
    double[] values = naming(prefix, found.layers().get(0).pixels()::read);
    int[] places = IntStream.range(0, values.length).filter(k -> Math.abs(values[k]) > 0).toArray();
    if (places.length == 0) {
      throw new InvalidInputException(MessageCode.BAD_FILE, prefix, "it is 0 everywhere");
    }
    return places;
  }

  /** Returns where these samples lie. */
  public ImageLayout layout(IntStream samples) {
    return new ImageLayout(canvas, samples.map(sample -> places[sample]).toArray());
  }

  /** Returns whether these are NIfTI volumes, and not pictures. */
  public boolean isVolumes() {
    return canvas instanceof NiftiHeader;
  }

  /** As {@link #layout}, for volumes with this mean image. */
  public VolumeLayout volumeLayout(IntStream samples, float[] mean) {
    return new VolumeLayout((NiftiHeader) canvas, samples.map(this::place).toArray(), mean);
  }

  /** Returns whether these are several volumes of a single file. */
  public boolean isOneSeries() {
    return oneFile && isVolumes() && images.size() > 1;
  }

  /** Returns the time between the volumes of a single file, if its header has one. */
  public Optional<TimeStep> timeStep() {
    return oneFile && canvas instanceof NiftiHeader header ? header.timeStep() : Optional.empty();
  }

  /** Returns what writes the file again, if it is a single NIfTI file. */
  public Optional<NiftiCopy> copy() throws IOException {
    return oneFile && canvas instanceof NiftiHeader header
        ? Optional.of(header.storage())
        : Optional.empty();
  }

  /** Returns whether other volumes have this grid, in the same space. */
  public boolean liesLike(Volumes other) {
    return Arrays.equals(shape(), other.shape()) && canvas.isAlignedWith(other.header());
  }

  public int[] shape() {
    return canvas.shape();
  }

  /** Returns the three rows of the affine map of volumes, or nothing where it is unknown. */
  public List<Double> affine() {
    return canvas instanceof NiftiHeader header && Affine.isKnown(header.affine())
        ? Arrays.stream(header.affine()).boxed().toList()
        : List.of();
  }

  /** Returns a sample's place on the grid. */
  public int place(int sample) {
    return places[sample];
  }

  /** Returns an image at every place of the grid. */
  public double[] image(int channel) throws IOException {
    return images.get(channel).read();
  }

  @Override
  public List<Channel> channels() {
    return all;
  }

  @Override
  public boolean needsScreening() {
    return false;
  }

  /** File names do not say which image of another set is the same variable. */
  @Override
  public boolean named() {
    return false;
  }

  @Override
  public int samples(int[] channels) {
    return places.length;
  }

  @Override
  public double[][] read(int[] channels, int first, int count) throws IOException {
    double[][] rows = new double[count][channels.length];
    for (int j = 0; j < channels.length; j++) {
      double[] values = images.get(channels[j]).read();
      for (int i = 0; i < count; i++) {
        rows[i][j] = values[places[first + i]];
      }
    }
    warnOfBackground(
        Arrays.stream(rows).filter(row -> Arrays.stream(row).allMatch(x -> x == 0)).count(), count);
    return rows;
  }

  /** Warns if so many of the samples, which are 0 in every image, make a background. */
  private void warnOfBackground(long blank, int samples) {
    if (blank > samples / 20) {
      work.warn(
          Message.of(
              MessageCode.IMAGE_BACKGROUND,
              blank
                  + " of "
                  + samples
                  + " "
                  + canvas.element()
                  + "s are 0 in every image, which looks like a source",
              advice("; ", option("mask"), " leaves a background out")));
    }
  }

  @Override
  public String describeNonFinite(int channel, int sample, double value) {
    return "the non-finite value " + value + " in " + canvas.element() + " " + coordinates(sample);
  }

  /** Returns where a sample lies, counted from 1, as in "(3, 1, 2)". */
  public String coordinates(int sample) {
    List<String> coordinates = new ArrayList<>();
    int place = places[sample];
    for (int extent : canvas.shape()) {
      coordinates.add(Integer.toString(place % extent + 1));
      place /= extent;
    }
    return "(" + String.join(", ", coordinates) + ")";
  }
}
