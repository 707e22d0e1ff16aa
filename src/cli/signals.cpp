#include "cli/signals.hpp"

#include <unistd.h>

#include <csignal>
#include <initializer_list>

namespace tevjet {
namespace {

// A signal handler can reach nothing but a global.
std::atomic<bool> stop_requested = false;

// Batch systems and launchers may send SIGTERM twice, so only a second Ctrl-C kills at once.
void request_stop(int signal) {
  stop_requested = true;
  if (signal == SIGINT && isatty(STDERR_FILENO)) std::signal(SIGINT, SIG_DFL);
}

}  // namespace

const std::atomic<bool>& catch_stop_signals() {
  std::signal(SIGINT, request_stop);
  std::signal(SIGTERM, request_stop);
  // Under nohup SIGHUP is ignored, and the run is meant to outlive its terminal.
  if (std::signal(SIGHUP, SIG_IGN) != SIG_IGN) std::signal(SIGHUP, request_stop);
  return stop_requested;
}

void ignore_stop_signals() {
  for (const int signal : {SIGINT, SIGTERM, SIGHUP}) std::signal(signal, SIG_IGN);
}

}  // namespace tevjet
