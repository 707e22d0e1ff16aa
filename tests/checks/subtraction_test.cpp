#include <gtest/gtest.h>

#include <algorithm>

#include "amplitude/standard_amplitudes.hpp"
#include "integration/checks/subtraction_checks.hpp"
#include "io/card/card.hpp"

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

class Cancellations : public testing::TestWithParam<const char*> {};

TEST_P(Cancellations, HoldInEveryLimitAndPole) {
  for (const char* process :
       {"e+ e- > j j", "e+ e- > j j j", "p e- > e- j", "p e- > e- j j", "p e- > ve j",
        "e+ p > ve~ j j", "p p > e+ e-", "p p~ > e+ e- j", "p p > e+ ve", "p p > e- ve~ j",
        "p p > j j", "p p > h\nmodel: heft"}) {
    SCOPED_TRACE(process);
    const Plan plan(settings_for(process, GetParam()));
    expect_all_pass(check_limits(plan));
    expect_all_pass(check_poles(plan));
  }
}

INSTANTIATE_TEST_SUITE_P(Colour, Cancellations,
                         testing::Values("", "parameters: {Nc: 5, TR: 0.7, nf: 3}",
                                         "parameters: {Nc: 2}\nsubtraction: {alpha: 0.03}"));

TEST(Limits, HoldWithMassiveEmittersAndManyLegs) {
  for (const char* process : {"e+ e- > t t~", "e+ e- > t t~ j", "p p > t t~", "e+ e- > j j j j"}) {
    SCOPED_TRACE(process);
    expect_all_pass(check_limits(faulty_plan(process, Fault::no_loops)));
  }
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
