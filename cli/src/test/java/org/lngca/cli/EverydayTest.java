package org.lngca.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileTime;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lngca.internal.spans.Spans;
import org.lngca.io.StoredResult;
import org.lngca.io.internal.JsonObject;

/** The everyday cases, each with the right result that its generator states. */
@Tag("slow")
class EverydayTest {
  private static SharedCases cases;

  @BeforeAll
  static void write(@TempDir Path folder) throws Exception {
    cases = SharedCases.write("everyday.py", folder);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "tail_raw.fif|3901-4000",
        "burst_raw.fif|2001-2100",
        "burst_raw.fif --samples 1001-|2001-2100",
        "burst_raw.fif --components 3|2001-2100",
        "openbci.txt|sample 1 ",
        "overlap.mat|repeat earlier ones: 401-700",
        "nan.mat|1-200 (at 0.0 s), 1051-1090",
        "sub-01/eeg/sub-01_task-a_eeg.edf|(BAD_movement): 1001-1200",
        "part_raw.fif|E3 is flat there: 2501-4000"
      })
  void theThreeSourcesAreCountedAndRecovered(String arguments, String named) throws IOException {
    JsonObject result = cases.fit(arguments);
    assertThat(result.count("components")).isEqualTo(3);
    assertThat(result.texts("warnings") + " " + result.texts("notes")).contains(named);
    assertThat(cases.recovery()).allMatch(correlation -> correlation >= 0.99);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "gain_raw.fif|0|change their loudness together",
        "glued_raw.fif|0|sample 1201 (at 6.0 s), sample 2701",
        "held_raw.fif|0|3000 of 4000 samples out of the fit, because they repeat",
        "twice.npy|0|repeat earlier ones: 2001-4000",
        "repaired-epo.fif|2|interpolation: 201-400",
        "slow.npy|0|tested as a time series",
        "clocked.csv|0|a rate of 200 Hz",
        "genes.tsv|3|left out ENTREZID (identifier)",
        "ctf.mat|3|BG1 (MEG reference), G11 (MEG reference), HLC0011 (head position)",
        "sorted.npy|2|",
        "waves_raw.fif|3|",
        "mix.wav|2|",
        "resampled_raw.fif|2|",
        "bold.nii|3|found a brain",
        "tissues.nii|0|taken as an fMRI run",
        "dummy.nii|3|brighter than the rest: V1, V2, V3;"
      })
  void theCountIsRightAndTheCauseIsNamed(String file, int sources, String named)
      throws IOException {
    JsonObject result = cases.fit(file);
    assertThat(result.count("components")).isEqualTo(sources);
    assertThat(result.texts("warnings") + " " + result.texts("notes"))
        .contains(named == null ? "" : named);
  }

  @Test
  void whatWasFoundIsStored() throws IOException {
    cases.fit("burst_raw.fif");
    StoredResult burst = StoredResult.read(cases.folder().resolve("r"));
    assertThat(Spans.of(burst.badRows())).containsExactly(new int[] {2000, 2100});
    assertThat(cases.fit("glued_raw.fif").numbers("segmentStarts")).containsExactly(1, 1201, 2701);
    assertThat(cases.fit("twice.npy").rows("repeatedSpans"))
        .containsExactly(new double[] {2001, 4000});
    assertThat(cases.fit("clocked.csv").number("samplingRate")).isEqualTo(200);
    cases.fit("mix.wav");
    assertThat(cases.folder().resolve("r/source-2.wav")).isNotEmptyFile();
  }

  @Test
  void neitherIdentifiersNorTheModelAreRewritten() throws IOException {
    cases.fit("genes.tsv");
    cases.clean("genes.tsv", "cleaned.tsv", "");
    assertThat(cases.read("cleaned.tsv", "1")).isDeepEqualTo(cases.read("genes.tsv", "1"));
    cases.run("transform @r @genes.tsv --out @r/unmixing.csv").failed(2, "belongs to the result");
    cases.run("simulate --out @r/mixing.csv").failed(2, "belongs to the result");
    Run.of(cases.folder(), "doctor --backend java --out @genes.tsv").failed(2, "no log of doctor");
  }

  @Test
  void aVampRecordingIsRefusedUnderAnyName() throws IOException {
    Files.copy(cases.folder().resolve("vamp.ahdr"), cases.folder().resolve("renamed.vhdr"));
    cases.run("fit @vamp.ahdr --out @r").failed(2, "read_raw_brainvision");
    cases.run("fit @renamed.vhdr --out @r").failed(2, "looks like one of 9");
  }

  @Test
  void theNoseIsInFront() throws IOException {
    JsonObject turned = cases.fit("blink_raw.fif --locations @sub-01_electrodes.tsv");
    assertThat(turned.rows("positions").get(0))
        .containsExactly(new double[] {-0.029, 0.101, -0.007}, within(1e-3));
    assertThat(turned.objects("suggestions"))
        .map(each -> each.text("kind"))
        .containsExactly("eye", "eye");
    assertThat(cases.fit("named_raw.fif --locations @spherical.txt").rows("positions").get(0))
        .containsExactly(new double[] {-0.31, 0.95, 0}, within(0.01));
  }

  @Test
  void aBatchRedoesOnlyWhatAChangedSidecarDescribes(@TempDir Path study) throws IOException {
    Path recording = cases.folder().resolve("sub-01/eeg/sub-01_task-a_eeg.edf");
    Path plain = Files.createDirectory(study.resolve("plain"));
    Files.copy(recording, study.resolve("sub-01_eeg.edf"));
    Files.copy(recording, plain.resolve("two\nlines.edf"));
    Path events =
        Files.writeString(study.resolve("sub-01_events.tsv"), "onset\tduration\ttrial_type\n");
    String line =
        "batch @sub-01_eeg.edf @plain --components 1 --backend java --discrepancy jb --quiet --out"
            + " @out";
    Run.of(study, line).succeeded();
    Path other = study.resolve("out/two_lines/result.json");
    FileTime written = Files.getLastModifiedTime(other);
    Files.writeString(events, "5\t1\tBAD_movement\n", StandardOpenOption.APPEND);
    Run.of(study, line).succeeded();
    assertThat(StoredResult.read(study.resolve("out/sub-01_eeg")).noteMessages().toString())
        .contains("(BAD_movement): 1001-1200");
    assertThat(Files.getLastModifiedTime(other)).isEqualTo(written);
  }

  @Test
  void theOptionKeepsABurst() throws IOException {
    JsonObject result = cases.fit("burst_raw.fif --keep-bad-spans");
    assertThat(result.has("badSpans")).isFalse();
    assertThat(result.texts("warnings"))
        .anyMatch(text -> text.contains("keeps") && text.contains("2001-2100"));
  }
}
