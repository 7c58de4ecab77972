// libcuda.so.1: devices, contexts and memory. It defines only the functions that lngca calls.
#include "driver.h"

#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <fstream>
#include <sstream>
#include <utility>
#include <vector>

namespace standin {

namespace {

constexpr int MOST_DEVICES = 4;
Context contexts[MOST_DEVICES];
thread_local std::vector<Context*> context_stack;
Memory pinned;
bool initialized;

// Returns the machine's devices that CUDA_VISIBLE_DEVICES leaves, in its order.
std::vector<int> visible_devices() {
  const char* list = getenv("CUDA_VISIBLE_DEVICES");
  std::istringstream numbers(list ? list : "0,1,2,3");
  std::vector<int> visible;
  for (int device; numbers >> device && device < value("devices"); numbers.ignore()) {
    visible.push_back(device);
  }
  return visible;
}

int check_device(int device) {
  if (!initialized) return reject(NOT_INITIALIZED, "a call before cuInit");
  if (device < 0 || device >= value("devices")) return reject(INVALID_DEVICE, "no such device");
  return due("failCall") ? UNKNOWN : SUCCESS;
}

void free_allocation(Context& context, uintptr_t address) {
  context.used -= context.allocations[address];
  context.allocations.erase(address);
  free(reinterpret_cast<void*>(address));
  value("liveAllocations")--;
}

int copy(void* to, const void* from, size_t bytes, bool upload, Stream* stream) {
  Lock lock(mutex);
  if (int status = check_stream(stream)) return status;
  if (!current()->owns(upload ? to : from, bytes)) {
    return reject(INVALID_VALUE, "a copy outside this context's device memory");
  }
  // A real driver allows this, but the caller may then have to hold a Java array while it waits.
  if (!pinned.owns(upload ? from : to, bytes)) {
    return reject(INVALID_VALUE, "a copy with host memory that is not pinned");
  }
  stream->queued.push_back([=] { memcpy(to, from, bytes); });
  value(upload ? "bytesUp" : "bytesDown") += bytes;
  return SUCCESS;
}

// Like the real calls that free memory, this first waits for the streams.
int check_after_waiting() {
  if (current()) wait_for_streams();
  return check_context();
}

bool is_current(const Stream* stream) {
  return current() && std::any_of(current()->streams.begin(), current()->streams.end(),
                                  [&](const Stream& each) { return &each == stream; });
}

void run_queued(Stream& stream) {
  for (const auto& work : std::exchange(stream.queued, {})) {
    if (!current()->fault) work();
  }
}

}  // namespace

Context* current() {
  return context_stack.empty() || context_stack.back()->references == 0 ? nullptr
                                                                        : context_stack.back();
}

int check_context() {
  if (!current()) return reject(INVALID_CONTEXT, "no current context");
  if (current()->fault) return current()->fault;
  return due("failCall") ? UNKNOWN : SUCCESS;
}

int current_device() { return static_cast<int>(current() - contexts); }

int check_stream(const Stream* stream) {
  if (int status = check_context()) return status;
  return is_current(stream) ? SUCCESS
                            : reject(INVALID_HANDLE, "a stream that is not this context's");
}

void wait_for_streams() {
  value("waits")++;
  for (Stream& stream : current()->streams) run_queued(stream);
}

// Stands for a new process: the contexts are gone, and so are their faults. The devices get other
// UUIDs, so that the backend forgets them too.
extern "C" void standin_restart() {
  Lock lock(mutex);
  for (Context& context : contexts) {
    while (!context.allocations.empty())
      free_allocation(context, context.allocations.begin()->first);
    context = {};
  }
  value("restarts")++;
}

extern STANDIN_LINKAGE {
  int cuInit(unsigned flags) {
    Lock lock(mutex);
    if (flags != 0) return reject(INVALID_VALUE, "flags for cuInit");
    initialized = !visible_devices().empty();
    return initialized ? SUCCESS : NO_DEVICE;
  }

  int cuDriverGetVersion(int* version) {
    Lock lock(mutex);
    *version = static_cast<int>(value("driverVersion"));
    return SUCCESS;
  }

  int cuDeviceGetCount(int* count) {
    Lock lock(mutex);
    *count = static_cast<int>(visible_devices().size());
    return check_device(0);
  }

  int cuDeviceGet(int* device, int ordinal) {
    Lock lock(mutex);
    const std::vector<int> visible = visible_devices();
    *device = static_cast<size_t>(ordinal) < visible.size() ? visible[ordinal] : -1;
    return check_device(*device);
  }

  struct Uuid {
    unsigned char bytes[16];
  };

  // Device 1's is GPU-c1000000-0000-0000-0000-000000000000, until the first restart.
  int cuDeviceGetUuid(Uuid * uuid, int device) {
    Lock lock(mutex);
    *uuid = {{static_cast<unsigned char>(0xc0 + device)}};
    memcpy(uuid->bytes + 8, &value("restarts"), 8);
    return check_device(device);
  }

  // The backend knows a simulation by this name, and then offers no timing.
  int cuDeviceGetName(char* name, int length, int device) {
    Lock lock(mutex);
    snprintf(name, length, "host stand-in (not a GPU)");
    return check_device(device);
  }

  int cuDeviceGetAttribute(int* result, int attribute, int device) {
    constexpr int MAJOR = 75, MINOR = 76;
    Lock lock(mutex);
    const int capability = static_cast<int>(value("capability"));
    switch (attribute) {
      case MAJOR: *result = capability / 10; break;
      case MINOR: *result = capability % 10; break;
      default: return reject(INVALID_VALUE, "an attribute that is not simulated");
    }
    return check_device(device);
  }

  int cuDevicePrimaryCtxRetain(Context * *context, int device) {
    Lock lock(mutex);
    if (int status = check_device(device)) return status;
    *context = &contexts[device];
    if (contexts[device].references++ > 0) return SUCCESS;
    value("contextsBuilt")++;
    // The file shows a test which devices its other processes have used.
    if (const char* log = getenv("STANDIN_LOG"))
      std::ofstream(log, std::ios::app) << device << "\n";
    return SUCCESS;
  }

  // The backend never calls this. If it did, "contextsBuilt" would show the cost.
  int cuDevicePrimaryCtxRelease_v2(int device) {
    Lock lock(mutex);
    if (int status = check_device(device)) return status;
    if (contexts[device].references == 0) return reject(INVALID_CONTEXT, "one release too many");
    contexts[device].references--;
    return SUCCESS;
  }

  int cuCtxSynchronize() {
    Lock lock(mutex);
    return check_after_waiting();
  }

  int cuStreamCreate(Stream * *stream, unsigned flags) {
    constexpr unsigned NON_BLOCKING = 1;
    Lock lock(mutex);
    if (int status = check_context()) return status;
    if (flags != NON_BLOCKING) return reject(INVALID_VALUE, "a stream that waits for others");
    *stream = &current()->streams.emplace_back();
    value("liveStreams")++;
    return SUCCESS;
  }

  int cuStreamDestroy_v2(Stream * stream) {
    Lock lock(mutex);
    if (!is_current(stream)) return reject(INVALID_HANDLE, "destroyed another context's stream");
    run_queued(*stream);
    current()->streams.remove_if([&](const Stream& each) { return &each == stream; });
    value("liveStreams")--;
    return check_context();
  }

  int cuStreamSynchronize(Stream * stream) {
    Lock lock(mutex);
    value("waits")++;
    if (is_current(stream)) run_queued(*stream);
    return check_stream(stream);
  }

  int cuCtxPushCurrent_v2(Context * context) {
    Lock lock(mutex);
    if (context < contexts || context >= contexts + MOST_DEVICES || context->references == 0) {
      return reject(INVALID_CONTEXT, "pushed a context that does not exist");
    }
    context_stack.push_back(context);
    value("livePushes")++;
    return SUCCESS;
  }

  int cuCtxPopCurrent_v2(Context * *context) {
    Lock lock(mutex);
    if (context_stack.empty()) return reject(INVALID_CONTEXT, "no context to pop");
    if (context) *context = context_stack.back();
    context_stack.pop_back();
    value("livePushes")--;
    return due("failCall") ? UNKNOWN : SUCCESS;
  }

  int cuMemGetInfo_v2(size_t * free_bytes, size_t * total_bytes) {
    Lock lock(mutex);
    if (int status = check_context()) return status;
    // The surplus is memory that another process takes between this call and the allocations.
    *total_bytes = value("memory") + value("surplus");
    *free_bytes = *total_bytes - current()->used;
    return SUCCESS;
  }

  int cuMemAlloc_v2(DevicePointer * pointer, size_t bytes) {
    Lock lock(mutex);
    if (int status = check_context()) return status;
    if (bytes == 0) return reject(INVALID_VALUE, "an allocation of no bytes");
    Context& context = *current();
    void* address;
    // The gap after it keeps an overrun from landing in a neighbour that the kernel may also use.
    if (context.used + bytes > static_cast<size_t>(value("memory")) ||
        posix_memalign(&address, 256, bytes + 4096) != 0) {
      value("refusals")++;
      return OUT_OF_MEMORY;
    }
    if (!value("sample")) memset(address, 0xff, bytes);  // NaN in both precisions
    *pointer = reinterpret_cast<uintptr_t>(address);
    context.allocations[*pointer] = bytes;
    context.used += bytes;
    value("allocations")++;
    value("liveAllocations")++;
    return SUCCESS;
  }

  // Like the other calls that release something, this does so even as it reports a failure. What is
  // left at the end is therefore what the caller never tried to free.
  int cuMemFree_v2(DevicePointer address) {
    Lock lock(mutex);
    const int status = check_after_waiting();
    if (!current()) return status;
    if (!current()->allocations.count(address)) {
      return reject(INVALID_VALUE, "freed what this context has not allocated");
    }
    if (!due("dropFree")) free_allocation(*current(), address);
    return status;
  }

  int cuMemAllocHost_v2(void** address, size_t bytes) {
    Lock lock(mutex);
    if (int status = check_context()) return status;
    *address = malloc(bytes);
    pinned.allocations[reinterpret_cast<uintptr_t>(*address)] = bytes;
    value("livePinned")++;
    return SUCCESS;
  }

  int cuMemFreeHost(void* address) {
    Lock lock(mutex);
    const int status = check_after_waiting();
    if (!pinned.allocations.erase(reinterpret_cast<uintptr_t>(address))) {
      return reject(INVALID_VALUE, "freed host memory that is not pinned");
    }
    free(address);
    value("livePinned")--;
    return status;
  }

  int cuMemcpyHtoDAsync_v2(DevicePointer to, const void* from, size_t bytes, Stream* stream) {
    return copy(reinterpret_cast<void*>(to), from, bytes, true, stream);
  }

  int cuMemcpyDtoHAsync_v2(void* to, DevicePointer from, size_t bytes, Stream* stream) {
    return copy(to, reinterpret_cast<void*>(from), bytes, false, stream);
  }

}  // extern "C"
}  // namespace standin
