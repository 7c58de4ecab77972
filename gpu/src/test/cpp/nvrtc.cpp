// libnvrtc.so.12 and .13: compiles the CUDA source that it is given into a host library, with the
// script compile-module. The "cubin" or "PTX" is a line that names the library.
#include <spawn.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <cstdio>
#include <cstring>
#include <fstream>
#include <sstream>

#include "machine.h"

namespace standin {

namespace {

// The values of nvrtcResult.
enum Status { DONE = 0, INVALID_PROGRAM = 4, INVALID_OPTION = 5, COMPILATION = 6 };

constexpr int ARCHITECTURES[] = {50, 52, 53, 60, 61, 62, 70, 72, 75, 80, 86, 87, 89, 90};

struct Program {
  std::string source;
  std::map<std::string, std::string> headers;
  std::string log;
  std::string cubin;
  std::string ptx;
};

std::string own_folder() {
  const std::string path = library_of(ARCHITECTURES);
  return path.substr(0, path.rfind('/'));
}

bool run_script(std::string script, std::string folder) {
  char shell[] = "bash";
  char* arguments[] = {shell, script.data(), folder.data(), nullptr};
  pid_t child;
  int status;
  return posix_spawnp(&child, shell, nullptr, nullptr, arguments, environ) == 0 &&
         waitpid(child, &status, 0) == child && status == 0;
}

// Returns the library's path, or an empty string and a log. Equal programs are built once.
std::string build(Program& program, const std::string& defines) {
  std::string all = defines + program.source;
  for (const auto& [name, text] : program.headers) all += name + text;
  const std::string folder =
      own_folder() + "/module-" + std::to_string(std::hash<std::string>()(all));
  const std::string library = folder + "/module.so";
  if (access(library.c_str(), R_OK) == 0) return library;
  mkdir(folder.c_str(), 0700);
  std::ofstream(folder + "/program.cpp") << defines << program.source;
  for (const auto& [name, text] : program.headers) std::ofstream(folder + "/" + name) << text;
  if (run_script(own_folder() + "/compile-module", folder)) return library;
  std::ostringstream log;
  log << std::ifstream(folder + "/log").rdbuf();
  program.log = log.str();
  return "";
}

int size_of(const std::string& text, size_t* size) {
  *size = text.empty() ? 0 : text.size() + 1;
  return DONE;
}

int copy_of(const std::string& text, char* to) {
  if (text.empty()) return reject(INVALID_PROGRAM, "nvrtc: no such output");
  strcpy(to, text.c_str());
  return DONE;
}

}  // namespace

extern STANDIN_LINKAGE {
  int nvrtcVersion(int* major, int* minor) {
    *major = major_version(ARCHITECTURES);
    *minor = 6;
    return DONE;
  }

  int nvrtcGetNumSupportedArchs(int* count) {
    *count = std::size(ARCHITECTURES);
    return DONE;
  }

  int nvrtcGetSupportedArchs(int* architectures) {
    std::copy(std::begin(ARCHITECTURES), std::end(ARCHITECTURES), architectures);
    return DONE;
  }

  int nvrtcCreateProgram(Program * *program, const char* source, const char*, int count,
                         const char** headers, const char** names) {
    Lock lock(mutex);
    *program = new Program{source, {}, "\n", "", ""};
    for (int i = 0; i < count; i++) (*program)->headers[names[i]] = headers[i];
    value("livePrograms")++;
    return DONE;
  }

  int nvrtcDestroyProgram(Program * *program) {
    Lock lock(mutex);
    delete *program;
    *program = nullptr;
    value("livePrograms")--;
    return DONE;
  }

  int nvrtcCompileProgram(Program * program, int count, const char** options) {
    Lock lock(mutex);
    value("compilations")++;
    std::string defines;
    int target = 0;
    bool real = false;
    for (int i = 0; i < count; i++) {
      char name[64], text[64];
      if (sscanf(options[i], "--gpu-architecture=sm_%d", &target) == 1) {
        real = true;
      } else if (sscanf(options[i], "-D%63[^=]=%63s", name, text) == 2) {
        defines += std::string("#define ") + name + " " + text + "\n";
      } else if (sscanf(options[i], "--gpu-architecture=compute_%d", &target) != 1 &&
                 strcmp(options[i], "--std=c++17") != 0) {
        return reject(INVALID_OPTION, std::string("nvrtc: the option ") + options[i]);
      }
    }
    if (std::count(std::begin(ARCHITECTURES), std::end(ARCHITECTURES), target) == 0) {
      return reject(INVALID_OPTION, "nvrtc: an unsupported architecture");
    }
    const std::string library = build(*program, defines);
    if (library.empty()) return COMPILATION;
    const std::string image = " " + std::to_string(target) + " " + library;
    program->ptx = "ptx" + image;
    // A virtual architecture has no machine code.
    program->cubin = real ? "cubin" + image : "";
    return DONE;
  }

  int nvrtcGetProgramLogSize(Program * program, size_t * size) {
    return size_of(program->log, size);
  }
  int nvrtcGetProgramLog(Program * program, char* to) { return copy_of(program->log, to); }
  int nvrtcGetCUBINSize(Program * program, size_t * size) { return size_of(program->cubin, size); }
  int nvrtcGetCUBIN(Program * program, char* to) { return copy_of(program->cubin, to); }
  int nvrtcGetPTXSize(Program * program, size_t * size) { return size_of(program->ptx, size); }
  int nvrtcGetPTX(Program * program, char* to) { return copy_of(program->ptx, to); }

}  // extern "C"
}  // namespace standin
