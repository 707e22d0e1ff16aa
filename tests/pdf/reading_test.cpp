#include <random>

#include "cli/pdf_command.hpp"
#include "toy_set.hpp"

namespace tevjet::testing {
namespace {

std::string replaced(std::string text, const std::string& from, const std::string& to) {
  for (std::size_t at = 0; (at = text.find(from, at)) != std::string::npos; at += to.size()) {
    text.replace(at, from.size(), to);
  }
  return text;
}

ToyGrid flat(double value) {
  return {.xf = [value](int, double, double) { return value; }};
}

double gluon_of(const std::string& request) {
  return density(*load_pdf_set({request}, false), 21, 0.2, 8);
}

void expect_set_refused(const std::string& request, const std::string& part, bool all = false) {
  expect_refusal([&] { load_pdf_set({request, "card.yaml:4"}, all); }, part);
}

TEST(Search, FindsSetsByNameMemberIdAndFolder) {
  const ToyInstallation folder;
  folder.install("Toy", {flat(1), flat(2), flat(3)}, toy_coupling + "SetIndex: 700\n");
  EXPECT_DOUBLE_EQ(gluon_of("Toy"), 1);
  EXPECT_DOUBLE_EQ(gluon_of("toy/2"), 3);
  EXPECT_DOUBLE_EQ(gluon_of("701"), 2);
  EXPECT_EQ(load_pdf_set({"Toy/1"}, false)->lhapdf_id(), 700);
  folder.write("pdfsets.index", "100 other 1\n500 Toy 1\n900 third 1\n");
  EXPECT_DOUBLE_EQ(gluon_of("502"), 3);
  expect_set_refused("900", "lhapdf install third");

  expect_set_refused("Tooy", "card.yaml:4: there is no PDF set 'Tooy' in " + folder.path(""));
  expect_set_refused("Tooy", "did you mean 'Toy'?");
  expect_set_refused("Toy/3", "its last is 2");
  expect_set_refused("Toy", "ErrorType", true);
  expect_set_refused("Toy/1", "member 0", true);
  expect_set_refused("cteq61", "central member", true);
  expect_set_refused("7", "LHAPDF id 7");
  expect_set_refused("", "there is no PDF set");

  std::filesystem::rename(folder.path("Toy"), folder.path("moved"));
  EXPECT_DOUBLE_EQ(gluon_of(folder.path("moved/")), 1);
  EXPECT_DOUBLE_EQ(gluon_of(folder.path("moved/1")), 2);
  std::filesystem::remove(folder.path("moved/Toy_0001.dat"));
  expect_set_refused(folder.path("moved/1"), "Toy_0001.dat");
}

TEST(Search, EarlierFoldersWinAndAGridWinsOverTheBuiltInSet) {
  const ToyInstallation first, second;
  EXPECT_EQ(load_pdf_set({"CTEQ61"}, false)->description(), "cteq61, member 0, built in");
  first.install("cteq61", {flat(-1)});
  second.install("cteq61", {flat(2)});
  setenv("LHAPDF_DATA_PATH", (first.path("") + ':' + second.path("") + "::").c_str(), 1);
  EXPECT_DOUBLE_EQ(gluon_of("cteq61"), -1);
  EXPECT_EQ(load_pdf_set({"cteq61"}, false)->description(),
            "cteq61, member 0, from " + first.path("cteq61"));
  second.write("lhapdf.conf", "ForcePositive: 1\n");
  EXPECT_EQ(gluon_of("cteq61"), 0);
}

TEST(GridFile, ReadsTheSameHoweverItWasSaved) {
  const ToyInstallation folder;
  folder.install("toy", {flat(0.25)});
  std::string text = replaced(flat(0.25).text(), "0.25", "+2.5D-001");
  text = replaced(replaced(text, "---\n", "--- \n # note\n\n"), " 21", "\t21");
  folder.replace("toy/toy_0000.dat", "\xef\xbb\xbf" + replaced(text, "\n", "\r\n"));
  EXPECT_DOUBLE_EQ(gluon_of("toy"), 0.25);
}

TEST(GridFile, FaultsGiveTheFileAndLine) {
  const ToyInstallation folder;
  folder.install("toy", {{}}, toy_coupling + "QMax: 100\n");
  const std::string good = flat(0.25).text();
  const std::vector<std::pair<std::string, std::string>> cases = {
      {"", ":1: no '---'"},
      {replaced(good, "lhagrid1", "lhagrid9"), ":1: Format"},
      {replaced(good, "lhagrid1", "[lhagrid1"), ": not valid YAML"},
      {replaced(good, "0.004", "0.4"), ":3: expected four or more x knots"},
      {replaced(good, " 2 3 5", " 3 2 5"), ":4: expected two or more"},
      {replaced(good, " 22", " 21"), ":5: expected the particle ids"},
      {replaced(good, " 22", ""), ":6: row 1 of 21 has 6 values"},
      {replaced(good, "0.25", "nan"), ":6: 'nan' is not a finite number"},
      {replaced(good, " 2 3 5", " 2 3 4 5"), ":27: the subgrid ends before row 22 of 28"},
      {replaced(good, " 5 8", " 6 8"), ":29: a subgrid must start"},
      {good.substr(0, good.size() - 4), ":65: the file ends before the closing"}};
  for (const auto& [text, part] : cases) {
    folder.replace("toy/toy_0000.dat", text);
    expect_set_refused("toy", part);
    expect_set_refused("toy", "toy_0000.dat:");
  }
  for (std::size_t length = 0; length + 1 < good.size(); ++length) {
    folder.replace("toy/toy_0000.dat", good.substr(0, length));
    expect_set_refused("toy", "toy_0000.dat:");
  }
  folder.install("toy", {{}}, replaced(toy_coupling, "0.3, ", ""));
  expect_set_refused("toy", "toy.info:4: AlphaS_Vals");
}

TEST(GridFile, MutatedFilesAreRefusedOrGiveNumbers) {
  const ToyInstallation folder;
  const std::string settings =
      "NumMembers: 1\nMCharm: 1.3\nMBottom: 4.5\nNumFlavors: 5\nAlphaS_OrderQCD: 2\nMZ: 91.2\n"
      "AlphaS_MZ: 0.118\nAlphaS_Lambda4: 0.3\n";
  const std::vector<std::string> infos = {settings + toy_coupling, settings,
                                          settings + "AlphaS_Type: ode\n"};
  const std::string grid =
      ToyGrid{{1e-3, 0.1, 0.5, 1}, {{2, 5}, {5, 9, 90}}, {21, 1}, flat(2).xf}.text();
  const std::vector<std::string> pieces = {"",  "\n", " ", "0",   "9",    "-",  "e", "e99",
                                           ".", "[",  ":", "---", "\xff", "*a", "5", "#"};
  folder.install("toy", {{}});
  std::mt19937_64 engine(2);
  int accepted = 0;
  constexpr int trials = 2000;
  for (int trial = 0; trial < trials; ++trial) {
    std::array<std::string, 2> files = {grid, infos[trial % 3]};
    std::string& text = files[trial % 2];
    for (auto edits = 1 + engine() % 3; edits > 0; --edits) {
      const std::size_t at = engine() % text.size(), length = engine() % 3;
      text.replace(at, length, pieces[engine() % pieces.size()]);
    }
    folder.replace("toy/toy_0000.dat", files[0]);
    folder.replace("toy/toy.info", files[1]);
    try {
      const auto set = load_pdf_set({"toy"}, false);
      ++accepted;
      EXPECT_TRUE(std::isfinite(density(*set, 21, 0.2, 8))) << text;
      EXPECT_GT(alphas(*set, 100), 0) << text;
    } catch (const InputError& error) {
      EXPECT_NE(std::string(error.what()).find("toy"), std::string::npos) << error.what();
    }
  }
  EXPECT_GT(accepted, trials / 20);
  EXPECT_LT(accepted, trials * 3 / 4);
}

TEST(PdfCommand, PrintsALineAPointAndReportsThoseOutside) {
  const ToyInstallation folder;
  folder.install("toy", {{.xf = [](int id, double, double) { return id; }}});
  std::ostringstream output, log;
  const auto run = [&](const std::string& lines) {
    std::istringstream input(lines);
    print_densities({"toy"}, input, output, log);
  };
  run("\xef\xbb\xbf# x Q\r\n\n2d\u22121,\t10 # a knot\r\n1e-9 10");
  EXPECT_EQ(output.str(),
            "0.2 10 0.18 0 0 0 -2 -1 21 1 2 0 0 0\n1e-09 10 0.18 0 0 0 -2 -1 21 1 2 0 0 0\n");
  EXPECT_NE(log.str().find("extrapolated: 1"), std::string::npos);
  expect_refusal([&] { run("0.1 10\n10 0.1\n"); }, "standard input:2: x must");
  expect_refusal([&] { run("0.1\n"); }, "two numbers");
  expect_refusal([&] { run("0.1 -3\n"); }, "Q must");
}

}  // namespace
}  // namespace tevjet::testing
