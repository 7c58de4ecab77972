package org.lngca;

import java.util.ArrayList;
import java.util.List;
import org.lngca.internal.backend.BackendName;
import org.lngca.internal.backend.Backends;
import org.lngca.spi.Backend;
import org.lngca.spi.DeviceMemoryException;

/** Puts a run on its backend. Under "auto", a run that its GPU fails starts again on the CPU. */
final class Placement {
  private Placement() {}

  /** A run, given its backend and the warnings about that. */
  @FunctionalInterface
  interface Run<T> {
    T on(Backend backend, List<Message> warnings);
  }

  /** The job is large if it may repay starting a GPU. */
  static <T> T run(Options options, boolean large, Run<T> run) {
    return run(options.backend, options, large, run);
  }

  private static <T> T run(String name, Options options, boolean large, Run<T> run) {
    List<Message> warnings = new ArrayList<>();
    Backend backend =
        Backends.choose(name, options.precision, large, options.progress::onNote, warnings::add);
    BackendException failure;
    try {
      return run.on(backend, warnings);
    } catch (DeviceMemoryException e) {
      failure =
          new BackendException("there is not enough memory for one fit: " + e.getMessage(), e);
    } catch (BackendException e) {
      failure = e;
    }
    if (!BackendName.of(name).isAuto() || Backends.isOwnCpu(backend)) {
      throw failure;
    }
    options.progress.onNote("starting again on the CPU, because " + failure.getMessage());
    return run("cpu", options, large, run);
  }
}
