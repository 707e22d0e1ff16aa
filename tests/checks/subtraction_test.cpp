#include <fmt/core.h>
#include <gtest/gtest.h>

#include <algorithm>

#include "amplitude/standard_amplitudes.hpp"
#include "card/card.hpp"
#include "checks/subtraction_checks.hpp"

namespace tevjet {
namespace {

Settings settings_for(const std::string& process, const std::string& more = "") {
  return read_card(parse_yaml(
      "process: " + process + "\nbeams: [900, 400]\nhistograms: {total: {}}\n" + more, "card"));
}

int failures(const std::vector<Cancellation>& tests, const std::string& kind = "") {
  return static_cast<int>(std::ranges::count_if(tests, [&](const Cancellation& test) {
    return !test.passed() && test.what.find(kind) != std::string::npos;
  }));
}

void expect_all_pass(const std::vector<Cancellation>& tests) {
  EXPECT_FALSE(tests.empty());
  for (const Cancellation& test : tests) {
    EXPECT_TRUE(test.passed()) << test.subprocess << ", " << test.what << ": " << test.residue;
  }
}

enum class Fault { real_factor, no_spin_correlation, single_pole, no_loops };

// The built-in amplitudes with one fault planted in them.
class FaultyAmplitudes : public Amplitudes {
 public:
  FaultyAmplitudes(const Model& model, Fault fault)
      : true_(make_standard_amplitudes(model)), fault_(fault) {}

  std::optional<int> alphas_power(const Subprocess& s) const override {
    return true_->alphas_power(s);
  }
  Representative representative(const Subprocess& s) const override {
    return true_->representative(s);
  }
  std::vector<Propagator> propagators(const Subprocess& s) const override {
    return true_->propagators(s);
  }

  std::unique_ptr<TreeKernel> trees(const std::vector<Correlator>& wanted) const override {
    auto kernel = std::make_unique<Trees>();
    std::vector<Correlator> changed = wanted;
    for (Correlator& correlator : changed) {
      const bool averaged = fault_ == Fault::no_spin_correlation && correlator.polarised;
      const bool scaled = fault_ == Fault::real_factor && correlator.emitter < 0;
      if (averaged) correlator.polarised = false;
      kernel->factors.push_back(averaged ? 0.5 : scaled ? 1.01 : 1);
    }
    kernel->inner = true_->trees(changed);
    return kernel;
  }

  std::unique_ptr<LoopKernel> loops(const std::vector<Subprocess>& wanted) const override {
    auto kernel = std::make_unique<Loops>();
    if (fault_ != Fault::no_loops) kernel->inner = true_->loops(wanted);
    return kernel;
  }

 private:
  struct Trees : TreeKernel {
    std::unique_ptr<TreeKernel> inner;
    std::vector<double> factors;

    std::size_t workspace_size() const override { return inner->workspace_size(); }
    double cost() const override { return 1; }
    void evaluate(const Momenta& p, const Momentum& axis, std::span<Pack> workspace,
                  std::span<Pack> values) const override {
      inner->evaluate(p, axis, workspace, values);
      for (std::size_t n = 0; n < factors.size(); ++n) values[n] *= factors[n];
    }
  };
  struct Loops : LoopKernel {
    std::unique_ptr<LoopKernel> inner;

    std::size_t workspace_size() const override { return inner->workspace_size(); }
    double cost() const override { return 1; }
    LoopAccuracy evaluate(const Momenta& p, const Pack& mu_squared, std::span<Pack> workspace,
                          std::span<Laurent> values) const override {
      inner->evaluate(p, mu_squared, workspace, values);
      values[0].single_pole *= 1.0001;
      return {};
    }
  };

