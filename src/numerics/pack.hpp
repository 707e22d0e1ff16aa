// A Pack holds one real number for each of `lanes` phase-space points: one SIMD register.
// Integers that vary by lane (bin and knot numbers) are held in a Pack too, as exact reals.
#pragma once

#include <array>
#include <bit>
#include <cmath>
#include <cstddef>
#include <xsimd/xsimd.hpp>

namespace tevjet {

using Pack = xsimd::batch<double>;
using Mask = xsimd::batch_bool<double>;
inline constexpr int lanes = static_cast<int>(Pack::size);

// The same spellings serve a Pack (found by argument-dependent look-up) and a double.
using std::abs;
using std::exp;
using std::log;
using std::sqrt;
inline double select(bool condition, double yes, double no) { return condition ? yes : no; }

template <class T>
constexpr T square(const T& x) {
  return x * x;
}

inline Pack clamp(const Pack& x, const Pack& low, const Pack& high) {
  return min(max(x, low), high);
}

inline std::array<double, lanes> to_array(const Pack& x) {
  std::array<double, lanes> values;
  x.store_unaligned(values.data());
  return values;
}

inline double lane(const Pack& x, int index) { return to_array(x)[index]; }

/// The pack {value(0), value(1), ...}.
template <class Function>
Pack make_pack(Function&& value) {
  std::array<double, lanes> values;
  for (int i = 0; i < lanes; ++i) values[i] = value(i);
  return Pack::load_unaligned(values.data());
}

inline Pack lane_numbers() {
  return make_pack([](int i) { return i; });
}

inline Mask every_lane() { return Pack(0.0) == Pack(0.0); }
inline Mask no_lane() { return Pack(0.0) < Pack(0.0); }
inline Mask is_finite(const Pack& x) { return abs(x) < Pack(HUGE_VAL); }
inline Pack where(const Mask& mask, const Pack& x) { return select(mask, x, Pack(0.0)); }

/// Bit i is set if lane i is.
inline unsigned bits(const Mask& mask) {
#if defined(__AVX512F__)
  return mask.data;
#elif defined(__AVX__)
  return _mm256_movemask_pd(mask);
#else
  const auto flags = to_array(where(mask, 1.0));
  unsigned result = 0;
  for (int i = 0; i < lanes; ++i) result |= static_cast<unsigned>(flags[i] != 0) << i;
  return result;
#endif
}

inline int count(const Mask& mask) { return std::popcount(bits(mask)); }

/// table[index] in each lane. Every lane's index must be valid.
inline Pack gather(const double* table, const Pack& index) {
#if defined(__AVX512F__)
  return _mm512_i32gather_pd(_mm512_cvttpd_epi32(index), table, sizeof(double));
#elif defined(__AVX2__)
  return _mm256_i32gather_pd(table, _mm256_cvttpd_epi32(index), sizeof(double));
#else
  const auto at = to_array(index);
  return make_pack([&](int i) { return table[static_cast<int>(at[i])]; });
#endif
}

#if defined(__AVX2__) && !defined(__AVX512F__)
/// For each choice of lanes, the permutations of 32-bit halves that compress and expand a pack.
/// A half that is to be zero has a negative source.
inline constexpr auto lane_orders = [] {
  struct Orders {
    alignas(Pack) std::array<int, 2 * lanes> compress, expand;
  };
  std::array<Orders, 1 << lanes> orders{};
  for (int chosen = 0; chosen < 1 << lanes; ++chosen) {
    for (int half = 0, place = 0; half < 2 * lanes; ++half) {
      const bool is_chosen = (chosen >> half / 2 & 1) != 0;
      orders[chosen].expand[half] = is_chosen ? place : -1;
      if (is_chosen) orders[chosen].compress[place++] = half;
    }
  }
  return orders;
}();
#endif

/// Writes the chosen lanes side by side. There must be room for a whole pack at `target`.
inline void compress(const Pack& x, unsigned chosen, double* target) {
#if defined(__AVX512F__)
  _mm512_storeu_pd(target, _mm512_maskz_compress_pd(chosen, x));
#elif defined(__AVX2__)
  const auto order =
      _mm256_load_si256(reinterpret_cast<const __m256i*>(&lane_orders[chosen].compress));
  _mm256_storeu_pd(target, _mm256_castps_pd(_mm256_permutevar8x32_ps(_mm256_castpd_ps(x), order)));
#else
  const auto values = to_array(x);
  for (; chosen != 0; chosen &= chosen - 1) *target++ = values[std::countr_zero(chosen)];
#endif
}

/// The inverse of `compress`, with zero in the other lanes. A whole pack must be readable.
inline Pack expand(const double* source, unsigned chosen) {
#if defined(__AVX512F__)
  return _mm512_maskz_expand_pd(chosen, _mm512_loadu_pd(source));
#elif defined(__AVX2__)
  const auto order =
      _mm256_load_si256(reinterpret_cast<const __m256i*>(&lane_orders[chosen].expand));
  const __m256 moved = _mm256_permutevar8x32_ps(_mm256_castpd_ps(_mm256_loadu_pd(source)), order);
  return _mm256_blendv_pd(_mm256_castps_pd(moved), _mm256_setzero_pd(), _mm256_castsi256_pd(order));
#else
  std::array<double, lanes> values{};
  for (; chosen != 0; chosen &= chosen - 1) values[std::countr_zero(chosen)] = *source++;
  return Pack::load_unaligned(values.data());
#endif
}

}  // namespace tevjet
