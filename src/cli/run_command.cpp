#include <unistd.h>

#include <csignal>
#include <filesystem>

#include "cli/available_cpus.hpp"
#include "cli/commands.hpp"
#include "cli/outputs.hpp"
#include "cli/progress_display.hpp"
#include "integration/integrate.hpp"
#include "io/card/card.hpp"
#include "io/card/values.hpp"
#include "io/text_input.hpp"

namespace tevjet {
namespace {

// A signal handler can reach nothing but a global.
std::atomic<bool> stop_requested = false;

// Batch systems and launchers may send SIGTERM twice, so only a second Ctrl-C kills at once.
void request_stop(int signal) {
  stop_requested = true;
  if (signal == SIGINT && isatty(STDERR_FILENO)) std::signal(SIGINT, SIG_DFL);
}

std::vector<UserText> card_assignments(const RunArguments& arguments) {
  std::vector<UserText> assignments;
  assignments.reserve(arguments.assignments.size());
  for (const std::string& text : arguments.assignments)
    assignments.push_back({text, "--set " + excerpt(text)});
  if (arguments.seconds || arguments.points || arguments.precision)
    assignments.push_back({"stop={}"});
  const auto add = [&](const std::string& block, const std::string& key,
                       const std::optional<std::string>& value) {
    if (value) assignments.push_back({block + key + '=' + *value, "--" + key});
  };
  add("", "seed", arguments.seed);
  add("stop.", "seconds", arguments.seconds);
  add("stop.", "points", arguments.points);
  add("stop.", "precision", arguments.precision);
  return assignments;
}

int thread_count(const std::optional<std::string>& typed) {
  if (!typed) return available_cpus();
  constexpr int most_threads = 4096;
  const CardNode value{CardNode::Kind::text, {*typed, "--threads"}};
  return static_cast<int>(read_whole_number(value, 1, most_threads));
}

std::string default_stem(const std::string& card) {
  return card == "-" ? "result" : std::filesystem::path(card).stem().string();
}

Result integrate_with_progress(const Settings& settings, RunOptions options, bool quiet) {
  ProgressDisplay display(stderr, isatty(STDERR_FILENO) != 0);
  if (!quiet) {
    options.log = [&](const std::string& line) { display.log(line); };
    options.progress = [&](const Progress& progress) { display.update(progress); };
  }
  options.interrupt = &stop_requested;
  std::signal(SIGINT, request_stop);
  std::signal(SIGTERM, request_stop);
  return integrate(settings, options);
}

}  // namespace

void run_command(const RunArguments& arguments) {
  const RunOptions options{.threads = thread_count(arguments.threads),
                           .refuse_unsafe = !arguments.no_check};
  const Settings settings = read_card_file(arguments.card, card_assignments(arguments));
  std::vector<std::string> formats = arguments.formats;
  formats.emplace_back("json");
  const Outputs outputs(arguments.output.value_or(default_stem(arguments.card)), formats,
                        {arguments.card});
  if (settings.analysis.renormalization_scale.origin.empty() && !arguments.quiet) {
    print_note("The card gives no scale: taking " + settings.analysis.renormalization_scale.text);
  }
  outputs.write_and_print(integrate_with_progress(settings, options, arguments.quiet),
                          arguments.quiet);
}

}  // namespace tevjet
