package org.lngca.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.lngca.Message;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Struct;

/** Spans that a fit leaves out, and what is stored of them. */
class BadSpansTest {
  private static final InputReader READER = InputReader.withDefaults();

  @TempDir Path folder;

  private static BitSet span(int first, int end) {
    BitSet rows = new BitSet();
    rows.set(first, end);
    return rows;
  }

  private Path marked(String markers) throws IOException {
    List<byte[]> files =
        new ArrayList<>(Format.BRAINVISION.encode(Format.BRAINVISION.example(400, 3, 1)));
    files.set(
        2, ("[Marker Infos]\n" + markers.replace('|', '\n')).getBytes(StandardCharsets.UTF_8));
    return Format.BRAINVISION.store(folder, files);
  }

  @Test
  void theSourcesLineUpAndTheFitIsThatOfTheOtherSamples() throws IOException {
    Path file =
        marked(
            "Mk1=Bad Interval,,101,50,0|Mk2=Stimulus,bad,7,90,0|Mk3=Comment,BAD boundary,301,1,0");
    Input input = READER.read(file);
    assertThat(input.data().badRows()).isEqualTo(span(100, 150));
    assertThat(input.segmentStarts()).containsExactly(0, 100, 150, 300);
    Cleaner cleaner = Fits.cleaner(folder, input);
    assertThat(cleaner.model().unmixing())
        .isDeepEqualTo(
            Fits.QUICK.fit(READER.withSamples("1-100,151-").read(file).data()).model().unmixing());
    StoredResult stored = StoredResult.read(folder.resolve("r"));
    assertThat(stored.badRows()).isEqualTo(span(100, 150));
    assertThat(stored.readSources()).isDeepEqualTo(cleaner.model().transform(input.data().rows()));
    cleaner.removing(1).clean(file, folder.resolve("out.npy"));
    assertThat(MatrixFormat.NPY.read(folder.resolve("out.npy")))
        .isDeepEqualTo(cleaner.model().remove(input.data().rows(), 1));

    Input kept = READER.withBadSpansKept().read(file);
    assertThat(kept.data().badRows().isEmpty()).isTrue();
    assertThat(kept.segmentStarts()).containsExactly(0);
    assertThat(kept.warningMessages()).map(Message::text).isEmpty();
  }

  @Test
  void aSelectionCountsItsRowsAndNamesTheFilesSamples() throws IOException {
    Path file = marked("Mk1=Bad Interval,,101,50,0");
    Input input = READER.withSamples("121-").read(file);
    assertThat(input.data().badRows()).isEqualTo(span(0, 30));
    assertThat(input.noteMessages())
        .map(Message::text)
        .singleElement()
        .asString()
        .contains("30 of 280", "121-150 (at 1.2 s)");
    Input within = READER.withSamples("110-140").read(file);
    assertThat(within.data().badRows().isEmpty()).isTrue();
    assertThat(within.warningMessages())
        .map(Message::text)
        .singleElement()
        .asString()
        .contains("kept 31 samples", "marked bad");
  }

  @Test
  void anEpochGoesWholeWhileEnoughRemain() throws IOException {
    Path file = marked("Mk1=Bad Interval,,105,2,0");
    assertThat(READER.withEpochLength(20).read(file).data().badRows()).isEqualTo(span(100, 120));
    assertThat(READER.withEpochLength(100).read(file).data().badRows()).isEqualTo(span(104, 106));
  }

  @Test
  void eeglabsRejectedEpochsAreBad() throws IOException {
    Struct eeg =
        RecordingBytes.eeglab(10, 2)
            .set("trials", Mat5.newScalar(3))
            .set(
                "reject",
                Mat5.newStruct().set("rejmanual", ArrayBytes.matrix(new double[][] {{0, 1, 0}})));
    Path file =
        Format.EEGLAB.store(
            folder,
            List.of(ArrayBytes.mat("EEG", eeg), ArrayBytes.floats(Format.NPY.example(30, 2, 1))));
    assertThat(READER.read(file).data().badRows()).isEqualTo(span(10, 20));
  }

  @ParameterizedTest
  @EnumSource(names = {"TABLE", "NPY", "EDF", "BRAINVISION_VECTORS", "EEGLAB", "WAV"})
  void zeroAndHeldStretchesAreFoundInEveryFormat(Format format) throws IOException {
    double[][] rows = format.example(600, 3, 1);
    Arrays.fill(rows, 0, 30, new double[3]);
    Arrays.fill(rows, 200, 260, rows[200]);
    BitSet expected = span(0, 30);
    expected.set(200, 260);
    assertThat(READER.read(format.write(folder, rows)).data().badRows()).isEqualTo(expected);
  }

  @Test
  void theBlankBackgroundOfAnImageIsNoBadSpan() throws IOException {
    double[][] rows = Format.NIFTI1.example(600, 3, 1);
    Arrays.fill(rows, 0, 100, new double[3]);
    assertThat(READER.read(Format.NIFTI1.write(folder, rows)).data().badRows().isEmpty()).isTrue();
  }
}
