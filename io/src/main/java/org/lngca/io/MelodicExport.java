package org.lngca.io;

import static org.lngca.Message.option;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.lngca.InvalidInputException;
import org.lngca.LngcaResult;
import org.lngca.MessageCode;
import org.lngca.internal.linalg.Matrices;
import org.lngca.io.internal.PlainTable;
import org.lngca.io.internal.image.VolumeLayout;

/**
 * A result in the layout of the folder that FSL's MELODIC writes, for FSLeyes and ICA-AROMA.
 *
 * @since 0.2.0
 */
public final class MelodicExport {
  /** The folder's name in a result folder. */
  public static final String FOLDER_NAME = "melodic.ica";

  /** The paths within it that are written here, and so may be replaced. */
  static final Pattern PARTS =
      Pattern.compile(
          "|(mask|mean|melodic_IC)\\.nii\\.gz|melodic_(mix|FTmix|ICstats)|mixing\\.tsv"
              + "|stats(.thresh_zstat\\d+\\.nii\\.gz)?");

  private MelodicExport() {}

  /**
   * Returns its argument if it can be exported, so that a caller can fail before a long fit.
   *
   * @param input to be fitted
   * @throws InvalidInputException unless it was read from NIfTI
   */
  public static Input check(Input input) {
    if (input.volumes().isEmpty()) {
      throw new InvalidInputException(
          MessageCode.BAD_OPTION, option("export", "melodic"), " is for NIfTI files");
    }
    return input;
  }

  /**
   * Writes the folder. This is an attachment for a {@link ResultFolder}.
   *
   * @param folder must not exist
   * @param result without sources, it gets only the mask and the mean
   * @param input that was fitted
   * @throws IOException if a file cannot be written
   */
  public static void write(Path folder, LngcaResult result, Input input) throws IOException {
    VolumeLayout space = check(input).volumes().orElseThrow();
    Files.createDirectory(folder);
    space.writeMask(folder.resolve("mask.nii.gz"));
    space.writeMean(folder.resolve("mean.nii.gz"));
    if (result.components() == 0) {
      return;
    }
    TimeCourses time = TimeCourses.of(result.model()).inEveryVolume(input);
    double[][] mixing = Matrices.transpose(time.courses());
    String header =
        IntStream.range(0, result.components())
            .mapToObj(k -> String.format(Locale.ROOT, "ICA_%02d", k))
            .collect(Collectors.joining("\t", "", "\n"));
    PlainTable.write(folder.resolve("mixing.tsv"), header, "\t", mixing);
    PlainTable.forFsl(folder.resolve("melodic_mix"), mixing);
    PlainTable.forFsl(folder.resolve("melodic_FTmix"), Matrices.transpose(time.spectra()));
    ZMaps maps = new ZMaps(result.model(), input.data(), space);
    PlainTable.forFsl(folder.resolve("melodic_ICstats"), maps.statistics());
    space.writeSeries(folder.resolve("melodic_IC.nii.gz"), true, maps.values());
    Path stats = Files.createDirectory(folder.resolve("stats"));
    for (int k = 0; k < result.components(); k++) {
      space.writeMap(stats.resolve("thresh_zstat" + (k + 1) + ".nii.gz"), maps.thresholded(k));
    }
  }
}
