// The part of CUDA C++ that the kernels use, for a host compiler. Like NVRTC, it has no library.
#pragma once
#define STANDIN_MODULE
#include "module.h"

typedef __SIZE_TYPE__ size_t;

#define __global__
#define __device__
#define __launch_bounds__(...)

// Nothing else is thread-local, so the module's TLS segment is exactly its shared memory.
#define __shared__ thread_local

#define threadIdx (standin::position.thread)
#define blockIdx (standin::position.block)
#define blockDim (standin::position.block_size)
#define gridDim (standin::position.grid_size)
#define __syncthreads() standin::block_barrier(__COUNTER__)
#define atomicAdd standin::atomic_add

template <class T>
inline T __shfl_xor_sync(unsigned mask, T value, int distance) {
  return static_cast<T>(standin::shuffle_xor(mask, value, distance));
}

#define STANDIN_UNARY(name)                                    \
  inline double name(double x) { return __builtin_##name(x); } \
  inline float name(float x) { return __builtin_##name##f(x); }
STANDIN_UNARY(exp)
STANDIN_UNARY(fabs)
STANDIN_UNARY(log)
STANDIN_UNARY(log1p)
STANDIN_UNARY(sqrt)

// As in CUDA, these ignore a NaN.
template <class T>
inline T fmin(T a, T b) {
  return a < b || b != b ? a : b;
}

template <class T>
inline T fmax(T a, T b) {
  return a > b || b != b ? a : b;
}

template <class T>
inline T cospi(T x) {
  return static_cast<T>(__builtin_cos(3.14159265358979323846 * x));
}

template <class T>
inline void sincospi(T x, T* sine, T* cosine) {
  *sine = static_cast<T>(__builtin_sin(3.14159265358979323846 * x));
  *cosine = cospi(x);
}

namespace standin {

template <class T>
constexpr unsigned is_pointer = 0;
template <class T>
constexpr unsigned is_pointer<T*> = 1;

template <class... Parameters>
constexpr Entry entry(void (*)(Parameters...), void (*invoke)(const void*), unsigned most_threads) {
  unsigned mask = 0, bit = 0;
  ((mask |= is_pointer<Parameters> << bit++), ...);
  return {invoke, sizeof...(Parameters), {sizeof(Parameters)...}, mask, most_threads};
}

// Reading the parameters is the driver's work, so it is exempt from the checks on device memory.
template <class T>
__attribute__((no_sanitize_thread, noinline)) T parameter(const void* words, int index) {
  return *reinterpret_cast<const T*>(static_cast<const char*>(words) + 8 * index);
}

template <int... INDICES>
struct Indices {};

template <class... Parameters, int... INDICES>
void invoke(void (*kernel)(Parameters...), const void* words, Indices<INDICES...>) {
  kernel(parameter<Parameters>(words, INDICES)...);
}

template <class... Parameters>
void invoke(void (*kernel)(Parameters...), const void* words) {
  invoke(kernel, words, Indices<__integer_pack(int{sizeof...(Parameters)})...>());
}

}  // namespace standin

#define STANDIN_EXPORT extern "C" __attribute__((visibility("default")))

#define STANDIN_ENTRY(kernel, most_threads)                            \
  STANDIN_EXPORT const standin::Entry kernel##_entry = standin::entry( \
      kernel, [](const void* words) { standin::invoke(kernel, words); }, most_threads);

#define STANDIN_DYNAMIC_SHARED(type, name)                           \
  thread_local type name[standin::MOST_SHARED_BYTES / sizeof(type)]; \
  STANDIN_EXPORT void* standin_dynamic_shared() { return name; }
