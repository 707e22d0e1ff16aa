#include "cli/amplitude_file.hpp"
#include "cli/commands.hpp"
#include "exports/outputs.hpp"
#include "files/text_input.hpp"

namespace tevjet {

void amplitude_command(const AmplitudeArguments& arguments) {
  constexpr std::size_t max_megabytes = 256;
  const std::string name = arguments.file == "-" ? "standard input" : arguments.file;
  const std::string text =
      evaluate_amplitude_file(read_text_file(arguments.file, max_megabytes), name);
  print_output(text.ends_with('\n') ? text : text + '\n');
}

}  // namespace tevjet
