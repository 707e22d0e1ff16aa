#include "cli/pdf_command.hpp"

#include <fmt/core.h>

#include <cerrno>
#include <istream>
#include <ostream>

#include "pdf/number_reader.hpp"
#include "pdf/pdf_set.hpp"

namespace tevjet {
namespace {

// x and Q; nothing for a line that holds only a comment.
std::optional<std::array<double, 2>> read_point(std::string line, long number) {
  if (line.starts_with("\xef\xbb\xbf")) line.erase(0, 3);
  constexpr std::string_view unicode_minus = "\u2212";
  for (std::size_t at = 0; (at = line.find(unicode_minus, at)) != std::string::npos;) {
    line.replace(at, unicode_minus.size(), 1, '-');
  }
  const UserText place{"", fmt::format("standard input:{}", number)};
  std::vector<double> values;
  const std::string fault = read_numbers(line.substr(0, line.find('#')), values);
  if (!fault.empty()) place.reject("'" + fault + "' is not a number; each line holds x and Q");
  if (values.empty()) return std::nullopt;
  if (values.size() != 2) place.reject("expected two numbers, x and Q in GeV, as in '0.01 91.2'");
  if (!(values[0] > 0 && values[0] <= 1)) place.reject("x must be above 0 and at most 1");
  if (!(values[1] > 1e-100 && values[1] < 1e100)) place.reject("Q must be positive, and in GeV");
  return {{values[0], values[1]}};
}

}  // namespace

void print_densities(const UserText& set, std::istream& input, std::ostream& output,
                     std::ostream& log) {
  const auto pdf = load_pdf_set(set, false);
  const auto table = pdf->table(std::nullopt);
  log << "densities: " << pdf->description() << '\n';
  long outside = 0, number = 0;
  for (std::string line; output && std::getline(input, line);) {
    const auto point = read_point(line, ++number);
    if (!point) continue;
    const auto [x, q] = *point;
    Densities xf;
    outside += table->evaluate(x, q * q, lane_numbers() == Pack(0.0), {&xf, 1});
    output << fmt::format("{:.12g} {:.12g} {:.12g}", x, q, lane(pdf->alphas(q * q, 0), 0));
    for (int i = flavour_index(-pdg::bottom); i <= flavour_index(pdg::bottom); ++i) {
      output << fmt::format(" {:.12g}", lane(xf[i], 0));
    }
    output << '\n';
  }
  if (!output.flush() && errno != EPIPE)
    throw std::runtime_error("cannot write the densities to standard output");
  if (outside > 0) log << "warning: points outside the grid, extrapolated: " << outside << '\n';
}

}  // namespace tevjet
