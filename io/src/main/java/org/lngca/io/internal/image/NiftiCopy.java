package org.lngca.io.internal.image;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.IntFunction;
import java.util.zip.Deflater;
import java.util.zip.GZIPOutputStream;
import org.lngca.io.internal.signal.SampleType;
import org.lngca.io.internal.signal.StoredArray;

/** Writes a NIfTI file again, with its header and every byte of the voxels that do not change. */
public final class NiftiCopy {
  private static final int BUFFER_BYTES = 1 << 16;

  private final byte[] head;
  private final StoredArray stored;
  private final int size;
  private final int volumes;
  private final double slope;

  NiftiCopy(byte[] head, StoredArray stored, int size, int volumes, double slope) {
    this.head = head;
    this.stored = stored;
    this.size = size;
    this.volumes = volumes;
    this.slope = slope;
  }

  /** Returns whether a file is named as a NIfTI file. */
  public static boolean isNamed(Path file) {
    return String.valueOf(file.getFileName()).matches("(?is).*\\.nii(\\.gz)?");
  }

  /** Returns whether such a name asks for gzip. */
  public static boolean isPacked(Path file) {
    return String.valueOf(file.getFileName()).matches("(?is).*\\.gz");
  }

  static OutputStream create(Path file, boolean packed) throws IOException {
    OutputStream out = Files.newOutputStream(file);
    return new BufferedOutputStream(packed ? new QuickGzip(out) : out, BUFFER_BYTES);
  }

  /** Noisy voxels hardly shrink more at a higher level, which takes several times as long. */
  private static final class QuickGzip extends GZIPOutputStream {
    QuickGzip(OutputStream out) throws IOException {
      super(out, BUFFER_BYTES);
      def.setLevel(Deflater.BEST_SPEED);
    }
  }

  /**
   * Writes the copy, and returns how many values were clipped to the range of their type.
   *
   * @param places of the voxels that change
   * @param losses gives for a volume what each of those voxels loses, or no values if it stays
   */
  public long write(Path file, boolean packed, int[] places, IntFunction<double[]> losses)
      throws IOException {
    SampleType type = stored.type();
    ByteBuffer volume =
        ByteBuffer.allocate(Math.multiplyExact(size, type.width())).order(stored.order());
    long clipped = 0;
    try (OutputStream out = create(file, packed)) {
      out.write(head);
      for (int t = 0; t < volumes; t++) {
        stored.bytes().fill(volume, stored.offset() + (long) t * volume.capacity());
        double[] lost = losses.apply(t);
        for (int i = 0; i < lost.length; i++) {
          int at = places[i] * type.width();
          double value = type.next(volume.position(at)) - lost[i] / slope;
          clipped += type.holds(value) ? 0 : 1;
          type.put(volume.position(at), type.nearest(value));
        }
        out.write(volume.array());
      }
    }
    return clipped;
  }
}
