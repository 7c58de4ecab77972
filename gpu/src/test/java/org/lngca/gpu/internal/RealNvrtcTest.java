package org.lngca.gpu.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import jcuda.jcublas.JCublas2;
import jcuda.nvrtc.JNvrtc;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lngca.Precision;

/** The run-time compilation on NVIDIA's NVRTC, which needs no card. It must run alone. */
@EnabledIfSystemProperty(
    named = "lngca.realNvrtc",
    matches = "true",
    disabledReason = "needs NVIDIA's libnvrtc.so.12; see docs/gpu.md")
class RealNvrtcTest {
  /** No NVRTC of CUDA 12 knows a capability of 15.0, so that card gets PTX. */
  @ParameterizedTest
  @CsvSource({
    "60,ELF",
    "70,ELF",
    "75,ELF",
    "80,ELF",
    "86,ELF",
    "89,ELF",
    "90,ELF",
    "100,ELF",
    "120,ELF",
    "150,.entry"
  })
  void theKernelsCompile(int capability, String mark) {
    CudaLibraries.ofThisMachine().load(CudaLibraries.COMPILER);
    JniLibraries.load(JNvrtc.class);
    for (Precision precision : Precision.values()) {
      byte[] image = KernelCompiler.image(capability, precision);
      assertThat(new String(image, StandardCharsets.ISO_8859_1))
          .contains(mark, "write_rows", "cosine_stages", "fit_splines", "score_splines");
    }
  }

  /** Without a driver, this is all that the real cuBLAS will do. */
  @Test
  void theRealCublasIsFoundAndLinks() {
    CudaLibraries.ofThisMachine().load(CudaLibraries.BLAS);
    JniLibraries.load(JCublas2.class);
    assertThat(CudaLibraries.loaded(CudaLibraries.BLAS).orElseThrow()).doesNotContain("stand-ins");
    assertThat(Products.minorVersion()).isGreaterThanOrEqualTo(8);
  }
}
