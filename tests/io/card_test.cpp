#include <fmt/core.h>

#include "io/samples.hpp"
#include "process/process_string.hpp"
#include "support/scratch_folder.hpp"

namespace tevjet {
namespace {

std::string full_card(const std::string& bytes) { return to_yaml(describe(settings_from(bytes))); }

const std::string shortest_card = "process: e+ e- > j j\nbeams: [45, 45]\n";

TEST(Card, ReadsValuesWithTheirLines) {
  const Settings settings = settings_from(sample_card);
  EXPECT_EQ(settings.process.text, "p p > e+ e- j");
  EXPECT_EQ(settings.beams[1], 6500);
  EXPECT_EQ(settings.model.parameters.mz, 91.2);
  EXPECT_EQ(settings.analysis.jets->radius, 0.4);
  EXPECT_EQ(settings.analysis.cuts.at(1).text, "njets >= 1");
  EXPECT_EQ(settings.analysis.cuts.at(1).origin, "card.yaml:12");
  EXPECT_EQ(settings.analysis.histograms.at(1).title, "Leading jet");
  EXPECT_EQ(settings.analysis.histograms.at(2).shape.slices()[0].edges,
            (std::vector<double>{-2, -1, 0, 1, 2}));
  EXPECT_EQ(settings.scale_variations.size(), 2);
  EXPECT_EQ(settings.stop.precision, 0.01);
  EXPECT_EQ(settings.stop.points, 1'000'000);
  EXPECT_FALSE(settings.stop.seconds);
}

TEST(Card, DefaultsSuitTheBeams) {
  const Settings settings = settings_from(shortest_card);
  EXPECT_EQ(settings.analysis.histograms.at(0).name.text, "total");
  EXPECT_TRUE(settings.stop.precision && settings.stop.seconds);
  EXPECT_EQ(settings.analysis.renormalization_scale.text, "sqrt_s");
  const auto scale_of = [](const std::string& card) {
    return settings_from(card + "\nbeams: [900, 30]").analysis.factorization_scale.text;
  };
  EXPECT_EQ(scale_of("process: p e- > e- j"), "Q");
  EXPECT_EQ(scale_of("process: p p~ > z"), "MZ");
  EXPECT_EQ(scale_of("process: p p~ > z\nscale: {renormalization: MW}"), "MW");
}

TEST(Card, EveryKeySurvivesBeingWrittenAndRead) {
  const std::string card = R"(process: p p > a j
beams: [1, 2]
order: lo
model: heft
exchange: [z, h]
loops: automatic
parameters: {ew_scheme: 2, alpha: 1/128, Nc: 4, ckm: [[0.8, 0.6, 0], [-0.6, 0.8, 0], [0, 0, 1]]}
pdf: CT18NNLO/3
scheme: DIS
scale: {renormalization: HT, factorization: MZ / 2}
frame: cm
jets: {algorithm: siscone, radius: 0.7, overlap: 0.5}
isolation: {radius: 0.3, epsilon: 0.1, exponent: 2}
histograms:
  a: {of: pt(a), bins: {count: 3, from: 1, to: 1000, log: true}, if: njets > 0, weight: HT}
  b: {of: y(a), bins: {count: 4, from: -0.1, to: 0.3}, title: 'say "a: b" # \ − c'}
normalize: p p > z
variations: {scales: [[1, 1], [3, 0.25]], pdf: members}
subtraction: {alpha: 0.3, cut: 1e-8}
stop: {precision: 50%, seconds: 2 h}
seed: 18446744073709551615
checkpoint_seconds: 5 min
)";
  const Settings settings = settings_from(full_card(card));
  const AnalysisSettings& analysis = settings.analysis;
  EXPECT_EQ(settings.order, Order::lo);
  EXPECT_TRUE(settings.model.heft && settings.model.exchange.z && settings.model.exchange.higgs);
  EXPECT_TRUE(settings.model.automatic_loops);
  EXPECT_FALSE(settings.model.exchange.photon || settings.model.exchange.w);
  EXPECT_EQ(settings.model.parameters.alpha, 1.0 / 128);
  EXPECT_EQ(settings.model.parameters.ckm[1][0], -0.6);
  EXPECT_EQ(settings.pdf.text, "CT18NNLO/3");
  EXPECT_EQ(settings.scheme, FactorizationScheme::dis);
  EXPECT_EQ(analysis.renormalization_scale.text + analysis.factorization_scale.text, "HTMZ / 2");
  EXPECT_EQ(analysis.frame, Frame::cm);
  EXPECT_EQ(analysis.jets->algorithm, JetAlgorithm::siscone);
  EXPECT_EQ(analysis.jets->overlap, 0.5);
  EXPECT_EQ(analysis.isolation->epsilon, 0.1);
  EXPECT_EQ(analysis.histograms[0].shape.slices()[0].edges,
            (std::vector<double>{1, 10, 100, 1000}));
  EXPECT_EQ(analysis.histograms[0].condition->text + analysis.histograms[0].weight->text,
            "njets > 0HT");
  EXPECT_EQ(analysis.histograms[1].shape.slices()[0].edges,
            (std::vector<double>{-0.1, 0, 0.1, 0.2, 0.3}));
  EXPECT_EQ(analysis.histograms[1].title, R"(say "a: b" # \ − c)");
  EXPECT_EQ(settings.normalize->text, "p p > z");
  ASSERT_EQ(settings.scale_variations.size(), 1);
  EXPECT_EQ(settings.scale_variations[0].mu_f, 0.25);
  EXPECT_TRUE(settings.pdf_variations);
  EXPECT_EQ(settings.dipole_alpha, 0.3);
  EXPECT_EQ(settings.technical_cut, 1e-8);
  EXPECT_EQ(settings.stop.precision, 0.5);
  EXPECT_EQ(settings.stop.seconds, 7200);
  EXPECT_EQ(settings.seed, 18446744073709551615ULL);
  EXPECT_EQ(settings.checkpoint_seconds, 300);
}

TEST(Card, AsPeopleTypeItGivesTheCleanCard) {
  const std::vector<std::pair<std::string, std::string>> habits = {
      {"\n", "\r\n"},
      {"\n", "\r"},
      {"\n", "  \n\n"},
      {"process", "\uFEFFprocess"},
      {"process", "---\n# caf\xE9, in Latin-1\nPROCESS"},
      {"  ", "\t"},
      {": ", ":\t"},
      {" ", "\u00A0"},
      {"antikt", "Anti-kT"},
      {"antikt", "anti_kt"},
      {"antikt", "Ａｎｔｉｋｔ"},
      {"process", "```yaml\nprocess"},
      {"GF: 1.16639e-5", "gf: 1.16639D\u221205"},
      {"[6500, 6500]", "[6.5 TeV, 6500GeV]"},
      {"[6500, 6500]", "\n  - +6.5d3\n  - '6500.'"},
      {"91.2", "91200 MeV"},
      {"1000000", "1e6"},
      {"1000000", "1,000,000"},
      {"1000000", "1_000_000"},
      {"1%", "1 %"},
      {"1%", "0.01"},
      {"-2", "\u22122"},
      {"e-)", "e\u2013)"},
      {">= 1", "≥ 1"},
      {"  - ", "  \u2013 "},
      {"\"Leading jet\"", "“Leading jet”"},
      {"pt(j1)", "‘pt(j1)’"},
      {"\n  - 66 < m(e+, e-) < 116\n  - njets >= 1", " [66 < m(e+, e-) < 116, njets >= 1]"},
      {"total: {}", "total:"},
      {"scale: MZ", "scale: {renormalisation: &mu MZ, factorisation: *mu}"},
      {"  algorithm: antikt", "  <<: {algorithm: antikt, radius: 1}"},
      {"30 and", "30\n    and"}};
  for (const auto& [clean, typed] : habits) {
    EXPECT_EQ(full_card(replaced(sample_card, clean, typed)), full_card(sample_card)) << typed;
  }
  const Settings flow =
      settings_from(shortest_card + "histograms: {m: {of: m(j1, j2), edges: [0, 1]}}");
  EXPECT_EQ(flow.analysis.histograms[0].shape.axes().at(0).of.text, "m(j1, j2)");
  const Settings bars =
      settings_from(shortest_card + "cuts:\n  - |y(j1)| < 2 # a|b\n  - | # |\n    HT > 1");
  EXPECT_EQ(bars.analysis.cuts.at(0).text + ';' + bars.analysis.cuts.at(1).text,
            "|y(j1)| < 2;HT > 1");
}

TEST(Card, WideEncodingsGiveTheCleanCard) {
  const std::u16string text = u"process: e+ e\u2212 > j j\r\nbeams: [45, 45] # \U0001F600\r\n";
  for (const std::u16string& marked : {text, u'\uFEFF' + text}) {
    std::string little, big;
    for (const char16_t unit : marked) {
      little += {static_cast<char>(unit & 255), static_cast<char>(unit >> 8)};
      big += {static_cast<char>(unit >> 8), static_cast<char>(unit & 255)};
    }
    EXPECT_EQ(full_card(little), full_card(shortest_card));
    EXPECT_EQ(full_card(big), full_card(shortest_card));
    EXPECT_TRUE(holds(decode_text(big), "\U0001F600\n"));
  }
}

TEST(Card, AMistakeGivesLineCauseAndCure) {
  struct Mistake {
    std::string clean, typed;
    int line;
    std::string message;
  };
  const std::vector<Mistake> mistakes = {
      {"radius", "raduis", 8, "did you mean 'radius'?"},
      {"antikt", "antikit", 7, "did you mean 'antikt'?"},
      {"GF", "GFermi", 4, "unknown key 'GFermi' in 'parameters'"},
      {"GF: 1.16639e-5", "sin2w: 0.23", 4, "derives sin2w"},
      {"GF:", "mz:", 4, "'MZ' is repeated"},
      {"MZ: 91.2", "MZ:91.2", 4, "with a space"},
      {"scale: MZ", "pdf: other", 5, "repeated (first at card.yaml:3)"},
      {"scale: MZ", "scale:", 5, "the value is missing"},
      {"scale: MZ", "---", 6, "second YAML document"},
      {"[6500, 6500]", "13 TeV", 2, "ambiguous; write [6500, 6500] if it is the total"},
      {"[6500, 6500]", "[6,500, 6,500]", 2, "two beams"},
      {"[6500, 6500]", "[6500, -1]", 2, "out of range"},
      {"0.4\n", "0,4\n", 8, "decimal point"},
      {"0.4\n", "nan\n", 8, "not a number"},
      {"0.4\n", "0.4 GeV\n", 8, "not a number"},
      {"0.4\n", "[0.4]\n", 8, "not a list"},
      {"radius: 0.4", "ycut: 0.4", 8, "takes no 'ycut'"},
      {"  radius: 0.4\n", "", 6, "has no 'radius'"},
      {"40, 60", "60, 40", 18, "edges must increase"},
      {"    edges: [30, 40, 60, 100]\n", "", 15, "has no bins"},
      {"    of: pt(j1)", "  of: pt(j1)\n  x:", 17, "indent it"},
      {"count: 4", "count: 4.5", 21, "whole number"},
      {"to: 2", "to: 2, log: true", 21, "above 0"},
      {"  - njets", "   - njets", 12, "joins this line"},
      {"  - ", "  -", 12, "joins this line"},
      {"  radius", "\tradius", 8, "tabs and spaces are mixed"},
      {"  keep", "keep", 9, "it belongs under 'jets'"},
      {"cuts", "  cuts", 10, "it belongs at the top level"},
      {"scales", "scale", 23, "did you mean 'scales'?"},
      {"91.2", "91,2", 4, "decimal point"},
      {"scale: MZ", "exchange: photon, z", 5, "[brackets]"},
      {"- njets", "- ! njets", 12, "write 'not'"},
      {"Leading", "caf\xE9", 16, "save the card as UTF-8"},
      {"\"Leading jet\"", "pt: leading", 16, "not valid YAML"},
      {"scales: 3", "scales: 5", 23, "1, 3, 7, 9"},
      {"scales: 3", "scales: [0.5, 2]", 23, "pairs of factors"},
      {"1%", "1", 25, "ambiguous"},
      {"1000000", "100.000", 26, "ambiguous"},
      {"p p > e+ e- j", "e+ e- > w+ z", 1, "violates charge"}};
  for (const Mistake& mistake : mistakes) {
    const std::string card = replaced(sample_card, mistake.clean, mistake.typed);
    const std::string message = refusal([&] { settings_from(card); });
    EXPECT_TRUE(holds(message, fmt::format("card.yaml:{}: ", mistake.line))) << mistake.typed;
    EXPECT_TRUE(holds(message, mistake.message));
  }
}

std::string card_with_histograms(int count, int bins) {
  std::string card = shortest_card + "histograms:\n";
  for (int n = 0; n < count; ++n) {
    card += fmt::format("  h{}: {{of: thrust, bins: {{count: {}, from: 0, to: 1}}}}\n", n, bins);
  }
  return card;
}

TEST(Card, RefusesWhatIsPastItsLimits) {
  EXPECT_EQ(settings_from(card_with_histograms(1000, 20)).analysis.histograms.size(), 1000);
  std::string doubling = "a0: &a0 [x, x]\n";
  for (int n = 1; n < 12; ++n) {
    doubling += fmt::format("a{0}: &a{0} [*a{1}, *a{1}, *a{1}, *a{1}, *a{1}]\n", n, n - 1);
  }
  for (const std::string& card :
       {card_with_histograms(2001, 1), card_with_histograms(1, 10'001),
        card_with_histograms(11, 10'000), "a: " + std::string(5000, '['), doubling}) {
    const std::string message = refusal([&] { settings_from(card); });
    EXPECT_TRUE(holds(message, "limit") || holds(message, "from 1 to 10000")) << message;
  }
  EXPECT_TRUE(holds(refusal([] { settings_from("a: &a [*a]"); }), "its own anchor"));
  const ScratchFolder folder;
  const std::string huge = folder.write("huge.yaml", std::string(5 << 20, '#'));
  EXPECT_TRUE(holds(refusal([&] { read_card_file(huge); }), "limit of 4 MB"));
}

TEST(Card, AssignmentsChangeAddAndRemoveKeys) {
  const ScratchFolder folder;
  const std::string path = folder.write("card.yaml", sample_card);
  const Settings settings = read_card_file(path, {{"Jets.radius=0.6"},
                                                  {"subtraction.alpha=0.3"},
                                                  {"histograms.jet1_y="},
                                                  {"stop="},
                                                  {"stop.seconds=3"},
                                                  {"cuts=[m(e+, e-) > 50]"}});
  EXPECT_EQ(settings.analysis.jets->radius, 0.6);
  EXPECT_EQ(settings.dipole_alpha, 0.3);
  EXPECT_EQ(settings.analysis.histograms.size(), 2);
  EXPECT_TRUE(settings.stop.seconds && !settings.stop.precision);
  EXPECT_EQ(settings.analysis.cuts.at(0).text, "m(e+, e-) > 50");
  const auto refusal_of = [&](const char* text) {
    return refusal([&] { read_card_file(path, {{text, "--set"}}); });
  };
  EXPECT_TRUE(holds(refusal_of("jets.radious=1"), "--set: unknown key 'radious'"));
  EXPECT_TRUE(holds(refusal_of("scale.factorization=MW"), "set it as a whole"));
  EXPECT_TRUE(holds(refusal_of("seed"), "write it like"));
  EXPECT_TRUE(holds(refusal_of("histograms.jet2_y="), "nothing to remove"));
}

// Any other exception fails the test.
TEST(Card, AMutatedCardIsRefusedWithItsPlaceOrReadsBackTheSame) {
  std::mt19937_64 random(1);
  int accepted = 0;
  for (int n = 0; n < mutation_count(1500); ++n) {
    const std::string card = mutated(sample_card, random);
    std::string full;
    const std::string message = refusal([&] { full = full_card(card); });
    if (full.empty()) {
      ASSERT_TRUE(message.starts_with("card.yaml:")) << message << '\n' << card;
    } else {
      ASSERT_EQ(full_card(full), full) << card;
      ++accepted;
    }
  }
  EXPECT_GT(accepted, 100);
}

TEST(Card, AMutatedProcessIsRefusedOrReadsBackTheSame) {
  std::mt19937_64 random(2);
  int accepted = 0;
  for (int n = 0; n < mutation_count(3000); ++n) {
    const std::string text = mutated(n % 2 ? "p p~ -> e+ e- j j" : "e+ e- > u u~ g w+ w-", random);
    Subprocess legs;
    if (refusal([&] { legs = parse_process({text}); }) != "(accepted)") continue;
    ASSERT_EQ(parse_process({legs.name()}).ids, legs.ids) << text;
    ++accepted;
  }
  EXPECT_GT(accepted, 20);
}

}  // namespace
}  // namespace tevjet
