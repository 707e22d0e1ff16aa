#include "files/system_limits.hpp"

#include <fmt/core.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <fstream>
#include <limits>
#include <sstream>

#include "tevjet/error.hpp"

namespace tevjet {
namespace {

// The address space that glibc sets aside for a new thread, by default.
constexpr double thread_stack = 8 << 20, thread_heap = 64 << 20;

struct MemoryInUse {
  double mapped = 0, resident = 0, data = 0;
};

MemoryInUse memory_in_use() {
  const auto page = static_cast<double>(sysconf(_SC_PAGESIZE));
  double mapped = 0, resident = 0, unused = 0, data = 0;
  std::ifstream("/proc/self/statm") >> mapped >> resident >> unused >> unused >> unused >> data;
  return {mapped * page, resident * page, data * page};
}

std::optional<double> resource_limit(int resource) {
  rlimit limit{};
  if (getrlimit(resource, &limit) != 0 || limit.rlim_cur == RLIM_INFINITY) return {};
  return static_cast<double>(limit.rlim_cur);
}

std::optional<double> physical_memory() {
  const auto pages = static_cast<double>(sysconf(_SC_PHYS_PAGES));
  if (pages <= 0) return {};
  return pages * static_cast<double>(sysconf(_SC_PAGESIZE));
}

std::string in_megabytes_or_more(double bytes) {
  return bytes < 1e9 ? fmt::format("{:.0f} MB", std::max(bytes, 0.0) / 1e6)
                     : fmt::format("{:.1f} GB", bytes / 1e9);
}

}  // namespace

std::string own_cgroups() {
  std::string membership;
  std::ifstream file("/proc/self/cgroup");
  std::getline(file, membership, '\0');
  return membership;
}

std::vector<std::string> cgroup_folders(const std::string& membership, const std::string& root,
                                        const std::string& controller) {
  const std::string listed = ',' + controller + ',', own_mount = root + '/' + controller;
  std::vector<std::string> folders;
  std::istringstream lines(membership);
  for (std::string id, controllers, path; std::getline(lines, id, ':') &&
                                          std::getline(lines, controllers, ':') &&
                                          std::getline(lines, path);) {
    if (!controllers.empty() && (',' + controllers + ',').find(listed) == std::string::npos)
      continue;
    for (path += '/'; path.find('/') != std::string::npos;) {
      path.erase(path.rfind('/'));
      folders.push_back((controllers.empty() ? root : own_mount) + path);
    }
  }
  return folders;
}

// Without a limit, version 2 has the word "max" and version 1 a huge number.
std::optional<double> cgroup_memory(const std::string& membership, const std::string& root) {
  std::optional<double> tightest;
  for (const std::string& folder : cgroup_folders(membership, root, "memory")) {
    for (const char* file : {"/memory.max", "/memory.limit_in_bytes"}) {
      if (double bytes = 0; std::ifstream(folder + file) >> bytes && bytes > 0)
        tightest = std::min(bytes, tightest.value_or(bytes));
    }
  }
  return tightest;
}

MemoryRoom memory_room() {
  const MemoryInUse used = memory_in_use();
  MemoryRoom room{std::numeric_limits<double>::infinity(), ""};
  const auto tighten = [&](std::optional<double> limit, double taken, const char* name,
                           double reserved = 0) {
    if (limit && *limit - taken < room.bytes) room = {*limit - taken, name, reserved};
  };
  tighten(physical_memory(), used.resident, "the machine");
  tighten(cgroup_memory(own_cgroups(), cgroup_root), used.resident, "the job's control group");
  tighten(resource_limit(RLIMIT_AS), used.mapped, "'ulimit -v'", thread_stack + thread_heap);
  tighten(resource_limit(RLIMIT_DATA), used.data, "'ulimit -d'", thread_stack);
  return room;
}

void require_memory(double bytes, const std::string& what, const std::string& cure,
                    const MemoryRoom& room) {
  if (bytes <= room.bytes) return;
  throw InputError(fmt::format(
      "{} needs about {} of memory, and {} leaves {}; {}, or give the job "
      "more memory",
      what, in_megabytes_or_more(bytes), room.limit, in_megabytes_or_more(room.bytes), cure));
}

}  // namespace tevjet
