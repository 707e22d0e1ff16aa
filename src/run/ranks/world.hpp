// The processes that Open MPI's mpirun started together, and messages between them.
#pragma once

#include <memory>
#include <optional>
#include <string>

namespace tevjet {

struct RankMessage {
  int rank;
  std::string bytes;
};

/// For one thread at a time. Messages from one rank to another arrive in order.
class World {
 public:
  /// Waits until all that was sent has been received.
  virtual ~World() = default;

  virtual int rank() const = 0;
  virtual int size() const = 0;
  /// Neither of these waits.
  virtual void send(RankMessage message) = 0;
  virtual std::optional<RankMessage> poll() = 0;
};

/// Null unless mpirun started this process with others; only then is the MPI library loaded.
/// An InputError if it did and the program was built without MPI.
std::unique_ptr<World> join_world();

/// If another launcher, such as srun or MPICH's, started this process with others: the variable
/// that shows it, as in "PMI_SIZE=4". The tasks of a job array are not started together.
std::optional<std::string> unreachable_ranks();

/// How many ranks share this machine.
int ranks_on_this_machine();

}  // namespace tevjet
