// Each CUDA thread is a fiber. A warp runs alone until it meets a block barrier, and a lane alone
// until it meets a shuffle: the widest gaps that CUDA allows, so that a missing barrier shows. At
// an atomic operation, every other thread of the block gets a turn.
#include "grid.h"

#include <algorithm>
#include <cstring>
#include <numeric>
#include <random>

#include "races.h"

// Saves the System V callee-saved registers and the stack pointer, and resumes another stack.
// Unlike swapcontext, it makes no system call.
extern "C" __attribute__((visibility("hidden"))) void standin_switch(void** save, void* resume);
asm(R"(
  .pushsection .text
  .globl standin_switch
  .hidden standin_switch
  .type standin_switch, @function
standin_switch:
  push %rbp; push %rbx; push %r12; push %r13; push %r14; push %r15
  mov %rsp, (%rdi)
  mov %rsi, %rsp
  pop %r15; pop %r14; pop %r13; pop %r12; pop %rbx; pop %rbp
  pop %rax
  jmp *%rax
  .popsection
)");

namespace standin {

Position position;

namespace {

constexpr unsigned WARP = 32;
constexpr unsigned MOST_THREADS = 1024;
// Not a multiple of the page size, which would put every stack's top in one cache set.
constexpr size_t STACK_BYTES = (32 << 10) + 320;

// Why a fiber has stopped. A block barrier is its site, which is not negative.
constexpr int FINISHED = -1;
constexpr int SHUFFLING = -2;
constexpr int FAULTED = -3;
constexpr int YIELDING = -4;

// A grid with more blocks counts as large.
constexpr unsigned SMALL_GRID = 32;

struct Fiber {
  void* stack;
  int stop;
  unsigned shuffles;
  // A lane may offer its next value before its partner has taken the last.
  double offered[2];
};

alignas(64) char stacks[MOST_THREADS][STACK_BYTES];
Fiber fibers[MOST_THREADS];
void* scheduler;
const Launch* running;
Races* races;
long long global_bytes;
// The last two ranges of global memory that were hit, and then of shared memory.
Range recent[2][2];
const char* fault;
int skipped_site;

void stop(int reason) {
  Fiber& fiber = fibers[position.thread.x];
  fiber.stop = reason;
  standin_switch(&fiber.stack, scheduler);
}

void fail(const char* what) {
  fault = what;
  stop(FAULTED);
}

void fiber_main() {
  running->entry->invoke(running->parameters.data());
  stop(FINISHED);
}

void start(unsigned thread) {
  // Six registers, the address to resume at, and the slot where a call leaves its return address.
  void** frame = reinterpret_cast<void**>(stacks[thread] + STACK_BYTES) - 8;
  frame[6] = reinterpret_cast<void*>(fiber_main);
  frame[7] = nullptr;
  fibers[thread] = {frame, 0, 0, {}};
}

// Returns 0 to count - 1: rising, falling or shuffled, as the setting "order" is 0, 1 or more.
std::vector<unsigned> in_order(unsigned count) {
  std::vector<unsigned> numbers(count);
  std::iota(numbers.begin(), numbers.end(), 0);
  const long long order = value("order");
  if (order == 1) std::reverse(numbers.begin(), numbers.end());
  if (order > 1) std::shuffle(numbers.begin(), numbers.end(), std::minstd_rand(order));
  return numbers;
}

// Runs a warp to its next block barrier, atomic operation or end, and returns which.
int run_warp(unsigned warp, const std::vector<unsigned>& lanes) {
  const Fiber* first = fibers + warp * WARP;
  const auto any_yields = [&] {
    return std::any_of(first, first + WARP, [](auto& lane) { return lane.stop == YIELDING; });
  };
  for (bool resuming = any_yields();; resuming = false) {
    for (unsigned lane : lanes) {
      if (resuming && first[lane].stop != YIELDING) continue;
      position.thread.x = warp * WARP + lane;
      standin_switch(&scheduler, first[lane].stack);
      if (fault) return FAULTED;
    }
    if (any_yields()) return YIELDING;
    if (std::any_of(first, first + WARP, [&](auto& lane) { return lane.stop != first->stop; })) {
      fault = "the lanes of a warp diverge at a barrier or shuffle";
      return FAULTED;
    }
    if (first->stop != SHUFFLING) return first->stop;
  }
}

void run_block(const std::vector<unsigned>& warps, const std::vector<unsigned>& lanes) {
  for (Range range : running->shared) {
    memset(reinterpret_cast<void*>(range.begin), 0xff, range.size);
  }
  for (unsigned thread = 0; thread < running->threads; thread++) start(thread);
  if (races) races->begin_block();
  std::vector<int> stops;
  do {
    stops.assign(warps.size(), YIELDING);
    while (std::count(stops.begin(), stops.end(), YIELDING) > 0) {
      for (unsigned warp : warps) {
        if (stops[warp] == YIELDING) stops[warp] = run_warp(warp, lanes);
        if (fault) return;
      }
    }
    if (!std::equal(stops.begin() + 1, stops.end(), stops.begin())) {
      fault = "the warps of a block diverge at a barrier";
    }
    if (races) races->pass_barrier();
  } while (!fault && stops[0] != FINISHED);
}

// Looks an access up among all that the launch may touch.
void check_slowly(uintptr_t address, size_t bytes, Access access) {
  for (const bool shared : {true, false}) {
    for (const Range& range : shared ? running->shared : running->global) {
      if (!range.holds(address, bytes)) continue;
      if (!shared) global_bytes += bytes;
      if (!races) {
        std::swap(recent[shared][0], recent[shared][1]);
        recent[shared][0] = range;
      } else if (races->collides(range, shared, address, bytes, access, position.thread.x)) {
        fail("a race between two threads");
      }
      return;
    }
  }
  if (access != Access::READ || !running->constants.holds(address, bytes)) {
    fail("an access out of bounds");
  }
}

__attribute__((always_inline)) inline void check(const void* pointer, size_t bytes,
                                                 size_t alignment, Access access) {
  const auto address = reinterpret_cast<uintptr_t>(pointer);
  if (address & (alignment - 1)) fail("a misaligned access");
  if (recent[0][0].holds(address, bytes) || recent[0][1].holds(address, bytes)) {
    global_bytes += bytes;
  } else if (!recent[1][0].holds(address, bytes) && !recent[1][1].holds(address, bytes) &&
             address - reinterpret_cast<uintptr_t>(stacks[position.thread.x]) >= STACK_BYTES) {
    check_slowly(address, bytes, access);
  }
}

}  // namespace

void block_barrier(int site) {
  if (site != skipped_site) stop(site);
}

double shuffle_xor(unsigned mask, double value, int distance) {
  if (mask != 0xffffffffu) fail("a shuffle of part of a warp, which is not simulated");
  const unsigned thread = position.thread.x;
  const unsigned turn = fibers[thread].shuffles++ % 2;
  fibers[thread].offered[turn] = value;
  stop(SHUFFLING);
  return fibers[thread ^ (distance % WARP)].offered[turn];
}

int atomic_add(int* address, int value) {
  stop(YIELDING);
  check(address, sizeof(int), sizeof(int), Access::ATOMIC);
  return (*address += value) - value;
}

Outcome run_grid(const Launch& launch) {
  Races watch;
  races = value("watchRaces") ? &watch : nullptr;
  running = &launch;
  fault = nullptr;
  global_bytes = 0;
  memset(recent, 0, sizeof recent);
  skipped_site = static_cast<int>(value("skipBarrier")) - 1;
  position = {{0, 0, 0}, {0, 0, 0}, {launch.threads, 1, 1}, {launch.blocks, 1, 1}};
  const unsigned blocks = value("sample") && launch.blocks > SMALL_GRID ? 1 : launch.blocks;
  const std::vector<unsigned> warps = in_order(launch.threads / WARP);
  const std::vector<unsigned> lanes = in_order(WARP);
  for (unsigned block : in_order(blocks)) {
    position.block.x = block;
    run_block(warps, lanes);
    if (fault) return {fault + (" in block " + std::to_string(block)), 0};
  }
  return {"", global_bytes * (launch.blocks / blocks)};
}

// Modules are compiled with -fsanitize=thread, which calls these before every access.
extern "C" {

#define CHECKS(bytes, alignment)                                                   \
  void __tsan_read##bytes(void* at) { check(at, bytes, alignment, Access::READ); } \
  void __tsan_write##bytes(void* at) { check(at, bytes, alignment, Access::WRITE); }
CHECKS(1, 1)
CHECKS(2, 2)
CHECKS(4, 4)
CHECKS(8, 8)
CHECKS(16, 8)

void __tsan_read_range(void* at, size_t bytes) { check(at, bytes, 1, Access::READ); }

void __tsan_write_range(void* at, size_t bytes) { check(at, bytes, 1, Access::WRITE); }

void __tsan_init() {}

}  // extern "C"

}  // namespace standin
