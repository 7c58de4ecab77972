package org.lngca;

import java.nio.Buffer;
import java.nio.DoubleBuffer;
import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.lngca.internal.linalg.Rows;
import org.lngca.internal.words.Spelled;

/**
 * A matrix in the caller's own arrays or buffers, of floats or doubles, in either order. Nothing is
 * copied, so it shows every change to them.
 *
 * <pre>{@code
 * Dataset data = Dataset.of(FlatMatrix.of(Order.COLUMNS, samples, channels, floats));
 * }</pre>
 *
 * @since 0.2.0
 */
public final class FlatMatrix {
  /** Which values lie next to each other. */
  public enum Order {
    /** One row after another, as in C and by default in NumPy. */
    ROWS,
    /** One column after another, as in R and MATLAB. */
    COLUMNS
  }

  private final Order order;
  private final int rows;
  private final int columns;
  private final Buffer[] parts;

  /** A line is a row or a column, whichever is stored in one piece. */
  private final int lineLength;

  private final int linesPerPart;

  /** What frees the buffers' memory once it is unreachable, if they do not hold that themselves. */
  @SuppressWarnings("unused")
  private @Nullable Object owner;

  private FlatMatrix(Order order, int rows, int columns, Buffer[] buffers) {
    if (rows < 0 || columns < 0) {
      throw new InvalidInputException("a matrix cannot be " + rows + " × " + columns);
    }
    this.order = Objects.requireNonNull(order);
    this.rows = rows;
    this.columns = columns;
    parts = Arrays.stream(buffers).map(Buffer::slice).toArray(Buffer[]::new);
    long values = Arrays.stream(parts).mapToLong(Buffer::remaining).sum();
    if (parts.length == 0 || values != (long) rows * columns) {
      throw new InvalidInputException(
          "a "
              + rows
              + " × "
              + columns
              + " matrix needs "
              + (long) rows * columns
              + " values, but there are "
              + values);
    }
    lineLength = Math.max(1, order == Order.ROWS ? columns : rows);
    linesPerPart = parts[0].remaining() / lineLength;
    for (int k = 0; k < parts.length; k++) {
      int spare = linesPerPart * lineLength - parts[k].remaining();
      if (spare < 0 || (spare > 0 && k < parts.length - 1)) {
        throw new InvalidInputException(
            "each buffer must hold the same number of whole "
                + Spelled.word(order)
                + "; only the last may hold fewer");
      }
    }
  }

  /**
   * Returns a view of an array.
   *
   * @throws InvalidInputException unless it has rows × columns values
   */
  public static FlatMatrix of(Order order, int rows, int columns, float[] values) {
    return of(order, rows, columns, FloatBuffer.wrap(values));
  }

  /** The same for doubles. */
  public static FlatMatrix of(Order order, int rows, int columns, double[] values) {
    return of(order, rows, columns, DoubleBuffer.wrap(values));
  }

  /**
   * Returns a view of what lies between the position and the limit of a buffer. Neither is moved.
   *
   * @param parts one buffer, or several for a matrix that is too large for one. Each holds the same
   *     number of whole rows or columns, whichever the order names, but the last may hold fewer.
   * @throws InvalidInputException unless they have rows × columns values, divided in that way
   */
  public static FlatMatrix of(Order order, int rows, int columns, FloatBuffer... parts) {
    return new FlatMatrix(order, rows, columns, parts);
  }

  /** The same for doubles. */
  public static FlatMatrix of(Order order, int rows, int columns, DoubleBuffer... parts) {
    return new FlatMatrix(order, rows, columns, parts);
  }

  /** Returns the number of rows. */
  public int rows() {
    return rows;
  }

  /** Returns the number of columns. */
  public int columns() {
    return columns;
  }

  FlatMatrix keeping(Object memoryOwner) {
    owner = memoryOwner;
    return this;
  }

  boolean isReadOnly() {
    return Arrays.stream(parts).anyMatch(Buffer::isReadOnly);
  }

  private double get(int row, int column) {
    int line = order == Order.ROWS ? row : column;
    int part = line < linesPerPart ? 0 : line / linesPerPart;
    int index = (line - part * linesPerPart) * lineLength + (order == Order.ROWS ? column : row);
    return parts[part] instanceof FloatBuffer floats
        ? floats.get(index)
        : ((DoubleBuffer) parts[part]).get(index);
  }

  void set(int row, int column, double value) {
    int line = order == Order.ROWS ? row : column;
    int index = line % linesPerPart * lineLength + (order == Order.ROWS ? column : row);
    if (parts[line / linesPerPart] instanceof FloatBuffer floats) {
      floats.put(index, (float) value);
    } else {
      ((DoubleBuffer) parts[line / linesPerPart]).put(index, value);
    }
  }

  private static void copy(Buffer part, int index, int stride, int count, double[] to, int offset) {
    if (part instanceof DoubleBuffer doubles) {
      for (int k = 0; k < count; k++) {
        to[offset + k] = doubles.get(index + k * stride);
      }
    } else if (part.hasArray()) {
      // The first compiler makes a call of each get.
      float[] floats = ((FloatBuffer) part).array();
      int first = part.arrayOffset() + index;
      for (int k = 0; k < count; k++) {
        to[offset + k] = floats[first + k * stride];
      }
    } else {
      for (int k = 0; k < count; k++) {
        to[offset + k] = ((FloatBuffer) part).get(index + k * stride);
      }
    }
  }

  Rows asRows() {
    return new Rows() {
      @Override
      public int count() {
        return rows;
      }

      @Override
      public int variables() {
        return columns;
      }

      @Override
      public double get(int row, int variable) {
        return FlatMatrix.this.get(row, variable);
      }

      @Override
      public void read(int row, double[] values, int offset) {
        if (order == Order.ROWS) {
          copy(parts[row / linesPerPart], row % linesPerPart * columns, 1, columns, values, offset);
          return;
        }
        for (int part = 0, first = 0; first < columns; part++, first += linesPerPart) {
          int count = Math.min(linesPerPart, columns - first);
          copy(parts[part], row, rows, count, values, offset + first);
        }
      }
    };
  }
}
