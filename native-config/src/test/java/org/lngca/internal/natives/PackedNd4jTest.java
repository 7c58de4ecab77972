package org.lngca.internal.natives;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.IOException;
import java.io.OutputStream;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.nd4j.linalg.cpu.nativecpu.CpuBackend;
import org.nd4j.linalg.factory.Nd4j;
import org.tukaani.xz.LZMA2Options;
import org.tukaani.xz.XZOutputStream;

class PackedNd4jTest {
  private Path packed;
  private URL source;
  private Path library;

  @BeforeEach
  void pack(@TempDir Path folder) throws IOException {
    packed = folder.resolve("library.xz");
    source = packed.toUri().toURL();
    library = folder.resolve("library");
    try (OutputStream out =
        new XZOutputStream(Files.newOutputStream(packed), new LZMA2Options(0))) {
      out.write("machine code".getBytes(StandardCharsets.UTF_8));
    }
  }

  @Test
  void itUnpacksOnceOverWhatAKilledProcessLeft() throws IOException {
    Path part = Files.writeString(Path.of(library + ".part"), "left by a killed process");
    PackedNd4j.unpack(source, library);
    Files.delete(packed);
    PackedNd4j.unpack(source, library);
    assertThat(library).hasContent("machine code");
    assertThat(part).doesNotExist();
  }

  @Test
  void aFailureLeavesNoLibraryAndGivesItsOwnAdvice() throws IOException {
    byte[] whole = Files.readAllBytes(packed);
    Files.write(packed, Arrays.copyOf(whole, whole.length - 8));
    assertThatIOException()
        .isThrownBy(() -> PackedNd4j.unpack(source, library))
        .satisfies(
            failure ->
                assertThat(NativeLibraries.explain(failure))
                    .contains("cannot unpack " + library, "javacpp.cachedir")
                    .doesNotContain("glibc"));
    assertThat(library).doesNotExist();
    assertThat(Path.of(library + ".part")).doesNotExist();
  }

  @Test
  void nd4jKeepsItsOwnBackend() {
    assertThat(NativeLibraries.failure()).isEmpty();
    assertThat(Nd4j.getBackend()).isExactlyInstanceOf(CpuBackend.class);
  }
}
