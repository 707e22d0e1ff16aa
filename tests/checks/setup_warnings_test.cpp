// Set-ups that run, but with a warning.
#include "checks/setup_warnings.hpp"

#include <gmock/gmock.h>

#include "engine/runs.hpp"
#include "pdf/toy_set.hpp"

namespace tevjet {
namespace {

using ::testing::Contains;
using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::IsEmpty;

std::vector<std::string> warnings(const std::string& keys) {
  return setup_warnings(Plan(testing::card("{beams: [3500, 3500], scale: MZ, " + keys + "}", 1)));
}

TEST(Warnings, HeftMayReplaceTheTermThatWasMeant) {
  for (const std::string process : {"p p > t t~ h", "p p > z h j", "p p > z z"}) {
    EXPECT_THAT(warnings("order: lo, model: heft, process: " + process),
                ElementsAre(HasSubstr("'model: sm'")));
  }
  EXPECT_THAT(warnings("model: heft, process: p p > h"), IsEmpty());
  EXPECT_THAT(warnings("model: heft, process: p p > e+ e-"), ElementsAre(HasSubstr("no effect")));
}

TEST(Warnings, ALightQuarkHasNoMass) {
  EXPECT_THAT(warnings("process: e+ e- > b b~, parameters: {mb: 4.5}"),
              ElementsAre(HasSubstr("'nf: 4'")));
  EXPECT_THAT(warnings("process: e+ e- > b b~, parameters: {mb: 4.5, nf: 4}"), IsEmpty());
}

TEST(Warnings, TheSetHasOtherFlavours) {
  EXPECT_THAT(warnings("process: p p > t t~, parameters: {nf: 4}"),
              ElementsAre(HasSubstr("set has 5 flavours")));
  EXPECT_THAT(warnings("process: p p > t t~"), IsEmpty());
  EXPECT_THAT(warnings("process: p p > w+ w-, parameters: {nf: 4}"), IsEmpty());

  const testing::ToyInstallation installation;
  installation.install("four", {{.ids = {-4, -3, -2, -1, 1, 2, 3, 4, 21}}});
  EXPECT_THAT(warnings("process: p p > z, pdf: four"),
              ElementsAre(HasSubstr("set has 4 flavours")));
  EXPECT_THAT(warnings("process: p p > b b~, pdf: four, parameters: {nf: 4}"), IsEmpty());
}

TEST(Warnings, TheSetIsInAnotherScheme) {
  const testing::ToyInstallation installation;
  installation.install("toy", {{}}, testing::toy_coupling + "SetDesc: A toy (DIS scheme)\n");
  const std::string keys = "process: p p > z, parameters: {nf: 2}, pdf: toy";
  EXPECT_THAT(warnings(keys), ElementsAre(HasSubstr("set 'scheme: DIS'")));
  EXPECT_THAT(warnings(keys + ", scheme: DIS"), IsEmpty());
  EXPECT_THAT(warnings("process: p p > z, scheme: DIS"), ElementsAre(HasSubstr("leave out")));
}

TEST(Warnings, StayWithTheResult) {
  const Result result = testing::run(
      testing::card("{process: e+ e- > c c~, beams: [45, 45], parameters: {mc: 1.5}}", 1000));
  EXPECT_THAT(result.warnings, Contains(HasSubstr("'nf: 3'")));
}

}  // namespace
}  // namespace tevjet
