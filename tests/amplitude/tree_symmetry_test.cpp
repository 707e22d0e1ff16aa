// Symmetries and limits that hold for every tree.
#include <algorithm>

#include "amplitude/tree_support.hpp"

namespace tevjet::testing {
namespace {

const std::vector<std::string> varied_processes = {
    "e+ e- > u u~ g", "u g > e+ e- u g", "e- u > ve d g",    "g g > g g",          "g g > g g g",
    "u g > u g g",    "u u > u u g",     "u u~ > u u~ g g",  "u u~ > d d~ d d~",   "g g > t t~ g",
    "g g > t t~ h",   "g b > t w- g",    "u u~ > w+ w- z g", "u u~ > a a g",       "g g > h g g",
    "u g > h u g",    "u u > h u u g",   "g g > z z g",      "e+ e- > u u~ u u~ g"};

Model varied_model(const std::string& process) {
  return with_colours(4, 0.7, without_widths({.heft = process.find('t') == std::string::npos}));
}

Momentum transformed(const Momentum& p) {
  const Momentum rotated = {p.e, 0.6 * p.y + 0.8 * p.z, p.x, 0.8 * p.y - 0.6 * p.z};
  return boost_from_rest<Pack>({rotated.e, -rotated.x, rotated.y, rotated.z},
                               broadcast({std::sqrt(7.0), 1, -2, 1}), 1.0);
}

/// The pair (i, j) comes at i * legs + j.
std::vector<Correlator> all_pairs(const Subprocess& subprocess) {
  std::vector<Correlator> pairs;
  for (int i = 0; i < subprocess.legs(); ++i) {
    for (int j = 0; j < subprocess.legs(); ++j) pairs.push_back({subprocess, i, j});
  }
  return pairs;
}

int last_gluon(const Subprocess& subprocess) {
  int leg = subprocess.legs() - 1;
  while (leg >= 0 && subprocess.ids[leg] != pdg::gluon) --leg;
  return leg;
}

// The polarisations refer to a direction that is fixed in every frame, so this changes the gauge.
TEST(Trees, AreLorentzAndGaugeInvariant) {
  for (const std::string& process : varied_processes) {
    const Model model = varied_model(process);
    const Subprocess subprocess = subprocess_of(process);
    const auto kernel = make_standard_amplitudes(model)->trees({{subprocess}});
    const Momenta p = event_for(model, subprocess);
    Momenta q;
    std::ranges::transform(p, q.begin(), transformed);
    EXPECT_TRUE(agree(values_of(*kernel, 1, q)[0], values_of(*kernel, 1, p)[0])) << process;
  }
}

TEST(Trees, AreRegularAlongTheBeam) {
  for (const char* process :
       {"e+ e- > u u~", "u u~ > d d~", "u d~ > e+ ve", "g g > t t~", "u u~ > w+ w-"}) {
    const Subprocess subprocess = subprocess_of(process);
    const Momenta event = event_for({}, subprocess);
    const Pack k = sqrt(pt_squared(event[2]) + square(event[2].z));
    const auto at_angle = [&](double cosine, double sine) {
      Momenta p = event;
      p[2] = {p[2].e, sine * k, 0.0, cosine * k};
      p[3] = p[0] + p[1] - p[2];
      return squared({}, subprocess, p);
    };
    for (const double cosine : {1, -1}) {
      const Pack difference = at_angle(cosine, 0) - at_angle(cosine, 1e-8);
      EXPECT_TRUE(all(abs(difference) < 1e-6 * at_angle(0, 1))) << process;
    }
  }
}

// Another order of the legs brings another root, other reference legs and another colour basis.
TEST(Trees, DoNotDependOnTheOrderOfTheLegs) {
  for (const std::string& process : varied_processes) {
    const Model model = varied_model(process);
    Subprocess subprocess = subprocess_of(process);
    Momenta p = event_for(model, subprocess);
    const Pack before = squared(model, subprocess, p);
    const auto reorder = [&](auto& legs) {
      std::swap(legs[0], legs[1]);
      std::reverse(legs.begin() + 2, legs.begin() + subprocess.legs());
    };
    reorder(subprocess.ids);
    reorder(p);
    EXPECT_TRUE(agree(squared(model, subprocess, p), before)) << process;
  }
}

TEST(Trees, ConserveColour) {
  for (const std::string& process : varied_processes) {
    const Model model = varied_model(process);
    const Subprocess subprocess = subprocess_of(process);
    const int n = subprocess.legs();
    std::vector<Correlator> wanted = all_pairs(subprocess);
    wanted.push_back({subprocess});
    const auto values = values_of(model, wanted, event_for(model, subprocess));
    for (int i = 0; i < n; ++i) {
      if (!is_coloured(subprocess.ids[i])) continue;
      Pack others = 0.0;
      for (int j = 0; j < n; ++j) others += j == i ? 0.0 : values[i * n + j];
      const Pack diagonal = model.parameters.casimir(subprocess.ids[i]) * values.back();
      EXPECT_TRUE(agree(-others, diagonal)) << process << ", leg " << i;
      EXPECT_TRUE(agree(values[i * n + i], diagonal)) << process << ", leg " << i;
    }
  }
}

TEST(Trees, TwoPolarisationsAddUpAndIgnoreAGaugeTerm) {
  for (const std::string& process : varied_processes) {
    const Model model = varied_model(process);
    const Subprocess subprocess = subprocess_of(process);
    const int gluon = last_gluon(subprocess);
    if (gluon < 0) continue;
    int other = 0;
    while (other == gluon || !is_coloured(subprocess.ids[other])) ++other;
    const auto kernel = make_standard_amplitudes(model)->trees(
        {{subprocess, gluon, other, true}, {subprocess, gluon, other}});
    const Momenta p = event_for(model, subprocess);
    const auto [x, y] = transverse_axes(p[gluon]);
    const auto along_x = values_of(*kernel, 2, p, x);
    EXPECT_TRUE(agree(along_x[0] + values_of(*kernel, 2, p, y)[0], along_x[1])) << process;
    EXPECT_TRUE(agree(values_of(*kernel, 2, p, x + 0.01 * p[gluon])[0], along_x[0])) << process;
  }
}

TEST(Trees, AreTheSameAloneAndInAList) {
  const std::vector<std::vector<std::string>> lists = {
      {"g g > g g g", "u g > u g g", "g u > g u g", "u u > u u g", "u d > d u g", "u u~ > g u u~"},
      {"u u~ > e+ e- g g", "d d~ > e+ e- g g", "u u > e+ e- u u", "u c > e+ e- u c",
       "u d > e+ e- u d", "d u > e+ e- u d", "u g > e+ e- u g"}};
  for (const auto& list : lists) {
    std::vector<Correlator> wanted;
    wanted.reserve(list.size());
    for (const std::string& process : list) wanted.push_back({subprocess_of(process), 0, 1});
    const Momenta p = event_for({}, wanted[0].subprocess, 120);
    const auto together = values_of({}, wanted, p);
    for (std::size_t n = 0; n < wanted.size(); ++n) {
      EXPECT_TRUE(agree(together[n], values_of({}, {wanted[n]}, p)[0])) << list[n];
    }
  }
}

struct Splitting {
  std::string born, real;
};

/// Splits the last leg into two with the fraction z and the transverse momentum kt, and lets the
/// leg before it recoil (the inverse of Catani and Seymour's map).
Momenta split_last(Momenta p, int legs, double z, double y, const Momentum& axis) {
  const Momentum emitter = p[legs - 1], spectator = p[legs - 2];
  const Momentum kt = sqrt(2.0 * y * z * (1 - z) * dot(emitter, spectator)) * axis;
  p[legs - 1] = Pack(z) * emitter + Pack(y * (1 - z)) * spectator + kt;
  p[legs] = Pack(1 - z) * emitter + Pack(y * z) * spectator - kt;
  p[legs - 2] = Pack(1 - y) * spectator;
  return p;
}

Momentum axis_across(const Momentum& emitter, const Momentum& spectator) {
  const Momentum axis = transverse_axes(emitter)[0];
  return axis - dot(axis, spectator) / dot(emitter, spectator) * emitter;
}

// At s_ij / s = 1e-10 the next term is of the order of 1e-5, and odd in the axis.
TEST(Trees, KeepTheirDigitsInCollinearLimitsWithSpinCorrelations) {
  const double z = 0.3, y = 1e-10;
  for (const auto& [born, real] : std::vector<Splitting>{{"e+ e- > u u~ g", "e+ e- > u u~ g g"},
                                                         {"e+ e- > u u~ g", "e+ e- > u u~ d d~"},
                                                         {"e+ e- > u g u~", "e+ e- > u g u~ g"},
                                                         {"g g > g g", "g g > g g g"},
                                                         {"g g > g g g", "g g > g g g g"},
                                                         {"u u > u u g", "u u > u u g g"},
                                                         {"u g > u g g", "u g > u g u u~"},
                                                         {"g g > h g g", "g g > h g g g"},
                                                         {"g g > t t~ g g", "g g > t t~ g d d~"}}) {
    const Model model = varied_model(born);
    const Parameters& qcd = model.parameters;
    const Subprocess before = subprocess_of(born), after = subprocess_of(real);
    const int n = before.legs();
    const Momenta p = event_for(model, before);
    const Momentum axis = axis_across(p[n - 1], p[n - 2]);
    Pack kernel = squared(model, before, p);
    if (before.ids.back() == pdg::gluon) {
      const Pack polarised = values_of(model, {{before, n - 1, -1, true}}, p, axis)[0];
      kernel =
          after.ids.back() == pdg::gluon
              ? 2 * qcd.ca() * ((z / (1 - z) + (1 - z) / z) * kernel + 2 * z * (1 - z) * polarised)
              : qcd.tr * (kernel - 4 * z * (1 - z) * polarised);
    } else {
      kernel *= qcd.cf() * (1 + z * z) / (1 - z);
    }
    const auto trees = make_standard_amplitudes(model)->trees({{after}});
    const Pack mean = 0.5 * (values_of(*trees, 1, split_last(p, n, z, y, axis))[0] +
                             values_of(*trees, 1, split_last(p, n, z, y, -axis))[0]);
    EXPECT_TRUE(agree(mean, 4 * pi / (y * dot(p[n - 1], p[n - 2])) * kernel, 3e-5)) << real;
  }
}

TEST(Trees, FactoriseInTheSoftLimitUpToEightLegs) {
  for (const char* born :
       {"u u~ > g g g", "g g > t t~ g g", "u u~ > d d~ u u~ g", "u g > e+ e- g u g"}) {
    const Model model = with_colours(2, 1.3);
    const Subprocess before = subprocess_of(born);
    const int n = before.legs();
    Subprocess after = before;
    after.ids.push_back(pdg::gluon);
    const Momenta p = event_for(model, before);
    const Momenta q = split_last(p, n, 1 - 1e-9, 1e-9, axis_across(p[n - 1], p[n - 2]));
    const auto correlated = values_of(model, all_pairs(before), p);
    Pack eikonal = 0.0;
    for (int pair = 0; pair < n * n; ++pair) {
      const Momentum &a = p[pair / n], &b = p[pair % n];
      eikonal -= 4 * pi * dot(a, b) / (dot(a, q[n]) * dot(b, q[n])) * correlated[pair];
    }
    EXPECT_TRUE(agree(squared(model, after, q), eikonal, 1e-5)) << born;
  }
}

/// Checks every assignment of light partons to the `j` and `p` of a process.
int check_representatives(const Model& model, Subprocess process) {
  const auto amplitudes = make_standard_amplitudes(model);
  std::vector<Subprocess> all = {process};
  for (int leg = 0; leg < process.legs(); ++leg) {
    if (process.ids[leg] != pdg::jet && process.ids[leg] != pdg::proton) continue;
    for (Subprocess subprocess : std::exchange(all, {})) {
      for (int id = -model.parameters.nf; id <= model.parameters.nf; ++id) {
        subprocess.ids[leg] = id == 0 ? pdg::gluon : id;
        all.push_back(subprocess);
      }
    }
  }
  std::mt19937_64 engine(3);
  std::ranges::shuffle(all, engine);
  std::vector<Correlator> wanted;
  std::vector<double> factors;
  for (const Subprocess& subprocess : all) {
    const auto [renamed, factor] = amplitudes->representative(subprocess);
    const auto power = amplitudes->alphas_power(subprocess);
    EXPECT_EQ(amplitudes->alphas_power(renamed), power) << subprocess.name();
    if (!power || renamed == subprocess) continue;
    EXPECT_EQ(amplitudes->representative(renamed).subprocess, renamed);
    wanted.insert(wanted.end(), {{subprocess}, {renamed}});
    factors.push_back(factor);
    if (factors.size() == 40) break;
  }
  if (wanted.empty()) return 0;
  const auto values = values_of(model, wanted, event_for(model, wanted[0].subprocess));
  for (std::size_t n = 0; n < factors.size(); ++n) {
    EXPECT_TRUE(agree(values[2 * n], factors[n] * values[2 * n + 1]))
        << wanted[2 * n].subprocess.name();
  }
  return static_cast<int>(factors.size());
}

TEST(Representative, IsExact) {
  Model mixing, four_flavours, only_w = {.exchange = {false, false, true, false}};
  mixing.parameters.ckm = {{{0.9, 0.4, 0.1}, {-0.4, 0.8, 0.3}, {0.05, -0.3, 0.95}}};
  four_flavours.parameters.nf = 4;
  only_w.parameters = mixing.parameters;
  for (const char* process : {"p p > j j", "p p > e+ e- j j", "p p > e+ ve j j", "p p > w- a j",
                              "e- p > ve j j", "p p > w+ w-", "p p > z h", "p p > h j j",
                              "p p > t t~ j", "p p > t j", "e+ e- > ve ve~ j j"}) {
    int renamed = 0;
    for (const Model& model : {Model{}, mixing, four_flavours, only_w}) {
      renamed += check_representatives(model, subprocess_of(process));
    }
    EXPECT_GT(renamed, 0) << process;
  }
}

TEST(Representative, IsExactWithABosonBetweenQuarkLines) {
  Model model = {.exchange = {.channel = ExchangeChannel::t}};
  model.parameters.nf = 4;
  for (const char* process : {"p p > e+ e- j j", "p p > e+ ve j j", "p p > w+ h j j"}) {
    EXPECT_GT(check_representatives(model, subprocess_of(process)), 0) << process;
  }
}

TEST(Representative, MergesTheFlavoursThatAreAlike) {
  const auto amplitudes = make_standard_amplitudes({});
  const auto renamed = [&](const char* process) {
    return amplitudes->representative(subprocess_of(process)).subprocess.name();
  };
  EXPECT_EQ(renamed("c b~ > b~ c g"), "d u~ > u~ d g");
  EXPECT_EQ(renamed("b c > e+ e- c b"), "d u > e+ e- u d");
  EXPECT_EQ(renamed("c d > e+ ve s d"), "u s > e+ ve d s");
}

}  // namespace
}  // namespace tevjet::testing
