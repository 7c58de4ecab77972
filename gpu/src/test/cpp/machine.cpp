// The tests' controls over the simulated machine.
#include "machine.h"

#include <dlfcn.h>

#include <cstdlib>
#include <sstream>

namespace standin {

std::recursive_mutex mutex;

namespace {
std::string breaches;
std::string work;

// Another process gives its settings in the variable STANDIN, as in "devices 3 faultLaunch 50".
std::map<std::string, long long> first_values() {
  std::map<std::string, long long> values = {{"devices", 2},
                                             {"memory", 1LL << 30},
                                             {"capability", 80},
                                             {"blasVersion", 6},
                                             {"driverVersion", 13000}};
  std::istringstream words(getenv("STANDIN") ? getenv("STANDIN") : "");
  for (std::string name; words >> name;) words >> values[name];
  return values;
}

std::map<std::string, long long> values = first_values();

const char* take(std::string& text) {
  static std::string taken;
  Lock lock(mutex);
  taken = text;
  text.clear();
  return taken.c_str();
}

}  // namespace

long long& value(const std::string& name) { return values[name]; }

bool due(const char* countdown) {
  long long& left = value(countdown);
  return left > 0 && --left == 0;
}

int reject(int code, const std::string& what) {
  if (breaches.size() < 4096) breaches += what + "\n";
  return code;
}

void record_work(const std::string& name, long long blocks, long long bytes) {
  if (value("record"))
    work += name + " " + std::to_string(blocks) + " " + std::to_string(bytes) + "\n";
}

std::string library_of(const void* address) {
  Dl_info info;
  dladdr(address, &info);
  return info.dli_fname;
}

int major_version(const void* address) {
  const std::string path = library_of(address);
  return std::stoi(path.substr(path.rfind('.') + 1));
}

Range Memory::allocation_at(uintptr_t address) const {
  auto after = allocations.upper_bound(address);
  if (after == allocations.begin()) return {0, 0};
  --after;
  const Range range = {after->first, after->second};
  return range.holds(address, 1) ? range : Range{0, 0};
}

bool Memory::owns(const void* address, size_t bytes) const {
  const auto at = reinterpret_cast<uintptr_t>(address);
  return allocation_at(at).holds(at, bytes);
}

extern "C" long long standin_get(const char* name) {
  Lock lock(mutex);
  return value(name);
}

extern "C" void standin_set(const char* name, long long to) {
  Lock lock(mutex);
  value(name) = to;
}

// Returns the breaches since the last call, one on each line.
extern "C" const char* standin_take_breaches() { return take(breaches); }

// The same for the work that was done while the setting "record" was on.
extern "C" const char* standin_take_work() { return take(work); }

}  // namespace standin
