package org.lngca.gpu.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lngca.Precision;

/**
 * NVIDIA's own cuBLAS and NVRTC, as far as they go without a card. The property names their major
 * version. It must run alone.
 */
@EnabledIfSystemProperty(
    named = "lngca.realCuda",
    matches = "\\d+",
    disabledReason = "needs NVIDIA's libraries; see gpu/README.md")
class RealLibrariesTest {
  private final int major = Integer.getInteger("lngca.realCuda");

  private void load(Library library) {
    CudaLibraries.ofThisMachine().load(library, List.of(major));
    assertThat(CudaLibraries.loaded(library.stem() + major).orElseThrow())
        .doesNotContain("stand-ins");
  }

  /** No NVRTC knows a capability of 15.0, so that card gets PTX. */
  @ParameterizedTest
  @CsvSource({"75,ELF", "80,ELF", "90,ELF", "100,ELF", "120,ELF", "150,.entry"})
  void everyKernelCompiles(int capability, String mark) throws IOException {
    load(Library.COMPILER);
    assertThat(KernelCompiler.version().major()).isEqualTo(major);
    List<String> kernels = new ArrayList<>();
    try (Stream<Path> sources = Files.list(Path.of("src/main/resources/org/lngca/gpu/internal"))) {
      for (Path source : sources.toList()) {
        Pattern.compile("(?m)(?:^KERNEL |\\d\\)\\n +)(\\w+)\\(")
            .matcher(Files.readString(source))
            .results()
            .forEach(match -> kernels.add(match.group(1)));
      }
    }
    assertThat(kernels).contains("write_rows", "fit_splines");
    for (Precision precision : Precision.values()) {
      byte[] image = KernelCompiler.image(capability, precision);
      assertThat(new String(image, StandardCharsets.ISO_8859_1)).contains(mark).contains(kernels);
    }
  }

  /** Without a driver, this is all that the real cuBLAS will do. */
  @Test
  void theRealCublasIsFoundAndLinks() {
    load(Library.BLAS);
    assertThat(Products.version().major()).isEqualTo(major);
  }
}
