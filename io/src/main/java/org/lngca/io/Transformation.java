package org.lngca.io;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.lngca.InvalidInputException;
import org.lngca.LngcaModel;
import org.lngca.Message;
import org.lngca.MessageCode;
import org.lngca.inspect.internal.Suitability;
import org.lngca.io.internal.Failures;
import org.lngca.io.internal.Staging;
import org.lngca.io.internal.image.NiftiCopy;

/** Applies a stored result to another file: reads its matching channels, and writes its sources. */
final class Transformation {
  private Transformation() {}

  static Input read(StoredResult result, InputReader reader, Path file) {
    Input input = reader.repeating(result, false).read(List.of(file), result.match());
    // The sources of bad spans are written too, so only those without values need a word.
    List<Message> warnings = new ArrayList<>(input.messages());
    warnings.removeIf(each -> each.isNote() && each.code() == MessageCode.BAD_SPANS);
    if (input.data().noiseLevels().isEmpty()) {
      Optional<Suitability> data = Suitability.of(result.fitted(input.hashes()), input.data());
      Optional<Message> objection =
          result.match().isFitted(input.hashes())
              ? Optional.empty()
              : data.flatMap(Suitability::reference);
      if (objection.isPresent()) {
        throw new InvalidInputException(MessageCode.UNSUITED_FILE, file + ": ", objection.get());
      }
      data.ifPresent(excerpt -> warnings.addAll(excerpt.ofSources()));
    }
    return input.withMessages(warnings);
  }

  static void write(LngcaModel model, Input input, Path file) throws IOException {
    RowBlocks sources = RowBlocks.ofSources(model, input.data());
    if (!NiftiCopy.isNamed(file)) {
      MatrixFormat.of(file).replace(file, "sources", sources);
      return;
    }
    if (input.volumes().isEmpty() || model.components() == 0) {
      throw new InvalidInputException(
          MessageCode.BAD_OPTION,
          file + " needs a NIfTI input and at least one source; write .csv, .npy or .mat");
    }
    try (Staging staging = Staging.beside(Staging.locate(file))) {
      input
          .volumes()
          .get()
          .writeSeries(staging.draft(), NiftiCopy.isPacked(file), sources.floatColumns());
      staging.commit();
    } catch (IOException e) {
      throw Failures.unwritable(file, e);
    }
  }
}
