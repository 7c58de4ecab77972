// What a compiled module and the stand-in driver know of each other.
#pragma once

namespace standin {

struct Index {
  unsigned x, y, z;
};

// The position of the thread that is running. One thread runs at a time.
struct Position {
  Index thread, block, block_size, grid_size;
};

// A module exports one as NAME_entry for each kernel.
struct Entry {
  void (*invoke)(const void* words);  // each parameter is at the start of 8 bytes
  unsigned parameters;
  unsigned char sizes[32];
  unsigned pointer_mask;  // bit i is set if parameter i is a pointer
  unsigned most_threads;
};

constexpr unsigned MOST_SHARED_BYTES = 48 << 10;

#pragma GCC visibility push(default)
// To a kernel it is constant, which also spares it the checks on memory.
#ifdef STANDIN_MODULE
extern const Position position;
#else
extern Position position;
#endif

// Waits for the whole block, all of which must come to the same site.
void block_barrier(int site);

// Waits for the whole warp, and returns the value of lane ^ distance.
double shuffle_xor(unsigned mask, double value, int distance);

// Lets other threads run, and then adds.
int atomic_add(int* address, int value);
#pragma GCC visibility pop

}  // namespace standin
