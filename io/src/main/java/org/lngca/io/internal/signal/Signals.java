package org.lngca.io.internal.signal;

import static org.lngca.Message.advice;
import static org.lngca.Message.option;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import org.lngca.InvalidInputException;
import org.lngca.MessageCode;

/** Channels of one rate that are to be written. Their values come a block at a time. */
public record Signals(List<Channel> channels, int samples, OptionalDouble rate, Reader reader) {
  private static final int BLOCK_VALUES = 1 << 19;

  /** Gives any run of samples, any number of times. */
  @FunctionalInterface
  public interface Reader {
    /** Returns count × channels values, which the caller must not change. */
    double[][] read(int first, int count) throws IOException;
  }

  /** Takes the blocks in order. */
  @FunctionalInterface
  public interface Sink {
    void accept(int first, double[][] rows) throws IOException;
  }

  public int width() {
    return channels.size();
  }

  public List<String> names() {
    return channels.stream().map(Channel::name).toList();
  }

  /** Returns the rate, without which this format cannot be written. */
  public double requireRate(String format) {
    return rate.orElseThrow(
        () ->
            new InvalidInputException(
                MessageCode.NEEDS_RATE,
                format + " needs a sampling rate",
                advice("; give one with ", option("rate"))));
  }

  public void forEach(Sink sink) throws IOException {
    int block = Math.max(1, BLOCK_VALUES / width());
    for (long first = 0; first < samples; first += block) {
      sink.accept((int) first, reader.read((int) first, (int) Math.min(block, samples - first)));
    }
  }

  /**
   * Writes all values at the file's position, and moves that past them.
   *
   * @param byChannel whether all samples of a channel lie together, or all channels of a sample
   */
  public void store(FileChannel file, boolean byChannel, SampleType type, ByteOrder order)
      throws IOException {
    long start = file.position();
    forEach(
        (first, rows) -> {
          int runs = byChannel ? width() : 1;
          ByteBuffer bytes =
              ByteBuffer.allocate(rows.length * (width() / runs) * type.width()).order(order);
          for (int run = 0; run < runs; run++) {
            bytes.clear();
            for (double[] row : rows) {
              for (int j = run; j < row.length; j += runs) {
                put(bytes, row[j], type, j);
              }
            }
            long index = byChannel ? (long) run * samples + first : (long) first * width();
            bytes.flip();
            while (bytes.hasRemaining()) {
              file.write(bytes, start + index * type.width() + bytes.position());
            }
          }
        });
    file.position(start + (long) samples * width() * type.width());
  }

  /**
   * As {@link #store}, in little-endian order into a temporary file, from which they can be read.
   */
  public StoredArray inScratch(boolean byChannel, SampleType type, Workspace work)
      throws IOException {
    Path file = work.scratch();
    try (FileChannel out = Drafts.create(file)) {
      store(out, byChannel, type, ByteOrder.LITTLE_ENDIAN);
    }
    return new StoredArray(work.open(file), 0, type, ByteOrder.LITTLE_ENDIAN);
  }

  private void put(ByteBuffer bytes, double value, SampleType type, int channel) {
    boolean lostCode =
        type == SampleType.FLOAT32
            && Math.abs(value) > 0x1p24
            && (float) value != value
            && channels.get(channel).isTrigger();
    if (lostCode || !type.holds(value)) {
      throw new InvalidInputException(
          "channel "
              + channels.get(channel).name()
              + " has the value "
              + value
              + ", which "
              + (type.isInteger() ? "the file's integers" : "single precision")
              + " cannot hold");
    }
    type.put(bytes, value);
  }
}
