#pragma once

#include <chrono>
#include <string>

namespace tevjet {

/// The sole right to write the files STEM.*, for as long as this object lives. It is the system's
/// lock on a small file, so it ends with its process, however that ends.
class StemLock {
 public:
  /// An InputError that ends with `cure` if another process holds the lock for longer than
  /// `patience`. A file system without locks refuses nobody.
  StemLock(const std::string& stem, const std::string& cure,
           std::chrono::milliseconds patience = {});
  StemLock(const StemLock&) = delete;
  StemLock& operator=(const StemLock&) = delete;
  ~StemLock();

  /// Empty, unless there are no locks and the stem may be in use.
  const std::string& warning() const { return warning_; }

 private:
  std::string path_, warning_;
  int descriptor_ = -1;
};

}  // namespace tevjet
