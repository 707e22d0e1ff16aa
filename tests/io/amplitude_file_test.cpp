#include "cli/amplitude_file.hpp"

#include <gtest/gtest.h>

#include <nlohmann/json.hpp>

#include "numerics/constants.hpp"
#include "tevjet/error.hpp"

namespace tevjet {
namespace {

const std::string gluon_file = R"({"parameters": {"alphas": 0.1}, "processes": [
  {"process": "g g > g g", "kind": "loop", "points": [
    {"mu": 10, "momenta": [[5, 0, 0, 5], [5, 0, 0, -5], [5, 5, 0, 0], [5, -5, 0, 0]]}]}]})";

std::string gluon_file_with(const std::string& old_text, const std::string& new_text) {
  std::string text = gluon_file;
  return text.replace(text.find(old_text), old_text.size(), new_text);
}

TEST(AmplitudeFile, GetsItsBornsCorrelationsAndPoles) {
  const std::string output = evaluate_amplitude_file(gluon_file, "a.json");
  const auto point = nlohmann::json::parse(output)["processes"][0]["points"][0];
  // At right angles |M|^2 = 243 g^4 / 8, and the two final gluons are identical.
  const double born = 243.0 / 16 * std::pow(4 * pi * 0.1, 2);
  EXPECT_NEAR(point["born"].get<double>() / born, 1, 1e-12);
  EXPECT_NEAR(point["colour_correlated"][1][1].get<double>() / born, 3, 1e-12);
  EXPECT_NEAR(point["double"].get<double>(), -12, 1e-9);
  EXPECT_EQ(evaluate_amplitude_file(output, "a.json"), output);
  EXPECT_EQ(evaluate_amplitude_file("\xEF\xBB\xBF" + gluon_file + "\r\n", "a.json"), output);
}

TEST(AmplitudeFile, NamesThePlaceAndCauseOfAMistake) {
  const std::vector<std::array<std::string, 3>> mistakes = {
      {"[5, -5, 0, 0]", "[5, 5, 0, 0]", "points[0].momenta: momentum is not conserved"},
      {"[5, 5, 0, 0]", "[5, 4, 0, 0]", "momenta[2]: p^2 is 9"},
      {"[5, 5, 0, 0]", "[5, 5, 0]", "has 3 entries; give 4"},
      {"[5, 0, 0, 5]", "[-5, 0, 0, -5]", "not positive"},
      {"[5, 5, 0, 0], [5, -5, 0, 0]", "[5, 0, 0, 5], [5, 0, 0, -5]", "not finite"},
      {", [5, -5, 0, 0]", "", "one for each leg of g g > g g"},
      {"\"kind\"", "\"knd\"", "did you mean 'kind'"},
      {"\"loop\"", "\"lop\"", "did you mean 'loop'"},
      {"\"mu\": 10,", "", "'mu' is missing"},
      {"\"mu\": 10,", R"("mu": 10, "mu": 1,)", "repeated"},
      {"0.1", "\"0.1\"", "parameters.alphas: found string"},
      {"alphas", "alfas", "did you mean 'alphas'"},
      {"> g g", "> j j", "no definite flavours"},
      {"> g g", "> a a", "no tree diagram"},
      {"]}]}]}", "]}]}", "not valid JSON"}};
  for (const auto& [old_text, new_text, message] : mistakes) {
    try {
      evaluate_amplitude_file(gluon_file_with(old_text, new_text), "a.json");
      ADD_FAILURE() << "accepted " << new_text;
    } catch (const InputError& error) {
      const std::string found = error.what();
      EXPECT_TRUE(found.starts_with("a.json") && found.find(message) != std::string::npos) << found;
    }
  }
}

}  // namespace
}  // namespace tevjet
