// Natural spellings that mean something else, and settings that change nothing.
#include "checks/warned.hpp"

namespace tevjet {
namespace {

TEST(Spellings, HtLeavesOutMasses) {
  expect_warnings(
      {{"process: p p > t t~, scale: HT/4", "'HTm'"},
       {"process: p p > z j, scale: {renormalization: MZ, factorization: 0.5*ht}", "'HTm'"},
       {"process: p p > t t~, define: {mu0: HT / 2}, scale: mu0", "'HTm'"},
       {"process: p p > t t~, scale: HTm/4"},
       {"process: p p > t t~, scale: HT/2 + mt"},
       {"process: p p > t t~, cuts: [HT > 100]"},
       {"process: p p > e+ e- j, scale: HT/2"}});
}

TEST(Spellings, MtIsNotTheTransverseMassOfWAnalyses) {
  expect_warnings(
      {{"process: p p > mu+ vm, cuts: ['mt(mu+, vm) > 40']", "'transverse_mass(mu+, vm)'"},
       {"process: p p > e- ve~, histograms: {m: {of: MT(ve~ + e-), edges: [0, 99]}}",
        "'transverse_mass(e-, ve~)'"},
       {"process: p p > e+ ve, histograms: {m: {if: 'mt(l1, nu) > 40'}}",
        "'transverse_mass(l1, nu)'"},
       {"process: p p > e+ ve, define: {pair: l1 + nu}, cuts: [mt(pair) > 40]",
        "'transverse_mass(l1, nu)'"},
       {"process: p p > e+ ve, scale: 'mt(e+, ve)'"},
       {"process: p p > e+ e-, cuts: ['mt(e+, e-) > MZ']"}});
}

TEST(Spellings, AParameterIsTakenForAnObservable) {
  expect_warnings(
      {{"process: p p > e+ ve, cuts: [pt(e+) > 20 and MT > 40]", "top quark's mass"},
       {"process: p p > t t~, scale: mT / 2", "top quark's mass"},
       {"process: p p > e+ e-, cuts: [66 < mZ < 116]", "the same in every event"},
       {"process: p p > z, histograms: {m: {of: mZ, edges: [0, 99]}}", "the same in every event"},
       {"process: p p > e+ e-, cuts: ['abs(m(e+, e-) - MZ) < 10']"},
       {"process: p p > t t~, scale: mt, cuts: [pt(t) > mt], histograms: {h: {weight: 1 / mt}}"}});
}

TEST(Spellings, AScaleIsNoSquare) {
  expect_warnings({{"process: p p > z j, scale: (MZ^2 + pt(z)^2) / 4", "looks like a square"},
                   {"process: p e- > e- j, scale: Q2", "looks like a square"},
                   {"process: p p > z j, scale: sqrt(MZ^2 + pt(z)^2)"},
                   {"process: p p > z j, scale: (MZ^2 + pt(z)^2)^0.5"},
                   {"process: p p > z j, scale: MZ + pt(z)^2 / MZ"}});
}

TEST(Spellings, DetectorCutsAreInTheLaboratory) {
  const auto dis = [](const std::string& keep, const std::string& cut) {
    return "process: e+ p > e+ j j, beams: [27.6, 920], frame: breit, jets: {algorithm: kt, "
           "radius: "
           "1, keep: " +
           keep + "}, cuts: [njets >= 2, '" + cut + "']";
  };
  expect_warnings({{dis("pt > 5", "E(e+) > 11"), "'lab(E(e+))'"},
                   {dis("pt > 5", "lab(E(e+)) > 11 and theta(l1) < 3"), "'lab(theta(l1))'"},
                   {dis("pt > 5 and -1 < eta < 2.5", "Q2 > 10"), "'lab(eta(j))'"},
                   {dis("pt > 5", "abs(y(j1)) < 2"), "'lab(y(j1))'"},
                   {dis("pt > 5 and eta < 1.8 and lab(eta(j)) > -1", "lab(2 * (E(e+))) > 11")},
                   {dis("pt > 5", "m(j1, j2) > 20 and pt(j1) > 8")}});
}

TEST(IdleSettings, KeysThatChangeNothing) {
  const std::string jets = ", jets: {algorithm: antikt, radius: 0.4, keep: pt > 30}";
  const std::string muons = "process: e+ e- > mu+ mu-, ";
  expect_warnings(
      {{"process: p p > z" + jets, "add a 'j'"},
       {"process: p p > z j" + jets, "'njets >= 1'"},
       {"process: p p > z j, cuts: [pt(j1) > 40]" + jets},
       {"process: p p > z, order: nlo, cuts: [njets == 0]" + jets},
       {"process: p p > e+ e-, isolation: {radius: 0.4}", "'isolation' has no effect"},
       {"process: p p > a a, isolation: {radius: 0.4}"},
       {"process: p p > z, frame: cm", "not of the partons"},
       {"process: p e- > e- j, beams: [920, 27], frame: breit, cuts: [Q2 > 9]", "'frame' has no"},
       {"process: p e- > e- j, beams: [920, 27], frame: cm, cuts: [E(e-) > 9]"},
       {muons + "pdf: CT18NLO", "'pdf' has no effect"},
       {muons + "scheme: DIS", "'scheme' has no effect"},
       {muons + "variations: {pdf: members}", "no beam is a hadron"},
       {muons + "variations: {scales: 7}", "neither alpha_s nor densities"},
       {muons + "scale: {renormalization: 10, factorization: 20}", "'factorization' has no"},
       {"process: p p > z, variations: {scales: 7}"},
       {"process: p p > z, scheme: DIS", "at LO"},
       {"process: p p > z, subtraction: {alpha: 0.5}", "at LO"},
       {"process: p p > z, subtraction: {alpha: 0.5}, order: nlo"},
       {"process: p p > z, loops: automatic", "at LO"},
       {"process: p p > j j, exchange: [z]", "highest power of alpha_s"},
       {"process: p p > e+ e-, exchange: [z]"}});
}

TEST(IdleSettings, ParametersThatNoDiagramUses) {
  expect_warnings(
      {{"process: p p > e+ e-, parameters: {MH: 200, mt: 150}", "'MH', 'mt' have no effect"},
       {"process: p p > e+ e-, parameters: {MH: 200}, scale: MH"},
       {"process: p p > t t~, parameters: {GF: 2e-5}", "'GF' has no effect"},
       {"process: p p > t t~, parameters: {mt: 150}"},
       {"process: p p > z, parameters: {GammaZ: 5}", "decay products"},
       {"process: p p > z, parameters: {ckm: [[0.97, 0.22, 0], [0.22, 0.97, 0], [0, 0, 1]]}",
        "'ckm' has no effect"},
       {"process: p p > j j, parameters: {alphas: 0.13}", "comes from the PDF set"},
       {"process: p p > j j, parameters: {alphas: 0.118}"},
       {"process: e+ e- > j j, parameters: {alphas: 0.13}", "no alpha_s at this order"},
       {"process: e+ e- > j j, parameters: {alphas: 0.13}, order: nlo"},
       {"process: p p > j j, parameters: {MW: 80.419, MH: 125, mt: 174.3, GammaZ: 0}"}});
}

}  // namespace
}  // namespace tevjet
