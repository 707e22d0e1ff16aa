// The paper's first calculation, with the process and the JetFunction that come with TeVJet: the
// mean of 1 - thrust at the Z mass. Usage: mean-thrust [POINTS]
#include <iostream>
#include <string>

#include "Calculation.h"
#include "ProcEEto3jet.h"
#include "UserEEto3jet.h"

int main(int argc, char** argv) try {
  const int points = argc > 1 ? std::stoi(argv[1]) : 200000;
  const double energy = TeVJet::Tools::getInstance()->getZmass();
  TeVJet::ProcEEto3jet process(energy, false);
  TeVJet::UserEEto3jet shapes("mean-thrust", energy, false);  // Prints and writes at its end.

  TeVJet::Calculation calculation(&process, &shapes);
  calculation.setNborn(points);
  calculation.setNreal(points);
  calculation.setNvirt(points);
  calculation.Initialize();
  calculation.BornLoop();
  calculation.RealLoop();
  calculation.VirtLoop();
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
