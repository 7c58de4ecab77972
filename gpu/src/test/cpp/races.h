// Finds two threads that touch one word, one of them writing, with no barrier between them. It
// does not depend on the order in which they happen to run.
#pragma once

#include <unordered_map>
#include <vector>

#include "machine.h"

namespace standin {

enum class Access { READ, WRITE, ATOMIC };

// The accesses of one launch. An epoch is what one block does between two barriers.
class Races {
 public:
  void begin_block() { first_epoch_ = ++epoch_; }

  void pass_barrier() { ++epoch_; }

  // Records an access within a range, and returns whether it races with an earlier one.
  bool collides(Range range, bool shared, uintptr_t address, size_t bytes, Access access,
                unsigned thread) {
    std::vector<Word>& words = words_[range.begin];
    words.resize((range.size + WORD - 1) / WORD);
    const auto unordered = [&](Visit visit) {
      if (visit.epoch < first_epoch_) return !shared && visit.epoch > 0;
      return visit.epoch == epoch_ && visit.thread != thread;
    };
    const size_t offset = address - range.begin;
    for (size_t i = offset / WORD; i <= (offset + bytes - 1) / WORD; i++) {
      for (Access earlier : {Access::READ, Access::WRITE, Access::ATOMIC}) {
        const bool commute = earlier == access && access != Access::WRITE;
        if (!commute && unordered(words[i].last[static_cast<int>(earlier)])) return true;
      }
      // A visit that a third thread could also race with must not be forgotten.
      Visit& last = words[i].last[static_cast<int>(access)];
      last = unordered(last) ? Visit{last.epoch, SEVERAL} : Visit{epoch_, thread};
    }
    return false;
  }

 private:
  static constexpr size_t WORD = 4;
  static constexpr unsigned SEVERAL = ~0u;

  struct Visit {
    unsigned epoch;
    unsigned thread;
  };

  struct Word {
    Visit last[3];
  };

  // By the start of their range.
  std::unordered_map<uintptr_t, std::vector<Word>> words_;
  unsigned epoch_ = 0;
  unsigned first_epoch_ = 0;
};

}  // namespace standin
