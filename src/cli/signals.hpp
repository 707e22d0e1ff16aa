// The signals that end a run with its work saved.
#pragma once

#include <atomic>

namespace tevjet {

/// From now on Ctrl-C, SIGTERM and SIGHUP only set the flag that is returned.
const std::atomic<bool>& catch_stop_signals();

/// For the ranks above 0: rank 0 gets the same signals, and needs them until it has stopped.
void ignore_stop_signals();

}  // namespace tevjet
