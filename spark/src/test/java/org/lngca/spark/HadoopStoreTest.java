package org.lngca.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lngca.Simulation;
import org.lngca.SourceDistribution;
import org.lngca.batch.Batch;
import org.lngca.batch.Reduction;
import org.lngca.batch.internal.BatchRequest;
import org.lngca.batch.internal.LocalEngine;
import org.lngca.io.MatrixFormat;
import org.lngca.io.StoredResult;
import org.lngca.options.Recipe;

/** Hadoop's file system API, on local files. */
class HadoopStoreTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "a.edf, a.edf",
    "a.vhdr, a.vhdr a.vmrk Other.eeg",
    "a.set, a.set a.FDT",
    "raw.fif, raw.fif raw-1.fif",
    "s_split-01_meg.fif, s_split-01_meg.fif s_split-02_meg.fif"
  })
  void fetchesARecordingWithItsPartsAndNothingElse(String name, String parts) throws IOException {
    for (String file :
        "a.edf a.vhdr a.vmrk Other.eeg a.set a.FDT b.fdt raw.fif raw-1.fif raw2.fif s_split-01_meg.fif s_split-02_meg.fif"
            .split(" ")) {
      Files.writeString(folder.resolve(file), "DataFile=C:\\lab\\Other.eeg\r\n");
    }
    Path copy;
    try (HadoopStore store = new HadoopStore(new Configuration())) {
      copy = store.fetch(store.locate(folder.resolve(name).toString()));
      assertThat(copy).hasSameBinaryContentAs(folder.resolve(name));
      assertThat(copy.getParent().toFile().list()).containsExactlyInAnyOrder(parts.split(" "));
      Path second = store.fetch(store.locate(folder.resolve(name).toString()));
      store.release(second);
      assertThat(second.getParent()).doesNotExist();
      assertThat(copy).exists();
    }
    assertThat(copy).doesNotExist();
  }

  @Test
  void fetchesTheSidecarsThatARecordingInherits() throws IOException {
    List<String> own =
        List.of("sub-1/eeg/sub-1_task-a_eeg.edf", "sub-1/sub-1_channels.tsv", "task-a_eeg.json");
    Files.createDirectories(folder.resolve("sub-1/eeg"));
    for (String file : own) {
      Files.writeString(folder.resolve(file), file);
    }
    Files.writeString(folder.resolve("task-b_eeg.json"), "");
    try (HadoopStore store = new HadoopStore(new Configuration())) {
      Path root =
          store
              .fetch(store.locate(folder.resolve(own.get(0)).toString()))
              .resolve("../../..")
              .normalize();
      assertThat(own).allSatisfy(file -> assertThat(root.resolve(file)).hasContent(file));
      assertThat(root.resolve("task-b_eeg.json")).doesNotExist();
    }
  }

  @Test
  void neverMovesAFolderIntoAnother() throws IOException {
    try (HadoopStore store = new HadoopStore(new Configuration())) {
      String root = store.locate(folder.toString());
      store.create(root + "/one/first", new byte[1]);
      store.create(root + "/two/second", new byte[1]);
      store.moveFolder(root + "/one", root + "/deep/result");
      assertThatThrownBy(() -> store.moveFolder(root + "/two", root + "/deep/result"))
          .hasMessageContaining("cannot rename");
    }
    assertThat(folder.resolve("deep/result").toFile().list()).containsExactly("first");
  }

  @Test
  void aReductionReadsResultsAndWritesItsFolderThroughTheStore() throws IOException {
    Path input = folder.resolve("a.npy");
    MatrixFormat.NPY.write(
        input, "data", Simulation.of(List.of(SourceDistribution.E), 2, 100, 1).data());
    Recipe recipe = Recipe.withDefaults().with("backend", "java").with("components", 1);
    Reduction nested =
        (entries, draft) ->
            Files.writeString(
                Files.createDirectory(draft.resolve("deep")).resolve("samples"),
                "" + StoredResult.read(entries.get(0).folder()).samples());
    try (HadoopStore store = new HadoopStore(new Configuration())) {
      Batch.of(recipe, List.of(input.toString()), folder + "/out")
          .withReduction("all", nested)
          .runOn(new LocalEngine(new BatchRequest(recipe.with("threads", 1), List.of(), ""), store))
          .requireSuccess();
    }
    assertThat(folder.resolve("out/all/deep/samples")).hasContent("100");
  }
}
