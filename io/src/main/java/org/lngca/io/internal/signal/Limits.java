package org.lngca.io.internal.signal;

import static org.lngca.Message.advice;
import static org.lngca.Message.option;

import java.util.List;
import java.util.Locale;
import org.lngca.InvalidInputException;
import org.lngca.MessageCode;

/** The sizes that are refused, before anything is allocated for them. */
public final class Limits {
  public static final int MOST_CHANNELS = 100_000;
  public static final int MOST_SAMPLES = 2_000_000_000;

  private static final long MEGABYTE = 1 << 20;

  /** The bytes for each value that even the smallest fit takes: the white data, and a little. */
  public static final double LEAST_TO_FIT = 4.8;

  /** An array's header and the reference to it, which matter when the rows are short. */
  private static final int ROW_BYTES = 24;

  /** What Java and the libraries use of the heap before there is any data. */
  private static final long BASE_BYTES = 24 * MEGABYTE;

  /** Deflate cannot do better than 1032 to 1. */
  private static final int BEST_RATIO = 1100;

  /** Measurements seldom shrink to a twentieth. Masks do, but they are small. */
  private static final int BOMB_RATIO = 200;

  private static final long BOMB_BYTES = 256 * MEGABYTE;

  private Limits() {}

  /** Returns a number of channels, if it is within the limit. */
  public static int channels(double count) {
    if (count > MOST_CHANNELS) {
      throw new InvalidInputException(
          MessageCode.BAD_FILE,
          (long) count + " channels are more than the limit of " + MOST_CHANNELS,
          advice("; if the channels of a table or array are in rows, give ", option("transpose")));
    }
    return (int) count;
  }

  /** Returns a number of samples, if it is within the limit. */
  public static int samples(double count) {
    if (count > MOST_SAMPLES) {
      throw new InvalidInputException(
          (long) count + " samples are more than the limit of " + MOST_SAMPLES);
    }
    return (int) count;
  }

  /** Returns the bytes that it takes to hold so many values in so many rows. */
  public static double bytesToHold(double rows, double values) {
    return Double.BYTES * values + ROW_BYTES * rows;
  }

  /** Returns the least bytes that it takes to hold and fit so many values in so many rows. */
  public static double bytesToFit(double rows, double values) {
    return bytesToHold(rows, values) + LEAST_TO_FIT * values;
  }

  /**
   * Returns bytes that are enough for a count, a fit and a report in single precision, beside the
   * data itself. Long data has a filtered copy and up to four tensors, all of floats. Shorter data
   * has more copies, to save time.
   */
  public static double bytesToWork(double rows, double values) {
    return 20 * values + Math.min(20 * values, 256.0 * MEGABYTE) + 100 * rows;
  }

  /**
   * Refuses what would not fit in memory.
   *
   * @param what is to be held, as the subject of a sentence
   * @param remedy another way out than more memory, as the parts of a message
   */
  public static void requireMemory(double bytes, String what, Object... remedy) {
    requireMemoryToFit(bytes, 0, 0, what, remedy);
  }

  /** The same for data that takes so many bytes, and is to be fitted. */
  public static void requireMemoryToFit(
      double bytes, double rows, double values, String what, Object... remedy) {
    if (bytes + LEAST_TO_FIT * values + BASE_BYTES > Runtime.getRuntime().maxMemory()) {
      throw shortage(bytes + bytesToWork(rows, values), what, remedy);
    }
  }

  /** Returns the refusal of what so many bytes would be enough for. */
  public static InvalidInputException shortage(double bytes, String what, Object... remedy) {
    double needed = bytes + BASE_BYTES;
    // A collector keeps part of the heap for itself, and further threads take a tenth.
    long setting = (long) Math.ceil(1.2 * needed / MEGABYTE);
    return new InvalidInputException(
        MessageCode.OUT_OF_MEMORY,
        what
            + " would need up to "
            + size(needed)
            + " of memory, but the limit is "
            + size((double) Runtime.getRuntime().maxMemory()),
        "; ",
        List.of(remedy),
        ", or set LNGCA_JAVA_OPTS=-Xmx" + setting + "m if the machine has that much");
  }

  /** Refuses packed bytes that cannot expand to what is claimed, or that would be a bomb. */
  public static void requirePlausible(double expanded, long packed) {
    if (expanded > MEGABYTE + (double) BEST_RATIO * packed) {
      throw new InvalidInputException(
          "the file is truncated or damaged: its header promises "
              + size(expanded)
              + ", which "
              + packed
              + " compressed bytes cannot hold");
    }
    if (expanded > BOMB_BYTES && expanded > (double) BOMB_RATIO * packed) {
      throw new InvalidInputException(
          "the file looks like a compression bomb: it expands more than "
              + BOMB_RATIO
              + " times, to over "
              + size((double) BOMB_BYTES)
              + "; if it is real data, save it uncompressed");
    }
  }

  /** Refuses a file that holds fewer values than its header says. */
  public static void requireHeld(String promise, double promised, long held) {
    if (promised > held) {
      throw new InvalidInputException(
          "the file is truncated: its header promises "
              + promise
              + ", but it holds "
              + Math.max(0, held));
    }
  }

  /** Returns the error for a file whose size shows that its header does not describe it. */
  public static InvalidInputException misfit(String evidence) {
    return new InvalidInputException(
        "the header does not fit the file's size: "
            + evidence
            + "; copy the file again in binary mode, or export it again");
  }

  static String size(double bytes) {
    double megabytes = bytes / MEGABYTE;
    return megabytes < 1024
        ? String.format(Locale.ROOT, "%.0f MB", megabytes)
        : String.format(Locale.ROOT, "%.1f GB", megabytes / 1024);
  }
}
