package org.lngca.io.internal.array;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.lngca.io.internal.signal.Limits;
import org.lngca.io.internal.signal.SignalFile;
import org.lngca.io.internal.signal.Source;
import org.lngca.io.internal.signal.Workspace;
import org.lngca.io.internal.table.TextNumbers;
import org.lngca.io.internal.table.Texts;

/** What Octave's {@code save} writes by default: each variable as text below a few comments. */
public final class OctaveText {
  private static final Pattern MAGIC = Pattern.compile("(#.*\\R)?# name: .*\\R# type: ");
  private static final Pattern FIELD = Pattern.compile("# (\\w+): (.*)");
  private static final Pattern TYPE = Pattern.compile("(global )?(float |bool |u?int\\d+ )?matrix");

  /** The numbers of a matrix: so many, from a line that counts from 0. */
  private record Block(long line, int rows, int columns, boolean columnMajor) {}

  private OctaveText() {}

  public static boolean isMagic(Source source) {
    return MAGIC.matcher(Texts.head(source)).lookingAt();
  }

  /** Opens the named matrix, or with null the only one. */
  public static SignalFile open(
      Path file, @Nullable String variable, boolean transpose, Workspace work) throws IOException {
    Block block = list(file).choose(variable, work);
    TextNumbers numbers =
        TextNumbers.convert(file, new TextNumbers.Layout(block.line(), '.', line -> 0), work);
    Limits.requireHeld(
        block.rows() + " x " + block.columns() + " values",
        (double) block.rows() * block.columns(),
        numbers.count());
    return new ArrayFile(
        numbers.values(), block.rows(), block.columns(), block.columnMajor(), transpose);
  }

  private static Variables<Block> list(Path file) throws IOException {
    Variables<Block> found = new Variables<>();
    Map<String, String> fields = new HashMap<>();
    try (BufferedReader text = Texts.lines(file, null)) {
      long next = 0;
      for (String line = text.readLine(); line != null; line = text.readLine()) {
        next++;
        Matcher field = FIELD.matcher(line);
        if (!field.matches()) {
          continue;
        }
        String value = field.group(2).strip();
        fields.put(field.group(1), value);
        String name = fields.getOrDefault("name", "");
        if (!TYPE.matcher(fields.getOrDefault("type", "")).matches()) {
          if (field.group(1).equals("type")) {
            found.addUnusable(name, "it is not a full matrix of real numbers");
          }
        } else if (field.group(1).equals("columns")) {
          add(found, name, next, fields.get("rows") + " " + value, false);
        } else if (field.group(1).equals("ndims")) {
          add(found, name, ++next, String.valueOf(text.readLine()).strip(), true);
        }
      }
    }
    return found;
  }

  private static void add(
      Variables<Block> found, String name, long line, String shape, boolean columnMajor) {
    Matcher sizes = Pattern.compile("(\\d{1,9}) (\\d{1,9})").matcher(shape);
    if (sizes.matches()) {
      Block block =
          new Block(
              line,
              Integer.parseInt(sizes.group(1)),
              Integer.parseInt(sizes.group(2)),
              columnMajor);
      found.add(name, block, block.rows(), block.columns());
    } else {
      found.addUnusable(name, "it does not have two dimensions; reshape it to samples x channels");
    }
  }
}
