package org.lngca.io.internal.recording;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.sound.sampled.AudioFileFormat;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioFormat.Encoding;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import javax.sound.sampled.UnsupportedAudioFileException;
import org.lngca.InvalidInputException;
import org.lngca.Message;
import org.lngca.MessageCode;
import org.lngca.internal.linalg.Matrices;
import org.lngca.io.internal.Staging;
import org.lngca.io.internal.signal.ByteSource;
import org.lngca.io.internal.signal.Channel;
import org.lngca.io.internal.signal.Drafts;
import org.lngca.io.internal.signal.Limits;
import org.lngca.io.internal.signal.SampleType;
import org.lngca.io.internal.signal.SignalFile;
import org.lngca.io.internal.signal.Signals;
import org.lngca.io.internal.signal.Source;
import org.lngca.io.internal.signal.StoredArray;
import org.lngca.io.internal.signal.StoredMatrix;
import org.lngca.io.internal.signal.Workspace;

/** Sound in a WAV file, decoded by the JDK. Full scale is 1. */
public final class WavFile implements Recording.Container {
  /** The JDK hands over whole frames only, so one must fit into the buffer that copies them. */
  private static final int MOST_FRAME_BYTES = 1 << 16;

  private static final int MOST_TAG_BYTES = 1 << 10;

  private WavFile() {}

  public static boolean isMagic(Source source) {
    return source.has(0, "RIFF") && source.has(8, "WAVE");
  }

  public static SignalFile open(Source source, Workspace work) throws IOException {
    long size = Files.size(source.content());
    try (InputStream bytes = new BufferedInputStream(Files.newInputStream(source.content()));
        AudioInputStream sound = linear(AudioSystem.getAudioInputStream(bytes))) {
      AudioFormat format = sound.getFormat();
      int width = Limits.channels(format.getChannels());
      int frame = format.getFrameSize();
      SampleType type =
          SampleType.of(
                  format.getEncoding().equals(Encoding.PCM_FLOAT) ? 'f' : 'i',
                  frame / Math.max(1, width))
              .filter(
                  known ->
                      known.width() * width == frame
                          && frame <= MOST_FRAME_BYTES
                          && known != SampleType.FLOAT16)
              .orElseThrow(UnsupportedAudioFileException::new);
      Path values = work.copy(sound, copied -> Limits.requirePlausible((double) copied, size));
      long frames = Files.size(values) / frame;
      int samples = Limits.samples((double) frames);
      // A recorder that is not stopped in order leaves the sizes of an earlier moment.
      long stated =
          8
              + Integer.toUnsignedLong(
                  ByteBuffer.wrap(source.head()).order(ByteOrder.LITTLE_ENDIAN).getInt(4));
      if (size - Math.max(stated, frames * frame) > MOST_TAG_BYTES
          && !isTag(source, stated, work)) {
        throw Limits.misfit(size - stated + " bytes follow its " + samples + " samples");
      }
      if (samples < sound.getFrameLength()) {
        work.warn(
            Message.of(
                MessageCode.FILE_PART_IGNORED,
                "the file is truncated or unfinished: read its "
                    + samples
                    + " whole samples, of the "
                    + sound.getFrameLength()
                    + " that its header promises"));
      }
      ByteOrder order = format.isBigEndian() ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
      ByteSource stored = work.open(values);
      StoredArray numbers =
          new StoredArray(type.width() == 1 ? signed(stored) : stored, 0, type, order);
      return new Recording(
          Channel.numbered(width),
          Recording.gains(width, fullScale(type)),
          format.getSampleRate(),
          List.of(new StoredMatrix(numbers, samples, width, false)),
          new int[0],
          new WavFile());
    } catch (InvalidInputException e) {
      throw e;
    } catch (UnsupportedAudioFileException | EOFException | RuntimeException e) {
      throw new InvalidInputException(
          "the WAV file is truncated, damaged or compressed; save it as PCM or as floats", e);
    }
  }

  private static boolean isTag(Source source, long offset, Workspace work) throws IOException {
    return Arrays.equals(
        work.open(source.content()).read(offset, 3).array(), new byte[] {'I', 'D', '3'});
  }

  private static AudioInputStream linear(AudioInputStream sound) {
    Encoding encoding = sound.getFormat().getEncoding();
    return encoding.equals(Encoding.ULAW) || encoding.equals(Encoding.ALAW)
        ? AudioSystem.getAudioInputStream(Encoding.PCM_SIGNED, sound)
        : sound;
  }

  /** Samples of one byte have their zero at 128. */
  private static ByteSource signed(ByteSource unsigned) {
    return (buffer, offset) -> {
      unsigned.fill(buffer, offset);
      for (int i = 0; i < buffer.limit(); i++) {
        buffer.put(i, (byte) (buffer.get(i) ^ 0x80));
      }
    };
  }

  private static double fullScale(SampleType type) {
    return type.isInteger() ? Math.scalb(1.0, 1 - Byte.SIZE * type.width()) : 1;
  }

  @Override
  public boolean named() {
    return false;
  }

  /** Writes the sound again with its own type of sample, unless that would clip it. */
  public void copy(Path file, StoredCopy copy, Workspace work) throws IOException {
    StoredMatrix matrix = copy.recording().parts().get(0);
    Signals stored = copy.of(matrix, 0);
    SampleType type = copy.needsFloats(work) ? SampleType.FLOAT32 : matrix.values().type();
    double gain = copy.recording().gains()[0] / fullScale(type);
    Signals scaled =
        new Signals(
            stored.channels(),
            stored.samples(),
            stored.rate(),
            (first, count) -> {
              double[][] rows = stored.reader().read(first, count);
              Stream.of(rows).forEach(row -> Matrices.scale(row, gain));
              return rows;
            });
    Path values = work.scratch();
    try (FileChannel out = Drafts.create(values)) {
      scaled.store(out, false, type, ByteOrder.LITTLE_ENDIAN);
    }
    try (InputStream in = new BufferedInputStream(Files.newInputStream(values))) {
      write(file, in, type, matrix.width(), matrix.samples(), copy.recording().hertz());
    }
  }

  /** Writes source-1.wav and so on, in 16 bits, each as loud as it can be without clipping. */
  public static void writeSources(Path folder, float[][] sources, double hertz) throws IOException {
    for (int k = 0; k < sources.length; k++) {
      float[] source = sources[k];
      double peak =
          IntStream.range(0, source.length).mapToDouble(i -> Math.abs(source[i])).max().orElse(1);
      ByteBuffer bytes =
          ByteBuffer.allocate(Short.BYTES * source.length).order(ByteOrder.LITTLE_ENDIAN);
      for (float value : source) {
        SampleType.INT16.put(bytes, Short.MAX_VALUE * (value / peak));
      }
      Path file = folder.resolve("source-" + (k + 1) + ".wav");
      write(
          file, new ByteArrayInputStream(bytes.array()), SampleType.INT16, 1, source.length, hertz);
      Staging.sync(file);
    }
  }

  private static void write(
      Path file, InputStream values, SampleType type, int width, int samples, double hertz)
      throws IOException {
    AudioFormat format =
        new AudioFormat(
            type.isInteger() ? Encoding.PCM_SIGNED : Encoding.PCM_FLOAT,
            (float) hertz,
            Byte.SIZE * type.width(),
            width,
            width * type.width(),
            (float) hertz,
            false);
    AudioSystem.write(
        new AudioInputStream(values, format, samples), AudioFileFormat.Type.WAVE, file.toFile());
  }
}
