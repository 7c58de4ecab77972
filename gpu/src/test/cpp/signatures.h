// Compares a stand-in's entry point with NVIDIA's declaration of it. check-signatures uses it.
#pragma once

#include <cublas_v2.h>
#include <cuda.h>
#include <nvrtc.h>

#include <type_traits>

// Reduces a type to what the two must share. An enumeration is an int, and a structure that a
// pointer leads to is opaque.
template <class T>
struct Essence {
  using Plain = std::conditional_t<std::is_enum_v<T>, int, std::remove_cv_t<T>>;
  using type = std::conditional_t<std::is_class_v<T>, struct Opaque, Plain>;
};

template <class T>
struct Essence<T*> {
  using type = typename Essence<std::remove_cv_t<T>>::type*;
};

template <class Result, class... Parameters>
struct Essence<Result(Parameters...)> {
  using type = typename Essence<Result>::type(typename Essence<Parameters>::type...);
};

#define SAME_SIGNATURE(name)                                                                   \
  static_assert(                                                                               \
      std::is_same_v<Essence<decltype(::name)>::type, Essence<decltype(standin::name)>::type>, \
      #name " differs from NVIDIA's");

#define SAME_CODE(ours, theirs) static_assert(int{standin::ours} == int{theirs});
