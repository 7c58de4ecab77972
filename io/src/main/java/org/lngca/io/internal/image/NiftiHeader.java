package org.lngca.io.internal.image;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.lngca.InvalidInputException;
import org.lngca.internal.space.Affine;
import org.lngca.io.internal.signal.ByteSource;
import org.lngca.io.internal.signal.ForeignFormat;
import org.lngca.io.internal.signal.Limits;
import org.lngca.io.internal.signal.SampleType;
import org.lngca.io.internal.signal.Source;
import org.lngca.io.internal.signal.StoredArray;
import org.lngca.io.internal.signal.Workspace;

/** The header of a NIfTI-1 or NIfTI-2 image, checked against the size of the file of voxels. */
final class NiftiHeader implements Canvas {
  private static final int FLOAT32_CODE = 16;
  private static final int SPACE_UNIT_BITS = 7;

  /** In version 2, an intent from 3000 to 3099 makes the file CIFTI. */
  private static final int INTENT = 504;

  private static final int CIFTI_INTENTS = 30;

  /** Says that no extension follows the header. */
  private static final int EXTENDER_BYTES = 4;

  private static final int MOST_PADDING = 512;

  /**
   * The offsets of the fields in one version. Dimensions are integers and the rest reals, each of
   * the given type.
   *
   * @param scale the slope, followed by the intercept
   * @param magic where n+ says that the voxels follow, and ni that they are in another file
   * @param forms the codes of the qform and the sform; each is 0 if the image has none
   * @param sform the three rows of the affine map, which the six numbers of the qform precede
   * @param cleared pairs of start and end: what describes the input's values or its time axis
   */
  private record Version(
      int size,
      SampleType integer,
      SampleType real,
      int datatype,
      int dim,
      int pixdim,
      int offset,
      int scale,
      int units,
      int magic,
      int forms,
      int sform,
      int[] cleared) {}

  private static final Version ONE =
      new Version(
          348,
          SampleType.INT16,
          SampleType.FLOAT32,
          70,
          40,
          76,
          108,
          112,
          123,
          344,
          252,
          280,
          new int[] {56, 70, 112, 123, 124, 252, 328, 344});
  private static final Version TWO =
      new Version(
          540,
          SampleType.INT64,
          SampleType.FLOAT64,
          12,
          16,
          104,
          168,
          176,
          500,
          4,
          344,
          400,
          new int[] {80, 104, 176, 344, 496, 500, 504, 524});

  private final Version version;
  private final ByteBuffer bytes;
  private final int[] shape = new int[3];
  private final int volumes;
  private final SampleType type;
  private final long offset;
  private final ByteSource file;

  private NiftiHeader(Version version, ByteBuffer bytes, ByteSource file, long fileSize) {
    this.file = file;
    this.version = version;
    this.bytes = bytes;
    double rank = number(version.dim(), version.integer(), 0);
    double[] extents = new double[8];
    Arrays.setAll(extents, k -> k <= rank ? number(version.dim(), version.integer(), k) : 1);
    if (rank < 1 || rank > 7 || Arrays.stream(extents).anyMatch(extent -> extent < 1)) {
      throw new InvalidInputException("the NIfTI header is damaged: its dimensions are impossible");
    }
    type = type(bytes.getShort(version.datatype()));
    double start =
        number(
            version.offset(), version.size() == ONE.size() ? version.real() : version.integer(), 0);
    // The standard has a smaller offset mean the first byte after the header.
    offset =
        Math.max(
            bytes.get(version.magic() + 1) == '+' ? version.size() + EXTENDER_BYTES : 0,
            (long) start);
    double voxels = extents[1] * extents[2] * extents[3];
    double count = extents[4] * extents[5] * extents[6] * extents[7];
    Limits.requireHeld(
        (long) voxels + " x " + (long) count + " values",
        voxels * count,
        (fileSize - offset) / type.width());
    // Some writers pad a file, but not by a whole slice.
    double surplus = fileSize - offset - voxels * count * type.width();
    if (surplus >= Math.max(MOST_PADDING, extents[1] * extents[2] * type.width())) {
      throw Limits.misfit((long) surplus + " bytes follow its " + (long) count + " volumes");
    }
    Limits.samples(voxels);
    volumes = Limits.channels(count);
    Arrays.setAll(shape, k -> (int) extents[k + 1]);
  }

  static boolean isMagic(Source source) {
    return source.has(344, "n+1\0") || source.has(4, "n+2\0") || isOfPair(source);
  }

  private static boolean isOfPair(Source source) {
    return source.has(344, "ni1\0") || source.has(4, "ni2\0");
  }

