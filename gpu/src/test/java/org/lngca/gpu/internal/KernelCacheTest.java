package org.lngca.gpu.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.lngca.internal.backend.Backends;

/** The cache saves a compilation, and whatever happens to it costs no more than that. */
class KernelCacheTest {
  @TempDir Path folder;
  private int compilations;

  private void expectImage(Path place, String key) {
    byte[] image = ("image of " + key).getBytes(StandardCharsets.UTF_8);
    byte[] found =
        new KernelCache(place)
            .get(
                key,
                () -> {
                  compilations++;
                  return image;
                });
    assertThat(found).isEqualTo(image);
  }

  @Test
  void eachKeyIsCompiledOnce() {
    for (String key : "a b a b".split(" ")) {
      expectImage(folder.resolve("new/kernels"), key);
    }
    assertThat(compilations).isEqualTo(2);
  }

  @Test
  void aFileThatIsCutOrChangedAnywhereIsReplaced() throws IOException {
    expectImage(folder, "a");
    Path file = folder.toFile().listFiles()[0].toPath();
    byte[] whole = Files.readAllBytes(file);
    Random random = new Random(1);
    for (int at = 0; at < whole.length; at++) {
      byte[] changed = whole.clone();
      changed[at] ^= (byte) (1 << random.nextInt(8));
      for (byte[] damaged : new byte[][] {changed, Arrays.copyOf(whole, at)}) {
        Files.write(file, damaged);
        expectImage(folder, "a");
        assertThat(file).hasBinaryContent(whole);
      }
    }
  }

  @Test
  void aFolderThatCannotBeMadeCostsOnlyTime() throws IOException {
    Path blocked = Files.createFile(folder.resolve("file")).resolve("kernels");
    expectImage(blocked, "a");
    expectImage(blocked, "a");
    expectImage(Path.of("?"), "a");
    assertThat(compilations).isEqualTo(3);
    assertThat(Path.of("?")).doesNotExist();
  }

  @Nested
  @ExtendWith(StandIns.class)
  @Tag("slow")
  class WithTheCompiler {
    private long compilations(String source, String target, String definition) {
      return StandIns.count(
          "compilations",
          () -> KernelCompiler.cached(source, target, definition, new KernelCache(folder)));
    }

    @Test
    void theSourceTheTargetAndThePrecisionAreInTheKey() {
      Backends.load("cuda");
      for (long expected = 1; expected >= 0; expected--) {
        assertThat(compilations("int a;", "sm_80", "-DREAL=float")).isEqualTo(expected);
        assertThat(compilations("int b;", "sm_80", "-DREAL=float")).isEqualTo(expected);
        assertThat(compilations("int a;", "sm_90", "-DREAL=float")).isEqualTo(expected);
        assertThat(compilations("int a;", "sm_80", "-DREAL=double")).isEqualTo(expected);
      }
    }
  }
}
