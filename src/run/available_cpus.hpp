#pragma once

#include <optional>
#include <string>

namespace tevjet {

/// The least of the affinity mask, the cgroup's CPU quota and the batch system's allocation.
int available_cpus();

/// The tightest quota, in CPUs, of the groups that `membership` (the text of /proc/self/cgroup)
/// names and of their parents, in the hierarchies mounted at `root`.
std::optional<int> cgroup_cpus(const std::string& membership, const std::string& root);

}  // namespace tevjet
