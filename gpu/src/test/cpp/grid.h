// Runs a kernel's grid on the host.
#pragma once
#include <vector>

#include "machine.h"
#include "module.h"

namespace standin {

struct Launch {
  const Entry* entry;
  std::vector<uint64_t> parameters;
  unsigned blocks;
  unsigned threads;
  // Poisoned before each block.
  std::vector<Range> shared;
  // These two are all else that the kernel may touch, besides its stack.
  std::vector<Range> global;
  Range constants;
};

struct Outcome {
  // What went wrong, or an empty string.
  std::string fault;
  // Every load and store counts, as if there were no cache.
  long long global_bytes;
};

// With the setting "sample", a large grid runs its first block alone, and its bytes are scaled up.
Outcome run_grid(const Launch& launch);

}  // namespace standin
