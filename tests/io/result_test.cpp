#include <sys/resource.h>

#include <csignal>

#include "exports/exports.hpp"
#include "files/output_file.hpp"
#include "io/samples.hpp"
#include "numerics/constants.hpp"
#include "result/merge.hpp"
#include "result/result_file.hpp"
#include "result/summary.hpp"
#include "result/table.hpp"
#include "support/scratch_folder.hpp"

namespace tevjet {
namespace {

TEST(ResultFile, HoldsTheWholeResult) {
  Result result = sample_result(18446744073709551615ULL);
  result.normalization = {{1234.5, 0.1}, 0.118, 1};
  result.warnings = {"a \"warning\" {"};
  result.interrupted = true;
  const Result read = parse_result(to_json(result), "a.json");
  EXPECT_EQ(to_json(read), to_json(result));
  EXPECT_EQ(to_text(read), to_text(result));
  EXPECT_EQ(read.histograms[1].bins[2].variations, result.histograms[1].bins[2].variations);
  EXPECT_EQ(read.histograms[1].overflow->nlo().error, result.histograms[1].overflow->nlo().error);
  EXPECT_FALSE(read.histograms[1].underflow);
  EXPECT_EQ(read.seeds, result.seeds);
  EXPECT_EQ(read.warnings, result.warnings);
  EXPECT_EQ(read.pdf->lhapdf_id, 10100);
}

TEST(ResultFile, RefusesForeignLaterAndDamagedFiles) {
  const std::string json = to_json(sample_result(1));
  const auto refusal_of = [](const std::string& text) {
    return refusal([&] { parse_result(text, "a.json"); });
  };
  EXPECT_TRUE(
      holds(refusal_of(replaced(json, "\"version\": 1", "\"version\": 3")), "later format"));
  for (const std::string& text : {std::string(), std::string("{}"), std::string(sample_card),
                                  std::string(100'000, '['), json.substr(0, json.size() / 2),
                                  replaced(json, "\"real_error\": [", "\"real_error\": [1,")}) {
    EXPECT_TRUE(holds(refusal_of(text), "a.json is not a TeVJet result, or is damaged"));
  }
}

// Random edits seldom leave valid JSON, so this one swaps a number for an awkward value.
std::string with_odd_number(std::string json, std::mt19937_64& random) {
  const std::vector<std::string> values = {"0",   "-1",   "1e308", "-1e308", "1e-320",
                                           "0.5", "null", "[]",    "\"1\"",  "4294967296"};
  const std::size_t digit = json.find_first_of("0123456789", random() % (json.size() / 2));
  const std::size_t from = json.find_last_of(" \t", digit) + 1;
  return json.replace(from, json.find_first_of(",\n", digit) - from,
                      values[random() % values.size()]);
}

TEST(ResultFile, AMutatedFileIsRefusedOrUsable) {
  const std::string json = to_json(sample_result(1));
  std::mt19937_64 random(3);
  int accepted = 0;
  for (int n = 0; n < mutation_count(300); ++n) {
    std::optional<Result> result;
    const std::string text = n % 2 ? mutated(json, random) : with_odd_number(json, random);
    refusal([&] { result = parse_result(text, "a.json"); });
    if (!result) continue;
    ++accepted;
    ASSERT_TRUE(holds(to_text(merge({{"a", *result}}).result), "Points"));
    ASSERT_TRUE(
        holds(to_html(*result) + to_yoda(*result) + to_root(*result) + to_csv(*result), "TH1D"));
    ASSERT_EQ(to_text(parse_result(to_json(*result), "b.json")), to_text(*result));
  }
  EXPECT_GT(accepted, 20);
}

TEST(OutputFile, AFullDiskLeavesTheEarlierFile) {
  const ScratchFolder folder;
  const std::string path = folder.path("a.json");
  write_file(path, "earlier");
  rlimit limit{};
  getrlimit(RLIMIT_FSIZE, &limit);
  const rlimit small{100, limit.rlim_max};
  std::signal(SIGXFSZ, SIG_IGN);
  setrlimit(RLIMIT_FSIZE, &small);
  EXPECT_THROW(write_file(path, std::string(1000, 'x')), std::runtime_error);
  setrlimit(RLIMIT_FSIZE, &limit);
  require_writable(path);
  EXPECT_EQ(folder.read("a.json"), "earlier");
  EXPECT_EQ(folder.file_count(), 1);
  EXPECT_THROW(require_writable(folder.path("absent/a.json")), InputError);
  EXPECT_THROW(require_writable(folder.path(".")), InputError);
}

TEST(Summary, ErrorsHaveTwoDigits) {
  EXPECT_EQ(format_estimate({1.23456, 0.00671}), "1.2346(67)");
  EXPECT_EQ(format_estimate({-1234.56, 12.3}), "-1235(12)");
  EXPECT_EQ(format_estimate({1.23456, 0.00998}), "1.235(10)");
  EXPECT_EQ(format_estimate({1234567, 891}), "1.23457(89)e6");
  EXPECT_EQ(format_estimate({1.234e-7, 5.6e-9}), "1.234(56)e-7");
  EXPECT_EQ(format_estimate({0.001, 0.25}), "0.00(25)");
  EXPECT_EQ(format_estimate({0, 0}), "0");
}

// The mean of 1 - thrust: A = 2.103 and B = 44.99 are a0 = 0.3347 and a1 = 1.140.
TEST(Summary, CoefficientsAreThoseOfTheSeries) {
  const Normalization by{{50, 0}, 0.118, 1};
  const double a = by.alphas / (2 * pi);
  const Prediction mean{{{{50 * a * 2.103, 0}, {50 * a * a * 50, 0}, {}, {-50 * a * a * 5.01, 0}}}};
  EXPECT_NEAR(coefficient(by, mean, Order::lo, 0.5).value, 2 * 2.103, 1e-12);
  EXPECT_NEAR(coefficient(by, mean, Order::nlo, 1).value, 44.99, 1e-12);
  EXPECT_NEAR(alphas_coefficient(by, mean, Order::lo).value, 0.3347, 5e-5);
  EXPECT_NEAR(alphas_coefficient(by, mean, Order::nlo).value, 1.140, 5e-4);
  EXPECT_NEAR(normalized(by, mean, Order::nlo).value, 0.3347 * 0.118 + 1.140 * 0.118 * 0.118, 2e-5);
}

TEST(Summary, TheEnvelopeAndTheKFactorFollowTheParts) {
  Result result = sample_result(1);
  const Prediction bin{{{{10, 0.3}, {2, 0.4}, {}, {}}}, {{13, -0.5, 0, 0}, {8, 4.25, 0, 0}}};
  EXPECT_EQ(scale_envelope(result, bin, Order::lo).down, 2);
  EXPECT_EQ(scale_envelope(result, bin, Order::lo).up, 3);
  EXPECT_EQ(scale_envelope(result, bin, Order::nlo).down, 0);
  EXPECT_EQ(scale_envelope(result, bin, Order::nlo).up, 0.5);
  EXPECT_NEAR(k_factor(bin)->error, std::hypot(0.04, 0.2 * 0.03), 1e-15);
}

TEST(Summary, ThePdfErrorFollowsTheSetsRuleAndAnUnknownRuleLosesNothing) {
  Result result = sample_result(1);
  EXPECT_FALSE(has_pdf_error(result));
  result.variations = {{"MEMBER1", {}, 1}, {"MEMBER2", {}, 2}};
  const Prediction bin{{{{10, 0}}}, {{13}, {8}}};
  EXPECT_NEAR(pdf_error(result, bin, Order::lo).up, 3 / 1.645, 1e-3);
  EXPECT_NEAR(pdf_error(result, bin, Order::lo).down, 2 / 1.645, 1e-3);
  EXPECT_TRUE(holds(to_json(result), "nlo_pdf_up"));
  EXPECT_FALSE(has_scale_envelope(result));
  result.pdf->error_type = "other";
  EXPECT_TRUE(holds(to_json(result), "MEMBER2"));
  EXPECT_TRUE(holds(to_text(result), "No PDF error, since the set's ErrorType is 'other'"));
}

TEST(Merge, WeighsEachPartByItsPointsAndNotItsError) {
  Result a = sample_result(1), b = sample_result(2);
  a.points.used = {100, 10, 0, 10};
  b.points.used = {300, 10, 10, 10};
  a.histograms[0].bins[0] = {{{{1, 0.001}, {1, 0.3}, {}, {}}}, {{2, 0, 0, 0}, {}}};
  b.histograms[0].bins[0] = {{{{5, 4}, {3, 0.4}, {7, 1}, {}}}, {{6, 0, 0, 0}, {}}};
  a.warnings = {"rare", "shared"};
  b.warnings = {"shared"};
  const Result mean = merge({{"a", a}, {"b", b}}).result;
  ASSERT_EQ(mean.warnings.size(), 3);
  EXPECT_EQ(mean.warnings[0], "a and 1 more: shared");
  EXPECT_EQ(mean.warnings[1], "a: rare");
  EXPECT_TRUE(holds(mean.warnings[2], "few_points"));  // No real point fell in the bin.
  const Prediction& bin = mean.histograms[0].bins[0];
  EXPECT_DOUBLE_EQ(bin.parts[0].value, 4);
  EXPECT_DOUBLE_EQ(bin.parts[1].error, 0.25);
  EXPECT_DOUBLE_EQ(bin.parts[2].value, 7);
  EXPECT_DOUBLE_EQ(bin.variations[0][0], 5);
  EXPECT_EQ(mean.points.used[0], 400);
  EXPECT_EQ(mean.seeds, (std::vector<std::uint64_t>{1, 2}));

  const Result c = sample_result(3);
  EXPECT_EQ(to_text(merge({{"ab", mean}, {"c", c}}).result),
            to_text(merge({{"a", a}, {"b", b}, {"c", c}}).result));
}

TEST(Merge, ChiSquaredIsOneForHonestJobsAndNamesAnOutlier) {
  std::vector<Job> jobs;
  for (std::uint64_t seed = 0; seed < 100; ++seed)
    jobs.push_back({std::to_string(seed), sample_result(seed)});
  EXPECT_NEAR(merge(jobs).overall.per_bin(), 1, 0.15);
  EXPECT_TRUE(merge(jobs).result.warnings.empty());
  double pairs = 0;
  for (std::size_t j = 0; j < 100; j += 2)
    pairs += merge({jobs[j], jobs[j + 1]}).overall.per_bin() / 50;
  EXPECT_NEAR(pairs, 1, 0.2);
  jobs[7].result.histograms[0].bins[0].parts[3].value += 30;
  EXPECT_TRUE(holds(merge(jobs).result.warnings.at(0), "7 disagrees"));
}

TEST(Merge, RefusesARepeatedSeedOrAnotherSetUp) {
  const auto refusal_of = [](const Result& other) {
    return refusal([&] { merge({{"a", sample_result(1)}, {"b", other}}); });
  };
  const auto edited = [](const char* from, const char* to) {
    return sample_result(2, replaced(sample_card, from, to));
  };
  EXPECT_TRUE(holds(refusal_of(sample_result(1)), "a and b both hold seed 1"));
  EXPECT_TRUE(holds(refusal_of(edited("0.4\n", "0.6\n")), "jets.radius is '0.4' and '0.6'"));
  EXPECT_TRUE(holds(refusal_of(edited(", 100]", "]")), "histograms.jet1_pt.edges"));
  EXPECT_TRUE(holds(refusal_of(edited("  total: {}\n", "")), "histograms.total"));
  EXPECT_EQ(refusal_of(edited("1%", "2%")), "(accepted)");
  Result other_grid = sample_result(2);
  other_grid.pdf->description += ", from /scratch/job2/cteq61";
  EXPECT_EQ(refusal_of(other_grid), "(accepted)");
  other_grid.pdf->description = "cteq61, member 0, built in";
  EXPECT_TRUE(holds(refusal_of(other_grid), "the densities are"));
}

TEST(Merge, WeighsASplitRealPointBelowAWholeOne) {
  Result whole = sample_result(1), split = sample_result(2);
  whole.points.used = split.points.used = {10, 10, 10, 100};
  split.points.split = 100;
  whole.histograms[0].bins[0].parts[3] = {1, 1};
  split.histograms[0].bins[0].parts[3] = {8, 1};
  const Result mean = merge({{"a", whole}, {"b", parse_result(to_json(split), "b")}}).result;
  EXPECT_NEAR(mean.histograms[0].bins[0].parts[3].value, (1 + 0.4 * 8) / 1.4, 1e-12);
}

TEST(Merge, KeepsTheEarliestVersionAndRefusesOneThatItDoesNotKnow) {
  const auto older = [](int seed) {
    return parse_result(replaced(to_json(sample_result(seed)), '"' + program_version(), "\"0.9"),
                        "file");
  };
  EXPECT_TRUE(holds(to_json(merge({{"a", sample_result(2)}, {"b", older(1)}}).result),
                    "\"program_version\": \"0.9\""));
  Result newer = sample_result(3);
  newer.program_version = "1.100.0";
  EXPECT_TRUE(holds(refusal([&] {
                      merge({{"a", sample_result(2)}, {"b", newer}});
                    }),
                    "b was run by TeVJet '1.100.0'"));
}

TEST(Merge, DoesNotShrinkTheErrorOfTheNormalizationThatJobsShare) {
  Result first = sample_result(1), second = sample_result(2);
  first.normalization = second.normalization = {{50, 0.5}, 0.118, 1};
  EXPECT_EQ(merge({{"a", first}, {"b", second}}).result.normalization->sigma0.error, 0.5);
}

}  // namespace
}  // namespace tevjet
