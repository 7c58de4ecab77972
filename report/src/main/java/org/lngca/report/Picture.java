package org.lngca.report;

import java.awt.image.BufferedImage;
import java.awt.image.DataBuffer;
import java.awt.image.IndexColorModel;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Base64;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.lngca.internal.linalg.Matrices;
import org.lngca.io.InputReader;
import org.lngca.io.internal.Json;

/** Values on a grid, in rows from the top, to be embedded in the page. */
record Picture(int width, double[] values) {
  /** The sources of a page share this many pixels, but each may have {@link #LEAST_SIDE}. */
  private static final double PIXELS = 2e6;

  private static final int LEAST_SIDE = 256;
  private static final int LEVELS = 255;
  private static final int[] GREYS = {0x000000, 0xffffff};

  /**
   * Returns JSON with the picture of source j, from black at its lowest value to white. The
   * folder's own images are used, because only they know where a mask left gaps.
   *
   * @param sources how many the page shows
   */
  static String ofSource(Path folder, int j, int width, int sources) {
    Path file = folder.resolve("source-" + (j + 1) + ".png");
    double[] values = Matrices.transpose(InputReader.withDefaults().read(file).data().rows())[0];
    DoubleSummaryStatistics range = Arrays.stream(values).summaryStatistics();
    int side = Math.max(LEAST_SIDE, (int) Math.sqrt(PIXELS / sources));
    String image = new Picture(width, values).encode(range.getMin(), range.getMax(), GREYS, side);
    return Json.format(List.of(image, width, values.length / width));
  }

  /** Returns a data URI, with evenly spaced colours from the least value to the most. */
  String encode(double least, double most, int[] colours, int longestSide) {
    int height = values.length / width;
    int step = (Math.max(width, height) - 1) / longestSide + 1;
    BufferedImage image =
        new BufferedImage(
            (width - 1) / step + 1,
            (height - 1) / step + 1,
            BufferedImage.TYPE_BYTE_INDEXED,
            palette(colours));
    for (int y = 0; y < height; y += step) {
      for (int x = 0; x < width; x += step) {
        double share = most > least ? (values[y * width + x] - least) / (most - least) : 0.5;
        image.getRaster().setSample(x / step, y / step, 0, (int) Math.round(share * (LEVELS - 1)));
      }
    }
    ByteArrayOutputStream png = new ByteArrayOutputStream();
    try (ImageOutputStream out = new MemoryCacheImageOutputStream(png)) {
      ImageIO.write(image, "png", out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return "data:image/png;base64," + Base64.getEncoder().encodeToString(png.toByteArray());
  }

  private static IndexColorModel palette(int[] stops) {
    int[] colours = new int[LEVELS];
    for (int level = 0; level < LEVELS; level++) {
      double at = level * (stops.length - 1.0) / (LEVELS - 1);
      int stop = Math.min(stops.length - 2, (int) at);
      for (int shift = 0; shift < 24; shift += 8) {
        int from = (stops[stop] >> shift) & 0xff;
        int to = (stops[stop + 1] >> shift) & 0xff;
        colours[level] |= (int) Math.round(from + (to - from) * (at - stop)) << shift;
      }
    }
    return new IndexColorModel(8, LEVELS, colours, 0, false, -1, DataBuffer.TYPE_BYTE);
  }
}
