// Which of a JetFunction's methods this thread is in, so that a Histogram can tell that it is a
// temporary one whose Born or virtual weights are never copied.
#pragma once

#include <cstdint>

namespace TeVJet {

struct CurrentCall {
  /// In BornLoop and VirtLoop, where no Terminate follows, a new number for each point; else 0.
  std::uint64_t unterminated_point = 0;
  bool is_terminate = false;
};

inline thread_local CurrentCall current_call;

/// Sets `current_call` for as long as it lives.
class CallScope {
 public:
  explicit CallScope(CurrentCall call) { current_call = call; }
  CallScope(const CallScope&) = delete;
  CallScope& operator=(const CallScope&) = delete;
  ~CallScope() { current_call = {}; }
};

}  // namespace TeVJet
