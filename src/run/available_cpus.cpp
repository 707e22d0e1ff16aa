#include "run/available_cpus.hpp"

#include <sched.h>

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <fstream>
#include <thread>

#include "files/system_limits.hpp"

namespace tevjet {
namespace {

// Version 2 has "quota period" or "max period" in one file; version 1 has two files, and -1.
std::optional<int> quota_of(const std::string& group) {
  double quota = 0, period = 0;
  if (!(std::ifstream(group + "/cpu.max") >> quota >> period)) {
    std::ifstream(group + "/cpu.cfs_quota_us") >> quota;
    std::ifstream(group + "/cpu.cfs_period_us") >> period;
  }
  if (quota <= 0 || period <= 0) return {};
  return static_cast<int>(std::ceil(std::min(quota / period, 1e6)));
}

int affinity_cpus() {
#ifdef __linux__
  cpu_set_t allowed;
  if (sched_getaffinity(0, sizeof allowed, &allowed) == 0) return CPU_COUNT(&allowed);
#endif
  return static_cast<int>(std::thread::hardware_concurrency());
}

}  // namespace

std::optional<int> cgroup_cpus(const std::string& membership, const std::string& root) {
  std::optional<int> tightest;
  for (const std::string& folder : cgroup_folders(membership, root, "cpu")) {
    if (const auto quota = quota_of(folder)) tightest = std::min(*quota, tightest.value_or(*quota));
  }
  return tightest;
}

int available_cpus() {
  int cpus = affinity_cpus();
  cpus = std::min(cpus, cgroup_cpus(own_cgroups(), cgroup_root).value_or(cpus));
  // Slurm, PBS Pro, Torque, Grid Engine, LSF, and HTCondor, which sets OpenMP's variable.
  for (const char* variable : {"SLURM_CPUS_PER_TASK", "NCPUS", "PBS_NUM_PPN", "NSLOTS",
                               "LSB_DJOB_NUMPROC", "OMP_NUM_THREADS"}) {
    const char* value = std::getenv(variable);
    const long granted = value ? std::strtol(value, nullptr, 10) : 0;
    if (granted > 0) return static_cast<int>(std::clamp<long>(cpus, 1, granted));
  }
  return std::max(cpus, 1);
}

}  // namespace tevjet
