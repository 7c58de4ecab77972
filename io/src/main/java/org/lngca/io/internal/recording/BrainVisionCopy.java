package org.lngca.io.internal.recording;

import java.io.IOException;
import java.io.Writer;
import java.nio.channels.FileChannel;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.lngca.io.internal.signal.Drafts;
import org.lngca.io.internal.signal.SampleType;
import org.lngca.io.internal.signal.Signals;
import org.lngca.io.internal.signal.Source;
import org.lngca.io.internal.signal.StoredArray;
import org.lngca.io.internal.signal.StoredMatrix;
import org.lngca.io.internal.signal.Workspace;
import org.lngca.io.internal.table.TextNumbers;
import org.lngca.io.internal.table.Texts;

/** Writes a BrainVision recording again. Its header and markers change only in the files' names. */
public final class BrainVisionCopy {
  private BrainVisionCopy() {}

  /** Writes the header as the named file, and the data and the markers beside it. */
  public static void write(Drafts drafts, BrainVisionFile file, StoredCopy copy, Workspace work)
      throws IOException {
    Map<String, String> changes = new HashMap<>();
    changes.put("DataFile", drafts.stem() + ".eeg");
    changes.put("MarkerFile", file.markerFile().isPresent() ? drafts.stem() + ".vmrk" : "");
    Path data = drafts.beside().named(drafts.stem() + ".eeg");
    if (file.markerFile().isPresent()) {
      writeText(
          file, file.markerFile().get(), changes, drafts.beside().named(drafts.stem() + ".vmrk"));
    }
    StoredMatrix matrix = copy.recording().parts().get(0);
    if (file.textLayout().isPresent()) {
      writeNumbers(file, copy.of(matrix, 0), matrix.byChannel(), data, work);
    } else {
      StoredArray stored = matrix.values();
      boolean floats = copy.needsFloats(work);
      if (floats) {
        changes.put("BinaryFormat", "IEEE_FLOAT_32");
      }
      long end = stored.offset() + (long) matrix.samples() * matrix.width() * stored.type().width();
      try (FileChannel out = Drafts.create(data)) {
        StoredCopy.copyBytes(stored.bytes(), 0, stored.offset(), out);
        copy.of(matrix, 0)
            .store(
                out,
                matrix.byChannel(),
                floats ? SampleType.FLOAT32 : stored.type(),
                stored.order());
        StoredCopy.copyBytes(stored.bytes(), end, Files.size(file.dataFile()), out);
      }
    }
    writeText(file, file.headerFile(), changes, drafts.file());
  }

  private static void writeNumbers(
      BrainVisionFile file, Signals signals, boolean byChannel, Path data, Workspace work)
      throws IOException {
    try (Writer out = Files.newBufferedWriter(data)) {
      TextNumbers.rewrite(
          file.dataFile(),
          file.textLayout().orElseThrow(),
          signals.inScratch(byChannel, SampleType.FLOAT64, work),
          (long) signals.samples() * signals.width(),
          out);
    }
  }

  /**
   * Gives some keys other values. Latin-1 passes every byte of the rest through, in any encoding.
   */
  private static void writeText(
      BrainVisionFile file, Source source, Map<String, String> changes, Path target)
      throws IOException {
    Charset charset = file.encodingOf(source);
    byte[] stored = Files.readAllBytes(source.content());
    // Programs that read BrainVision know no UTF-16.
    String text =
        charset.encode("a").limit() > 1
            ? bytesOf(new String(stored, charset).replace("\ufeff", ""), StandardCharsets.UTF_8)
            : new String(stored, StandardCharsets.ISO_8859_1);
    boolean ansi =
        charset.equals(Texts.WESTERN)
            || Pattern.compile("(?im)^Codepage *= *ANSI").matcher(text).find();
    for (Map.Entry<String, String> change : changes.entrySet()) {
      String value = change.getValue();
      String bytes =
          bytesOf(
              value,
              ansi && Texts.WESTERN.newEncoder().canEncode(value)
                  ? Texts.WESTERN
                  : StandardCharsets.UTF_8);
      Matcher line =
          Pattern.compile("(?i)(?<=[\r\n])([ \t]*" + change.getKey() + "[ \t]*=)[^\r\n]*")
              .matcher(text);
      // A header may leave out BinaryFormat, which then means 16-bit integers.
      text =
          line.find() || !change.getKey().equals("BinaryFormat")
              ? line.replaceFirst("$1" + Matcher.quoteReplacement(bytes))
              : text + "\r\n[Binary Infos]\r\nBinaryFormat=" + bytes + "\r\n";
    }
    Files.writeString(target, text, StandardCharsets.ISO_8859_1);
  }

  private static String bytesOf(String text, Charset charset) {
    return new String(text.getBytes(charset), StandardCharsets.ISO_8859_1);
  }
}
