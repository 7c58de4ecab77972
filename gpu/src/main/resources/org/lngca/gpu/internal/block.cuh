// Types, indexing and reductions that all kernels share.
#ifndef LNGCA_BLOCK_CUH
#define LNGCA_BLOCK_CUH

typedef REAL real;
typedef long long int64;
typedef unsigned long long uint64;

constexpr bool SINGLE = sizeof(real) == 4;
constexpr double LOG_ROOT_TWO_PI = 0.9189385332046727;
constexpr int WARP = 32;
constexpr int MAX_THREADS = 512;
constexpr unsigned ALL_LANES = 0xffffffffu;

// The most rows that one block takes of a column. Kernels.Grid has the same number.
constexpr int SLICE = 8192;

// Declares a kernel under its plain name, with few enough registers for the largest block.
#define KERNEL extern "C" __global__ void __launch_bounds__(MAX_THREADS)

// Shares 0 to count - 1 among the block's threads, so that neighbours take neighbouring values.
#define BLOCK_FOR(i, count) for (int i = threadIdx.x; i < (count); i += blockDim.x)

// The same for the rows of a slice.
#define SLICE_FOR(i, slice) for (int i = slice.first + threadIdx.x; i < slice.end; i += blockDim.x)

// Shares the columns of a matrix among the block's warps, and a column's rows among a warp's lanes.
#define WARP_FOR(j, count) for (int j = threadIdx.x / WARP; j < (count); j += blockDim.x / WARP)
#define LANE_FOR(i, count) for (int i = threadIdx.x % WARP; i < (count); i += WARP)

struct alignas(16) SharedUnit {
  char bytes[16];
};

// The launch says how large it is.
extern __shared__ SharedUnit dynamic_shared[];

__device__ inline int64 grid_thread() { return (int64)blockIdx.x * blockDim.x + threadIdx.x; }

// Returns the distance between columns, as CudaTensor.pitch does. It aligns each to 16 bytes.
__device__ inline int64 pitch(int64 rows) { return (rows + 3) / 4 * 4; }

// Returns the matrix of a kernel that has a block for each.
template <class T>
__device__ inline T* own_matrix(T* tensor, int rows, int columns) {
  return tensor + blockIdx.x * pitch(rows) * columns;
}

// The values that one instruction loads or stores.
constexpr int PACKED = 16 / sizeof(real);
struct alignas(16) Pack {
  real values[PACKED];
};

// The block's own rows of its own column.
struct Slice {
  int rows;
  int64 column;
  int first;
  int end;

  __device__ explicit Slice(int column_rows) : rows(column_rows) {
    const unsigned slices = (rows - 1) / SLICE + 1;
    column = blockIdx.x / slices;
    first = blockIdx.x % slices * SLICE;
    end = rows - first < SLICE ? rows : first + SLICE;
  }

  // Returns the start of the whole column.
  template <class T>
  __device__ T* of(T* tensor) const {
    return tensor + column * pitch(rows);
  }

  // Hands each of the thread's values to a function. Single loads would leave too few bytes in
  // flight to fill the bus.
  template <class Visit>
  __device__ void read(const real* tensor, Visit visit) const {
    const real* own = of(tensor) + first;
    const int packs = (end - first) / PACKED;
    BLOCK_FOR(i, packs) {
      const Pack pack = reinterpret_cast<const Pack*>(own)[i];
#pragma unroll
      for (int k = 0; k < PACKED; k++) visit(pack.values[k]);
    }
    BLOCK_FOR(i, (end - first) % PACKED) visit(own[packs * PACKED + i]);
  }

  // The same, and stores what the function returns. The target may be the source.
  template <class Change>
  __device__ void map(const real* from, real* to, Change change) const {
    const real* source = of(from) + first;
    real* target = of(to) + first;
    const int packs = (end - first) / PACKED;
    BLOCK_FOR(i, packs) {
      Pack pack = reinterpret_cast<const Pack*>(source)[i];
#pragma unroll
      for (int k = 0; k < PACKED; k++) pack.values[k] = change(pack.values[k]);
      reinterpret_cast<Pack*>(target)[i] = pack;
    }
    BLOCK_FOR(i, (end - first) % PACKED) {
      target[packs * PACKED + i] = change(source[packs * PACKED + i]);
    }
  }

  // Returns true in one thread of each column.
  __device__ bool leads() const { return first == 0 && threadIdx.x == 0; }
};

struct Sum {
  __device__ real operator()(real a, real b) const { return a + b; }
};

struct Max {
  __device__ real operator()(real a, real b) const { return fmax(a, b); }
};

// Combines one value from each lane of a warp, and gives all of them the same result.
template <class Combine>
__device__ inline real warp_reduce(real value, Combine combine) {
  for (int distance = WARP / 2; distance > 0; distance /= 2) {
    value = combine(value, __shfl_xor_sync(ALL_LANES, value, distance));
  }
  return value;
}

// The same for the threads of a block.
template <class Combine>
__device__ inline real block_reduce(real value, Combine combine) {
  __shared__ real of_warp[MAX_THREADS / WARP];
  value = warp_reduce(value, combine);
  if (threadIdx.x % WARP == 0) of_warp[threadIdx.x / WARP] = value;
  __syncthreads();
  value = of_warp[0];
  for (unsigned warp = 1; warp < blockDim.x / WARP; warp++) value = combine(value, of_warp[warp]);
  // The next reduction overwrites the array.
  __syncthreads();
  return value;
}

__device__ inline real block_sum(real value) { return block_reduce(value, Sum()); }

__device__ inline real block_max(real value) { return block_reduce(value, Max()); }

// Stores the slice's share in the k-th of its column's count means: that of the threads' sums, and
// of a constant for each row. add_slices then adds up the shares.
__device__ inline void share_of_mean(double* shares, int k, int count, Slice slice, real sum,
                                     double constant = 0) {
  sum = block_sum(sum);
  if (threadIdx.x == 0) {
    shares[(int64)blockIdx.x * count + k] =
        (sum + constant * (slice.end - slice.first)) / slice.rows;
  }
}

__device__ inline double clamped(double value, double least, double most) {
  return fmin(fmax(value, least), most);
}

// RandomStreams.child: the numbered output of SplitMix64 seeded with the key.
__device__ inline uint64 child_key(uint64 key, uint64 index) {
  uint64 z = key + (index + 1) * 0x9e3779b97f4a7c15ull;
  z = (z ^ (z >> 30)) * 0xbf58476d1ce4e5b9ull;
  z = (z ^ (z >> 27)) * 0x94d049bb133111ebull;
  return z ^ (z >> 31);
}

// Returns a value above 0 and at most 1. Small ones keep their digits, which the tails need.
__device__ inline real uniform(uint64 bits) { return (real)(bits | 1) * (real)0x1p-64; }

// Box-Muller on a counter, so that a value depends on its key and index alone.
__device__ inline real gaussian(uint64 key, uint64 index) {
  const real radius = sqrt(-2 * log(uniform(child_key(key, 2 * index))));
  return radius * cospi(2 * uniform(child_key(key, 2 * index + 1)));
}

#endif
