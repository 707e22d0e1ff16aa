#include "exports/event_particles.hpp"

#include <gtest/gtest.h>

#include "card/card.hpp"
#include "model/hadrons.hpp"
#include "run/event_sample.hpp"
#include "run/integrate.hpp"
#include "run/run_state.hpp"

namespace tevjet {
namespace {

// In units of e/3, from the digits of the PDG number: a diquark's or baryon's are its quarks.
int charge_by_digits(int id) {
  if (is_nucleus(id)) return 3 * (id / 10'000 % 1000);
  if (unsigned_id(id) < 1000) return three_charge(id);
  int charge = 0;
  for (int digits = unsigned_id(id) / 10; digits > 0; digits /= 10)
    charge += three_charge(digits % 10);
  return id < 0 ? -charge : charge;
}

void expect_conservation(const EventParticles& particles, const WeightedEvent& event) {
  FourVector<double> left = {0, 0, 0, 0};
  int charge = 0;
  for (const EventParticle& beam : particles.beams()) {
    left = left + beam.momentum;
    charge += charge_by_digits(beam.id);
  }
  const double tolerance = 1e-9 * left.e;
  for (const EventParticle& particle : particles.finals(event)) {
    left = left - particle.momentum;
    charge -= charge_by_digits(particle.id);
    ASSERT_GE(particle.momentum.e + tolerance, std::abs(particle.momentum.z));
    ASSERT_NE(particle.id, pdg::gluon);
    ASSERT_NE(particle.id, pdg::jet);
  }
  ASSERT_EQ(charge, 0);
  ASSERT_LT(std::abs(left.e) + std::abs(left.x) + std::abs(left.y) + std::abs(left.z), tolerance);
}

TEST(EventParticles, ConserveMomentumAndChargeWithEveryPartonCharged) {
  for (const char* text :
       {"{process: p p > e+ ve, beams: [6500, 4000]}", "{process: p~ p > w-, beams: [980, 980]}",
        "{process: e+ e- > j j j, beams: [45, 45], cuts: [thrust < 0.9]}",
        "{process: e+ p > ve~ j, beams: [27.5, 920], cuts: [Q2 > 200]}",
        "{process: mu- Fe56 > mu- j, beams: [280, rest], cuts: [Q2 > 10]}",
        "{process: deuteron Au197 > z, beams: [100, 100]}"}) {
    SCOPED_TRACE(text);
    Settings settings = read_card(parse_yaml(text, "card"));
    settings.stop = {.points = 2000};
    RunState state;
    integrate(settings, {.save = [&](const RunState& saved) { state = saved; },
                         .real_part = RealPart::whole});
    const Plan plan(settings);
    const EventParticles particles(plan);
    int events = 0;
    sample_events(state.sampler.value().sums, Channels(plan, RealPart::whole), 2000,
                  [&](const EventGroup& group) {
                    for (const WeightedEvent& event : group) {
                      if (!HasFailure()) expect_conservation(particles, event);
                      ++events;
                    }
                  });
    EXPECT_GT(events, 100);
  }
}

TEST(EventParticles, ATargetIsAtRestWithItsMass) {
  const Plan plan(read_card(
      parse_yaml("{process: mu- deuteron > mu- j, beams: [280, rest], order: LO}", "card")));
  const auto [target, muon] = EventParticles(plan).beams();
  EXPECT_EQ(target.id, 1000010020);
  EXPECT_EQ(target.momentum.z, 0);
  EXPECT_NEAR(target.mass, 1.8756, 0.002);
  EXPECT_EQ(muon.momentum.z, -280);
}

}  // namespace
}  // namespace tevjet
