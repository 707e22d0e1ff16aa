#include "Tools.h"

#include <fmt/core.h>

#include <iostream>

#include "classes/bridge.hpp"
#include "model/running_coupling.hpp"
#include "process/initial_states.hpp"

namespace TeVJet {
namespace {

using tevjet::Parameters;

// The paper makes the parameters a singleton: the one piece of global state.
Tools* the_tools = nullptr;

// Table 1 of the paper, which has no Higgs width: this one suits its mass of 120 GeV.
Parameters paper_defaults() {
  return {.ew_scheme = 3,
          .mz = 91.188,
          .mw = 80.41,
          .mh = 120,
          .gf = 1.16639e-5,
          .alpha = 1 / 128.89,
          .sin2w = 0.231,
          .width_z = 2.4952,
          .width_w = 2.124,
          .width_h = 0.0035,
          .width_t = 1.508,
          .mt = 174.3,
          .mb = 4.7,
          .mc = 1.25,
          .nf = 5,
          .nc = 3,
          .tr = 0.5,
          .alphas = 0.118};
}

struct Range {
  double lowest, highest;
};
constexpr Range mass_range{0, 1e6}, boson_mass_range{1e-12, 1e6}, coupling_range{1e-12, 0.999999};

}  // namespace

struct Tools::Values {
  Parameters inputs = paper_defaults(), derived = inputs;
  double up_mass = 0, down_mass = 0, strange_mass = 0, tau_mass = 1.777, bottom_width = 0;
  bool frozen = false;
  struct {
    int loops = 0;
    double scale = 0, value = 0;
  } last_alphas;

