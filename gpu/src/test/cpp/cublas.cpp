// libcublas.so.12 and .13: handles and the batched products.
#include <algorithm>
#include <array>
#include <set>
#include <vector>

#include "driver.h"

namespace standin {

namespace {

// The values of cublasStatus_t.
enum Status { DONE = 0, NO_HANDLE = 1, ALLOC_FAILED = 3, BAD_VALUE = 7, EXECUTION_FAILED = 13 };

// cuBLAS's own grids are unknown, so a block is counted for each tile of this many rows and
// columns.
constexpr long long TILE = 128;

// With the setting "sample", a larger product is only counted.
constexpr long long SAMPLED_VALUES = 1 << 20;

constexpr int MOST_ENTRIES = 65535;

struct Handle {
  Context* context;
  Stream* stream = nullptr;
  bool pedantic = false;
};

std::set<Handle*> handles;

// One product, in tiles that the compiler keeps in vector registers. Its sums are serial, which is
// the least accurate that cuBLAS could be.
template <class T>
void multiply(int m, int n, int k, T alpha, const T* a, size_t a_row, size_t a_inner, const T* b,
              size_t b_inner, size_t b_column, T beta, T* c, size_t ldc) {
  constexpr int ROWS = 32 / sizeof(T), COLUMNS = 8;
  typedef T Lanes __attribute__((vector_size(32)));
  struct Slice {
    Lanes values;
  };
  std::vector<Slice> panel(k);
  for (int row = 0; row < m; row += ROWS) {
    const int height = std::min(ROWS, m - row);
    for (int l = 0; l < k; l++) {
      for (int i = 0; i < height; i++) panel[l].values[i] = a[(row + i) * a_row + l * a_inner];
    }
    for (int column = 0; column < n; column += COLUMNS) {
      Lanes sums[COLUMNS] = {};
      const T* right[COLUMNS];
      for (int j = 0; j < COLUMNS; j++) right[j] = b + std::min(column + j, n - 1) * b_column;
      for (int l = 0; l < k; l++) {
#pragma GCC unroll 8
        for (int j = 0; j < COLUMNS; j++) sums[j] += panel[l].values * right[j][l * b_inner];
      }
      for (int j = 0; j < std::min(COLUMNS, n - column); j++) {
        T* out = c + (column + j) * ldc + row;
        // With beta = 0, C need not hold numbers.
        for (int i = 0; i < height; i++) out[i] = alpha * sums[j][i] + (beta ? beta * out[i] : 0);
      }
    }
  }
}

// All that a call says, but where its matrices are.
template <class T>
struct Product {
  int op_a, op_b, m, n, k;
  const T* alpha;
  int lda, ldb;
  const T* beta;
  int ldc, batch;

  Range range(const T* first, int leading, int rows, int columns) const {
    return {reinterpret_cast<uintptr_t>(first),
            ((columns - size_t{1}) * leading + rows) * sizeof(T)};
  }

  int check(Handle* handle) {
    if (!handles.count(handle)) return reject(NO_HANDLE, "gemm: no such handle");
    if (check_context()) return EXECUTION_FAILED;
    if (handle->context != current()) {
      return reject(EXECUTION_FAILED, "gemm: another context's handle");
    }
    if (check_stream(handle->stream)) return EXECUTION_FAILED;
    if (!handle->pedantic)
      return reject(BAD_VALUE, "gemm: the environment may lower the precision");
    if (batch > MOST_ENTRIES) return reject(EXECUTION_FAILED, "gemm: too large a batch");
    if (op_a < 0 || op_a > 2 || op_b < 0 || op_b > 2 || std::min({m, n, k, batch}) < 1) {
      return reject(BAD_VALUE, "gemm: a bad operation or size");
    }
    if (due("swapTranspose")) op_a = !op_a;
    if (lda < (op_a ? k : m) || ldb < (op_b ? n : k) || ldc < m) {
      return reject(BAD_VALUE, "gemm: a leading dimension below the rows");
    }
    if (!alpha || !beta || current()->owns(alpha, 1) || current()->owns(beta, 1)) {
      return reject(BAD_VALUE, "gemm: alpha and beta must be on the host");
    }
    value("products")++;
    value("largestBatch") = std::max<long long>(value("largestBatch"), batch);
    return due("starveProduct") ? ALLOC_FAILED : DONE;
  }

  // Returns what is wrong with one entry's matrices, or null. It adds C to the outputs so far.
  const char* fault(const T* a, const T* b, const T* c, Memory& outputs) const {
    const Range all[] = {range(c, ldc, m, n), range(a, lda, op_a ? k : m, op_a ? m : k),
                         range(b, ldb, op_b ? n : k, op_b ? k : n)};
    for (const Range& each : all) {
      if (!current()->owns(reinterpret_cast<void*>(each.begin), each.size)) {
        return "gemm: a matrix outside this context's device memory";
      }
      const auto after = outputs.allocations.lower_bound(each.begin + each.size);
      if (after != outputs.allocations.begin() &&
          std::prev(after)->first + std::prev(after)->second > each.begin) {
        return "gemm: C overlaps itself or an input";
      }
      if (&each == all) outputs.allocations[each.begin] = each.size;
      if ((each.begin | (lda | ldb | ldc) * sizeof(T)) % 16 != 0) value("unaligned")++;
    }
    return nullptr;
  }

