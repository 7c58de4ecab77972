package org.lngca.io;

import static org.lngca.Message.advice;
import static org.lngca.Message.option;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.lngca.InvalidInputException;
import org.lngca.MessageCode;
import org.lngca.io.internal.Failures;
import org.lngca.io.internal.Staging;

/**
 * Checks and writes a single output file as the command does: no input and no part of a result or a
 * group is ever replaced, and the file appears whole or not at all.
 *
 * @since 0.2.0
 */
public final class OutputFile {
  private static final Pattern OTHER_PARTS =
      Pattern.compile("melodic\\.ica|group\\.json|patterns\\.(csv|npy|mat)|dual_regression");

  private OutputFile() {}

  /**
   * Writes a file, in place of any earlier one, and creates its folders.
   *
   * @param file a link is followed, and stays
   * @param content all of its bytes
   * @throws IOException if it cannot be written; an earlier file is then unchanged
   */
  public static void write(Path file, byte[] content) throws IOException {
    try (Staging staging = Staging.beside(Staging.locate(file))) {
      Staging.sync(Files.write(staging.draft(), content));
      staging.commit();
    } catch (IOException e) {
      throw Failures.unwritable(file, e);
    }
  }

  /**
   * Fails now if a file should not or cannot be written, so that no long computation is lost.
   *
   * @param file the output
   * @param overwrite whether an existing file may be replaced
   * @param inputs files that must never be replaced
   * @throws InvalidInputException if something is there that may not be replaced
   * @throws IOException if the file cannot be created
   */
  public static void check(Path file, boolean overwrite, List<Path> inputs) throws IOException {
    try {
      Path place = Staging.locate(file);
      if (isPartOfResult(place)) {
        throw new InvalidInputException(
            MessageCode.OUTPUT_EXISTS,
            file + " is a name that belongs to the result around it; choose another output file");
      }
      if (!Files.exists(place)) {
        return;
      }
      for (Path input : inputs) {
        if (Files.exists(input) && Files.isSameFile(place, input)) {
          throw new InvalidInputException(
              MessageCode.OUTPUT_EXISTS, file + " is an input; choose another output file");
        }
      }
      if (!Files.isRegularFile(place)) {
        throw new InvalidInputException(
            MessageCode.OUTPUT_EXISTS, file + " exists and is not a plain file");
      }
      if (!overwrite) {
        throw new InvalidInputException(
            MessageCode.OUTPUT_EXISTS,
            file + " already exists",
            advice("; ", option("overwrite"), " replaces it"));
      }
    } catch (IOException e) {
      throw Failures.unwritable(file, e);
    }
  }

  /** A name counts even while no file has it, because a new fit would delete that file. */
  private static boolean isPartOfResult(Path place) {
    for (Path part = place; part.getParent() != null; part = part.getParent()) {
      String name = String.valueOf(part.getFileName());
      Path folder = part.getParent();
      if ((ResultFolder.REPLACEABLE.matcher(name).matches() || OTHER_PARTS.matcher(name).matches())
          && (ResultParser.isResult(folder) || Files.exists(folder.resolve("group.json")))) {
        return true;
      }
    }
    return false;
  }
}
