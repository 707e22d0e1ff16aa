// What the paper's classes and the engine need to know of each other.
#pragma once

#include <string>
#include <vector>

#include "Vectors.h"
#include "model/parameters.hpp"
#include "numerics/momenta.hpp"
#include "process/subprocess.hpp"

namespace TeVJet {

using Vectors = std::vector<HepLorentzVector>;

/// The values in Tools.
const tevjet::Parameters& EngineParameters();

/// Throws an InputError, or prints a warning, that starts with the name of a method.
[[noreturn]] void refuse(const std::string& method, const std::string& cause);
void warn(const std::string& method, const std::string& cause);

/// A row of the tables that a Calculation prints.
void print_row(const char* name, const std::string& value);
void print_row(const char* name, double value);
void print_rule();

inline HepLorentzVector to_clhep(const tevjet::FourVector<double>& p) {
  return {p.x, p.y, p.z, p.e};
}

/// The colour states of the two initial particles, and those times their helicities. A neutrino
/// has one helicity.
int initial_colours(const tevjet::Subprocess& subprocess);
int initial_states(const tevjet::Subprocess& subprocess);

}  // namespace TeVJet
