// The mean of 1 - thrust from a hand-written process. Usage: three-jets [POINTS]
#include <iostream>
#include <string>

#include "Calculation.h"
#include "ThreeJets.h"
#include "UserEEto3jet.h"

int main(int argc, char** argv) try {
  const int points = argc > 1 ? std::stoi(argv[1]) : 20000;
  three_jets::ByHand process;
  TeVJet::UserEEto3jet shapes("three-jets", TeVJet::Tools::getInstance()->getZmass(), false);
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
