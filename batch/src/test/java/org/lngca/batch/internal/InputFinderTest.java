package org.lngca.batch.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lngca.InvalidInputException;

/** Which files a batch takes, and what it calls them. */
class InputFinderTest {
  private final LocalStore store = new LocalStore();

  @TempDir Path folder;

  private void create(String files) throws IOException {
    for (String file : files.split(" ")) {
      store.create(folder + "/" + file, new byte[0]);
    }
  }

  private List<Item> find(String inputs, String manifest) throws IOException {
    List<String> typed =
        Arrays.stream(inputs.split(" "))
            .filter(s -> !s.isEmpty())
            .map(s -> folder + "/" + s)
            .toList();
    return new InputFinder(store, store.locate(folder + "/out"), List.of())
        .find(typed, manifest, null, false);
  }

  private List<String> names(String inputs) throws IOException {
    return find(inputs, null).stream().map(Item::name).toList();
  }

  @Test
  void aFolderGivesEachRecordingOnce() throws IOException {
    create(
        "a.vhdr a.eeg a.vmrk deep/b.SET deep/b.fdt c.nii.gz d.hdr d.img beep.wav m.fif m-1.fif"
            + " n-1.fif README.txt");
    create(
        ".hidden/d.edf out/e.csv old/result.json old/unmixing.csv batch/.batch/lock batch/f.csv");
    Files.createSymbolicLink(folder.resolve("deep/loop"), folder);
    assertThat(names(". a.eeg deep/../a.vhdr")).containsExactly("a", "b", "c", "d", "m", "n-1");
  }

  @Test
  void aBidsDatasetGivesItsRawRecordings() throws IOException {
    create("dataset_description.json participants.tsv derivatives/sub-1/sub-1_desc-x_eeg.edf");
    create("sub-1/eeg/sub-1_eeg.edf sub-1/eeg/sub-1_events.tsv sub-1/anat/sub-1_T1w.nii.gz");
    create("sub-2/meg/sub-2_split-01_meg.fif sub-2/meg/sub-2_split-02_meg.fif");
    assertThat(names(".")).containsExactly("sub-1_eeg", "sub-2_split-01_meg");
    assertThat(names("sub-1/eeg")).containsExactly("sub-1_eeg");
    assertThat(names("sub-*")).containsExactly("sub-1_eeg", "sub-2_split-01_meg");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"*.txt|a", "**/*.txt|a b c d", "x/**/[bc].*|b c", "*/{b,e}.*|b e", "[z]/*.txt|d"})
  void expandsPatterns(String pattern, String expected) throws IOException {
    create("a.txt x/b.txt x/y/c.txt [z]/d.txt x/e.edf");
    assertThat(names(pattern)).containsExactly(expected.split(" "));
  }

  @Test
  void equalNamesNeverCollideInAnyOrder() throws IOException {
    assertThat(names("s1/x.edf s2/X.edf y.edf y.bdf summary.csv.npy"))
        .containsExactly("_summary.csv", "s1_x", "s2_X", "y_bdf", "y_edf");
    List<Item> hard = find("a/b_c/x.edf a_b/c/x.edf a_b_c_x.edf", null);
    assertThat(hard.stream().map(Item::name)).hasSize(3).doesNotHaveDuplicates();
    assertThat(find("a_b_c_x.edf a_b/c/x.edf a/b_c/x.edf", null)).isEqualTo(hard);
  }

  private List<Item> manifest(String text, String encoding) throws IOException {
    Path file = Files.writeString(folder.resolve("list"), text, Charset.forName(encoding));
    return find("", file.toString());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "a, b.edf\nx/é.edf",
        "# subjects\r\n\r\n \"a, b.edf\" \r\nx\\é.edf;;\r\n",
        "Study 3\nNote;Path\n\"two\nlines\";a, b.edf\n;\n40;x/é.edf\n",
        "input,name\n\"a, b.edf\",\nx/é.edf,é\n"
      })
  void readsAManifestAsPeopleSaveIt(String text) throws IOException {
    String root = store.locate(folder.toString());
    for (String encoding : List.of("UTF-8", "UTF-16", "windows-1252")) {
      assertThat(manifest(text, encoding))
          .containsExactly(new Item("a, b", root + "/a, b.edf"), new Item("é", root + "/x/é.edf"));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "a.edf,x b.edf,X|given to two inputs",
        "a.edf,x a.edf,y|given two names",
        "a.edf,../x|cannot name a result folder",
        "a.edf,x ,y|line 3 names no input",
        "a,b.edf,x|line 2 has more cells",
        "\"a.edf,x|line 2 has a misplaced quote",
        ",|lists no input"
      })
  void refusesAManifestThatIsUnclear(String rows, String message) {
    assertThatThrownBy(() -> manifest("input,name\n" + rows.replace(' ', '\n'), "UTF-8"))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(message);
  }
}
