package org.lngca.io.internal.signal;

import java.io.IOException;
import java.util.BitSet;
import java.util.Optional;
import org.lngca.internal.linalg.Rows;
import org.lngca.internal.spans.Spans;

/**
 * Samples as their file stores them: 16-bit or float codes, with a gain and a shift for each
 * channel. They take a quarter or a half of the memory of doubles, and give the very same values.
 */
public final class PackedRows implements Rows {
  /** The values that are read as doubles at once. They stay within the processor's cache. */
  private static final int READ_VALUES = 1 << 15;

  private static final int CHUNK_VALUES = 1 << 18;

  private final int count;
  private final double[] gains;
  private final double[] shifts;

  /** A chunk holds 2^chunkBits rows, one after another. */
  private final int chunkBits;

  /** Each chunk is in one of the two, and is empty in the other. */
  private final short[][] shorts;

  private final float[][] floats;

  /** How each of some channels' values follow from their codes, as code · gain + shift. */
  public record Coding(double[] gains, double[] shifts) {}

  private PackedRows(int count, Coding coding) {
    this.count = count;
    gains = coding.gains();
    shifts = coding.shifts();
    chunkBits = Integer.numberOfTrailingZeros(Integer.highestOneBit(CHUNK_VALUES / gains.length));
    shorts = new short[((count - 1) >> chunkBits) + 1][0];
    floats = new float[shorts.length][0];
  }

  /** Reads some samples, or returns nothing if a value is not finite or has no such code. */
  public static Optional<Rows> read(SignalFile file, int[] channels, BitSet selected)
      throws IOException {
    Optional<Coding> coding = file.coding(channels);
    if (coding.isEmpty()) {
      return Optional.empty();
    }
    PackedRows packed = new PackedRows(selected.cardinality(), coding.get());
    int block = Math.max(1, READ_VALUES / channels.length);
    int done = 0;
    for (int[] span : Spans.of(selected)) {
      for (int first = span[0]; first < span[1]; first += block) {
        for (double[] row : file.read(channels, first, Math.min(block, span[1] - first))) {
          if (!packed.store(done++, row)) {
            return Optional.empty();
          }
        }
      }
    }
    return Optional.of(packed);
  }

  /** Takes the rows in order. A chunk has shorts until a row needs floats. */
  private boolean store(int row, double[] values) {
    int chunk = row >> chunkBits;
    int start = start(row);
    if (start == 0) {
      shorts[chunk] = new short[Math.min(1 << chunkBits, count - row) * values.length];
    }
    short[] narrow = shorts[chunk];
    if (narrow.length > 0) {
      if (store(values, narrow, start)) {
        return true;
      }
      floats[chunk] = new float[narrow.length];
      for (int i = 0; i < start; i++) {
        floats[chunk][i] = narrow[i];
      }
      shorts[chunk] = new short[0];
    }
    return store(values, floats[chunk], start);
  }

  private boolean store(double[] values, short[] codes, int start) {
    for (int j = 0; j < values.length; j++) {
      // The offset makes the cast round to the nearest.
      short code = (short) ((int) ((values[j] - shifts[j]) / gains[j] + 0x1p16 + 0.5) - (1 << 16));
      if (widen(code) * gains[j] + shifts[j] != values[j]) {
        return false;
      }
      codes[start + j] = code;
    }
    return true;
  }

  private boolean store(double[] values, float[] codes, int start) {
    for (int j = 0; j < values.length; j++) {
      float code = (float) ((values[j] - shifts[j]) / gains[j]);
      if (code * gains[j] + shifts[j] - values[j] != 0) {
        return false;
      }
      codes[start + j] = code;
    }
    return true;
  }

  /**
   * Returns (double) code. The first compiler makes each cast wait for the one before it, which
   * takes 3.6 ns for each value that is read, and this 2.2 ns.
   */
  private static double widen(short code) {
    return Double.longBitsToDouble(0x4338000000000000L + code) - 0x1.8p52;
  }

  private int start(int row) {
    return (row & ((1 << chunkBits) - 1)) * gains.length;
  }

  @Override
  public int count() {
    return count;
  }

  @Override
  public int variables() {
    return gains.length;
  }

  @Override
  public double get(int row, int variable) {
    short[] narrow = shorts[row >> chunkBits];
    int at = start(row) + variable;
    double code = narrow.length > 0 ? widen(narrow[at]) : floats[row >> chunkBits][at];
    return code * gains[variable] + shifts[variable];
  }

  @Override
  public void read(int row, double[] values, int offset) {
    short[] narrow = shorts[row >> chunkBits];
    float[] wide = floats[row >> chunkBits];
    double[] gain = gains;
    double[] shift = shifts;
    int start = start(row);
    if (narrow.length > 0) {
      for (int j = 0; j < gain.length; j++) {
        values[offset + j] = widen(narrow[start + j]) * gain[j] + shift[j];
      }
    } else {
      for (int j = 0; j < gain.length; j++) {
        values[offset + j] = wide[start + j] * gain[j] + shift[j];
      }
    }
  }
}
