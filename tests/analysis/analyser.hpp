// Runs an analysis as the engine does, and reads back the value of any expression.
#pragma once

#include <gtest/gtest.h>

#include "analysis/analysis.hpp"
#include "support/random_events.hpp"

namespace tevjet::testing {

using Vector = FourVector<double>;

inline EventLayout layout_of(std::array<int, 2> beams, std::array<double, 2> energies,
                             std::vector<int> identified, int partons) {
  return {beams, energies, std::move(identified), std::vector<int>(partons, pdg::jet), true};
}

inline EventLayout lhc(std::vector<int> identified, int partons) {
  return layout_of({pdg::proton, pdg::proton}, {6500, 6500}, std::move(identified), partons);
}

inline EventLayout lep(std::vector<int> identified, int partons) {
  return layout_of({-11, 11}, {50, 50}, std::move(identified), partons);
}

inline Vector massless(double pt, double y, double phi) {
  return {pt * std::cosh(y), pt * std::cos(phi), pt * std::sin(phi), pt * std::sinh(y)};
}

/// The same final particles in every lane.
inline Momenta event_of(const std::vector<Vector>& particles) {
  Momenta p{};
  for (std::size_t i = 0; i < particles.size(); ++i) p[2 + i] = broadcast(particles[i]);
  return p;
}

/// Gives each expression a histogram whose weight it is.
inline AnalysisSettings measuring(const std::vector<std::string>& expressions,
                                  AnalysisSettings settings = {}) {
  for (const std::string& text : expressions) {
    settings.histograms.push_back({.name = {text}, .weight = UserText{text, "card.yaml:7"}});
  }
  return settings;
}

struct Outcome {
  Acceptance acceptance;
  std::vector<Fill> entries;

  bool passed(int index = 0) const { return (bits(acceptance.passed) >> index & 1) != 0; }
  double value(int histogram, int index = 0) const {
    return lane(entries[histogram].factor, index);
  }
};

class Analyser {
 public:
  Analyser(const AnalysisSettings& settings, const EventLayout& layout)
      : analysis_(make_analysis(settings, layout, make_parameters({}))),
        fills_(analysis_->fill_targets().size()) {}

  Outcome operator()(const Momenta& p, int particles, const Mask& wanted = every_lane()) const {
    std::vector<Pack> workspace(analysis_->workspace_size(), Pack(std::nan("")));
    std::vector<Fill> entries(fills_, {0.0, 0.0});
    const Acceptance acceptance = analysis_->analyse(p, 2 + particles, wanted, workspace, entries);
    return {acceptance, entries};
  }

  Outcome operator()(const std::vector<Vector>& particles) const {
    return (*this)(event_of(particles), static_cast<int>(particles.size()));
  }

  const Analysis* operator->() const { return analysis_.get(); }

 private:
  std::unique_ptr<Analysis> analysis_;
  std::size_t fills_;
};

/// The message with which the settings are refused; empty if they are accepted.
inline std::string refusal(const AnalysisSettings& settings, const EventLayout& layout) {
  try {
    make_analysis(settings, layout, make_parameters({}));
  } catch (const InputError& error) {
    return error.what();
  }
  return "";
}

inline void expect_mention(const std::string& message, const std::string& part) {
  EXPECT_NE(message.find(part), std::string::npos) << "no '" << part << "' in: " << message;
}

}  // namespace tevjet::testing
