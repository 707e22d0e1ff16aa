// The paper's recipe for errors, a temporary histogram that Terminate copies, and its pitfall.
#include "ProcEEto3jet.h"
#include "classes/fixture.hpp"

namespace classes_test {
namespace {

class CopiesInTerminate : public TeVJet::JetFunction {
 public:
  CopiesInTerminate(const tevjet::ScratchFolder& folder, std::vector<std::string> types_it_ends)
      : JetFunction(folder.path("copies")), types_it_ends_(std::move(types_it_ends)) {}

  bool KeepPhasePoint(Finals /*finals*/) override { return true; }
  void PlotStuff(double weight, Finals /*finals*/, std::string type) override {
    event_.Fill(0.5, weight);
    for (const std::string& ended : types_it_ends_) {
      if (type == ended) Terminate();
    }
  }
  void Terminate() override { FillEvent(&total_, &event_); }

 private:
  std::vector<std::string> types_it_ends_;
  TeVJet::Histogram total_{"total", "", 1, 0, 1}, event_{"event", "", 1, 0, 1};
};

TEST_F(Classes, WeightsThatStayInATemporaryHistogramAreReported) {
  const auto warns = [&](const std::vector<std::string>& types_it_ends) {
    printed.str("");
    TeVJet::ProcEEto3jet process(91.188, false);
    CopiesInTerminate analysis(folder, types_it_ends);
    TeVJet::Calculation calculation(&process, &analysis);
    calculation.setNborn(100);
    calculation.setNreal(100);
    calculation.setNvirt(100);
    calculation.Initialize();
    calculation.BornLoop();
    calculation.RealLoop();
    calculation.VirtLoop();
    return printed.str().find("'event' is emptied in Terminate") != std::string::npos;
  };
  EXPECT_TRUE(warns({"born"}));
  EXPECT_TRUE(warns({"virtual"}));
  EXPECT_FALSE(warns({"born", "virtual"}));
}

}  // namespace
}  // namespace classes_test
