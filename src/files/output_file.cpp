#include "files/output_file.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstring>

#include "tevjet/error.hpp"

namespace tevjet {
namespace {

// A new file beside the target, which is removed unless it is renamed. Calls return errno, or 0.
class Draft {
 public:
  explicit Draft(const std::string& target) : target_(target) {
    // Jobs on other machines may share the folder and the process id.
    for (int attempt = 0; attempt < 100; ++attempt) {
      path_ = fmt::format("{}.{}-{}.tmp", target, getpid(), attempt);
      descriptor_ = open(path_.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
      if (descriptor_ >= 0 || errno != EEXIST) break;
    }
    open_error_ = descriptor_ < 0 ? errno : 0;
  }
  Draft(const Draft&) = delete;
  Draft& operator=(const Draft&) = delete;
  ~Draft() {
    if (descriptor_ < 0) return;
    close(descriptor_);
    if (!renamed_) unlink(path_.c_str());
  }

  int append(std::string_view contents) const {
    while (open_error_ == 0 && !contents.empty()) {
      const ssize_t count = write(descriptor_, contents.data(), contents.size());
      if (count < 0 && errno != EINTR) return errno;
      if (count > 0) contents.remove_prefix(count);
    }
    return open_error_;
  }

  int commit() {
    if (fsync(descriptor_) != 0 && errno != EINVAL) return errno;
    renamed_ = std::rename(path_.c_str(), target_.c_str()) == 0;
    return renamed_ ? 0 : errno;
  }

 private:
  std::string target_, path_;
  int descriptor_ = -1, open_error_ = 0;
  bool renamed_ = false;
};

void require_replaceable(const std::string& path) {
  struct stat status = {};
  if (stat(path.c_str(), &status) != 0) return;
  if (!S_ISREG(status.st_mode) || access(path.c_str(), W_OK) != 0) {
    throw InputError(fmt::format("cannot write {}: it is {}; choose another output name", path,
                                 S_ISREG(status.st_mode) ? "read-only" : "not a plain file"));
  }
}

}  // namespace

void require_writable(const std::string& path) {
  require_replaceable(path);
  if (const int error = Draft(path).append("\n")) {
    throw InputError(
        fmt::format("cannot write {}: {}; choose an output in a folder that exists, "
                    "is writable and has room",
                    path, std::strerror(error)));
  }
}

void write_file(const std::string& path, std::string_view contents) {
  write_file_in_pieces(path, [&](const AppendPiece& append) { append(contents); });
}

void write_file_in_pieces(const std::string& path,
                          const std::function<void(const AppendPiece&)>& produce) {
  const auto check = [&](int error) {
    if (error == 0) return;
    throw std::runtime_error(
        fmt::format("cannot write {}: {}; any earlier file of that name is unchanged", path,
                    std::strerror(error)));
  };
  require_replaceable(path);
  Draft draft(path);
  produce([&](std::string_view piece) { check(draft.append(piece)); });
  check(draft.commit());
}

}  // namespace tevjet
