#pragma once

#include <cstdio>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <sstream>
#include <string>

namespace tevjet {

inline std::string file_contents(const std::string& path) {
  std::ostringstream contents;
  contents << std::ifstream(path, std::ios::binary).rdbuf();
  return contents.str();
}

struct CommandOutcome {
  int status;
  std::string out, err;
};

/// A new folder for one test's files, removed at its end.
class ScratchFolder {
 public:
  ScratchFolder() : path_(std::filesystem::temp_directory_path() / "tevjet-test-XXXXXX") {
    if (!mkdtemp(path_.data())) throw std::runtime_error("cannot make " + path_);
  }
  ScratchFolder(const ScratchFolder&) = delete;
  ScratchFolder& operator=(const ScratchFolder&) = delete;
  ~ScratchFolder() {
    std::error_code ignored;
    std::filesystem::remove_all(path_, ignored);
  }

  std::string path(const std::string& name) const { return path_ + '/' + name; }
  std::string read(const std::string& name) const { return file_contents(path(name)); }
  bool has(const std::string& name) const { return std::filesystem::exists(path(name)); }
  long file_count() const { return std::distance(std::filesystem::directory_iterator(path_), {}); }

  /// Returns the file's path.
  std::string write(const std::string& name, const std::string& contents) const {
    std::ofstream(path(name), std::ios::binary) << contents;
    return path(name);
  }

  /// Runs a shell command in the folder.
  CommandOutcome run(const std::string& command) const {
    const int status =
        std::system(("cd '" + path_ + "' && (" + command + ") >.out 2>.err").c_str());
    return {WIFEXITED(status) ? WEXITSTATUS(status) : -1, read(".out"), read(".err")};
  }

 private:
  std::string path_;
};

}  // namespace tevjet
