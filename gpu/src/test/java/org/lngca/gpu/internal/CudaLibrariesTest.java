package org.lngca.gpu.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lngca.BackendException;

/** Where CUDA's libraries are sought, on a machine that is a folder. */
class CudaLibrariesTest {
  @TempDir Path root;

  private Path put(String folder, String library) throws IOException {
    return Files.createFile(Files.createDirectories(root.resolve(folder)).resolve(library));
  }

  private CudaLibraries with(Map<String, String> variables) {
    return new CudaLibraries(
        variables, root, root.resolve("wheel/lib/python3.11/site-packages/lngca/java/gpu.jar"));
  }

  @ParameterizedTest
  @CsvSource({
    "LD_LIBRARY_PATH, mine, mine",
    "CUDA_HOME, kit, kit/lib64",
    "CUDA_PATH, kit, kit/targets/x86_64-linux/lib",
    "CONDA_PREFIX, env, env/lib",
    "CONDA_PREFIX, env, env/lib/python3.12/site-packages/nvidia/cublas/lib",
    "VIRTUAL_ENV, venv, venv/lib/python3.9/site-packages/nvidia/cublas/lib",
    "PATH, pyenv/bin, pyenv/lib/python3.11/site-packages/nvidia/cublas/lib",
    "HOME, me, me/.local/lib/python3.10/site-packages/nvidia/cublas/lib",
    "OTHER, none, wheel/lib/python3.11/site-packages/nvidia/cublas/lib",
    "VIRTUAL_ENV, venv, venv/lib/python3.12/site-packages/nvidia/cu13/lib",
    "OTHER, none, usr/local/cuda/lib64",
    "OTHER, none, usr/local/cuda-12.4/lib64",
    "OTHER, none, usr/local/lib/python3.10/dist-packages/nvidia/cublas/lib"
  })
  void eachUsualPlaceIsSearched(String variable, String value, String folder) throws IOException {
    Path library = put(folder, "libcublas.so.12");
    assertThat(with(Map.of(variable, root.resolve(value).toString())).find(Library.BLAS))
        .containsExactly(library);
  }

  @Test
  void whatTheUserNamesComesFirstAndThenTheLatestToolkit() throws IOException {
    Path older = put("usr/local/cuda-12.2/lib64", "libcublas.so.12");
    Path later = put("usr/local/cuda-13.0/lib64", "libcublas.so.13");
    Path named = put("kit/lib64", "libcublas.so.12");
    assertThat(with(Map.of("CUDA_HOME", root.resolve("kit").toString())).find(Library.BLAS))
        .containsExactly(named, later, older);
  }

  @ParameterizedTest
  @CsvSource({"12,90,[12]", "13,90,'[13, 12]'", "14,75,'[13, 12]'", "13,70,[12]"})
  void theDriverAndTheCardLimitTheVersions(int driver, int capability, String majors) {
    assertThat(CudaLibraries.majorsFor(driver, capability)).hasToString(majors);
  }

  @ParameterizedTest
  @CsvSource({
    "11,13,'is of CUDA 11, which lngca does not run on',nvidia-cublas~=13.0"
        + " nvidia-cuda-nvrtc~=13.0",
    "14,13,'is of CUDA 14, which lngca does not run on',cuda-version=13",
    "13,12,is too new for this driver or card,nvidia-cublas-cu12 nvidia-cuda-nvrtc-cu12",
    "12,12,does not load,cuda-version=12"
  })
  void aCopyThatCannotServeIsNamedWithWhatToInstall(
      int found, int usable, String why, String advice) throws IOException {
    Path copy = put("usr/local/cuda/lib64", "libcublas.so." + found);
    assertThat(with(Map.of()).missing(Library.BLAS, List.of(usable)))
        .contains(copy + " " + why, advice)
        .hasLineCount(1);
  }

  @Test
  void aBindingOfAnotherReleaseIsNeverChanged() {
    byte[] other = new byte[100_000];
    assertThat(Library.BLAS.relinked(other, 12)).isEqualTo(other);
    assertThatThrownBy(() -> Library.BLAS.relinked(other, 13))
        .isInstanceOf(BackendException.class)
        .hasMessageContaining("JCuda 12.6.0");
  }
}
