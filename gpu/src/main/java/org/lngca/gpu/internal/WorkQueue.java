package org.lngca.gpu.internal;

import jcuda.driver.CUstream;
import jcuda.driver.CUstream_flags;
import jcuda.driver.JCudaDriver;

/**
 * One run's CUDA stream. Its work keeps its order, and neither waits for another run's nor holds
 * that up, so runs that share a card fill each other's gaps.
 */
record WorkQueue(Context context, CUstream stream) implements AutoCloseable {
  static WorkQueue open(Context context) {
    CUstream stream = new CUstream();
    context.driver(
        "opening a stream",
        () -> JCudaDriver.cuStreamCreate(stream, CUstream_flags.CU_STREAM_NON_BLOCKING));
    return new WorkQueue(context, stream);
  }

  /** This is where a kernel's fault usually shows. */
  void await() {
    context.driver("waiting for results", () -> JCudaDriver.cuStreamSynchronize(stream));
  }

  @Override
  public void close() {
    context.driver("closing a stream", () -> JCudaDriver.cuStreamDestroy(stream));
  }
}
