// A build for one processor refuses an older one with a message, before any of its code can die of
// an illegal instruction. The command and each shared library hold a copy of this check.
#include <cstdio>
#include <cstdlib>

#if defined(__x86_64__)
namespace {

[[gnu::target("arch=x86-64")]] void require(bool is_supported, const char* instructions) {
  if (is_supported) return;
  std::fprintf(
      stderr,
      "tevjet: this build uses %s instructions, which this processor lacks; build here, or "
      "with -DTEVJET_ARCH=portable\n",
      instructions);
  std::_Exit(1);
}

#define TEVJET_REQUIRE(instructions) require(__builtin_cpu_supports(instructions), instructions)

// The priority puts it before every other initialisation.
[[gnu::constructor(101), gnu::target("arch=x86-64")]] void check_processor() {
  __builtin_cpu_init();
  TEVJET_REQUIRE("sse2");
#ifdef __SSE4_2__
  TEVJET_REQUIRE("sse4.2");
#endif
#ifdef __AVX__
  TEVJET_REQUIRE("avx");
#endif
#ifdef __AVX2__
  TEVJET_REQUIRE("avx2");
#endif
#ifdef __FMA__
  TEVJET_REQUIRE("fma");
#endif
#ifdef __BMI2__
  TEVJET_REQUIRE("bmi2");
#endif
#ifdef __AVX512F__
  TEVJET_REQUIRE("avx512f");
#endif
#ifdef __AVX512VL__
  TEVJET_REQUIRE("avx512vl");
#endif
#ifdef __AVX512BW__
  TEVJET_REQUIRE("avx512bw");
#endif
#ifdef __AVX512VBMI__
  TEVJET_REQUIRE("avx512vbmi");
#endif
#ifdef __AVX512VBMI2__
  TEVJET_REQUIRE("avx512vbmi2");
#endif
#ifdef __GFNI__
  TEVJET_REQUIRE("gfni");
#endif
}

}  // namespace
#endif
