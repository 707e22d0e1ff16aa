// Top pairs at a 500 GeV lepton collider, from a hand-written process. Usage: heavy-quarks [POINTS]
#include <iostream>
#include <string>

#include "Calculation.h"
#include "HeavyQuarks.h"

class Total : public TeVJet::JetFunction {
 public:
  Total() : JetFunction("heavy-quarks") {}

  bool KeepPhasePoint(std::vector<HepLorentzVector>) override { return true; }
  void PlotStuff(double weight, std::vector<HepLorentzVector>, std::string) override {
    sum += weight;
  }
  void Terminate() override {}

  double sum = 0;
};

int main(int argc, char** argv) try {
  const int points = argc > 1 ? std::stoi(argv[1]) : 100000;
  heavy_quarks::ByHand process({6, 173});
  Total total;
  TeVJet::Calculation calculation(&process, &total);
  calculation.setEbeam1(250);
  calculation.setEbeam2(250);
  calculation.setNborn(points);
  calculation.setNreal(points);
  calculation.setNvirt(points);
  calculation.Initialize();

  calculation.BornLoop();
  std::cout << "LO:  " << total.sum << " pb\n";
  calculation.RealLoop();
  calculation.VirtLoop();
  std::cout << "NLO: " << total.sum << " pb\n";
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
