package org.lngca.gpu.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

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
    "OTHER, none, usr/local/cuda/lib64",
    "OTHER, none, usr/local/cuda-12.4/lib64",
    "OTHER, none, usr/local/lib/python3.10/dist-packages/nvidia/cublas/lib"
  })
  void eachUsualPlaceIsSearched(String variable, String value, String folder) throws IOException {
    Path library = put(folder, CudaLibraries.BLAS);
    assertThat(with(Map.of(variable, root.resolve(value).toString())).find(CudaLibraries.BLAS))
        .containsExactly(library);
  }

  @Test
  void whatTheUserNamesComesFirstAndThenTheLatestToolkit() throws IOException {
    Path older = put("usr/local/cuda-12.2/lib64", CudaLibraries.BLAS);
    Path later = put("usr/local/cuda-12.9/lib64", CudaLibraries.BLAS);
    Path named = put("kit/lib64", CudaLibraries.BLAS);
    assertThat(with(Map.of("CUDA_HOME", root.resolve("kit").toString())).find(CudaLibraries.BLAS))
        .containsExactly(named, later, older);
  }

  @Test
  void whereOnlyCuda13IsPresentTheErrorSaysWhatToInstall() throws IOException {
    Path thirteen = put("usr/local/cuda/lib64", "libcublas.so.13");
    assertThat(with(Map.of()).find(CudaLibraries.BLAS)).isEmpty();
    assertThat(with(Map.of()).missing(CudaLibraries.BLAS))
        .contains(
            thirteen + " is of another CUDA", "pip install nvidia-cublas-cu12", "cuda-version=12")
        .hasLineCount(1);
  }
}
