// Writes small LHAPDF sets for the tests.
#pragma once

#include <fmt/core.h>
#include <gtest/gtest.h>

#include <functional>

#include "pdf/pdf_set.hpp"
#include "support/scratch_folder.hpp"

namespace tevjet::testing {

inline const std::string toy_coupling =
    "AlphaS_Type: ipol\nAlphaS_Qs: [2, 3, 5, 5, 10, 100]\n"
    "AlphaS_Vals: [0.3, 0.25, 0.2, 0.21, 0.18, 0.12]\n";

inline double toy_density(int id, double x, double q) {
  return (30 + id) * std::pow(x, -0.2) * (1 - x) * (1 + 0.1 * id / 21 * square(log(q)));
}

struct ToyGrid {
  std::vector<double> x = {1e-4, 1e-3, 0.004, 0.05, 0.2, 0.6, 1};
  std::vector<std::vector<double>> subgrids = {{2, 3, 5}, {5, 8, 20, 70, 100}};
  std::vector<int> ids = {2, 21, 22, -1, 1, -2};
  std::function<double(int id, double x, double q)> xf = toy_density;
  std::string header = {};

  std::string text() const {
    std::string file = "Format: lhagrid1\n" + header + "---\n";
    const auto add_line = [&](const auto& values, const auto& value_of) {
      for (const auto value : values) file += fmt::format(" {}", value_of(value));
      file += '\n';
    };
    for (const std::vector<double>& qs : subgrids) {
      add_line(x, std::identity());
      add_line(qs, std::identity());
      add_line(ids, std::identity());
      for (const double at_x : x) {
        // The last knot of a subgrid holds the limit from below.
        for (const double q : qs) {
          add_line(ids, [&](int id) { return xf(id, at_x, q == qs.back() ? q * (1 - 1e-15) : q); });
        }
      }
      file += "---\n";
    }
    return file;
  }
};

/// A folder that is the whole search path while it lives.
class ToyInstallation : public ScratchFolder {
 public:
  ToyInstallation() { setenv("LHAPDF_DATA_PATH", (path("") + "::").c_str(), 1); }
  ~ToyInstallation() { unsetenv("LHAPDF_DATA_PATH"); }

  /// Writing over a file would wait for the disk each time.
  void replace(const std::string& name, const std::string& contents) const {
    std::filesystem::remove(path(name));
    write(name, contents);
  }

  void install(const std::string& name, const std::vector<ToyGrid>& members,
               const std::string& info = toy_coupling) const {
    std::filesystem::create_directories(path(name));
    write(fmt::format("{0}/{0}.info", name),
          fmt::format("NumMembers: {}\n{}", members.size(), info));
    for (std::size_t i = 0; i < members.size(); ++i) {
      write(fmt::format("{0}/{0}_{1:04}.dat", name, i), members[i].text());
    }
  }

  std::shared_ptr<const PdfSet> load(const ToyGrid& grid,
                                     const std::string& info = toy_coupling) const {
    install("toy", {grid}, info);
    return load_pdf_set({"toy"}, false);
  }
};

inline double density(const PdfSet& set, int id, double x, double q) {
  Densities xf;
  set.table(std::nullopt)->evaluate(x, q * q, every_lane(), {&xf, 1});
  return lane(xf[flavour_index(id)], 0);
}

inline double alphas(const PdfSet& set, double q, int member = 0) {
  return lane(set.alphas(q * q, member), 0);
}

inline void expect_refusal(const std::function<void()>& action, const std::string& part) {
  try {
    action();
    ADD_FAILURE() << "no refusal with: " << part;
  } catch (const InputError& error) {
    EXPECT_NE(std::string(error.what()).find(part), std::string::npos) << error.what();
  }
}

}  // namespace tevjet::testing