  /// `card_name` is given for the values that a convention may derive.
  template <class T>
  void set(const char* setter, T& target, T value, Range range, const char* card_name = "") {
    const std::string method = std::string("Tools::") + setter;
    if (frozen) {
      return warn(method,
                  "the parameters are frozen, so this one is not changed; set it before making a "
                  "Process or a JetFunction");
    }
    if (tevjet::is_derived(card_name, inputs.ew_scheme)) {
      return warn(method, fmt::format("{} is not an input of EW convention {}, so it is not "
                                      "changed; call setEWconvention first",
                                      card_name, inputs.ew_scheme));
    }
    if (!(value >= range.lowest && value <= range.highest))
      refuse(method, fmt::format("{} is not from {} to {}", value, range.lowest, range.highest));
    target = value;
    derived = inputs;
    derived.derive_electroweak();
    last_alphas = {};
  }
};

Tools::Tools() : m_values(std::make_unique<Values>()) { m_values->derived.derive_electroweak(); }

Tools::~Tools() { the_tools = nullptr; }

Tools* Tools::getInstance() {
  if (the_tools == nullptr) the_tools = new Tools();
  return the_tools;
}

const Parameters& EngineParameters() { return Tools::getInstance()->m_values->derived; }

void Tools::Freeze() {
  if (!(getSin2W() > 0)) {
    refuse("Tools::Freeze", fmt::format("the W mass {} is not below the Z mass {}; change one",
                                        getWmass(), getZmass()));
  }
  m_values->frozen = true;
}

double Tools::Alpha_s(int Nloop, double scale) {
  if (Nloop != 1 && Nloop != 2) refuse("Tools::Alpha_s", "Nloop is 1 or 2");
  auto& last = m_values->last_alphas;
  if (last.loops != Nloop || last.scale != scale) {
    Parameters parameters = m_values->derived;
    parameters.alphas_loops = Nloop;
    last = {Nloop, scale, tevjet::lane(tevjet::running_alphas(parameters, scale * scale), 0)};
  }
  return last.value;
}

double Tools::Alpha_em(double /*scale*/) { return getAlphaMZ(); }

// clang-format off
double Tools::getUpMass() { return m_values->up_mass; }
double Tools::getDownMass() { return m_values->down_mass; }
double Tools::getCharmMass() { return m_values->derived.mc; }
double Tools::getStrangeMass() { return m_values->strange_mass; }
double Tools::getTopMass() { return m_values->derived.mt; }
double Tools::getBottomMass() { return m_values->derived.mb; }
double Tools::getTauMass() { return m_values->tau_mass; }
double Tools::getTopWidth() { return m_values->derived.width_t; }
double Tools::getBottomWidth() { return m_values->bottom_width; }
int Tools::getNoOfLightFlavours() { return m_values->derived.nf; }
double Tools::getWmass() { return m_values->derived.mw; }
double Tools::getZmass() { return m_values->derived.mz; }
double Tools::getHmass() { return m_values->derived.mh; }
double Tools::getWwidth() { return m_values->derived.width_w; }
double Tools::getZwidth() { return m_values->derived.width_z; }
double Tools::getHwidth() { return m_values->derived.width_h; }
double Tools::getSin2W() { return m_values->derived.sin2w; }
double Tools::getGfermi() { return m_values->derived.gf; }
double Tools::getAlphaMZ() { return m_values->derived.alpha; }
double Tools::getAlphasMZ() { return m_values->derived.alphas; }
int Tools::getNc() { return m_values->derived.nc; }
double Tools::getCF() { return m_values->derived.cf(); }
double Tools::getCA() { return m_values->derived.ca(); }
double Tools::getTR() { return m_values->derived.tr; }

void Tools::setUpMass(double mass) { m_values->set(__func__, m_values->up_mass, mass, mass_range); }
void Tools::setDownMass(double mass) { m_values->set(__func__, m_values->down_mass, mass, mass_range); }
void Tools::setCharmMass(double mass) { m_values->set(__func__, m_values->inputs.mc, mass, mass_range); }
void Tools::setStrangeMass(double mass) { m_values->set(__func__, m_values->strange_mass, mass, mass_range); }
void Tools::setTopMass(double mass) { m_values->set(__func__, m_values->inputs.mt, mass, mass_range); }
void Tools::setBottomMass(double mass) { m_values->set(__func__, m_values->inputs.mb, mass, mass_range); }
void Tools::setTauMass(double mass) { m_values->set(__func__, m_values->tau_mass, mass, mass_range); }
void Tools::setTopWidth(double width) { m_values->set(__func__, m_values->inputs.width_t, width, mass_range); }
void Tools::setBottomWidth(double width) { m_values->set(__func__, m_values->bottom_width, width, mass_range); }
void Tools::setNoOfLightFlavours(int N) { m_values->set(__func__, m_values->inputs.nf, N, {0, 6}); }
void Tools::setEWconvention(int i) { m_values->set(__func__, m_values->inputs.ew_scheme, i, {0, 3}); }
void Tools::setHmass(double mass) { m_values->set(__func__, m_values->inputs.mh, mass, boson_mass_range); }
void Tools::setWmass(double mass) { m_values->set(__func__, m_values->inputs.mw, mass, boson_mass_range, "MW"); }
void Tools::setZmass(double mass) { m_values->set(__func__, m_values->inputs.mz, mass, boson_mass_range, "MZ"); }
void Tools::setSin2W(double sin2w) { m_values->set(__func__, m_values->inputs.sin2w, sin2w, coupling_range, "sin2w"); }
void Tools::setGfermi(double Gfermi) { m_values->set(__func__, m_values->inputs.gf, Gfermi, coupling_range, "GF"); }
void Tools::setAlphaMZ(double alpha) { m_values->set(__func__, m_values->inputs.alpha, alpha, coupling_range, "alpha"); }
void Tools::setWwidth(double width) { m_values->set(__func__, m_values->inputs.width_w, width, mass_range); }
void Tools::setZwidth(double width) { m_values->set(__func__, m_values->inputs.width_z, width, mass_range); }
void Tools::setHwidth(double width) { m_values->set(__func__, m_values->inputs.width_h, width, mass_range); }
void Tools::setAlphasMZ(double alphas) { m_values->set(__func__, m_values->inputs.alphas, alphas, coupling_range); }
void Tools::setNc(int N) { m_values->set(__func__, m_values->inputs.nc, N, {2, 1000}); }
void Tools::setTR(double TR) { m_values->set(__func__, m_values->inputs.tr, TR, {1e-12, 1000}); }
// clang-format on

void Tools::PrintSMParameters() {
  std::cout << "Info: TeVJet::Tools::PrintSMParameters()\n"
               "      Table of SM parameters used for this run:\n";
  print_rule();
  print_row("UpMass", getUpMass());
  print_row("DownMass", getDownMass());
  print_row("CharmMass", getCharmMass());
  print_row("StrangeMass", getStrangeMass());
  print_row("TopMass", getTopMass());
  print_row("BottomMass", getBottomMass());
  print_row("TopWidth", getTopWidth());
  print_row("BottomWidth", getBottomWidth());
  print_row("No of light flavours", getNoOfLightFlavours());
  print_row("EW scheme", m_values->derived.ew_scheme);
  print_row("alpha_ew(MZ)", getAlphaMZ());
  print_row("Fermi's constant", getGfermi());
  print_row("sin^2(thetaW)", getSin2W());
  print_row("Wmass", getWmass());
  print_row("Zmass", getZmass());
  print_row("Hmass", getHmass());
  print_row("Wwidth", getWwidth());
  print_row("Zwidth", getZwidth());
  print_row("TauMass", getTauMass());
  print_row("alpha_s(MZ)", getAlphasMZ());
  print_row("Nc", getNc());
  print_row("TR", getTR());
  print_rule();
}

void refuse(const std::string& method, const std::string& cause) {
  throw tevjet::InputError("TeVJet::" + method + ": " + cause);
}

void warn(const std::string& method, const std::string& cause) {
  std::cerr << "Warning: TeVJet::" << method << ": " << cause << '\n';
}

void print_row(const char* name, const std::string& value) {
  std::cout << fmt::format("  {:<20} = {}\n", name, value);
}
void print_row(const char* name, double value) { print_row(name, fmt::format("{:g}", value)); }
void print_rule() { std::cout << std::string(39, '-') << '\n'; }

int initial_colours(const tevjet::Subprocess& subprocess) {
  return tevjet::initial_colours(EngineParameters(), subprocess);
}

int initial_states(const tevjet::Subprocess& subprocess) {
  return static_cast<int>(tevjet::initial_states(EngineParameters(), subprocess));
}

}  // namespace TeVJet
