package org.lngca.io;

import java.io.EOFException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.lngca.InvalidInputException;
import org.lngca.LngcaModel;
import org.lngca.Message;
import org.lngca.io.internal.Failures;
import org.lngca.io.internal.Staging;
import org.lngca.io.internal.image.NiftiCopy;
import org.lngca.io.internal.signal.Change;
import org.lngca.io.internal.signal.Drafts;
import org.lngca.io.internal.signal.Workspace;

/**
 * Writes a file again without some of a result's sources, and leaves all else in it as it was.
 *
 * <pre>{@code
 * List<Message> warnings = Cleaner.of(Path.of("trial")).removing(1, 3).clean(recording, cleaned);
 * }</pre>
 *
 * <p>Instances are immutable. {@link LngcaModel#remove} does the same to an array.
 */
public final class Cleaner {
  private final StoredResult result;
  private final int[] sources;
  private final InputReader reader;
  private final boolean overwrite;

  private Cleaner(StoredResult result, int[] sources, InputReader reader, boolean overwrite) {
    this.result = result;
    this.sources = sources;
    this.reader = reader;
    this.overwrite = overwrite;
  }

  /**
   * Returns a cleaner for a result folder, which removes nothing yet.
   *
   * @throws InvalidInputException as {@link StoredResult#read} does
   */
  public static Cleaner of(Path folder) {
    return new Cleaner(StoredResult.read(folder), new int[0], InputReader.withDefaults(), false);
  }

  /** Returns the result's model. */
  public LngcaModel model() {
    return result.model();
  }

  /**
   * Returns a copy that removes just these sources, counted from 1.
   *
   * @throws InvalidInputException if the result has no such source
   */
  public Cleaner removing(int... removed) {
    return keeping(model().otherSources(removed));
  }

  /**
   * Returns a copy that removes the sources which a label file of FIX, FSLeyes or ICA-AROMA lists.
   *
   * @param labels a file that ends in a list such as {@code [2, 5]}
   * @throws InvalidInputException if it is unreadable, contradicts itself, or does not suit the
   *     result
   * @since 0.2.0
   */
  public Cleaner removingLabelled(Path labels) {
    try {
      return removing(LabelFile.noise(labels, model().components()));
    } catch (IOException e) {
      throw Failures.unreadable(labels, e);
    } catch (InvalidInputException e) {
      throw Failures.after(labels + ": ", e);
    }
  }

  /** Returns a copy that removes all sources but these. The Gaussian part always stays. */
  public Cleaner keeping(int... kept) {
    return new Cleaner(result, model().otherSources(kept), reader, overwrite);
  }

  /** Returns the sources that are removed, counted from 1 and rising. */
  public int[] removed() {
    return sources.clone();
  }

  /**
   * Returns a copy that reads its input with these options. A range of samples limits what is
   * cleaned, not what is written.
   */
  public Cleaner withReader(InputReader newReader) {
    return new Cleaner(result, sources, Objects.requireNonNull(newReader), overwrite);
  }

  /** Returns a copy that replaces an existing file, though never one that it reads. */
  public Cleaner withOverwrite() {
    return new Cleaner(result, sources, reader, true);
  }

  /**
   * Writes the cleaned input, whole or not at all. Channels are matched as by {@link
   * StoredResult#readMatching}. The sources are centred on the fitted means, unless those would
   * move a channel's mean by more than its deviation; then the input's own are taken.
   *
   * @param output ends in .csv, .tsv, .txt, .npy, .mat, .edf, .bdf or .set; or in .fif, .vhdr,
   *     .wav, .nii or .nii.gz if the input is of that format
   * @return what was assumed, changed or could not be kept
   * @throws InvalidInputException if the input cannot be read or does not match, if the format
   *     cannot hold it, or if the output may not be replaced
   */
  public List<Message> clean(Path input, Path output) throws IOException {
    return run(input, output).warnings();
  }

  /**
   * As {@link #clean}, and also says how much was taken away.
   *
   * @since 0.3.0
   */
  public Cleaning run(Path input, Path output) throws IOException {
    Optional<CleanFormat> format =
        NiftiCopy.isNamed(output) ? Optional.empty() : Optional.of(CleanFormat.of(output));
    OutputFile.check(output, true, List.of(input));
    try (Workspace work = new Workspace()) {
      Opened opened = open(input, format, work);
      OutputFile.check(output, overwrite, work.files());
      try (Staging staging = Staging.beside(Staging.locate(output))) {
        Drafts.Companions beside =
            name -> {
              OutputFile.check(staging.target().resolveSibling(name), overwrite, work.files());
              return staging.companion(name);
            };
        Cleaning done =
            opened.write(new Drafts(staging.draft(), String.valueOf(output.getFileName()), beside));
        Staging.sync(staging.draft());
        staging.commit();
        return done;
      } catch (EOFException e) {
        // The input is read while the output is written, and only reading can reach an end.
        throw Failures.unreadable(input, e);
      } catch (IOException e) {
        throw Failures.unwritable(output, e);
      } catch (InvalidInputException e) {
        throw Failures.after(input + ": ", e);
      }
    }
  }

  /** An input that is ready to be written again. */
  @FunctionalInterface
  private interface Opened {
    Cleaning write(Drafts drafts) throws IOException;
  }

  /** Opens the input for an output of this format, or else for a NIfTI file. */
  private Opened open(Path input, Optional<CleanFormat> format, Workspace work) {
    try {
      if (format.isEmpty()) {
        CleanedRun run = new CleanedRun(input, reader, result, sources, work);
        return drafts -> {
          Change change = run.write(drafts.file(), NiftiCopy.isPacked(Path.of(drafts.name())));
          return new Cleaning(change.share(), Optional.empty(), List.copyOf(work.warnings()));
        };
      }
      Original original = new Original(input, reader, result, sources, work);
      return drafts -> {
        format.get().write(drafts, original, work);
        original.removal().finish(work::warn);
        return new Cleaning(
            original.removal().change().share(),
            original.mostChanged(),
            List.copyOf(work.warnings()));
      };
    } catch (IOException e) {
      throw Failures.unreadable(input, e);
    } catch (InvalidInputException e) {
      throw Failures.after(input + ": ", e);
    }
  }
}
