// The two JetFunctions of the paper's results section.
#include <fmt/core.h>

#include <algorithm>
#include <iostream>

#include "UserEEto3jet.h"
#include "UserEPto1jet.h"
#include "classes/automatic.hpp"
#include "numerics/constants.hpp"

namespace TeVJet {
namespace {

using tevjet::pi;

void require_energy(const char* name, double found, double given) {
  if (std::abs(found / given - 1) < 1e-6) return;
  refuse(name, fmt::format("it was made for {:g} GeV, but the Calculation has {:g} GeV; give "
                           "setEbeam1 and setEbeam2 the same beams",
                           given, found));
}

// e+ e- > q q~ in pb. Two Gauss points integrate the quadratic in cos(theta) exactly.
double two_jet_cross_section(double sqrt_s, bool with_z) {
  const auto built_in = std::make_shared<const BuiltIn>(with_z ? "[photon, z]" : "[photon]", "sm");
  const double e = sqrt_s / 2;
  double sum = 0;
  for (int quark = 1; quark <= EngineParameters().nf; ++quark) {
    AutomaticTree tree(built_in, {{-11, 11, quark, -quark}});
    for (const double cosine : {-1 / std::sqrt(3.0), 1 / std::sqrt(3.0)}) {
      const Hep3Vector p(e * std::sqrt(1 - cosine * cosine), 0, e * cosine);
      sum += tree.GetMSquared({0, 0, e, e}, {0, 0, -e, e}, {{p, e}, {-p, e}}, sqrt_s) / 4;
    }
  }
  return tevjet::picobarn_gev2 * sum / (32 * pi * sqrt_s * sqrt_s);
}

// Of three or four massless partons at rest: the thrust axis lies along one of them or a pair.
double thrust_of(const Vectors& p, double sqrt_s) {
  double longest = 0;
  for (std::size_t i = 0; i < p.size(); ++i) {
    longest = std::max(longest, p[i].e());
    if (i > 0) longest = std::max(longest, (p[0] + p[i]).vect().mag());
  }
  return 2 * longest / sqrt_s;
}

// C = 3 / s sum_{i<j} |p_i x p_j|^2 / (E_i E_j)
double c_parameter_of(const Vectors& p, double sqrt_s) {
  double sum = 0;
  for (std::size_t j = 1; j < p.size(); ++j) {
    for (std::size_t i = 0; i < j; ++i)
      sum += p[i].vect().cross(p[j].vect()).mag2() / (p[i].e() * p[j].e());
  }
  return 3 * sum / (sqrt_s * sqrt_s);
}

// Of one or two partons, the inclusive kt algorithm merges those within R = 1.
HepLorentzVector leading_jet(const Vectors& finals) {
  if (finals.size() == 2) return finals[1];
  const HepLorentzVector &a = finals[1], &b = finals[2];
  if (a.deltaR(b) < 1) return a + b;
  return a.perp2() > b.perp2() ? a : b;
}

}  // namespace

// For each order: the mean of 1 - T, and the two distributions.
struct UserEEto3jet::Sums {
  static std::vector<Histogram> make(const std::string& coefficient, const std::string& mean) {
    std::vector<Histogram> made = {
        {mean, "Coefficient " + mean + " of the mean of 1 - T", 1, 0, 1},
        {coefficient + "_T", "Coefficient function of (1 - T) dsigma/dT", 50, 0.5, 1},
        {coefficient + "_C", "Coefficient function of C dsigma/dC", 50, 0, 1}};
    for (Histogram& histogram : made) histogram.Sumw2();
    return made;
  }
  std::array<std::vector<Histogram>, 2> of_order = {make("A", "a0"), make("B", "a1")};
  std::vector<Histogram> event = make("B", "a1");
};

UserEEto3jet::UserEEto3jet(std::string filename, double CMenergy, bool useZ)
    : JetFunction(std::move(filename)), m_CMenergy(CMenergy), m_sums(std::make_unique<Sums>()) {
  if (!(CMenergy > 0)) refuse("UserEEto3jet", "give a positive energy");
  m_sigma0 = two_jet_cross_section(CMenergy, useZ);
  for (std::vector<Histogram>& histograms : m_sums->of_order) {
    for (Histogram& histogram : histograms) m_histovec.push_back(&histogram);
  }
}

UserEEto3jet::~UserEEto3jet() {
  try {
    if (GetCoefficientError(1) + GetCoefficientError(2) == 0) return;  // Keeps an earlier file.
    PrintMean();
    WriteFile();
  } catch (const std::exception& error) {
    warn("UserEEto3jet", error.what());
  }
}

double UserEEto3jet::Alpha_s() const {
  return Tools::getInstance()->Alpha_s(2, getRenScaleFactor() * m_CMenergy);
}

bool UserEEto3jet::KeepPhasePoint(Vectors /*finals*/) { return true; }

void UserEEto3jet::PlotStuff(double weight, Vectors finals, std::string type) {
  HepLorentzVector total;
  for (const HepLorentzVector& p : finals) total += p;
  require_energy("UserEEto3jet", total.m(), m_CMenergy);
  if (std::abs(total.z()) > 1e-9 * total.e()) {
    for (HepLorentzVector& p : finals) p.boost(-total.boostVector());
  }
  const double t = thrust_of(finals, m_CMenergy), c = c_parameter_of(finals, m_CMenergy);
  const bool is_born = type == "born";
  const double a = weight / (m_sigma0 * (is_born ? Alpha_s() : Alpha_s() * Alpha_s()));
  const double coefficient = a * (is_born ? 2 * pi : 4 * pi * pi);
  std::vector<Histogram>& target = is_born             ? m_sums->of_order[0]
                                   : type == "virtual" ? m_sums->of_order[1]
                                                       : m_sums->event;
  target[0].Fill(0.5, a * (1 - t));
  target[1].Fill(std::min(t, 1 - 1e-15), coefficient * (1 - t) / target[1].GetBinWidth(1));
  target[2].Fill(c, coefficient * c / target[2].GetBinWidth(1));
}

void UserEEto3jet::Terminate() {
  for (std::size_t n = 0; n < m_sums->event.size(); ++n)
    FillEvent(&m_sums->of_order[1][n], &m_sums->event[n]);
}

double UserEEto3jet::GetCoefficient(int order) const {
  return m_sums->of_order.at(order - 1)[0].GetBinContent(1);
}

double UserEEto3jet::GetCoefficientError(int order) const {
  return m_sums->of_order.at(order - 1)[0].GetBinError(1);
}

void UserEEto3jet::PrintMean() const {
  const double alphas = Alpha_s(), a0 = GetCoefficient(1), a1 = GetCoefficient(2);
  const double error0 = GetCoefficientError(1), error1 = GetCoefficientError(2);
  std::cout << fmt::format(
                   "{0:-<62}\n"
                   "  Average value of (1-T) @ {1} = {2:g} +- {3:g}\n\n"
                   "    order alpha_s contribution = {4:g} +- {5:g}\n"
                   "  order alpha_s^2 contribution = {6:g} +- {7:g}\n"
                   "{0:-<62}",
                   "", error1 > 0 ? "NLO" : " LO", alphas * (a0 + alphas * a1),
                   alphas * std::hypot(error0, alphas * error1), a0, error0, a1, error1)
            << std::endl;
}

UserEPto1jet::UserEPto1jet(std::string filename, double Eproton, double Eelectron)
    : JetFunction(std::move(filename)),
      m_Eproton(Eproton),
      m_Eelectron(Eelectron),
      m_sums{{"total", "Cross section within the cuts [pb]", 1, 0, 1},
             {"electron_pt", "pt of the electron [pb a bin]", 18, 10, 100},
             {"electron_eta", "Pseudorapidity of the electron [pb a bin]", 16, -4, 4},
             {"jet_pt", "pt of the leading jet [pb a bin]", 18, 10, 100},
             {"jet_eta", "Pseudorapidity of the leading jet [pb a bin]", 16, -4, 4}},
      m_event(m_sums) {
  if (!(Eproton > 0 && Eelectron > 0)) refuse("UserEPto1jet", "give positive energies");
  for (Histogram& histogram : m_sums) {
    histogram.Sumw2();
    m_histovec.push_back(&histogram);
  }
}

UserEPto1jet::~UserEPto1jet() {
  try {
    if (m_sums[0].GetBinError(1) == 0) return;  // Keeps an earlier file.
    std::cout << fmt::format("  Cross section for pt(e) > 10 GeV = {:g} +- {:g} pb",
                             m_sums[0].GetBinContent(1), m_sums[0].GetBinError(1))
              << std::endl;
    WriteFile();
  } catch (const std::exception& error) {
    warn("UserEPto1jet", error.what());
  }
}

bool UserEPto1jet::KeepPhasePoint(Vectors finals) { return finals[0].perp() > 10; }

void UserEPto1jet::PlotStuff(double weight, Vectors finals, std::string type) {
  double against_proton = 0;
  for (const HepLorentzVector& p : finals) against_proton += p.minus();
  require_energy("UserEPto1jet", against_proton / 2, m_Eelectron);
  for (HepLorentzVector& p : finals)
    p.boostZ((m_Eelectron - m_Eproton) / (m_Eelectron + m_Eproton));
  const HepLorentzVector jet = leading_jet(finals);
  m_event[0].Fill(0.5, weight);
  m_event[1].Fill(finals[0].perp(), weight);
  m_event[2].Fill(finals[0].pseudoRapidity(), weight);
  m_event[3].Fill(jet.perp(), weight);
  if (jet.perp() > 15) m_event[4].Fill(jet.pseudoRapidity(), weight);
  if (type == "born" || type == "virtual") Terminate();
}

void UserEPto1jet::Terminate() {
  for (std::size_t n = 0; n < m_sums.size(); ++n) FillEvent(&m_sums[n], &m_event[n]);
}

}  // namespace TeVJet
