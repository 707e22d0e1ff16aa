#include "cli/commands.hpp"
#include "cli/outputs.hpp"
#include "io/result_file.hpp"

namespace tevjet {

void export_command(const ExportArguments& arguments) {
  const Result result = read_result_file(arguments.result);
  const std::string beside_result = arguments.result == "-" ? "result" : arguments.result;
  Outputs(arguments.output.value_or(beside_result), arguments.formats, {arguments.result})
      .write(result, false);
}

}  // namespace tevjet
