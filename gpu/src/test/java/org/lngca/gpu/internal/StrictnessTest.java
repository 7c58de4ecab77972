package org.lngca.gpu.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.nio.ByteBuffer;
import jcuda.Pointer;
import jcuda.driver.CUdeviceptr;
import jcuda.driver.CUresult;
import jcuda.driver.JCudaDriver;
import jcuda.jcublas.JCublas2;
import jcuda.jcublas.cublasHandle;
import jcuda.jcublas.cublasMath;
import jcuda.runtime.cudaStream_t;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lngca.BackendException;
import org.lngca.gpu.internal.Kernels.Grid;
import org.lngca.gpu.internal.MemoryPool.Buffer;
import org.lngca.internal.tensor.Scope;

/** The stand-ins must catch what a real driver would reject or a real card would get wrong. */
@ExtendWith(StandIns.class)
@Tag("slow")
class StrictnessTest {
  private static final String FAULTY =
      """
      #include "block.cuh"
      KERNEL read_at(double* x, int64 i) { x[0] = x[i]; }
      KERNEL write_at(double* x, int64 i) { x[i] = 0; }
      KERNEL read_shared(double* x, int64 i) {
        x[0] = reinterpret_cast<double*>(dynamic_shared)[i];
      }
      KERNEL diverge(double*, int64 first) {
        if (threadIdx.x < first) __syncthreads();
      }
      KERNEL race(double* x, int64 writer) {
        __shared__ double value;
        if (threadIdx.x == writer) value = 1;
        if (threadIdx.x == 40) x[0] = value;
      }
      KERNEL take_turns(double* x, int64) {
        int* counter = reinterpret_cast<int*>(dynamic_shared);
        if (threadIdx.x == 0) *counter = 0;
        __syncthreads();
        atomicAdd(counter, 1);
        const int turn = atomicAdd(counter, 1);
        if (threadIdx.x == 0) x[0] = turn;
      }
      """;

  private final Scope scope = new Scope();
  private Context context;
  private WorkQueue queue;
  private Kernels kernels;
  private Staging staging;
  private Buffer eight;

  @BeforeEach
  void load() {
    context = Context.of(Card.find("0"));
    queue = scope.own(WorkQueue.open(context));
    staging = scope.own(new Staging(queue));
    eight = scope.own(new MemoryPool(queue)).take(8 * Double.BYTES);
    kernels = new Kernels(queue, KernelCompiler.compile(FAULTY, "sm_80", "-DREAL=double"));
    scope.own(kernels);
  }

  @AfterEach
  void close() {
    // After a kernel's fault, each call that frees something reports it again.
    catchThrowable(scope::close);
  }

  private double firstValue() {
    double[] value = new double[1];
    staging.receive(eight.address(), Double.BYTES, (bytes, first) -> value[0] = bytes.getDouble());
    return value[0];
  }

  @ParameterizedTest
  @CsvSource({
    "read_at,8,1,64,16,out of bounds",
    "write_at,-1,1,64,16,out of bounds",
    "write_at,100000000,1,64,16,out of bounds",
    "read_shared,2,1,64,16,out of bounds",
    "diverge,5,1,64,0,lanes of a warp diverge",
    "diverge,32,1,64,0,warps of a block diverge",
    "read_at,0,1,1024,0,launch limits",
    "read_at,0,1,64,49153,too much shared memory"
  })
  void aFaultyLaunchFails(
      String name, long index, int blocks, int threads, int shared, String breach) {
    assertThatThrownBy(
            () -> {
              kernels.launch(name, new Grid(blocks, threads, shared), eight, index);
              firstValue();
            })
        .isInstanceOf(BackendException.class);
    assertThat(StandIns.takeBreaches()).contains(breach);
  }

  @Test
  void freshMemoryIsPoisoned() {
    assertThat(firstValue()).isNaN();
    kernels.launch("write_at", new Grid(1, 32, 0), eight, 0);
    assertThat(firstValue()).isZero();
    kernels.launch("read_shared", new Grid(1, 32, 16), eight, 1);
    assertThat(firstValue()).isNaN();
  }

  @ParameterizedTest
  @CsvSource({"0,0,1", "1,0,NaN", "0,41,NaN", "1,41,1"})
  void aMissingBarrierShowsInSomeOrder(int order, int writer, double seen) {
    StandIns.set("order", order);
    kernels.launch("race", new Grid(1, 64, 0), eight, writer);
    assertThat(new double[] {firstValue()}).containsExactly(seen);
  }

