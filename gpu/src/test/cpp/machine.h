// The state of the simulated machine, which the three stand-in libraries share.
#pragma once
#include <cstddef>
#include <cstdint>
#include <functional>
#include <list>
#include <map>
#include <mutex>
#include <string>
#include <vector>

namespace standin {

// The values of CUresult in cuda.h.
enum Result {
  SUCCESS = 0,
  INVALID_VALUE = 1,
  OUT_OF_MEMORY = 2,
  NOT_INITIALIZED = 3,
  NO_DEVICE = 100,
  INVALID_DEVICE = 101,
  INVALID_IMAGE = 200,
  INVALID_CONTEXT = 201,
  NO_BINARY_FOR_GPU = 209,
  INVALID_HANDLE = 400,
  NOT_FOUND = 500,
  ILLEGAL_ADDRESS = 700,
  LAUNCH_OUT_OF_RESOURCES = 701,
  LAUNCH_FAILED = 719,
  UNKNOWN = 999,
};

struct Range {
  uintptr_t begin;
  size_t size;

  bool holds(uintptr_t address, size_t bytes) const {
    return address - begin < size && bytes <= size - (address - begin);
  }
};

// The type of CUdeviceptr.
using DevicePointer = unsigned long long;

// Some allocations, by their addresses.
struct Memory {
  std::map<uintptr_t, size_t> allocations;

  // Returns the allocation around an address, or an empty range.
  Range allocation_at(uintptr_t address) const;
  bool owns(const void* address, size_t bytes) const;
};

// Copies, launches and products that begin only when the host waits for them.
struct Stream {
  std::vector<std::function<void()>> queued;
};

// A device's primary context.
struct Context : Memory {
  int references = 0;
  // A kernel's fault fails every later call, for as long as the process lasts.
  int fault = SUCCESS;
  size_t used = 0;
  std::list<Stream> streams;
};

// check-signatures gives the entry points C++ linkage, to set them beside NVIDIA's declarations.
#ifndef STANDIN_LINKAGE
#define STANDIN_LINKAGE "C"
#endif

// Every entry point holds this, so the machine does one thing at a time.
using Lock = std::lock_guard<std::recursive_mutex>;
extern std::recursive_mutex mutex;

// Returns a setting or counter by name. StandIns.java lists them.
long long& value(const std::string& name);

// Counts a setting down, and returns true at the one call that takes it to zero.
bool due(const char* countdown);

// Records a breach of the rules for the test to find, and returns the code.
int reject(int code, const std::string& what);

// Records a launch or a product: its name, its blocks and the bytes of global memory that it moves.
void record_work(const std::string& name, long long blocks, long long bytes);

// Returns the path of the library that holds an address.
std::string library_of(const void* address);

// Returns the number that ends its name.
int major_version(const void* address);

// Returns the calling thread's context, or null.
Context* current();

}  // namespace standin
