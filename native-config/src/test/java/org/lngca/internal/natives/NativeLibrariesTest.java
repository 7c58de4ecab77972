package org.lngca.internal.natives;

import static org.assertj.core.api.Assertions.assertThat;

import org.bytedeco.openblas.global.openblas_nolapack;
import org.junit.jupiter.api.Test;

class NativeLibrariesTest {
  @Test
  void thePinnedOpenBlasLoadsSingleThreaded() {
    assertThat(NativeLibraries.failure()).isEmpty();
    assertThat(NativeLibraries.description())
        .contains("OpenBLAS 0.3.31, kernel ")
        .doesNotContain("unknown");
    assertThat(openblas_nolapack.blas_get_num_threads()).isEqualTo(1);
  }

  @Test
  void aFailureIsExplainedByItsInnermostCauseInOneLine() {
    Throwable failure = new ExceptionInInitializerError(new UnsatisfiedLinkError("no libx\nmore"));
    assertThat(NativeLibraries.explain(failure))
        .contains("no libx", System.getProperty("os.arch"))
        .matches(line -> line.contains("libgfortran5") == line.contains("Linux"))
        .hasLineCount(1);
  }
}
