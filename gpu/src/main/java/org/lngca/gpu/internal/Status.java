package org.lngca.gpu.internal;

import jcuda.driver.CUresult;
import jcuda.jcublas.cublasStatus;
import jcuda.nvrtc.nvrtcResult;
import org.lngca.BackendException;
import org.lngca.spi.DeviceMemoryException;

/**
 * Turns return codes into exceptions. JCuda's own are left off: their switch is shared with the
 * rest of the process, and they do not set a lack of memory apart.
 */
final class Status {
  private Status() {}

  static void driver(int code, String doing) {
    if (code != CUresult.CUDA_SUCCESS) {
      throw failure(code == CUresult.CUDA_ERROR_OUT_OF_MEMORY, doing, CUresult.stringFor(code));
    }
  }

  static void blas(int code, String doing) {
    if (code != cublasStatus.CUBLAS_STATUS_SUCCESS) {
      throw failure(
          code == cublasStatus.CUBLAS_STATUS_ALLOC_FAILED, doing, cublasStatus.stringFor(code));
    }
  }

  static void compiler(int code, String doing) {
    if (code != nvrtcResult.NVRTC_SUCCESS) {
      throw failure(false, doing, nvrtcResult.stringFor(code));
    }
  }

  private static RuntimeException failure(boolean memory, String doing, String code) {
    String message = "CUDA failed while " + doing + " (" + code + ")";
    return memory ? new DeviceMemoryException(message) : new BackendException(message);
  }
}
