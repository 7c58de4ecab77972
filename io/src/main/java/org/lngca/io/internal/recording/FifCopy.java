package org.lngca.io.internal.recording;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.lngca.InvalidInputException;
import org.lngca.io.internal.signal.ByteSource;
import org.lngca.io.internal.signal.Drafts;
import org.lngca.io.internal.signal.SampleType;
import org.lngca.io.internal.signal.StoredMatrix;
import org.lngca.io.internal.signal.Workspace;

/**
 * Writes a FIF recording again, tag by tag and in as many files as it had. Only the cleaned values
 * change, and the names by which those files refer to one another.
 */
public final class FifCopy {
  /** The tags that give the places of the directory and of the free space, or −1 for none. */
  private static final Set<Integer> POINTERS = Set.of(101, 106);

  private static final int FLOAT = 4;
  private static final int DOUBLE = 5;
  private static final Pattern BIDS_PART = Pattern.compile("(?<=_split-)01(?=_)");

  private final FifFile fif;
  private final StoredCopy copy;
  private final boolean floats;
  private final List<String> names;
  private int samples;

  private FifCopy(FifFile fif, StoredCopy copy, boolean floats, List<String> names) {
    this.fif = fif;
    this.copy = copy;
    this.floats = floats;
    this.names = names;
  }

  /** Writes the named file, and any further parts beside it. */
  public static void write(Drafts drafts, FifFile fif, StoredCopy copy, Workspace work)
      throws IOException {
    List<String> names = new ArrayList<>(List.of(drafts.name()));
    List<Path> targets = new ArrayList<>(List.of(drafts.file()));
    for (int k = 1; k < fif.files().size(); k++) {
      Matcher bids = BIDS_PART.matcher(drafts.name());
      names.add(
          bids.find()
              ? bids.replaceFirst(String.format(Locale.ROOT, "%02d", k + 1))
              : drafts.stem() + "-" + k + ".fif");
      targets.add(drafts.beside().named(names.get(k)));
    }
    FifCopy writer = new FifCopy(fif, copy, copy.needsFloats(work), names);
    for (int k = 0; k < targets.size(); k++) {
      Path original = fif.files().get(k).content();
      try (FileChannel out = Drafts.create(targets.get(k))) {
        writer.writeFile(k, work.open(original), Files.size(original), out);
      }
    }
  }

  private void writeFile(int index, ByteSource file, long size, FileChannel out)
      throws IOException {
    FifTags tags = new FifTags(file, size);
    List<Long> pointers = new ArrayList<>();
    boolean moved = false;
    long end = 0;
    int role = 0;
    for (FifTags.Tag tag = tags.next(); tag != null; tag = tags.next()) {
      role =
          tag.kind() == FifFile.ROLE && tag.block() == FifFile.REFERENCE ? tags.integer(tag) : role;
      int linked =
          role == FifFile.NEXT_FILE_ROLE
              ? index + 1
              : role == FifFile.PREVIOUS_FILE_ROLE ? index - 1 : -1;
      boolean last = file.read(tag.start() - Integer.BYTES, Integer.BYTES).getInt() < 0;
      long start = out.position() + FifTags.HEADER_BYTES;
      out.position(start);
      int type = tag.type();
      if (tag.block() == FifFile.REFERENCE
          && tag.kind() == FifFile.FILE_NAME
          && linked >= 0
          && linked < names.size()) {
        Channels.newOutputStream(out).write(names.get(linked).getBytes(StandardCharsets.UTF_8));
      } else {
        type = writeData(tags, tag, file, out);
      }
      long written = out.position() - start;
      if (out.position() > Integer.MAX_VALUE && written != tag.size()) {
        throw new InvalidInputException(
            "a FIF file holds at most 2 GB, which the floats exceed; write .bdf");
      }
      put(out, start - FifTags.HEADER_BYTES, tag.kind(), type, (int) written, last ? -1 : 0);
      if (POINTERS.contains(tag.kind()) && tag.size() == Integer.BYTES) {
        pointers.add(start);
      }
      end = tag.start() + tag.size();
      moved |= out.position() != end;
    }
    // A directory may follow the last tag. It is optional, and wrong once any tag has moved.
    if (moved) {
      for (long pointer : pointers) {
        put(out, pointer, -1);
      }
    } else {
      StoredCopy.copyBytes(file, end, size, out);
    }
  }

  /** Writes what follows a tag's header, and returns its type. */
  private int writeData(FifTags tags, FifTags.Tag tag, ByteSource file, FileChannel out)
      throws IOException {
    int type = tag.type();
    long done = 0;
    for (StoredMatrix part : fif.parts(tags, tag)) {
      SampleType stored = part.values().type();
      SampleType written = stored;
      if (floats && stored.isInteger()) {
        // Either float holds every value of the integers that it replaces.
        written = stored == SampleType.INT16 ? SampleType.FLOAT32 : SampleType.FLOAT64;
        type = (type & ~0xffff) | (written == SampleType.FLOAT32 ? FLOAT : DOUBLE);
      }
      copy.of(part, samples).store(out, part.byChannel(), written, ByteOrder.BIG_ENDIAN);
      samples += part.samples();
      done += (long) part.samples() * part.width() * stored.width();
    }
    StoredCopy.copyBytes(file, tag.start() + done, tag.start() + tag.size(), out);
    return type;
  }

  private static void put(FileChannel out, long position, int... values) throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(Integer.BYTES * values.length);
    bytes.asIntBuffer().put(values);
    while (bytes.hasRemaining()) {
      out.write(bytes, position + bytes.position());
    }
  }
}
