package org.lngca.io;

import static org.lngca.Message.option;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.lngca.InvalidInputException;
import org.lngca.Message;
import org.lngca.MessageCode;
import org.lngca.io.internal.array.MatFile;
import org.lngca.io.internal.array.MatValue;
import org.lngca.io.internal.array.NpyFile;
import org.lngca.io.internal.array.OctaveText;
import org.lngca.io.internal.bids.BidsName;
import org.lngca.io.internal.image.ImageSet;
import org.lngca.io.internal.recording.BrainVisionFile;
import org.lngca.io.internal.recording.EdfFile;
import org.lngca.io.internal.recording.EeglabFile;
import org.lngca.io.internal.recording.FieldTripFile;
import org.lngca.io.internal.recording.FifFile;
import org.lngca.io.internal.recording.WavFile;
import org.lngca.io.internal.signal.Archives;
import org.lngca.io.internal.signal.ForeignFormat;
import org.lngca.io.internal.signal.SignalFile;
import org.lngca.io.internal.signal.Source;
import org.lngca.io.internal.signal.Workspace;
import org.lngca.io.internal.table.TableFile;
import org.lngca.io.internal.table.TableOptions;
import org.lngca.io.internal.table.Workbook;

/**
 * Picks the reader for a file, by its first bytes and failing that by its extension.
 *
 * @param variable the array to take from a file of several; null for the only matrix
 * @param mask the image that says which pixels or voxels to take; null for all
 */
record SignalFiles(TableOptions table, @Nullable String variable, @Nullable Path mask) {
  private static final String BATCH =
      "; name one file, or fit each recording in it with lngca batch";

  SignalFile open(List<Path> paths, boolean transpose, Workspace work) throws IOException {
    boolean folder = paths.size() == 1 && Files.isDirectory(paths.get(0));
    if (paths.size() == 1 && !folder) {
      Source source = work.source(Source.header(paths.get(0)));
      if (!ImageSet.isImage(source)) {
        refuse(mask != null, option("mask"), "pictures and NIfTI files");
        return open(source, transpose, work);
      }
      return images(List.of(source), transpose, work);
    }
    if (folder) {
      ForeignFormat.refuseName(paths.get(0));
      refuse(
          Files.exists(paths.get(0).resolve(BidsName.DESCRIPTION))
              || ImageSet.list(paths.get(0)).stream()
                      .filter(
                          file ->
                              BidsName.of(String.valueOf(file.getFileName()))
                                  .suffix()
                                  .equals("bold"))
                      .count()
                  > 1,
          "it is a folder of a BIDS dataset" + BATCH);
    }
    List<Source> sources = new ArrayList<>();
    for (Path file : folder ? ImageSet.list(paths.get(0)) : paths) {
      // A pattern such as run.* names both files of a pair.
      Path header = Source.header(file);
      boolean twice = !header.equals(file) && paths.contains(header);
      if (!twice
          && !(folder
              && mask != null
              && Files.exists(mask)
              && Files.isSameFile(file, Source.header(mask)))) {
        sources.add(ImageSet.source(header, work));
      }
    }
    refuse(sources.isEmpty(), "it is a folder, and holds no pictures or NIfTI files" + BATCH);
    return images(sources, transpose, work);
  }

  private SignalFile images(List<Source> sources, boolean transpose, Workspace work)
      throws IOException {
    refuseVariable();
    refuse(transpose, option("transpose"), "tables and arrays, not for images");
    return ImageSet.open(sources, mask, work);
  }

  private SignalFile open(Source source, boolean transpose, Workspace work) throws IOException {
    Path file = source.content();
    String extension = source.extension();
    if (Archives.isMagic(source)) {
      if (Archives.isWorkbook(source)) {
        return Workbook.open(file, variable, table, transpose, work);
      }
      ForeignFormat.refuseName(source.name());
      return NpyFile.openArchive(file, variable, transpose, work);
    }
    if (OctaveText.isMagic(source)) {
      return OctaveText.open(file, variable, transpose, work);
    }
    // MATLAB's save -ascii writes a table under the name .mat.
    if (MatFile.isMagic(source)
        || extension.equals("set")
        || source.has(0, "MATLAB ")
        || (extension.equals("mat") && !source.isText())) {
      return matlab(source, transpose, work);
    }
    refuseVariable();
    if (NpyFile.isArray(source) || extension.equals("npy")) {
      return NpyFile.open(file, transpose, work);
    }
    if (EdfFile.isMagic(source) || extension.equals("edf") || extension.equals("bdf")) {
      refuseForRecording(transpose);
      return EdfFile.open(file, work);
    }
    if (FifFile.isMagic(source)) {
      refuseForRecording(transpose);
      return FifFile.open(source, work);
    }
    // It has BrainVision's header, which hides that the data file has one channel more.
    if (extension.equals("ahdr")) {
      throw ForeignFormat.V_AMP.refusal();
    }
    if (BrainVisionFile.isMagic(source) || extension.equals("vhdr")) {
      refuseForRecording(transpose);
      return BrainVisionFile.open(source, table.encoding(), work);
    }
    if (WavFile.isMagic(source)) {
      refuseForRecording(transpose);
      return WavFile.open(source, work);
    }
    ForeignFormat.refuseContent(source);
    refuse(
        source.headerName().isPresent(),
        "it cannot be read without " + source.headerName().orElse("") + " beside it");
    if (extension.equals("json")) {
      throw Source.unknownFormat();
    }
    return TableFile.open(file, table, transpose, work);
  }

  private SignalFile matlab(Source source, boolean transpose, Workspace work) throws IOException {
    MatValue variables = MatFile.variables(source, work);
    Optional<MatValue> dataset = variable == null ? EeglabFile.find(variables) : Optional.empty();
    if (dataset.isPresent()) {
      refuseForRecording(transpose);
      return EeglabFile.open(dataset.get(), source, work);
    }
    Optional<FieldTripFile> trials = FieldTripFile.find(variables, variable, work);
    if (trials.isPresent()) {
      refuseForRecording(transpose);
      return trials.get().open(work);
    }
    refuse(
        variable == null && source.extension().equals("set"),
        "not an EEGLAB dataset: it lacks data, nbchan, pnts or srate");
    return MatFile.open(variables, variable, transpose, work);
  }

  private void refuseVariable() {
    refuse(variable != null, option("variable"), ".mat, .npz and .xlsx files");
  }

  private static void refuseForRecording(boolean transpose) {
    refuse(transpose, option("transpose"), "tables and arrays, not for recordings");
  }

  private static void refuse(boolean when, String why) {
    if (when) {
      throw new InvalidInputException(why);
    }
  }

  static void refuse(boolean when, Message.Mention option, String purpose) {
    if (when) {
      throw new InvalidInputException(MessageCode.BAD_OPTION, option, " is for " + purpose);
    }
  }
}