  @ParameterizedTest
  @CsvSource({"race,0,1,64", "race,41,1,64", "write_at,0,1,32"})
  void aRaceIsFoundInAnyOrder(String name, int index, int blocks, int threads) {
    StandIns.set("watchRaces", 1);
    kernels.launch(name, new Grid(blocks, threads, 0), eight, index);
    assertThatThrownBy(this::firstValue).isInstanceOf(BackendException.class);
    assertThat(StandIns.takeBreaches()).contains("a race");
  }

  @Test
  void otherThreadsRunBetweenTwoAtomics() {
    kernels.launch("take_turns", new Grid(1, 64, 16), eight, 0);
    assertThat(firstValue()).isEqualTo(64);
  }

  @Test
  void aCopyReadsItsMemoryOnlyWhenTheHostWaits() {
    ByteBuffer[] pinned = new ByteBuffer[1];
    staging.send(eight.address(), Double.BYTES, (bytes, first) -> pinned[0] = bytes.putDouble(1));
    pinned[0].putDouble(0, 2);
    assertThat(firstValue()).isEqualTo(2);
  }

  @Test
  void aCopyFromMemoryThatIsNotPinnedIsRejected() {
    Pointer pageable = Pointer.to(ByteBuffer.allocateDirect(8));
    assertThat(
            context.status(
                () -> JCudaDriver.cuMemcpyHtoDAsync(eight.address(), pageable, 8, queue.stream())))
        .isNotZero();
    assertThat(StandIns.takeBreaches()).contains("not pinned");
  }

  @Test
  void aFaultShowsAtTheNextWaitAndAtEveryCallAfterIt() {
    StandIns.set("faultLaunch", 1);
    kernels.launch("write_at", new Grid(1, 32, 0), eight, 0);
    kernels.launch("write_at", new Grid(1, 32, 0), eight, 0);
    assertThatThrownBy(this::firstValue).hasMessageContaining("waiting for results");
    assertThat(context.status(() -> JCudaDriver.cuMemAlloc(new CUdeviceptr(), 8)))
        .isEqualTo(CUresult.CUDA_ERROR_LAUNCH_FAILED);
  }

  @Test
  void wrongPointersAndContextsAreRejected() {
    assertThat(JCudaDriver.cuMemAlloc(new CUdeviceptr(), 8))
        .isEqualTo(CUresult.CUDA_ERROR_INVALID_CONTEXT);
    assertThat(StandIns.takeBreaches()).contains("no current context");
    catchThrowable(() -> staging.receive(eight.address(), 9 * Double.BYTES, (bytes, first) -> {}));
    assertThat(StandIns.takeBreaches()).contains("a copy outside");
    WorkQueue second = scope.own(WorkQueue.open(Context.of(Card.find("1"))));
    Buffer elsewhere = scope.own(new MemoryPool(second)).take(8);
    catchThrowable(() -> kernels.launch("read_at", new Grid(1, 32, 0), elsewhere, 0));
    assertThat(StandIns.takeBreaches()).contains("not to this context's device memory");
  }

  @Test
  void aLeakIsReported() {
    context.driver("leaking", () -> JCudaDriver.cuMemAlloc(new CUdeviceptr(), 8));
    scope.close();
    assertThatThrownBy(StandIns::assertClean).hasMessageContaining("liveAllocations");
    StandIns.restart();
  }

  @ParameterizedTest
  @CsvSource({
    "1,32,false,leading dimension",
    "2,32,true,outside",
    "2,40,false,outside",
    "2,8,false,overlaps"
  })
  void aFaultyProductIsRejected(int leading, int offsetOfC, boolean onHost, String breach) {
    cublasHandle handle = new cublasHandle();
    context.blas("starting", () -> JCublas2.cublasCreate(handle));
    scope.own(() -> context.blas("closing", () -> JCublas2.cublasDestroy(handle)));
    context.blas(
        "queuing", () -> JCublas2.cublasSetStream(handle, new cudaStream_t(queue.stream())));
    context.blas(
        "fixing", () -> JCublas2.cublasSetMathMode(handle, cublasMath.CUBLAS_PEDANTIC_MATH));
    Pointer one = Pointer.to(new double[] {1});
    Pointer b = eight.address();
    Pointer a = onHost ? Pointer.to(ByteBuffer.allocateDirect(32)) : b;
    Pointer c = b.withByteOffset(offsetOfC);
    int status =
        context.status(
            () ->
                JCublas2.cublasDgemmStridedBatched(
                    handle, 0, 0, 2, 2, 2, one, a, leading, 0, b, 2, 0, one, c, 2, 4, 1));
    assertThat(status + context.status(JCudaDriver::cuCtxSynchronize)).isNotZero();
    assertThat(StandIns.takeBreaches()).contains(breach);
  }
}
