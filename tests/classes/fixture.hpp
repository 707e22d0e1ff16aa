#pragma once

#include <gmock/gmock.h>

#include <cmath>
#include <functional>
#include <iostream>
#include <sstream>

#include "Calculation.h"
#include "support/scratch_folder.hpp"
#include "tevjet/error.hpp"

namespace classes_test {

using Finals = std::vector<HepLorentzVector>;

inline TeVJet::Tools& tools() { return *TeVJet::Tools::getInstance(); }

/// Starts from the default parameters, and keeps what the classes print.
class Classes : public testing::Test {
 protected:
  Classes() { delete TeVJet::Tools::getInstance(); }
  ~Classes() override {
    std::cout.rdbuf(out_);
    std::cerr.rdbuf(err_);
  }

  tevjet::ScratchFolder folder;
  std::ostringstream printed;

 private:
  std::streambuf *out_ = std::cout.rdbuf(printed.rdbuf()), *err_ = std::cerr.rdbuf(printed.rdbuf());
};

/// The message of the InputError that `action` throws.
inline std::string refusal(const std::function<void()>& action) {
  try {
    action();
  } catch (const tevjet::InputError& error) {
    return error.what();
  }
  return "nothing was thrown";
}

struct Sum {
  double value = 0, error = 0;
};

/// Integrates an observable; where that is zero, the point is not kept.
class Integral : public TeVJet::JetFunction {
 public:
  Integral(const tevjet::ScratchFolder& folder, std::function<double(const Finals&)> observable)
      : JetFunction(folder.path("integral")), observable_(std::move(observable)) {}

  bool KeepPhasePoint(Finals finals) override { return (value_ = observable_(finals)) != 0; }
  void PlotStuff(double weight, Finals /*finals*/, std::string type) override {
    event_ += weight * value_;
    if (type == "born" || type == "virtual") Terminate();
  }
  void Terminate() override {
    sum_.value += event_;
    sum_.error += event_ * event_;
    event_ = 0;
  }

  /// What has come since the last call.
  Sum take() {
    const Sum sum{sum_.value, std::sqrt(sum_.error)};
    sum_ = {};
    return sum;
  }

 private:
  std::function<double(const Finals&)> observable_;
  double value_ = 0, event_ = 0;
  Sum sum_;
};

struct Parts {
  Sum born, real, virt, conv;
  double nlo() const { return born.value + real.value + virt.value + conv.value; }
};

/// Runs every loop that the process has. `prepare` comes before Initialize.
inline Parts integrate(TeVJet::Process&& process, Integral&& integral, int points,
                       const std::function<void(TeVJet::Calculation&)>& prepare = {}) {
  TeVJet::Calculation calculation(&process, &integral);
  calculation.setNborn(points);
  calculation.setNreal(points);
  calculation.setNvirt(points);
  calculation.setNconv(points);
  if (prepare) prepare(calculation);
  calculation.Initialize();
  const auto run = [&](void (TeVJet::Calculation::*loop)()) {
    (calculation.*loop)();
    return integral.take();
  };
  if (!process.DoNLO()) return {run(&TeVJet::Calculation::BornLoop), {}, {}, {}};
  return {run(&TeVJet::Calculation::BornLoop), run(&TeVJet::Calculation::RealLoop),
          run(&TeVJet::Calculation::VirtLoop), run(&TeVJet::Calculation::ConvLoop)};
}

/// A process whose lists are changed after its own Initialize.
template <class Base>
class Changed : public Base {
 public:
  template <class... Arguments>
  explicit Changed(std::function<void(TeVJet::Process&)> change, Arguments... arguments)
      : Base(arguments...), change_(std::move(change)) {}
  void Initialize() override {
    Base::Initialize();
    change_(*this);
  }

 private:
  std::function<void(TeVJet::Process&)> change_;
};

}  // namespace classes_test
