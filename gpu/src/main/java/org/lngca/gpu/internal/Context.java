package org.lngca.gpu.internal;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntSupplier;
import jcuda.driver.CUcontext;
import jcuda.driver.CUresult;
import jcuda.driver.JCudaDriver;
import org.lngca.BackendException;

/**
 * A card's primary context. It is held until the process ends, as CUDA's own runtime does, because
 * the last release would have the next fit of a batch build it again. It is current only for the
 * length of one call, so any thread may use it, and a caller's own CUDA context is left as it was.
 */
final class Context {
  private static final Map<String, Context> HELD = new ConcurrentHashMap<>();

  private final Card card;
  private final CUcontext handle = new CUcontext();
  private final AtomicInteger leaving = new AtomicInteger(CUresult.CUDA_SUCCESS);
  private final long capacity;
  private volatile int fault = CUresult.CUDA_SUCCESS;

  private Context(Card card) {
    this.card = card;
    Status.driver(JCudaDriver.cuDevicePrimaryCtxRetain(handle, card.handle()), on("starting"));
    capacity = freeBytes();
  }

  static Context of(Card card) {
    requireSound(card);
    return HELD.computeIfAbsent(card.describe(), any -> new Context(card));
  }

  /** Throws if a kernel has faulted on this card. CUDA then fails every call of the process. */
  static void requireSound(Card card) {
    Context held = HELD.get(card.describe());
    if (held != null && held.fault != CUresult.CUDA_SUCCESS) {
      throw new BackendException(
          "CUDA device "
              + card.ordinal()
              + " has failed ("
              + CUresult.stringFor(held.fault)
              + "), and only a new process can use it again");
    }
  }

  long freeBytes() {
    long[] free = new long[1];
    driver("asking for free memory", () -> JCudaDriver.cuMemGetInfo(free, new long[1]));
    return free[0];
  }

  /** Returns what was free before this process's first run. */
  long capacity() {
    return capacity;
  }

  /** Makes a call to the driver, and throws if it fails. */
  void driver(String doing, IntSupplier call) {
    Status.driver(status(call), on(doing));
  }

  /** Makes a call to cuBLAS, and throws if it fails. */
  void blas(String doing, IntSupplier call) {
    Status.blas(status(call), on(doing));
  }

  /** Makes a call in this context, and returns its code. In every library, 0 is success. */
  int status(IntSupplier call) {
    int entering = JCudaDriver.cuCtxPushCurrent(handle);
    if (entering != CUresult.CUDA_SUCCESS) {
      fault = entering;
      Status.driver(entering, on("entering the context"));
    }
    try {
      int code = call.getAsInt();
      // cuBLAS hides the driver's code, so the driver itself is asked whether the failure lasts.
      if (code != CUresult.CUDA_SUCCESS && fault == CUresult.CUDA_SUCCESS) {
        fault = JCudaDriver.cuCtxSynchronize();
      }
      return code;
    } finally {
      // Throwing here would lose whatever the call has just acquired, so finish() reports it.
      leaving.compareAndSet(CUresult.CUDA_SUCCESS, JCudaDriver.cuCtxPopCurrent(new CUcontext()));
    }
  }

  private String on(String doing) {
    return doing + " on device " + card.ordinal();
  }

  /** Ends a run, and throws if one of its calls could not leave the context. */
  void finish() {
    Status.driver(leaving.getAndSet(CUresult.CUDA_SUCCESS), on("leaving the context"));
  }
}
