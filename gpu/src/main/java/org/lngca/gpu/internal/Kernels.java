package org.lngca.gpu.internal;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import jcuda.Pointer;
import jcuda.driver.CUdeviceptr;
import jcuda.driver.CUfunction;
import jcuda.driver.CUmodule;
import jcuda.driver.CUstream;
import jcuda.driver.JCudaDriver;

/** A module that is loaded on one device, and the launching of its kernels by name. */
final class Kernels implements AutoCloseable {
  private final Context context;
  private final CUstream stream;
  private final CUmodule module = new CUmodule();
  private final Map<String, CUfunction> functions = new ConcurrentHashMap<>();

  /** The shape of a launch, and its dynamic shared memory. */
  record Grid(long blocks, int threads, int sharedBytes) {
    private static final int WARP = 32;

    /** MAX_THREADS in block.cuh. */
    private static final int MOST_THREADS = 512;

    /** SLICE in block.cuh. */
    private static final int SLICE = 8192;

    /** Enough work for a thread to outweigh its part in a reduction. */
    private static final int VALUES_PER_THREAD = 8;

    /** Small blocks spread a few thousand long-running threads over all multiprocessors. */
    private static final int FLAT_THREADS = 64;

    /** Returns blocks that each share this many values. Their size depends on nothing else. */
    static Grid ofBlocks(long blocks, long values) {
      long wanted = Math.max(WARP, Math.min(MOST_THREADS, values / VALUES_PER_THREAD));
      return new Grid(blocks, (int) Long.highestOneBit(wanted), 0);
    }

    /** Returns a block for each slice of each column, so that a few long ones fill a card. */
    static Grid ofSlices(long columns, int rows) {
      return ofBlocks(columns * slices(rows), Math.min(rows, SLICE));
    }

    static int slices(int rows) {
      return (rows - 1) / SLICE + 1;
    }

    /** Returns a grid of at least this many threads. */
    static Grid ofThreads(long threads) {
      return new Grid((threads + FLAT_THREADS - 1) / FLAT_THREADS, FLAT_THREADS, 0);
    }

    Grid sharing(int bytes) {
      return new Grid(blocks, threads, bytes);
    }
  }

  Kernels(WorkQueue queue, byte[] image) {
    context = queue.context();
    stream = queue.stream();
    context.driver("loading the kernels", () -> JCudaDriver.cuModuleLoadData(module, image));
  }

  /**
   * Starts a kernel, unless the grid is empty.
   *
   * @param arguments tensors, buffers, addresses, doubles, and integers of either width; 0 is also
   *     null
   */
  void launch(String name, Grid grid, Object... arguments) {
    if (grid.blocks() == 0) {
      return;
    }
    CUfunction function = functions.computeIfAbsent(name, this::find);
    Pointer[] values = new Pointer[arguments.length];
    for (int i = 0; i < values.length; i++) {
      values[i] = pointerTo(arguments[i]);
    }
    int blocks = Math.toIntExact(grid.blocks());
    Pointer all = Pointer.to(values);
    context.driver(
        "launching " + name,
        () ->
            JCudaDriver.cuLaunchKernel(
                function,
                blocks,
                1,
                1,
                grid.threads(),
                1,
                1,
                grid.sharedBytes(),
                stream,
                all,
                null));
  }

  private CUfunction find(String name) {
    CUfunction function = new CUfunction();
    context.driver(
        "loading " + name, () -> JCudaDriver.cuModuleGetFunction(function, module, name));
    return function;
  }

  private static Pointer pointerTo(Object argument) {
    if (argument instanceof CudaTensor tensor) {
      return Pointer.to(tensor.address(0));
    } else if (argument instanceof CUdeviceptr address) {
      return Pointer.to(address);
    } else if (argument instanceof MemoryPool.Buffer buffer) {
      return Pointer.to(buffer.address());
    } else if (argument instanceof Double number) {
      return Pointer.to(new double[] {number});
    }
    // The driver reads as many bytes as the parameter has, and every CUDA host is little-endian.
    return Pointer.to(new long[] {((Number) argument).longValue()});
  }

  @Override
  public void close() {
    context.driver("unloading the kernels", () -> JCudaDriver.cuModuleUnload(module));
  }
}
