package org.lngca.io;

import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static org.lngca.io.ArrayBytes.floats;
import static org.lngca.io.ArrayBytes.mat;
import static org.lngca.io.ArrayBytes.matrix;
import static org.lngca.io.ArrayBytes.packed;
import static org.lngca.io.ArrayBytes.text;
import static org.lngca.io.ArrayBytes.transposed;
import static org.lngca.io.RecordingBytes.eeglab;
import static org.lngca.io.RecordingBytes.vhdr;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.lngca.io.internal.signal.SampleType;

/** Each lossless way to store a matrix of whole numbers up to 10 000, for tests of all readers. */
enum Format {
  TABLE("a.csv"),
  GZIP("a.npy.gz"),
  NPY("a.npy"),
  NPZ("a.npz"),
  MAT6("a.mat"),
  MAT7("a.mat"),
  MAT73("a.mat"),
  OCTAVE("a.mat"),
  EDF("a.edf"),
  BDF("a.bdf"),
  BRAINVISION("a.vhdr", "a.eeg", "a.vmrk"),
  BRAINVISION_VECTORS("a.vhdr", "a.eeg"),
  BRAINVISION_TEXT("a.vhdr", "a.eeg"),
  EEGLAB("a.set", "a.fdt"),
  EEGLAB_EMBEDDED("a.set"),
  FIELDTRIP("a.mat"),
  WAV("a.wav"),
  XLSX("a.xlsx"),
  /** Its files are the parts of the archive, so that changed bytes get past the checksums. */
  XLSX_PARTS("a.xlsx"),
  FIF_EPOCHS("a.fif"),
  FIF("a.fif"),
  NIFTI_PAIR("a.hdr", "a.img"),
  NIFTI1("a.nii"),
  NIFTI2("a.nii"),
  TIFF("a.tif");

  private final List<String> names;

  Format(String... names) {
    this.names = List.of(names);
  }

  /** Returns the content of each of the format's files. */
  List<byte[]> encode(double[][] rows) throws IOException {
    int n = rows.length;
    int p = rows[0].length;
    return switch (this) {
      case TABLE ->
          List.of(utf8(String.join(",", RecordingBytes.names(p)) + "\n" + text(rows, ",")));
      case GZIP -> List.of(ArrayBytes.gzip(ArrayBytes.npy(rows)));
      case NPY -> List.of(ArrayBytes.npy(rows));
      case NPZ -> List.of(ArrayBytes.zip(Map.of("x.npy", ArrayBytes.npy(rows))));
      case MAT6 -> List.of(mat("X", matrix(rows), false, BIG_ENDIAN));
      case MAT7 -> List.of(mat("X", matrix(rows), true, LITTLE_ENDIAN));
      case MAT73 -> List.of(ArrayBytes.mat73(rows));
      case OCTAVE ->
          List.of(
              utf8(
                  "# name: X\n# type: matrix\n# rows: "
                      + n
                      + "\n# columns: "
                      + p
                      + "\n"
                      + text(rows, " ")));
      case EDF -> List.of(RecordingBytes.edf(rows, 2, 0.5));
      case BDF -> List.of(RecordingBytes.edf(rows, 3, 0.125));
      case BRAINVISION ->
          List.of(
              utf8(
                  vhdr(
                      p,
                      0.5,
                      "DataFormat=BINARY|MarkerFile=a.vmrk|DataPoints="
                          + n
                          + "|[Binary Infos]|UseBigEndianOrder=YES")),
              packed(rows, 0.5, SampleType.INT16, BIG_ENDIAN),
              utf8(
                  "[Marker Infos]\n"
                      + "Mk1=New Segment,,1,1,0\n"
                      + "Mk2=Stimulus,S1,3,1,0\n"
                      + "Mk3=New Segment,,7,1,0\n"));
      case BRAINVISION_VECTORS ->
          List.of(
              utf8(
                  vhdr(
                      p,
                      1,
                      "DataFormat=BINARY|DataOrientation=VECTORIZED|DataPoints="
                          + n
                          + "|[Binary Infos]|BinaryFormat=IEEE_FLOAT_32")),
              floats(transposed(rows)));
      case BRAINVISION_TEXT ->
          List.of(
              utf8(
                  vhdr(
                      p,
                      1,
                      "DataFormat=ASCII|DataOrientation=VECTORIZED|[ASCII"
                          + " Infos]|DecimalSymbol=,|SkipColumns=1")),
              utf8(text(transposed(rows), "  ").replace('.', ',').replaceAll("(?m)^", "name ")));
      case EEGLAB -> List.of(mat("EEG", eeglab(n, p)), floats(rows));
      case EEGLAB_EMBEDDED ->
          List.of(
              mat("EEG", eeglab(n, p).set("data", matrix(transposed(rows))), true, LITTLE_ENDIAN));
      case FIELDTRIP -> List.of(mat("data", RecordingBytes.fieldTrip(rows), true, LITTLE_ENDIAN));
      case WAV -> List.of(RecordingBytes.wav(3, 32, p, floats(rows)));
      case XLSX -> List.of(WorkbookBytes.zipped(WorkbookBytes.parts(rows)));
      case XLSX_PARTS -> WorkbookBytes.parts(rows);
      case FIF_EPOCHS -> List.of(RecordingBytes.fifEpochs(rows, n % 2 == 0 ? 2 : 1));
      case NIFTI_PAIR -> {
        byte[] single = ArrayBytes.nifti1(rows, 1);
        ByteBuffer header =
            ByteBuffer.wrap(Arrays.copyOf(single, 348)).putFloat(108, 0).put(345, (byte) 'i');
        yield List.of(header.array(), Arrays.copyOfRange(single, 352, single.length));
      }
      case FIF -> List.of(RecordingBytes.fif(rows, 0.5, SampleType.INT16));
      case NIFTI1 -> List.of(ArrayBytes.nifti1(rows, 1));
      case NIFTI2 -> List.of(ArrayBytes.nifti2(rows));
      case TIFF -> List.of(ArrayBytes.picture("tiff", 1, transposed(rows)));
    };
  }

  private static byte[] utf8(String text) {
    return text.getBytes(StandardCharsets.UTF_8);
  }

  /** Writes the files, with no bytes for those not given, and returns the one to open. */
  Path store(Path folder, List<byte[]> contents) throws IOException {
    if (this == XLSX_PARTS) {
      return XLSX.store(folder, List.of(WorkbookBytes.zipped(contents)));
    }
    for (int k = 0; k < names.size(); k++) {
      Files.write(
          folder.resolve(names.get(k)), k < contents.size() ? contents.get(k) : new byte[0]);
    }
    return folder.resolve(names.get(0));
  }

  Path write(Path folder, double[][] rows) throws IOException {
    return store(folder, encode(rows));
  }

  /** Returns values that this format can hold. */
  double[][] example(int samples, int channels, long seed) {
    Random random = new Random(seed);
    double[][] rows = new double[samples][];
    Arrays.setAll(
        rows,
        i -> random.ints(channels, this == TIFF ? 0 : -10_000, 10_001).asDoubleStream().toArray());
    return rows;
  }
}
