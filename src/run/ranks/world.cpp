#include "run/ranks/world.hpp"

#include <algorithm>
#include <array>
#include <climits>
#include <cstdlib>
#include <list>
#include <stdexcept>

#include "tevjet/error.hpp"

#ifdef TEVJET_MPI_LIBRARY
#include <dlfcn.h>
#define OMPI_SKIP_MPICXX
#include <mpi.h>
#endif

namespace tevjet {
namespace {

int launcher_count(const char* variable) {
  const char* value = std::getenv(variable);
  return value ? static_cast<int>(std::clamp<long>(std::strtol(value, nullptr, 10), 1, INT_MAX))
               : 1;
}

struct LauncherVariable {
  const char* name;
  long alone;  // Its value in a process that has no companions.
};

// The first that is set decides, so a launcher comes before one that may have started it.
// SLURM_NTASKS is not here: it describes the allocation, and is set in a plain batch script too.
constexpr auto launcher_variables = std::to_array<LauncherVariable>({
    {"PMI_SIZE", 1},              // MPICH, Intel MPI, srun --mpi=pmi2
    {"MV2_COMM_WORLD_SIZE", 1},   // MVAPICH
    {"SLURM_STEP_NUM_TASKS", 1},  // srun
    {"PMIX_RANK", 0},             // These launchers tell a process only its own number.
    {"PMI_RANK", 0},
    {"PALS_RANKID", 0},
    {"ALPS_APP_PE", 0},
    {"SLURM_PROCID", 0},
});

#ifdef TEVJET_MPI_LIBRARY

// Loaded on demand, so a plain run neither waits for the library nor needs it to be installed.
// A failing call aborts the whole job, which is MPI's default.
class OpenMpi {
 public:
  OpenMpi() {
    for (const char* name : {"libmpi.so.40", TEVJET_MPI_LIBRARY}) {
      if (!library_) library_ = dlopen(name, RTLD_NOW | RTLD_GLOBAL);
    }
    if (!library_) throw std::runtime_error(std::string("cannot load Open MPI: ") + dlerror());
  }

  template <class Pointer>
  Pointer find(const char* name) const {
    void* address = dlsym(library_, name);
    if (!address) throw std::runtime_error(std::string("the MPI library has no ") + name);
    return reinterpret_cast<Pointer>(address);
  }

 private:
  void* library_ = nullptr;
};

// NOLINTNEXTLINE(bugprone-macro-parentheses): the argument is the name that is declared.
#define TEVJET_MPI_FUNCTION(name) decltype(&::name) name = mpi_.find<decltype(&::name)>(#name)

class MpiWorld final : public World {
 public:
  MpiWorld() {
    int granted = 0;
    MPI_Init_thread(nullptr, nullptr, MPI_THREAD_SERIALIZED, &granted);
    if (granted < MPI_THREAD_SERIALIZED)
      throw std::runtime_error("this MPI library does not allow threads");
    MPI_Comm_rank(world_, &rank_);
    MPI_Comm_size(world_, &size_);
  }
  MpiWorld(const MpiWorld&) = delete;
  MpiWorld& operator=(const MpiWorld&) = delete;
  ~MpiWorld() override {
    while (!sending_.empty()) forget_sent();
    MPI_Finalize();
  }

  int rank() const override { return rank_; }
  int size() const override { return size_; }

  void send(RankMessage message) override {
    if (message.bytes.size() > INT_MAX)
      throw std::runtime_error("a message between ranks is over 2 GB");
    Sending& entry = sending_.emplace_back(Sending{std::move(message.bytes), {}});
    MPI_Isend(entry.bytes.data(), static_cast<int>(entry.bytes.size()), byte_, message.rank, 0,
              world_, &entry.request);
  }

  std::optional<RankMessage> poll() override {
    forget_sent();
    int arrived = 0, size = 0;
    MPI_Status status;
    MPI_Iprobe(MPI_ANY_SOURCE, 0, world_, &arrived, &status);
    if (arrived == 0) return {};
    MPI_Get_count(&status, byte_, &size);
    RankMessage message{status.MPI_SOURCE, std::string(size, '\0')};
    MPI_Recv(message.bytes.data(), size, byte_, message.rank, 0, world_, &status);
    return message;
  }

 private:
  struct Sending {
    std::string bytes;
    MPI_Request request;
  };

  void forget_sent() {
    for (int done = 1; done != 0 && !sending_.empty();) {
      MPI_Status status;
      MPI_Test(&sending_.front().request, &done, &status);
      if (done != 0) sending_.pop_front();
    }
  }

  OpenMpi mpi_;
  // What Open MPI's macros MPI_COMM_WORLD and MPI_BYTE stand for.
  MPI_Comm world_ = mpi_.find<MPI_Comm>("ompi_mpi_comm_world");
  MPI_Datatype byte_ = mpi_.find<MPI_Datatype>("ompi_mpi_byte");
  TEVJET_MPI_FUNCTION(MPI_Init_thread);
  TEVJET_MPI_FUNCTION(MPI_Finalize);
  TEVJET_MPI_FUNCTION(MPI_Comm_rank);
  TEVJET_MPI_FUNCTION(MPI_Comm_size);
  TEVJET_MPI_FUNCTION(MPI_Isend);
  TEVJET_MPI_FUNCTION(MPI_Test);
  TEVJET_MPI_FUNCTION(MPI_Iprobe);
  TEVJET_MPI_FUNCTION(MPI_Get_count);
  TEVJET_MPI_FUNCTION(MPI_Recv);
  int rank_ = 0, size_ = 1;
  std::list<Sending> sending_;
};

#endif

}  // namespace

std::unique_ptr<World> join_world() {
  if (launcher_count("OMPI_COMM_WORLD_SIZE") == 1) return nullptr;
#ifdef TEVJET_MPI_LIBRARY
  return std::make_unique<MpiWorld>();
#else
  throw InputError(
      "this tevjet was built without MPI, so every rank would repeat the same run; install "
      "Open MPI (libopenmpi-dev) and build again, or run separate seeds and merge them");
#endif
}

std::optional<std::string> unreachable_ranks() {
  if (std::getenv("OMPI_COMM_WORLD_SIZE")) return {};
  // `srun --pty` gives a shell to its first task alone.
  const bool is_shell = std::getenv("SLURM_PTY_PORT") != nullptr;
  for (const auto& [name, alone] : launcher_variables) {
    const char* value = std::getenv(name);
    if (!value || (is_shell && std::string_view(name) == "SLURM_STEP_NUM_TASKS")) continue;
    if (std::strtol(value, nullptr, 10) <= alone) return {};
    return std::string(name) + '=' + value;
  }
  return {};
}

int ranks_on_this_machine() { return launcher_count("OMPI_COMM_WORLD_LOCAL_SIZE"); }

}  // namespace tevjet
