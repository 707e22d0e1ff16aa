#include "files/stem_lock.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <thread>
#include <tuple>

#include "tevjet/error.hpp"

namespace tevjet {
namespace {

// A file that another user's job left can still be locked, though not written.
int open_lock_file(const std::string& path) {
  const int descriptor = open(path.c_str(), O_RDWR | O_CREAT | O_NOFOLLOW | O_CLOEXEC, 0666);
  return descriptor >= 0 ? descriptor : open(path.c_str(), O_RDONLY | O_NOFOLLOW | O_CLOEXEC);
}

// False once the last holder has removed the file that `descriptor` was opened on.
bool is_still_named(int descriptor, const std::string& path) {
  struct stat opened = {}, named = {};
  return fstat(descriptor, &opened) == 0 && stat(path.c_str(), &named) == 0 &&
         opened.st_dev == named.st_dev && opened.st_ino == named.st_ino;
}

std::string read_holder(int descriptor) {
  std::array<char, 128> line = {};
  if (pread(descriptor, line.data(), line.size() - 1, 0) <= 0) return "";
  const std::string text = line.data();
  return text.substr(0, text.find('\n'));
}

// The name serves only in messages, so a failure to write it does not matter.
void write_holder(int descriptor) {
  std::array<char, 65> host = {};
  gethostname(host.data(), host.size() - 1);
  const std::string line = fmt::format("process {} on {}\n", getpid(), host.data());
  std::ignore = pwrite(descriptor, line.data(), line.size(), 0);
}

}  // namespace

StemLock::StemLock(const std::string& stem, const std::string& cure,
                   std::chrono::milliseconds patience)
    : path_(stem + ".tevjet.lock") {
  constexpr std::chrono::milliseconds pause(20);
  // A file system whose inode numbers change would otherwise be tried for ever.
  constexpr int most_removed_files = 100;
  const auto deadline = std::chrono::steady_clock::now() + patience;
  for (int removed_files = 0; (descriptor_ = open_lock_file(path_)) >= 0;) {
    const int error = flock(descriptor_, LOCK_EX | LOCK_NB) == 0 ? 0 : errno;
    const std::string holder = read_holder(descriptor_);
    if (error == EWOULDBLOCK) {
      close(descriptor_);
      if (std::chrono::steady_clock::now() >= deadline) {
        throw InputError(fmt::format("another tevjet{} is writing the files {}.*; {}",
                                     holder.empty() ? "" : " (" + holder + ")", stem, cure));
      }
      std::this_thread::sleep_for(pause);
    } else if (error == 0 && !is_still_named(descriptor_, path_) &&
               ++removed_files < most_removed_files) {
      close(descriptor_);
    } else {
      if (error != 0 && !holder.empty()) {
        warning_ = fmt::format(
            "{} began to write the files {}.*, and this file system has no locks to tell whether "
            "it has ended; if it has not, one result will replace the other: {}",
            holder, stem, cure);
      }
      write_holder(descriptor_);
      return;
    }
  }
}

StemLock::~StemLock() {
  if (descriptor_ < 0) return;
  unlink(path_.c_str());
  close(descriptor_);
}

}  // namespace tevjet
