package org.lngca.io;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import org.lngca.InvalidInputException;
import org.lngca.io.internal.Failures;
import org.lngca.io.internal.Staging;
import org.lngca.io.internal.array.MatArray;
import org.lngca.io.internal.array.MatFile;
import org.lngca.io.internal.array.MatWriter;
import org.lngca.io.internal.array.NpyFile;
import org.lngca.io.internal.signal.Channel;
import org.lngca.io.internal.signal.SampleType;
import org.lngca.io.internal.signal.Signals;
import org.lngca.io.internal.signal.Source;
import org.lngca.io.internal.signal.Workspace;
import org.lngca.io.internal.table.TableFile;

/** The formats that matrices are written in. Each keeps every bit of a double. */
public enum MatrixFormat {
  /** Comma-separated numbers with no header. A matrix without columns is an empty file. */
  CSV,
  /** A NumPy array of little-endian doubles in row order. */
  NPY,
  /** A MATLAB level 5 MAT-file with one variable, of at most 2 GB. */
  MAT;

  /** A variable's size is an int, and includes its header. */
  private static final long MOST_MAT_VALUES = (Integer.MAX_VALUE - 1024L) / Double.BYTES;

  /**
   * Returns the format that a file's extension names.
   *
   * @throws InvalidInputException if it names none
   */
  public static MatrixFormat of(Path file) {
    for (MatrixFormat format : values()) {
      if (format.extension().equals(Source.extensionOf(String.valueOf(file.getFileName())))) {
        return format;
      }
    }
    throw new InvalidInputException(file + " must end in .csv, .npy or .mat");
  }

  /** Returns the file extension, without its dot. */
  public String extension() {
    return name().toLowerCase(Locale.ROOT);
  }

  /**
   * Reads a matrix. One without values is returned with no rows.
   *
   * @throws InvalidInputException if the file is missing or damaged
   */
  public double[][] read(Path file) {
    try (Workspace work = new Workspace()) {
      return switch (this) {
        case CSV -> Files.size(file) == 0 ? new double[0][0] : TableFile.readAll(file);
        case NPY -> NpyFile.readAll(file, work);
        case MAT -> MatFile.readAll(file, work);
      };
    } catch (IOException e) {
      throw Failures.unreadable(file, e);
    } catch (InvalidInputException e) {
      throw Failures.after(file + ": ", e);
    }
  }

  /**
   * Writes a matrix, in place of any earlier file. The file appears whole or not at all.
   *
   * @param name of the variable in a MAT-file
   */
  public void write(Path file, String name, double[][] matrix) throws IOException {
    replace(file, name, RowBlocks.of(matrix));
  }

  void replace(Path file, String name, RowBlocks matrix) throws IOException {
    try (Staging staging = Staging.beside(Staging.locate(file))) {
      create(staging.draft(), name, matrix);
      staging.commit();
    } catch (IOException e) {
      throw Failures.unwritable(file, e);
    }
  }

  void create(Path file, String name, RowBlocks matrix) throws IOException {
    switch (this) {
      case CSV -> writeCsv(file, matrix);
      case NPY -> writeNpy(file, matrix);
      case MAT -> writeMat(file, name, matrix);
    }
    Staging.sync(file);
  }

  private static void writeCsv(Path file, RowBlocks matrix) throws IOException {
    try (OutputStream out = open(file)) {
      StringBuilder line = new StringBuilder();
      matrix.forEach(
          (index, row) -> {
            line.setLength(0);
            for (double value : row) {
              // Jackson's shortest form reads back the same, and is quicker than JDK 17's own.
              line.append(NumberOutput.toString(value, true)).append(',');
            }
            line.setCharAt(line.length() - 1, '\n');
            out.write(line.toString().getBytes(StandardCharsets.US_ASCII));
          });
    }
  }

  private static void writeNpy(Path file, RowBlocks matrix) throws IOException {
    try (OutputStream out = open(file)) {
      out.write(
          NpyFile.headerForDoubles(
              matrix.vector() ? matrix.columns() + "," : matrix.rows() + ", " + matrix.columns()));
      ByteBuffer bytes =
          ByteBuffer.allocate(Double.BYTES * matrix.columns()).order(ByteOrder.LITTLE_ENDIAN);
      matrix.forEach(
          (index, row) -> {
            bytes.asDoubleBuffer().put(row);
            out.write(bytes.array());
          });
    }
  }

  private static void writeMat(Path file, String name, RowBlocks matrix) throws IOException {
    if ((long) matrix.rows() * matrix.columns() > MOST_MAT_VALUES) {
      throw new IOException("a .mat variable holds at most 2 GB; use the npy format");
    }
    int[] shape = {matrix.rows(), matrix.columns()};
    Signals columns =
        new Signals(
            Channel.numbered(matrix.columns()),
            matrix.rows(),
            OptionalDouble.empty(),
            (first, count) -> matrix.slice().apply(first, first + count));
    MatArray array =
        matrix.columns() == 0
            ? MatArray.numbers(shape)
            : MatArray.samples(shape, columns, true, SampleType.FLOAT64);
    MatWriter.write(file, MatArray.struct(Map.of(name, array)), ByteOrder.LITTLE_ENDIAN);
  }

  static OutputStream open(Path file) throws IOException {
    return new BufferedOutputStream(Files.newOutputStream(file), 1 << 16);
  }
}
