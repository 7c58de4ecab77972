package org.lngca.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.lngca.Message;
import org.lngca.internal.linalg.Matrices;

/** Cleaning FIF and BrainVision to what they were. */
class OwnFormatTest {
  private static final InputReader READER = InputReader.withDefaults();

  @TempDir Path folder;

  @ParameterizedTest
  @EnumSource(names = {"FIF", "FIF_EPOCHS", "BRAINVISION", "BRAINVISION_VECTORS"})
  void removingNothingGivesTheSameBytes(Format format) throws IOException {
    Path file = format.write(folder, format.example(40, 3, 1));
    Path copies = folder.resolve("copies");
    Fits.cleaner(folder, READER.read(file)).clean(file, copies.resolve(file.getFileName()));
    for (String name : folder.toFile().list((parent, each) -> each.startsWith("a."))) {
      assertThat(copies.resolve(name)).hasSameBinaryContentAs(folder.resolve(name));
    }
  }

  /** Taking a source out of two channels at opposite rails pushes one of them over. */
  @ParameterizedTest
  @EnumSource(names = {"FIF", "BRAINVISION"})
  void integersThatWouldClipBecomeFloats(Format format) throws IOException {
    double[][] rows = format.example(60, 2, 1);
    Stream.of(rows).forEach(row -> row[1] = row[0] + Math.rint(row[1] / 50));
    Cleaner cleaner = Fits.cleaner(folder, READER.read(format.write(folder, rows))).removing(1);
    rows[7] = new double[] {16_000, -16_000};
    Path file = format.write(folder, rows);
    Path out = folder.resolve(file.getFileName().toString().replace("a.", "b."));
    assertThat(cleaner.clean(file, out))
        .map(Message::text)
        .anyMatch(warning -> warning.startsWith("wrote floats"));
    assertThat(Matrices.flatten(READER.read(out).data().rows()))
        .containsExactly(
            Matrices.flatten(cleaner.model().remove(READER.read(file).data().rows(), 1)),
            within(0.1));
  }

  @Test
  void noFileBesideTheHeaderIsReplacedUnasked() throws IOException {
    Path file = Format.BRAINVISION.write(folder, Format.BRAINVISION.example(40, 3, 1));
    Cleaner forced = Fits.cleaner(folder, READER.read(file));
    Files.writeString(folder.resolve("b.vmrk"), "mine");
    assertThatThrownBy(() -> Cleaner.of(folder.resolve("r")).clean(file, folder.resolve("b.vhdr")))
        .hasMessageContaining("b.vmrk already exists");
    assertThat(folder.toFile().list()).containsOnly("a.vhdr", "a.eeg", "a.vmrk", "b.vmrk", "r");
    forced.clean(file, folder.resolve("b.vhdr"));
    assertThat(folder.resolve("b.vmrk")).content().contains("Mk2=Stimulus");

    Path renamed = Files.move(file, folder.resolve("c.vhdr"));
    assertThatThrownBy(() -> forced.clean(renamed, file)).hasMessageContaining("a.eeg is an input");
  }

  @Test
  void anotherFormatIsNotMadeIntoOneOfThese() throws IOException {
    Path file = Format.EDF.write(folder, Format.EDF.example(40, 3, 1));
    Cleaner cleaner = Fits.cleaner(folder, READER.read(file));
    assertThatThrownBy(() -> cleaner.clean(file, folder.resolve("b.fif")))
        .hasMessageContaining("only a .fif file can be cleaned to .fif");
  }

  @Test
  void aTriggerKeepsItsCodesWhateverItsGainOrIsRefused() throws IOException {
    double[][] rows = Format.BRAINVISION.example(40, 3, 1);
    IntStream.range(0, 40).forEach(i -> rows[i][2] = 30 * (i % 9));
    List<byte[]> files = new ArrayList<>(Format.BRAINVISION_VECTORS.encode(rows));
    String header = new String(files.get(0), StandardCharsets.UTF_8);
    files.set(0, header.replace("E3,,1.0,µV", "Trigger,,0.1,V").getBytes(StandardCharsets.UTF_8));
    Path file = Format.BRAINVISION_VECTORS.store(folder, files);
    Cleaner cleaner = Fits.cleaner(folder, READER.read(file)).removing(1);
    cleaner.clean(file, folder.resolve("b.edf"));
    assertThat(
            Matrices.flatten(
                READER.withChannels("Trigger").read(folder.resolve("b.edf")).data().rows()))
        .containsExactly(IntStream.range(0, 40).mapToDouble(i -> 3 * (i % 9)).toArray());

    files.set(
        0, header.replace("E3,,1.0,µV", "Trigger,,1000001,V").getBytes(StandardCharsets.UTF_8));
    Format.BRAINVISION_VECTORS.store(folder, files);
    for (String out : List.of("b.edf", "b.set")) {
      assertThatThrownBy(() -> cleaner.clean(file, folder.resolve(out)))
          .hasMessageContainingAll("Trigger", "cannot hold");
    }
  }
}
