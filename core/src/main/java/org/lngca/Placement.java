package org.lngca;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import org.lngca.internal.backend.AutoChoice;
import org.lngca.internal.backend.BackendName;
import org.lngca.internal.backend.Backends;
import org.lngca.spi.Backend;
import org.lngca.spi.DeviceMemoryException;

/** Puts a run on its backend. Under "auto", a run that its GPU fails starts again on the CPU. */
final class Placement {
  private Placement() {}

  /** The most that a job asks of the backend. */
  enum Work {
    WHITENING,
    ESTIMATE,
    TESTS
  }

  /** Does a job, which gets its backend and the warnings about that. */
  static <T> T run(
      Options options, Dataset data, Work work, BiFunction<Backend, List<Message>, T> job) {
    return run(options.backend, options, data, work, job);
  }

  private static <T> T run(
      String name,
      Options options,
      Dataset data,
      Work work,
      BiFunction<Backend, List<Message>, T> job) {
    boolean large =
        work != Work.WHITENING
            && AutoChoice.isLarge(data.samples(), options.mostDimensions(data), work == Work.TESTS);
    List<Message> warnings = new ArrayList<>();
    Backend backend =
        Backends.choose(name, options.precision, large, options.progress::onNote, warnings::add);
    BackendException failure;
    try {
      return job.apply(backend, warnings);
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
    return run("cpu", options, data, work, job);
  }
}
