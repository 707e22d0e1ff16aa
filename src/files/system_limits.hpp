// What the machine, its control groups and `ulimit` allow this process.
#pragma once

#include <optional>
#include <string>
#include <vector>

namespace tevjet {

/// The text of /proc/self/cgroup; empty where there is none.
std::string own_cgroups();
inline constexpr const char* cgroup_root = "/sys/fs/cgroup";

/// The folders below `root` of each group in `membership`, and of its parents, that may hold a
/// limit of this controller, such as "cpu". Both versions of the file system are covered.
std::vector<std::string> cgroup_folders(const std::string& membership, const std::string& root,
                                        const std::string& controller);

/// The tightest limit on memory in those groups, in bytes.
std::optional<double> cgroup_memory(const std::string& membership, const std::string& root);

struct MemoryRoom {
  double bytes;       ///< What the process may take beyond what it has.
  const char* limit;  ///< Such as "'ulimit -v'".
  /// What each further thread counts for against that limit without using it.
  double reserved_by_a_thread = 0;
};

/// Other processes' use is not counted, so that a card is not refused one day and run the next.
MemoryRoom memory_room();

/// Throws an InputError, "`what` needs about ...; `cure`", if `bytes` more do not fit.
void require_memory(double bytes, const std::string& what, const std::string& cure,
                    const MemoryRoom& room = memory_room());

}  // namespace tevjet
