#include "numerics/sobol.hpp"

#include <Random123/philox.h>

#include <bit>
#include <boost/random/sobol.hpp>

namespace tevjet {
namespace {

constexpr std::uint32_t reverse_bits(std::uint32_t x) {
  x = ((x & 0x55555555U) << 1) | ((x >> 1) & 0x55555555U);
  x = ((x & 0x33333333U) << 2) | ((x >> 2) & 0x33333333U);
  x = ((x & 0x0f0f0f0fU) << 4) | ((x >> 4) & 0x0f0f0f0fU);
  return (std::rotl(x, 8) & 0x00ff00ffU) | (std::rotr(x, 8) & 0xff00ff00U);
}

// Owen's scramble flips each digit by a random function of the digits before it. Sums, odd
// products and x ^ (even * x) are all one-to-one and carry only towards higher bits, so on reversed
// digits they do just that. Adding a uniform key makes the result exactly uniform. The constants
// are well-mixed words made even: 2^32 over the golden ratio, and the two of MurmurHash3's
// finaliser.
constexpr std::uint32_t scramble_digits(std::uint32_t x, const std::array<std::uint32_t, 4>& keys) {
  x ^= x * 0x9e3779b6U;
  x = (x + keys[0]) * (keys[1] | 1U);
  x ^= x * 0x85ebca6aU;
  x = (x + keys[2]) * (keys[3] | 1U);
  return x ^ (x * 0xc2b2ae36U);
}

std::uint32_t sobol_digits(const std::array<std::uint32_t, 32>& directions, std::uint32_t index) {
  std::uint32_t digits = 0;
  for (; index != 0; index &= index - 1) digits ^= directions[std::countr_zero(index)];
  return digits;
}

}  // namespace

SobolPoints::SobolPoints(int dimensions) : axes_(dimensions) {
  // Boost holds Joe and Kuo's direction numbers. It runs in Gray-code order and leaves out the
  // origin, so its point 2^(n + 1) - 2 is direction n.
  boost::random::sobol_engine<std::uint64_t, 64> engine(dimensions);
  for (int n = 0; n < 32; ++n) {
    engine.seed((std::uint64_t{2} << n) - 2);
    for (Axis& axis : axes_) axis.directions[n] = reverse_bits(engine() >> 32);
  }
  for (Axis& axis : axes_) {
    for (int i = 0; i < run_length; ++i) axis.first_run[i] = sobol_digits(axis.directions, i);
  }
}

void SobolPoints::scramble(const ScrambleName& name) {
  for (std::uint64_t dimension = 0; dimension < axes_.size(); ++dimension) {
    const auto random =
        r123::Philox4x64()({{name.stage, name.channel, name.block, dimension}}, {{name.seed, 0}});
    for (int n = 0; n < 4; ++n) axes_[dimension].keys[n] = static_cast<std::uint32_t>(random[n]);
  }
}

void SobolPoints::coordinates(int dimension, std::uint32_t run,
                              std::span<double, run_length> values) const {
  const Axis& axis = axes_[dimension];
  const std::uint32_t offset = sobol_digits(axis.directions, run * run_length);
  for (int i = 0; i < run_length; ++i) {
    const std::uint32_t digits =
        reverse_bits(scramble_digits(axis.first_run[i] ^ offset, axis.keys));
    values[i] = (digits + 0.5) * 0x1p-32;
  }
}

}  // namespace tevjet
