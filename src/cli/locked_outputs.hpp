#pragma once

#include "exports/outputs.hpp"
#include "files/stem_lock.hpp"

namespace tevjet {

/// A command's Outputs, which no other command may write meanwhile.
class LockedOutputs : public Outputs {
 public:
  /// `cure` and `patience` are StemLock's.
  LockedOutputs(const Outputs& outputs, const std::string& cure,
                std::chrono::milliseconds patience = {})
      : Outputs(outputs), lock_(stem(), cure, patience) {
    if (!lock_.warning().empty()) print_note("Warning: " + lock_.warning());
  }

 private:
  StemLock lock_;
};

}  // namespace tevjet
