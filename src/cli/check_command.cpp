#include <fmt/core.h>

#include <algorithm>
#include <stdexcept>

#include "card/card.hpp"
#include "checks/safety.hpp"
#include "checks/setup_warnings.hpp"
#include "checks/subtraction_checks.hpp"
#include "checks/ward_identities.hpp"
#include "cli/commands.hpp"
#include "exports/outputs.hpp"
#include "files/text_input.hpp"

namespace tevjet {
namespace {

std::string group_line(const FlavourGroup& group) {
  const int others = group.subprocess_count - 1;
  return "  " + group.subprocess.name() +
         (others > 0 ? fmt::format(", and {} like it\n", others) : "\n");
}

std::string contents_text(const Plan& plan) {
  constexpr std::size_t dipoles_in_a_line = 10;
  std::string text;
  for (const std::string& line : plan.describe()) text += line + '\n';
  text += "\nBorn subprocesses\n";
  for (const FlavourGroup& group : plan.borns) text += group_line(group);
  if (plan.reals.empty()) return text;
  text += "\nReal subprocesses and their dipoles (emitter,emitted;spectator)\n";
  for (const FlavourGroup& group : plan.reals) {
    text += group_line(group);
    const std::vector<std::string> dipoles = list_dipoles(plan, group.subprocess);
    for (std::size_t n = 0; n < dipoles.size(); ++n) {
      const bool ends_line = (n + 1) % dipoles_in_a_line == 0 || n + 1 == dipoles.size();
      text += (n % dipoles_in_a_line == 0 ? "      " : " ") + dipoles[n] + (ends_line ? "\n" : "");
    }
  }
  return text;
}

// Prints a line for each kind of test with its worst subprocess, and every failure.
bool print_cancellations(const char* title, const std::vector<Cancellation>& tests) {
  if (tests.empty()) return true;
  std::vector<Cancellation> shown;
  for (const Cancellation& test : tests) {
    const auto same = std::ranges::find_if(shown, [&](const Cancellation& other) {
      return other.what == test.what && other.passed();
    });
    if (same == shown.end() || !test.passed()) {
      shown.push_back(test);
    } else if (test.residue > same->residue) {
      *same = test;
    }
  }
  std::string text = fmt::format("\n{}: {} tests, and the largest residues\n", title, tests.size());
  for (const Cancellation& test : shown) {
    text += fmt::format("  {:6}  {:7.0e}  {}, in {}\n", test.passed() ? "ok" : "FAILED",
                        test.residue, test.what, test.subprocess);
  }
  print_output(text);
  return std::ranges::all_of(tests, &Cancellation::passed);
}

std::string safety_text(const Plan& plan, const SafetyReport& report) {
  std::string text = "\nScales, cuts and histograms\n";
  if (!report.faults.empty()) return text + "  FAILED\n";
  text += plan.reals.empty() ? "  ok      every bin is finite\n"
                             : "  ok      every bin is finite and infrared safe\n";
  const std::vector<HistogramSettings>& histograms = plan.settings.analysis.histograms;
  for (std::size_t n = 0; n < histograms.size(); ++n) {
    const std::size_t first = plan.slots.first_of_histogram[n];
    for (const std::size_t slot : {first, first + histograms[n].shape.overflow_slot()}) {
      if (!report.diverges[slot]) continue;
      text += fmt::format("  note    the {}flow of '{}' diverges, and results leave it out\n",
                          slot == first ? "under" : "over", histograms[n].name.text);
    }
  }
  return text;
}

}  // namespace

void check_command(const CheckArguments& arguments) {
  std::vector<UserText> assignments;
  assignments.reserve(arguments.assignments.size());
  for (const std::string& text : arguments.assignments)
    assignments.push_back({text, "--set " + excerpt(text)});
  const ProcessSum sum(read_card_file(arguments.card, assignments));
  bool cancel = true, gauge = true;
  SafetyReport report;
  for (const Plan& plan : sum.terms) {
    print_output((&plan == &sum.terms.front() ? "" : "\n") + contents_text(plan));
    cancel &= print_cancellations("Real emission against its dipoles", check_limits(plan));
    cancel &= print_cancellations("One-loop poles against the I operator", check_poles(plan));
    gauge &= print_cancellations("Ward identities", check_ward_identities(plan));
    const SafetyReport own = check_safety(plan, Effort::thorough);
    print_output(safety_text(plan, own));
    report.include(own);
  }
  for (const std::string& warning : setup_warnings(sum)) print_note("Warning: " + warning);
  if (!cancel || !gauge) {
    throw std::runtime_error(
        std::string(gauge ? "the singularities of this process do not cancel"
                          : "the amplitudes of this process are not gauge invariant") +
        ", so its results would be wrong; this is a fault of the program, please report it with "
        "the card");
  }
  report.require_safe();
}

}  // namespace tevjet