  std::shared_ptr<const Amplitudes> true_;
  Fault fault_;
};

Plan faulty_plan(const std::string& process, Fault fault) {
  const Settings settings = settings_for(process);
  return Plan(settings, {std::make_shared<FaultyAmplitudes>(settings.model, fault)});
}

// Every process with an analytic one-loop term, for several gauge groups.
class Cancellations : public ::testing::TestWithParam<const char*> {
 protected:
  static void expect_to_hold(const std::string& process, const std::string& more = "") {
    SCOPED_TRACE(process + ' ' + more);
    const Plan plan(settings_for(process, more + '\n' + GetParam()));
    const std::vector<Cancellation> limits = check_limits(plan), poles = check_poles(plan);
    expect_all_pass(limits);
    expect_all_pass(poles);
    EXPECT_EQ(poles.size(), 2 * plan.borns.size());
    const auto has_limit = [&](const char* kind) {
      return std::ranges::any_of(limits, [&](const Cancellation& test) {
        return test.what.find(kind) != std::string::npos;
      });
    };
    EXPECT_TRUE(has_limit("soft") && has_limit("collinear"));
    EXPECT_EQ(has_limit("beam"), plan.legs.hadrons() > 0);
  }
};

TEST_P(Cancellations, HoldInAnnihilation) {
  for (const char* exchange : {"", "exchange: [photon]"}) {
    expect_to_hold("e+ e- > j j", exchange);
    expect_to_hold("e+ e- > j j j", exchange);
  }
}

TEST_P(Cancellations, HoldInDeepInelasticScattering) {
  for (const std::string jets : {" j", " j j"}) {
    for (const std::string leptons : {"e- > e-", "e+ > e+"}) {
      for (const char* exchange : {"", "exchange: [photon]", "exchange: [z]"})
        expect_to_hold(fmt::format("p {}{}", leptons, jets), exchange);
    }
    for (const std::string leptons :
         {"e- > ve", "e+ > ve~", "vm > vm", "vm~ > vm~", "vm > mu-", "vm~ > mu+"})
      expect_to_hold(fmt::format("p {}{}", leptons, jets));
    expect_to_hold("e+ p > ve~" + jets);
  }
}

TEST_P(Cancellations, HoldInDrellYan) {
  for (const std::string beams : {"p p > ", "p p~ > "}) {
    for (const char* leptons : {"e+ e-", "ve ve~", "e+ ve", "e- ve~"}) {
      expect_to_hold(beams + leptons);
      expect_to_hold(beams + leptons + " j");
    }
  }
}

TEST_P(Cancellations, HoldForHiggsBosonsAndDijets) {
  expect_to_hold("p p > h", "model: heft");
  expect_to_hold("p p > j j");
  expect_to_hold("p p~ > j j");
}

INSTANTIATE_TEST_SUITE_P(
    Colour, Cancellations,
    ::testing::Values(
        "", "parameters: {Nc: 5, TR: 0.7, nf: 3}",
        "parameters: {Nc: 2}\nsubtraction: {alpha: 0.03}",
        "parameters: {ckm: [[0.8, 0.48, 0.36], [-0.6, 0.64, 0.48], [0, -0.6, 0.8]]}"));

TEST(Cancellation, HoldsWithMassiveEmittersAndManyLegs) {
  for (const char* process : {"e+ e- > t t~", "p p > t t~", "e+ e- > j j j j"}) {
    SCOPED_TRACE(process);
    const Plan plan(settings_for(process));
    expect_all_pass(check_limits(plan));
    expect_all_pass(check_poles(plan));
  }
  expect_all_pass(check_limits(faulty_plan("e+ e- > t t~ j", Fault::no_loops)));
}

TEST(Limits, AreThoseThatTheFlavoursMakeSingular) {
  const Plan plan(settings_for("e+ e- > j j", "exchange: [photon]"));
  // A soft gluon, and the gluon collinear to either quark; the two quarks have no pole.
  EXPECT_EQ(check_limits(plan).size(), 3 * plan.reals.size());
  EXPECT_EQ(list_dipoles(plan, {{-11, 11, 2, -2, 21}}),
            (std::vector<std::string>{"(3,5;4)", "(4,5;3)"}));
}

TEST(PlantedFault, InTheRealAmplitudeFailsEveryLimit) {
  const std::vector<Cancellation> tests =
      check_limits(faulty_plan("p e- > e- j", Fault::real_factor));
  EXPECT_GT(failures(tests), 0);
  EXPECT_EQ(failures(tests), std::ssize(tests));
}

TEST(PlantedFault, InSpinCorrelationsFailsOnlyCollinearLimits) {
  for (const char* process : {"e+ e- > j j j", "p p > e+ ve j"}) {
    const std::vector<Cancellation> tests =
        check_limits(faulty_plan(process, Fault::no_spin_correlation));
    EXPECT_GT(failures(tests, "collinear"), 0) << process;
    EXPECT_EQ(failures(tests, "soft"), 0) << process;
  }
}

TEST(PlantedFault, InOnePoleIsFound) {
  const std::vector<Cancellation> tests = check_poles(faulty_plan("p p > j j", Fault::single_pole));
  EXPECT_EQ(failures(tests, "single"), 1);
  EXPECT_EQ(failures(tests, "double"), 0);
}

}  // namespace
}  // namespace tevjet