  static NiftiHeader read(Source source, Workspace work) throws IOException {
    Version version = source.has(4, "n+2\0") || source.has(4, "ni2\0") ? TWO : ONE;
    if (source.head().length < version.size()) {
      throw new InvalidInputException("the file is truncated inside its header");
    }
    ByteBuffer bytes = ByteBuffer.wrap(Arrays.copyOf(source.head(), version.size()));
    if (bytes.getInt(0) != version.size()) {
      bytes.order(ByteOrder.LITTLE_ENDIAN);
    }
    if (!isMagic(source) || bytes.getInt(0) != version.size()) {
      throw new InvalidInputException("not a NIfTI-1 or NIfTI-2 image");
    }
    if (version.size() == TWO.size() && bytes.getInt(INTENT) / 100 == CIFTI_INTENTS) {
      throw ForeignFormat.CIFTI.refusal();
    }
    String name = source.stem() + ".img";
    Path voxels = isOfPair(source) ? work.dataFile(source, name).content() : source.content();
    return new NiftiHeader(version, bytes, work.open(voxels), Files.size(voxels));
  }

  private static SampleType type(int code) {
    return switch (code) {
      case 2 -> SampleType.UINT8;
      case 4 -> SampleType.INT16;
      case 8 -> SampleType.INT32;
      case FLOAT32_CODE -> SampleType.FLOAT32;
      case 64 -> SampleType.FLOAT64;
      case 256 -> SampleType.INT8;
      case 512 -> SampleType.UINT16;
      case 768 -> SampleType.UINT32;
      case 1024 -> SampleType.INT64;
      case 1280 -> SampleType.UINT64;
      default ->
          throw new InvalidInputException(
              "the voxels are not plain real numbers, but of NIfTI type " + code);
    };
  }

  private double number(int field, SampleType as, int index) {
    return as.next(bytes.position(field + index * as.width()));
  }

  /**
   * Returns the volumes of the file that this heads, scaled unless the slope is 0 or not finite.
   */
  Images volumes() {
    StoredArray values = new StoredArray(file, offset, type, bytes.order());
    double slope = number(version.scale(), version.real(), 0);
    double intercept = number(version.scale(), version.real(), 1);
    boolean scaled = slope != 0 && Double.isFinite(slope);
    if (scaled && !Double.isFinite(intercept)) {
      throw new InvalidInputException("the NIfTI header is damaged: scl_inter is " + intercept);
    }
    List<Images.Layer> layers = new ArrayList<>();
    for (int t = 0; t < volumes; t++) {
      long first = (long) t * size();
      layers.add(
          new Images.Layer(
              "V" + (t + 1),
              () -> {
                double[] volume = values.read(first, size());
                if (scaled) {
                  Arrays.setAll(volume, k -> volume[k] * slope + intercept);
                }
                return volume;
              }));
    }
    return new Images(this, layers);
  }

  @Override
  public int[] shape() {
    return shape.clone();
  }

  @Override
  public String element() {
    return "voxel";
  }

  @Override
  public boolean isAlignedWith(Canvas other) {
    return other instanceof NiftiHeader header && Affine.agree(affine(), header.affine());
  }

  /** Returns the three rows of the sform, or else of the qform, or else zeros. */
  double[] affine() {
    SampleType code = version.size() == ONE.size() ? SampleType.INT16 : SampleType.INT32;
    double[] form =
        IntStream.range(-6, 12)
            .mapToDouble(k -> number(version.sform(), version.real(), k))
            .toArray();
    if (number(version.forms(), code, 1) != 0) {
      return Arrays.copyOfRange(form, 6, 18);
    } else if (number(version.forms(), code, 0) == 0) {
      return new double[12];
    }
    double b = form[0];
    double c = form[1];
    double d = form[2];
    double a = Math.sqrt(Math.max(0, 1 - b * b - c * c - d * d));
    double[] map = {
      a * a + b * b - c * c - d * d,
      2 * (b * c - a * d),
      2 * (b * d + a * c),
      form[3],
      2 * (b * c + a * d),
      a * a + c * c - b * b - d * d,
      2 * (c * d - a * b),
      form[4],
      2 * (b * d - a * c),
      2 * (c * d + a * b),
      a * a + d * d - b * b - c * c,
      form[5]
    };
    // The sign of the first pixdim mirrors the third axis.
    double mirror = number(version.pixdim(), version.real(), 0) < 0 ? -1 : 1;
    for (int k = 0; k < map.length; k++) {
      int axis = k % 4;
      map[k] *=
          axis == 3
              ? 1
              : number(version.pixdim(), version.real(), axis + 1) * (axis == 2 ? mirror : 1);
    }
    return map;
  }

