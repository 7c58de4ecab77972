package org.lngca.io.internal.signal;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Optional;

/** How a binary file stores one number. */
public enum SampleType {
  INT8('i', 1),
  UINT8('u', 1),
  INT16('i', 2),
  UINT16('u', 2),
  INT24('i', 3),
  INT32('i', 4),
  UINT32('u', 4),
  INT64('i', 8),
  UINT64('u', 8),
  FLOAT16('f', 2),
  FLOAT32('f', 4),
  FLOAT64('f', 8);

  private final char kind;
  private final int width;

  SampleType(char kind, int width) {
    this.kind = kind;
    this.width = width;
  }

  /** Returns the type of so many bytes, of NumPy's kind 'i', 'u' or 'f', if there is one. */
  public static Optional<SampleType> of(char kind, int width) {
    return Arrays.stream(values()).filter(t -> t.kind == kind && t.width == width).findFirst();
  }

  /** Returns the bytes in each value. */
  public int width() {
    return width;
  }

  public boolean isInteger() {
    return kind != 'f';
  }

  /** Takes the next value from a buffer in the file's byte order. */
  public double next(ByteBuffer bytes) {
    return switch (this) {
      case INT8 -> bytes.get();
      case UINT8 -> Byte.toUnsignedInt(bytes.get());
      case INT16 -> bytes.getShort();
      case UINT16 -> bytes.getChar();
      case INT24 -> {
        int first = bytes.get();
        int middle = Byte.toUnsignedInt(bytes.get()) << 8;
        int last = bytes.get();
        yield bytes.order().equals(ByteOrder.BIG_ENDIAN)
            ? first << 16 | middle | (last & 0xff)
            : last << 16 | middle | (first & 0xff);
      }
      case INT32 -> bytes.getInt();
      case UINT32 -> (double) Integer.toUnsignedLong(bytes.getInt());
      case INT64 -> (double) bytes.getLong();
      case UINT64 -> unsigned(bytes.getLong());
      case FLOAT16 -> halfPrecision(bytes.getShort());
      case FLOAT32 -> bytes.getFloat();
      case FLOAT64 -> bytes.getDouble();
    };
  }

  /** Takes so many values as {@link #next} does. The usual types are copied in bulk. */
  void read(ByteBuffer bytes, double[] values, int offset, int count) {
    switch (this) {
      case FLOAT64 -> bytes.asDoubleBuffer().get(values, offset, count);
      case FLOAT32 -> {
        float[] stored = new float[count];
        bytes.asFloatBuffer().get(stored);
        for (int i = 0; i < count; i++) {
          values[offset + i] = stored[i];
        }
      }
      case INT16 -> {
        short[] stored = new short[count];
        bytes.asShortBuffer().get(stored);
        for (int i = 0; i < count; i++) {
          values[offset + i] = stored[i];
        }
      }
      default -> {
        for (int i = 0; i < count; i++) {
          values[offset + i] = next(bytes);
        }
      }
    }
  }

  /** Returns whether a value, once it is rounded, lies within the range of this type. */
  public boolean holds(double value) {
    double values = Math.scalb(1.0, Byte.SIZE * width);
    double least = kind == 'i' ? -values / 2 : 0;
    return isInteger()
        ? Math.rint(value) >= least && Math.rint(value) < least + values
        : this == FLOAT64 || !Double.isFinite(value) || Float.isFinite((float) value);
  }

  /** Returns a value, or else the end of this type's range that is nearest to it. */
  public double nearest(double value) {
    double values = Math.scalb(1.0, Byte.SIZE * width);
    double least = !isInteger() ? -Float.MAX_VALUE : kind == 'i' ? -values / 2 : 0;
    double most = isInteger() ? least + values - 1 : Float.MAX_VALUE;
    return holds(value) ? value : Math.max(least, Math.min(most, value));
  }

  /** Adds a value that this type {@link #holds} to a buffer. Half precision cannot be written. */
  public void put(ByteBuffer bytes, double value) {
    if (this == FLOAT64) {
      bytes.putDouble(value);
    } else if (this == FLOAT32) {
      bytes.putFloat((float) value);
    } else {
      long whole = (long) Math.rint(value);
      boolean big = bytes.order().equals(ByteOrder.BIG_ENDIAN);
      for (int k = 0; k < width; k++) {
        bytes.put((byte) (whole >> (Byte.SIZE * (big ? width - 1 - k : k))));
      }
    }
  }

  /** The lowest bit is kept through the halving, so that the value is rounded only once. */
  private static double unsigned(long bits) {
    return bits >= 0 ? (double) bits : 2 * (double) ((bits >>> 1) | (bits & 1));
  }

  private static double halfPrecision(int bits) {
    int exponent = (bits >> 10) & 0x1f;
    int fraction = bits & 0x3ff;
    double magnitude =
        switch (exponent) {
          case 0 -> Math.scalb((double) fraction, -24);
          case 0x1f -> fraction == 0 ? Double.POSITIVE_INFINITY : Double.NaN;
          default -> Math.scalb(1024.0 + fraction, exponent - 25);
        };
    return bits < 0 ? -magnitude : magnitude;
  }
}
