#pragma once

#include "numerics/pack.hpp"

namespace tevjet {

/// Transposes the square matrix held in `lanes` packs, in place.
inline void transpose(Pack* rows) {
#if defined(__AVX512F__)
  std::array<Pack, 8> pairs, quads;
  for (int i = 0; i < 8; i += 2) {
    pairs[i] = _mm512_unpacklo_pd(rows[i], rows[i + 1]);
    pairs[i + 1] = _mm512_unpackhi_pd(rows[i], rows[i + 1]);
  }
  constexpr int even_quarters = 0x88, odd_quarters = 0xdd;
  for (const int i : {0, 1, 4, 5}) {
    quads[i] = _mm512_shuffle_f64x2(pairs[i], pairs[i + 2], even_quarters);
    quads[i + 2] = _mm512_shuffle_f64x2(pairs[i], pairs[i + 2], odd_quarters);
  }
  for (int i = 0; i < 4; ++i) {
    rows[i] = _mm512_shuffle_f64x2(quads[i], quads[i + 4], even_quarters);
    rows[i + 4] = _mm512_shuffle_f64x2(quads[i], quads[i + 4], odd_quarters);
  }
#elif defined(__AVX__)
  const std::array<Pack, 4> pairs = {
      _mm256_unpacklo_pd(rows[0], rows[1]), _mm256_unpackhi_pd(rows[0], rows[1]),
      _mm256_unpacklo_pd(rows[2], rows[3]), _mm256_unpackhi_pd(rows[2], rows[3])};
  constexpr int low_halves = 0x20, high_halves = 0x31;
  for (int i = 0; i < 2; ++i) {
    rows[i] = _mm256_permute2f128_pd(pairs[i], pairs[i + 2], low_halves);
    rows[i + 2] = _mm256_permute2f128_pd(pairs[i], pairs[i + 2], high_halves);
  }
#else
  std::array<std::array<double, lanes>, lanes> values;
  for (int i = 0; i < lanes; ++i) values[i] = to_array(rows[i]);
  for (int i = 0; i < lanes; ++i) rows[i] = make_pack([&](int j) { return values[j][i]; });
#endif
}

}  // namespace tevjet