  /** Returns the size of a voxel along each axis, or 1 where the header has none. */
  double[] voxelSizes() {
    return IntStream.rangeClosed(1, shape.length)
        .mapToDouble(axis -> Math.abs(number(version.pixdim(), version.real(), axis)))
        .map(size -> size > 0 && Double.isFinite(size) ? size : 1)
        .toArray();
  }

  /** Returns the step between volumes, if the header has one that may be a time. */
  Optional<TimeStep> timeStep() {
    int units =
        version.size() == ONE.size() ? bytes.get(version.units()) : bytes.getInt(version.units());
    int code = (units >> 3) & SPACE_UNIT_BITS;
    double step = number(version.pixdim(), version.real(), 4);
    if (volumes < 2 || code > 3 || !(step > 0 && Double.isFinite(step))) {
      return Optional.empty();
    }
    // The codes 1 to 3 are seconds, milliseconds and microseconds. A float's own digits are kept.
    double stated = Double.parseDouble(Float.toString((float) step));
    return Optional.of(new TimeStep(stated / Math.pow(1000, Math.max(0, code - 1)), code > 0));
  }

  /** Returns how the file stores its voxels, for a copy of it. */
  NiftiCopy storage() throws IOException {
    double slope = number(version.scale(), version.real(), 0);
    boolean scaled = slope != 0 && Double.isFinite(slope);
    boolean single = bytes.get(version.magic() + 1) == '+';
    byte[] head = new byte[single ? Math.toIntExact(offset) : version.size() + EXTENDER_BYTES];
    if (single) {
      file.fill(ByteBuffer.wrap(head), 0);
    } else {
      bytes.get(0, head, 0, version.size());
      asOneFile(head);
    }
    return new NiftiCopy(
        head,
        new StoredArray(file, offset, type, bytes.order()),
        size(),
        volumes,
        scaled ? slope : 1);
  }

  /** Makes a header say that the voxels follow it at once. */
  private ByteBuffer asOneFile(byte[] copy) {
    copy[version.magic() + 1] = '+';
    ByteBuffer header = ByteBuffer.wrap(copy).order(bytes.order());
    return version.size() == ONE.size()
        ? header.putFloat(version.offset(), copy.length)
        : header.putLong(version.offset(), copy.length);
  }

  @Override
  public void write(Path folder, float[][] sources, int[] places) throws IOException {
    write(folder.resolve(Volumes.SOURCES), true, sources, places, true);
  }

  /**
   * Writes a volume of floats for each map, with 0 outside the samples.
   *
   * @param packed whether with gzip
   * @param series whether the file has a fourth axis, even for one map
   */
  void write(Path target, boolean packed, float[][] maps, int[] places, boolean series)
      throws IOException {
    try (VolumeSeries out = begin(target, packed, maps.length, places, series)) {
      for (float[] map : maps) {
        out.add(map);
      }
    }
  }

  /** Begins such a file of so many volumes. */
  VolumeSeries begin(Path target, boolean packed, int count, int[] places, boolean series)
      throws IOException {
    return new VolumeSeries(
        target, packed, forSources(count, series), size(), bytes.order(), places);
  }

  /** Returns this header with its geometry untouched, and all else fit for the sources. */
  private byte[] forSources(int count, boolean series) {
    byte[] copy = new byte[version.size() + EXTENDER_BYTES];
    bytes.get(0, copy, 0, version.size());
    for (int k = 0; k < version.cleared().length; k += 2) {
      Arrays.fill(copy, version.cleared()[k], version.cleared()[k + 1], (byte) 0);
    }
    ByteBuffer header = asOneFile(copy);
    header.position(version.datatype()).putShort((short) FLOAT32_CODE).putShort((short) Float.SIZE);
    int[] dim = {series ? 4 : 3, shape[0], shape[1], shape[2], count, 1, 1, 1};
    int timeStep = version.pixdim() + 4 * version.real().width();
    header.position(version.dim());
    if (version.size() == ONE.size()) {
      Arrays.stream(dim).forEach(extent -> header.putShort((short) extent));
      header.putFloat(version.scale(), 1).putFloat(timeStep, 1);
      header.put(version.units(), (byte) (header.get(version.units()) & SPACE_UNIT_BITS));
    } else {
      Arrays.stream(dim).forEach(header::putLong);
      header.putDouble(version.scale(), 1).putDouble(timeStep, 1);
      header.putInt(version.units(), header.getInt(version.units()) & SPACE_UNIT_BITS);
    }
    return copy;
  }
}
