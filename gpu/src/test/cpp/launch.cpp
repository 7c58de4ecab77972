// libcuda.so.1: modules and launches. A module's image names a library that nvrtc.cpp has built.
#include <dlfcn.h>
#include <fcntl.h>
#include <link.h>
#include <unistd.h>

#include <cstring>
#include <list>
#include <sstream>

#include "driver.h"
#include "grid.h"

namespace standin {

namespace {

struct Module {
  Context* context;
  void* library;
  size_t static_shared_bytes;
};

struct Function {
  const Module* module;
  const Entry* entry;
  std::string name;
};

std::list<Module> modules;
std::list<Function> functions;

template <class T>
bool contains(const std::list<T>& all, const T* one) {
  for (const T& each : all) {
    if (&each == one) return true;
  }
  return false;
}

// Lets a launch reach the module's constants, its static shared memory, and as much dynamic shared
// memory as it asked for. Returns the bytes of shared memory.
size_t add_module_memory(Launch& launch, void* library, size_t dynamic_bytes) {
  struct Search {
    uintptr_t dynamic;
    Range all_shared;
    Range image;
  } search = {
      reinterpret_cast<uintptr_t (*)()>(dlsym(library, "standin_dynamic_shared"))(), {}, {}};
  dl_iterate_phdr(
      [](dl_phdr_info* info, size_t, void* data) {
        Search& found = *static_cast<Search*>(data);
        found.image = {info->dlpi_addr, 0};
        found.all_shared = {reinterpret_cast<uintptr_t>(info->dlpi_tls_data), 0};
        for (int i = 0; i < info->dlpi_phnum; i++) {
          const auto& segment = info->dlpi_phdr[i];
          if (segment.p_type == PT_TLS) found.all_shared.size = segment.p_memsz;
          if (segment.p_type == PT_LOAD) found.image.size = segment.p_vaddr + segment.p_memsz;
        }
        return static_cast<int>(found.all_shared.holds(found.dynamic, 1));
      },
      &search);
  const Range all = search.all_shared;
  const uintptr_t after = search.dynamic + MOST_SHARED_BYTES;
  launch.shared = {{all.begin, search.dynamic - all.begin},
                   {search.dynamic, dynamic_bytes},
                   {after, all.begin + all.size - after}};
  launch.constants = search.image;
  return all.size - MOST_SHARED_BYTES + dynamic_bytes;
}

// Copies the parameters, and lets the launch reach the allocations that they point into. Fails on
// any other pointer but null.
bool add_parameters(Launch& launch, void** parameters) {
  for (unsigned i = 0; i < launch.entry->parameters; i++) {
    uint64_t& word = launch.parameters.emplace_back();
    memcpy(&word, parameters[i], launch.entry->sizes[i]);
    if (launch.entry->pointer_mask >> i & 1 && word != 0) {
      const Range range = current()->allocation_at(word);
      if (range.size == 0) return false;
      launch.global.push_back(range);
    }
  }
  return true;
}

// Of the processes that share a log, only the first to come here has the fault.
bool is_first_to_fault() {
  const char* log = getenv("STANDIN_LOG");
  return !log || close(open((log + std::string(".fault")).c_str(), O_CREAT | O_EXCL, 0600)) == 0;
}

}  // namespace

extern STANDIN_LINKAGE {
  int cuModuleLoadData(Module * *module, const void* image) {
    Lock lock(mutex);
    if (int status = check_context()) return status;
    std::istringstream words(static_cast<const char*>(image));
    std::string kind, path;
    long long target = 0;
    words >> kind >> target >> std::ws;
    getline(words, path);
    if (kind != "cubin" && kind != "ptx") return reject(INVALID_IMAGE, "not a module");
    // Machine code runs within its major version, and PTX on anything later.
    const long long device = value("capability");
    if (target > device || (kind == "cubin" && target / 10 != device / 10)) {
      return reject(NO_BINARY_FOR_GPU, "a module for another architecture");
    }
    void* library = dlopen(path.c_str(), RTLD_NOW | RTLD_LOCAL);
    if (!library) return reject(INVALID_IMAGE, dlerror());
    Launch none = {};
    *module =
        &modules.emplace_back(Module{current(), library, add_module_memory(none, library, 0)});
    value(kind + "Loads")++;
    value("liveModules")++;
    return SUCCESS;
  }

  int cuModuleUnload(Module * module) {
    Lock lock(mutex);
    if (current()) wait_for_streams();
    const int status = check_context();
    if (!contains(modules, module) || module->context != current()) {
      return reject(INVALID_HANDLE, "unloaded a module that is not this context's");
    }
    functions.remove_if([&](const Function& each) { return each.module == module; });
    modules.remove_if([&](const Module& each) { return &each == module; });
    value("liveModules")--;
    return status;
  }

  int cuModuleGetFunction(Function * *function, Module * module, const char* name) {
    Lock lock(mutex);
    if (int status = check_context()) return status;
    if (!contains(modules, module)) return reject(INVALID_HANDLE, "no such module");
    void* entry = dlsym(module->library, (name + std::string("_entry")).c_str());
    if (!entry) return reject(NOT_FOUND, std::string("no kernel ") + name);
    *function = &functions.emplace_back(Function{module, static_cast<Entry*>(entry), name});
    return SUCCESS;
  }

  int cuLaunchKernel(Function * function, unsigned blocks, unsigned blocks_y, unsigned blocks_z,
                     unsigned threads, unsigned threads_y, unsigned threads_z,
                     unsigned shared_bytes, Stream* stream, void** parameters, void** extra) {
    Lock lock(mutex);
    if (int status = check_stream(stream)) return status;
    if (!contains(functions, function) || function->module->context != current()) {
      return reject(INVALID_HANDLE, "a kernel that is not this context's");
    }
    const std::string name = function->name + ": ";
    if (blocks == 0 || blocks > 0x7fffffff || threads == 0 ||
        threads > function->entry->most_threads) {
      return reject(INVALID_VALUE, name + "a grid or block beyond the launch limits");
    }
    if (blocks_y != 1 || blocks_z != 1 || threads_y != 1 || threads_z != 1 || threads % 32 != 0 ||
        extra || !parameters) {
      return reject(INVALID_VALUE, name + "a kind of launch that is not simulated");
    }
    Launch launch = {function->entry, {}, blocks, threads, {}, {}, {}};
    if (!add_parameters(launch, parameters)) {
      return reject(INVALID_VALUE, name + "a pointer that is not to this context's device memory");
    }
    if (function->module->static_shared_bytes + shared_bytes > MOST_SHARED_BYTES) {
      return reject(INVALID_VALUE, name + "too much shared memory");
    }
    value("launches")++;
    value("launchesOn" + std::to_string(current_device()))++;
    if (due("refuseLaunch")) return LAUNCH_OUT_OF_RESOURCES;
    if (due("starveLaunch")) return OUT_OF_MEMORY;
    const bool faulty = due("faultLaunch") && is_first_to_fault();
    stream->queued.push_back([=]() mutable {
      if (faulty) {
        current()->fault = LAUNCH_FAILED;
        return;
      }
      // Shared memory is local to the host's thread, which may be another one by now.
      add_module_memory(launch, function->module->library, shared_bytes);
      const Outcome outcome = run_grid(launch);
      record_work(function->name, blocks, outcome.global_bytes);
      if (!outcome.fault.empty()) current()->fault = reject(ILLEGAL_ADDRESS, name + outcome.fault);
    });
    return SUCCESS;
  }

}  // extern "C"
}  // namespace standin
