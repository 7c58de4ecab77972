package org.lngca.io.internal.signal;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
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
  EGI("EGI's simple binary", "\\x00{3}[\\x02-\\x07]\\x07[\\xc6-\\xff]\\x00", "raw", byMne("egi")),
  KIT("KIT's or Yokogawa's MEG", "", "con|sqd", byMne("kit")),
  CURRY("Curry", ".*(FILE_VERSION|DATA_PARAMETERS) START", "cdt|dap|dpa|rs3", byMne("curry")),
  PERSYST(
      "Persyst", "\\s*\\[FileInfo]", "lay", byMne("persyst") + ", with the name of the .lay file"),
  NIHON(
      "Nihon Kohden",
      "(EEG-\\d{4}[A-Z]|QI-403A)[ \\w]*V\\d\\d\\.\\d\\d",
      "21e|pnt",
      byMne("nihon")),
  V_AMP(
      "a V-Amp recording", "", "ahdr", byMne("brainvision") + ", with the name of the .ahdr file"),
  SNIRF("SNIRF", "", "snirf", byMne("snirf")),
  NWB(
      "NWB",
      "",
      "nwb",
      "save a series with PyNWB: numpy.save('data.npy',"
          + " pynwb.NWBHDF5IO(name).read().acquisition[series].data[:])"),
  FIELDTRIP_CELLS(
      "an array of FieldTrip structures",
      "",
      "",
      "save each by itself in MATLAB, as in: data = subjects{1}; save('subject1.mat', 'data'), and"
          + " give them to lngca batch"),
  GIFTI(
      "GIFTI",
      "<\\?xml.*<(!DOCTYPE )?GIFTI",
      "gii",
      "save its matrix with nibabel: numpy.save('data.npy', numpy.column_stack([each.data for each"
          + " in nibabel.load(name).darrays]))"),
  AFNI("AFNI", "\\s*type *= *\\w+-attribute", "brik|head", byNibabel("image.get_fdata()")),
  MGH("FreeSurfer's MGH or MGZ", "", "mg[hz]", byNibabel("image.get_fdata()")),
  MINC(
      "MINC",
      "",
      "mnc",
      byNibabel("image.get_fdata().transpose([1, 2, 3, 0] if image.ndim > 3 else [0, 1, 2])")),
  DICOM("DICOM", ".{128}DICM", "dcm|ima", "convert its folder to NIfTI with dcm2niix"),
  ANNDATA(
      "AnnData", "", "h5ad", "save it as CSV: anndata.read_h5ad(name).to_df().to_csv('data.csv')"),
  RDS(
      "R's RDS",
      "X\\n\\x00{3}[\\x02\\x03]",
      "rds",
      "save it as CSV in R: write.csv(readRDS(name), 'data.csv')"),
  RDATA(
      "R's RData",
      "RD[AX][23]\\n",
      "rda(ta)?",
      "save it as CSV in R: write.csv(get(load(name)[1]), 'data.csv')"),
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

  private static String byNibabel(String values) {
    return "save it as NIfTI with nibabel: image = nibabel.load(name);"
        + " nibabel.save(nibabel.Nifti1Image("
        + values
        + ", image.affine), 'data.nii')";
  }

  public InvalidInputException refusal() {
    return new InvalidInputException(
        MessageCode.BAD_FILE, "it is " + title + ", which lngca does not read; " + remedy);
  }

  /**
   * Refuses a file that no reader has claimed, if it is one of these. Text is never one by name.
   */
  public static void refuseContent(Source source) throws IOException {
    String head = new String(source.head(), StandardCharsets.ISO_8859_1);
    for (ForeignFormat format : values()) {
      if (!format.magic.isEmpty() && head.matches("(?s)(" + format.magic + ").*")) {
        throw format.refusal();
      }
    }
    if (!source.isText() && !source.has(0, "\u00ff\u00fe")) {
      refuseName(source.name());
      // Many systems keep their values in a bare .dat or .eeg file, and only its header tells
      // which.
      for (String header :
          source.extension().matches("dat|eeg")
              ? List.of("ahdr", "dap", "lay")
              : List.<String>of()) {
        source.sibling(source.stem() + "." + header).ifPresent(ForeignFormat::refuseName);
      }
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