  // Queues it. The function gives matrix 0, 1 or 2 of an entry, for A, B or C.
  template <class Matrices>
  void queue(Stream* stream, const char* name, Matrices matrix) const {
    const T scale = value("wrongProducts") >> current_device() & 1 ? *alpha * T(1.01) : *alpha;
    stream->queued.push_back([=, *this, kept = *beta] {
      const auto tiles = [](long long size) { return (size + TILE - 1) / TILE; };
      const long long values = 1LL * m * k + 1LL * k * n + 1LL * m * n;
      record_work(name, tiles(m) * tiles(n) * batch, values * batch * sizeof(T));
      if (value("sample") && values * batch > SAMPLED_VALUES) return;
      Memory outputs;
      for (int entry = 0; entry < batch; entry++) {
        const T *a = matrix(0, entry), *b = matrix(1, entry);
        T* c = const_cast<T*>(matrix(2, entry));
        if (const char* wrong = fault(a, b, c, outputs)) {
          current()->fault = reject(ILLEGAL_ADDRESS, wrong);
          return;
        }
        multiply<T>(m, n, k, scale, a, op_a ? lda : 1, op_a ? 1 : lda, b, op_b ? ldb : 1,
                    op_b ? 1 : ldb, kept, c, ldc);
      }
    });
  }
};

template <class T>
int strided(Handle* handle, Product<T> product, std::array<const T*, 3> first,
            std::array<long long, 3> strides) {
  Lock lock(mutex);
  if (int status = product.check(handle)) return status;
  product.queue(handle->stream, "strided_product",
                [=](int side, int entry) { return first[side] + entry * strides[side]; });
  return DONE;
}

template <class T>
int listed(Handle* handle, Product<T> product, std::array<const T* const*, 3> lists) {
  Lock lock(mutex);
  if (int status = product.check(handle)) return status;
  for (const T* const* list : lists) {
    if (!current()->owns(list, product.batch * sizeof(T*))) {
      return reject(EXECUTION_FAILED, "gemm: a list of pointers outside device memory");
    }
  }
  product.queue(handle->stream, "listed_product",
                [=](int side, int entry) { return lists[side][entry]; });
  return DONE;
}

}  // namespace

extern STANDIN_LINKAGE {
  int cublasGetProperty(int property, int* result) {
    constexpr int MAJOR = 0, MINOR = 1;
    Lock lock(mutex);
    *result = property == MAJOR ? major_version(&handles) : static_cast<int>(value("blasVersion"));
    return property <= MINOR ? DONE : reject(BAD_VALUE, "a property that is not simulated");
  }

  int cublasCreate_v2(Handle * *handle) {
    Lock lock(mutex);
    if (check_context()) return NO_HANDLE;
    handles.insert(*handle = new Handle{current()});
    value("liveHandles")++;
    return DONE;
  }

  int cublasSetStream_v2(Handle * handle, Stream * stream) {
    Lock lock(mutex);
    if (!handles.count(handle)) return reject(NO_HANDLE, "no such handle");
    handle->stream = stream;
    return check_stream(stream) ? EXECUTION_FAILED : DONE;
  }

  int cublasSetMathMode(Handle * handle, int mode) {
    constexpr int PEDANTIC = 2;
    Lock lock(mutex);
    if (!handles.count(handle)) return reject(NO_HANDLE, "no such handle");
    handle->pedantic = mode == PEDANTIC;
    return check_context() ? EXECUTION_FAILED : DONE;
  }

  int cublasDestroy_v2(Handle * handle) {
    Lock lock(mutex);
    if (!handles.count(handle) || handle->context != current()) {
      return reject(NO_HANDLE, "destroyed a handle that is not this context's");
    }
    handles.erase(handle);
    delete handle;
    value("liveHandles")--;
    return check_context() ? EXECUTION_FAILED : DONE;
  }

#define GEMMS(letter, T)                                                                           \
  int cublas##letter##gemmStridedBatched(Handle* handle, int op_a, int op_b, int m, int n, int k,  \
                                         const T* alpha, const T* a, int lda, long long stride_a,  \
                                         const T* b, int ldb, long long stride_b, const T* beta,   \
                                         T* c, int ldc, long long stride_c, int batch) {           \
    return strided<T>(handle, {op_a, op_b, m, n, k, alpha, lda, ldb, beta, ldc, batch}, {a, b, c}, \
                      {stride_a, stride_b, stride_c});                                             \
  }                                                                                                \
  int cublas##letter##gemmBatched(Handle* handle, int op_a, int op_b, int m, int n, int k,         \
                                  const T* alpha, const T* const* a, int lda, const T* const* b,   \
                                  int ldb, const T* beta, T* const* c, int ldc, int batch) {       \
    return listed<T>(handle, {op_a, op_b, m, n, k, alpha, lda, ldb, beta, ldc, batch}, {a, b, c}); \
  }
  GEMMS(S, float)
  GEMMS(D, double)

}  // extern "C"
}  // namespace standin
