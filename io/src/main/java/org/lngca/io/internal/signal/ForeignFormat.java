package org.lngca.io.internal.signal;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.lngca.InvalidInputException;
import org.lngca.MessageCode;

/** Formats that lngca knows but does not read, each with a way round. */
public enum ForeignFormat {
  XDF(
      "XDF",
      "XDF:",
      "xdfz?",
      "load it with pyxdf.load_xdf, make an mne.io.RawArray of the stream, and save that as FIF"),
  GDF("GDF", "GDF \\d\\.\\d\\d", "gdf", byMne("gdf")),
  ANT("ANT Neuro's CNT", "(RIFF.{4}|RF64.{8})CNT ", "", byMne("ant")),
  CNT("Neuroscan's CNT", "Version 3\\.0\\x00", "cnt", byMne("cnt")),
  MFF("EGI's MFF", "", "mff", byMne("egi")),
  CTF("CTF", "MEG4\\d(CP|RS)", "ds|meg4|res4", byMne("ctf")),
  CIFTI(
      "CIFTI",
      "",
      "",
      "save its matrix with nibabel: numpy.save('data.npy', nibabel.load(name).get_fdata().T)"),
  ANALYZE(
      "Analyze 7.5",
      "\\\\\\x01\\x00\\x00|\\x00\\x00\\x01\\\\",
      "",
      "save it as NIfTI: nibabel.save(nibabel.load(name), 'data.nii')"),
  PARQUET("Parquet", "PAR1[\\x00-\\x1f]", "parquet", byPandas("parquet")),
  FEATHER("Feather", "ARROW1\\x00", "feather", byPandas("feather")),
  OLD_EXCEL("an Excel 97 or OpenDocument workbook", "", "xlsb?|ods", "save it as .xlsx or .csv");

  private final String title;
  private final String magic;
  private final String extensions;
  private final String remedy;

  /** The magic and the extensions are regular expressions, and "" for none. */
  ForeignFormat(String title, String magic, String extensions, String remedy) {
    this.title = title;
    this.magic = magic;
    this.extensions = extensions;
    this.remedy = remedy;
  }

  private static String byMne(String reader) {
    return "save it as FIF with MNE-Python: mne.io.read_raw_"
        + reader
        + "(name).save('data_raw.fif')";
  }

  private static String byPandas(String reader) {
    return "save it as CSV: pandas.read_" + reader + "(name).to_csv('data.csv', index=False)";
  }

  public InvalidInputException refusal() {
    return new InvalidInputException(
        MessageCode.BAD_FILE, "it is " + title + ", which lngca does not read; " + remedy);
  }

  /**
   * Refuses a file that no reader has claimed, if it is one of these. Text is never one by name.
   */
  public static void refuseContent(Source source) {
    String head = new String(source.head(), StandardCharsets.ISO_8859_1);
    for (ForeignFormat format : values()) {
      if (!format.magic.isEmpty() && head.matches("(?s)(" + format.magic + ").*")) {
        throw format.refusal();
      }
    }
    if (!source.isText() && !source.has(0, "\u00ff\u00fe")) {
      refuseName(source.name());
    }
  }

  /** Refuses a file or a folder that has the extension of one of these. */
  public static void refuseName(Path path) {
    String extension = new Source(path, path, new byte[0]).extension();
    for (ForeignFormat format : values()) {
      if (!extension.isEmpty() && extension.matches(format.extensions)) {
        throw format.refusal();
      }
    }
  }
}
