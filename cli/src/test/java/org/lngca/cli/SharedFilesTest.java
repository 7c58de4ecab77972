package org.lngca.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lngca.io.internal.JsonObject;

/** The files of the shared cases, each with the right result that their README states. */
@Tag("slow")
class SharedFilesTest {
  private static final String QUICK = " --components 1 --starts 1 --no-reproducibility";
  private static SharedCases cases;

  @BeforeAll
  static void write(@TempDir Path folder) throws Exception {
    cases = SharedCases.write("files.py", folder);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "muselsl.csv|TP9|600|256||timestamps (time), Marker0 (trigger)&256 Hz",
        "openbci.txt|EXG Channel 0|600|250||Sample Index (counter), Accel Channel 0 (auxiliary),"
            + " Timestamp",
        "time_noheader.csv|V2|600|||V1 (time)&--rate 250",
        "eeglab_export.txt --transpose|Fz|600|||Time (time)&--rate 250",
        "trigger_labels.edf|Fz|1000|250||DIG DTRIG (trigger)",
        "bynumber_raw.fif|Fz|2000|250||",
        "badspan_raw.fif|Fz|1000|250||401-450",
        "joined_raw.fif|Fz|2000|250||joined 2",
        "boundary99.set|Fz|1000|250||joined 2",
        "maxshield_raw.fif|Fz|1000|250|active shielding|",
        "proj_raw.fif|Fz|1000|250|not been applied: Average EEG reference|",
        "bold_qform.nii --mask @mask_flipped_qform.nii|V1|256||lies in another space|",
        "mindmonitor.csv|RAW_TP9|600|256||Elements (empty)&256 Hz",
        "mindmonitor_blink.csv|RAW_TP9|600|256||an event and no values, on line 552&256 Hz",
        "openvibe.csv|Fz|600|256||Epoch (counter), Event Id (empty)",
        "fieldtrip.mat|Fz|600|250||",
        "fieldtrip_sampleinfo.mat|Fz|24000|250|they repeat earlier ones|joined 40",
        "cut_short.edf|Fz|750|250|3 whole data records|",
        "zero_count.edf|Fz|1000|250|4 whole data records|",
        "a-epo.fif|Fz|1000|250||joined 4",
        "a.xlsx|Fz|60|||",
        "a.wav|V1|600|8000||",
        "pair.hdr|V1|512|||",
        "pair.img|V1|512|||"
      })
  void theFourSignalsAreRead(
      String arguments, String first, int samples, Double rate, String warning, String note)
      throws IOException {
    JsonObject result = cases.fit(arguments + QUICK);
    assertThat(result.texts("channels")).hasSize(4).startsWith(first);
    assertThat(result.count("samples")).isEqualTo(samples);
    assertThat(result.optionalNumber("samplingRate"))
        .isEqualTo(rate == null ? OptionalDouble.empty() : OptionalDouble.of(rate));
    assertHolds(result.texts("warnings"), warning);
    assertHolds(result.texts("notes"), note);
  }

  private static void assertHolds(List<String> messages, String part) {
    if (part == null) {
      assertThat(messages).isEmpty();
    } else {
      assertThat(String.join("\n", messages)).contains(part.split("&", -1));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "muselsl.csv, '1,6'",
    "openbci.txt, '1,6,7'",
    "time_noheader.csv, 1",
    "openvibe.csv, '1,2'"
  })
  void cleaningLeavesClocksAndMarkersAlone(String file, String columns) throws IOException {
    cases.fit(file + QUICK);
    cases.clean(file, "out.csv", "");
    assertThat(cases.read("out.csv", columns)).isDeepEqualTo(cases.read(file, columns));
  }

  @ParameterizedTest
  @CsvSource({"stim_raw.fif, 200", "status.bdf, 32"})
  void triggersKeepTheirCodes(String file, double last) throws IOException {
    cases.fit(file + QUICK);
    for (String out : List.of("out.csv", "out.npy", "out.edf", "out.bdf", "out.set")) {
      cases.clean(file, out, "");
      assertThat(Arrays.stream(cases.read(out, "5")[0]).distinct())
          .as(out)
          .containsExactly(0.0, 1.0, 2.0, 5.0, last);
    }
  }

  @Test
  void joinsFallOnTheRightSample() throws IOException {
    assertThat(cases.fit("joined_raw.fif" + QUICK).numbers("segmentStarts"))
        .containsExactly(1, 1001);
    assertThat(cases.fit("boundary99.set" + QUICK).numbers("segmentStarts"))
        .containsExactly(1, 501);
  }

  @Test
  void positionsSkipFiducialsAndComeFromCed() throws IOException {
    assertThat(cases.fit("four.npy --locations @fiducials.sfp" + QUICK).rows("positions").get(0))
        .containsExactly(0, 6, 6);
    assertThat(cases.fit("named.csv --locations @cap.ced" + QUICK).rows("positions").get(0))
        .containsExactly(0, 0.707, 0.707);
  }

  @ParameterizedTest
  @CsvSource({"hypnogram.edf, annotations and no signals", "a.dtseries.nii, it is CIFTI"})
  void aFileWithoutSignalsToReadIsNamedForWhatItIs(String file, String cause) {
    cases.run("fit --out @r @" + file).failed(2, cause);
  }
}
