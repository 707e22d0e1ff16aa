#include "amplitude/tree_support.hpp"

namespace tevjet::testing {
namespace {

Model in_channel(ExchangeChannel channel) { return {.exchange = {.channel = channel}}; }

::testing::AssertionResult has_diagrams_of(ExchangeChannel channel, const char* process,
                                           const char* whole) {
  const Momenta p = event_for({}, subprocess_of(process));
  return agree(squared(in_channel(channel), process, p), squared({}, whole, p))
         << " in " << process;
}

// The flavours of the second process leave it only the one class of diagrams.
TEST(ExchangeChannel, SelectsAClassWithAllItsDecays) {
  using enum ExchangeChannel;
  EXPECT_TRUE(has_diagrams_of(t, "e+ e- > ve~ ve h h", "mu+ e- > vm~ ve h h"));
  EXPECT_TRUE(has_diagrams_of(t, "e+ e- > ve~ ve z h", "mu+ e- > vm~ ve z h"));
  EXPECT_TRUE(has_diagrams_of(t, "e+ e- > ve~ e- u d~", "mu+ e- > vm~ e- u d~"));
  EXPECT_TRUE(has_diagrams_of(t, "e+ e- > ve~ ve t t~", "mu+ e- > vm~ ve t t~"));
  EXPECT_TRUE(has_diagrams_of(t, "u u~ > d d~ h h", "u c~ > d s~ h h"));
  EXPECT_TRUE(has_diagrams_of(s, "e+ e- > ve~ ve h h", "e+ e- > vm~ vm h h"));
}

TEST(ExchangeChannel, NeverSplitsAGaugeInvariantClass) {
  for (const ExchangeChannel channel : {ExchangeChannel::s, ExchangeChannel::t}) {
    for (const char* process : {"e+ e- > w+ w-", "u d~ > w+ z g", "g g > t t~ h h", "e- a > ve w-",
                                "e- a > ve mu- vm~"}) {
      EXPECT_TRUE(has_diagrams_of(channel, process, process));
    }
  }
}

TEST(ExchangeChannel, LeavesOutTheOtherClass) {
  const auto power = [](ExchangeChannel channel, const char* process) {
    return make_standard_amplitudes(in_channel(channel))->alphas_power(subprocess_of(process));
  };
  EXPECT_EQ(power(ExchangeChannel::t, "u u~ > z h"), std::nullopt);
  EXPECT_EQ(power(ExchangeChannel::t, "u d~ > b e+ ve b~"), std::nullopt);
  EXPECT_EQ(power(ExchangeChannel::t, "u b > d b e+ ve"), 0);
  EXPECT_EQ(power(ExchangeChannel::s, "u b > d t"), std::nullopt);
  EXPECT_EQ(power(ExchangeChannel::s, "u d > u d e+ e-"), 2);
  EXPECT_EQ(power(ExchangeChannel::t, "u d > u d e+ e-"), 0);
}

// The loops too must be those of the one class.
TEST(ExchangeChannel, AppliesToLoops) {
  const auto finite_part = [](ExchangeChannel channel, const char* process) {
    const auto kernel =
        make_standard_amplitudes(in_channel(channel))->loops({subprocess_of(process)});
    std::vector<Pack> workspace(kernel->workspace_size());
    Laurent value;
    kernel->evaluate(event_for({}, subprocess_of(process)), 1e4, workspace, {&value, 1});
    return value.finite;
  };
  EXPECT_TRUE(agree(finite_part(ExchangeChannel::t, "e+ e- > ve~ e- u d~"),
                    finite_part(ExchangeChannel::any, "mu+ e- > vm~ e- u d~"), 1e-6));
  EXPECT_TRUE(agree(finite_part(ExchangeChannel::t, "e+ e- > ve~ ve u u~"),
                    finite_part(ExchangeChannel::any, "mu+ e- > vm~ ve u u~"), 1e-6));
}

}  // namespace
}  // namespace tevjet::testing
