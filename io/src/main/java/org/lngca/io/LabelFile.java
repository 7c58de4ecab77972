package org.lngca.io;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.lngca.InvalidInputException;
import org.lngca.MessageCode;
import org.lngca.io.internal.table.Texts;

/**
 * The labels of FIX and FSLeyes: a folder's name, a line such as "2, Movement, True" for each
 * labelled component, and the noise as "[2, 5]". ICA-AROMA writes the list alone, without brackets,
 * so its file is empty if it found no noise.
 */
final class LabelFile {
  private static final int MOST_BYTES = 1 << 20;
  private static final Pattern LIST = Pattern.compile("\\[[\\d,\\s]*]|\\d[\\d,\\s]*");

  /** FIX may add the probability of being signal. */
  private static final Pattern LABEL =
      Pattern.compile("(?i)(\\d{1,9})\\s*,.*,\\s*(true|false)\\s*(,[^,]*)?");

  private LabelFile() {}

  /** Returns the components, from 1, that are noise in a file about so many. */
  static int[] noise(Path file, int components) throws IOException {
    List<String> lines = lines(file);
    if (lines.isEmpty()) {
      return new int[0];
    }
    String last = lines.get(lines.size() - 1);
    if (!LIST.matcher(last).matches()) {
      throw refusal("its last line must list the components to remove, as in [2, 5], or be []");
    }
    Set<Integer> listed = new TreeSet<>();
    for (String number :
        Pattern.compile("\\d+").matcher(last).results().map(MatchResult::group).toList()) {
      if (number.length() > 9) {
        throw refusal("there is no source " + number.substring(0, 9) + "...");
      }
      listed.add(Integer.valueOf(number));
    }
    List<String> above = lines.subList(0, lines.size() - 1);
    if (!above.isEmpty() && LIST.matcher(above.get(0)).matches()) {
      throw refusal("it holds more than one list");
    }
    boolean named = !above.isEmpty() && !LABEL.matcher(above.get(0)).matches();
    requireAgreement(above.subList(named ? 1 : 0, above.size()), listed, components);
    return listed.stream().mapToInt(Integer::intValue).toArray();
  }

  private static List<String> lines(Path file) throws IOException {
    byte[] bytes;
    try (InputStream in = Files.newInputStream(file)) {
      bytes = in.readNBytes(MOST_BYTES + 1);
    }
    if (bytes.length > MOST_BYTES) {
      throw refusal("it is too large for a label file");
    }
    return Texts.decode(bytes, null)
        .lines()
        .map(String::strip)
        .filter(line -> !line.isEmpty())
        .toList();
  }

  private static void requireAgreement(List<String> labels, Set<Integer> listed, int components) {
    for (int k = 0; k < labels.size(); k++) {
      Matcher label = LABEL.matcher(labels.get(k));
      if (!label.matches()) {
        throw refusal(
            "entry " + (k + 1) + " is not a label such as \"2, Unclassified Noise, True\"");
      }
      if (Integer.parseInt(label.group(1)) > components) {
        throw refusal(
            "it labels component " + label.group(1) + ", but the result has " + components);
      }
      if (Boolean.parseBoolean(label.group(2))
          != listed.contains(Integer.valueOf(label.group(1)))) {
        throw refusal(
            "component "
                + label.group(1)
                + " is marked "
                + label.group(2)
                + ", which the list in the last line contradicts");
      }
    }
  }

  private static InvalidInputException refusal(String why) {
    return new InvalidInputException(MessageCode.BAD_FILE, why);
  }
}
