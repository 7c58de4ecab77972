// What the calls that need a context share.
#pragma once
#include "machine.h"

namespace standin {

// Returns the error that such a call must report: no context, an earlier fault, or an injected one.
int check_context();

// The same, and the stream must be the current context's. The default one is not simulated.
int check_stream(const Stream* stream);

// Does the work that the current context has queued, up to any fault. There must be a context.
void wait_for_streams();

// Returns the current context's place among all the machine's devices. There must be one.
int current_device();

}  // namespace standin
