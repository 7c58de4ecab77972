package org.lngca.io.internal.table;

import com.glaforge.i18n.io.CharsetToolkit;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.lngca.io.internal.signal.Source;

/**
 * Turns bytes into text: UTF-16 with a byte-order mark, UTF-8 if they are valid as that, and else a
 * code page. Statistical detectors are no use here, as a few accented names mislead them.
 */
public final class Texts {
  /** The code page unless another is stated. */
  public static final Charset WESTERN = Charset.forName("windows-1252");

  private static final int MOST_INSPECTED = 1 << 24;

  /** The library looks at neither the last six bytes, nor an empty array. */
  private static final int PADDING = 6;

  private Texts() {}

  /** Returns the encoding that some bytes show. The code page is for text that is not Unicode. */
  public static Charset encoding(byte[] bytes, @Nullable Charset codePage) {
    byte[] padded = Arrays.copyOf(bytes, bytes.length + PADDING);
    Charset found =
        new CharsetToolkit(padded, Objects.requireNonNullElse(codePage, WESTERN)).guessEncoding();
    return found.equals(StandardCharsets.US_ASCII) ? StandardCharsets.UTF_8 : found;
  }

  /** Returns the stated encoding of a plain file, or else the one that its first 16 MB show. */
  public static Charset encoding(Path file, @Nullable Charset stated) throws IOException {
    if (stated != null) {
      return stated;
    }
    byte[] start = new byte[(int) Math.min(MOST_INSPECTED, Files.size(file) + PADDING)];
    try (InputStream in = Files.newInputStream(file)) {
      in.readNBytes(start, 0, start.length);
    }
    return encoding(start, null);
  }

  /** Returns the text without any byte-order mark. The code page is for one that is not Unicode. */
  public static String decode(byte[] bytes, @Nullable Charset codePage) {
    return new String(bytes, encoding(bytes, codePage)).replace("\ufeff", "");
  }

  /** Opens a plain file after any byte-order mark. */
  public static BufferedReader lines(Path file, @Nullable Charset stated) throws IOException {
    Charset charset = encoding(file, stated);
    BufferedReader text =
        new BufferedReader(new InputStreamReader(Files.newInputStream(file), charset));
    text.mark(1);
    if (text.read() != '\ufeff') {
      text.reset();
    }
    return text;
  }

  /** Returns the start of a file, without leading blanks. */
  public static String head(Source source) {
    return decode(source.head(), null).stripLeading();
  }

  /** Returns a padded field of a binary header. */
  public static String decodeField(byte[] field) {
    return decode(field, null).split("\0", 2)[0].trim();
  }
}
