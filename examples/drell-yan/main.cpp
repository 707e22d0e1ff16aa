// The rapidity of a lepton pair at the LHC, from a hand-written process. Usage: drell-yan [POINTS]
#include <iostream>
#include <string>

#include "Calculation.h"
#include "DrellYan.h"

class PairRapidity : public TeVJet::JetFunction {
 public:
  PairRapidity() : JetFunction("drell-yan") {
    rapidity_.Sumw2();
    m_histovec = {&rapidity_};
  }

  bool KeepPhasePoint(std::vector<HepLorentzVector> finals) override {
    pair_ = finals[0] + finals[1];
    return pair_.m() > 66 && pair_.m() < 116;
  }
  void PlotStuff(double weight, std::vector<HepLorentzVector>, std::string type) override {
    event_.Fill(pair_.rapidity(), weight);
    total += weight;
    if (type == "born" || type == "virtual") Terminate();  // These events have only one weight.
  }
  void Terminate() override { FillEvent(&rapidity_, &event_); }

  double total = 0;

 private:
  HepLorentzVector pair_;
  TeVJet::Histogram rapidity_{"y", "Rapidity of the pair", 20, -5, 5}, event_ = rapidity_;
};

int main(int argc, char** argv) try {
  const int points = argc > 1 ? std::stoi(argv[1]) : 100000;
  drell_yan::ByHand process;
  PairRapidity analysis;
  TeVJet::Calculation calculation(&process, &analysis);
  calculation.setEbeam1(6500);
  calculation.setEbeam2(6500);
  calculation.setNborn(points);
  calculation.setNreal(points);
  calculation.setNvirt(points);
  calculation.setNconv(points);
  calculation.Initialize();

  calculation.BornLoop();
  std::cout << "LO:  " << analysis.total << " pb\n";
  calculation.RealLoop();
  calculation.VirtLoop();
  calculation.ConvLoop();
  std::cout << "NLO: " << analysis.total << " pb\n";
  analysis.WriteFile();
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
