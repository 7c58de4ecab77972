package org.lngca;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.lngca.internal.backend.Backends;
import org.lngca.internal.backend.Checkup;
import org.lngca.internal.kernels.KernelLibrary;
import org.lngca.spi.Backend;

/** Whether a backend can run on this machine. Immutable. */
public final class BackendStatus {
  private final String name;
  private final boolean available;
  private final String detail;

  private BackendStatus(String name, boolean available, String detail) {
    this.name = name;
    this.available = available;
    this.detail = detail;
  }

  /** Tries to load every backend, and returns their states in order of preference. */
  public static List<BackendStatus> survey() {
    return Backends.names().stream().map(BackendStatus::probe).toList();
  }

  /**
   * Loads the backend that a large fit would take.
   *
   * @param name as {@link Lngca#withBackend} takes it, so also "auto"
   * @param notes hears why no GPU is used, and what would make the CPU faster
   * @throws InvalidInputException if there is no such name
   * @throws BackendException if it does not load
   * @since 0.2.0
   */
  public static BackendStatus of(String name, Consumer<String> notes) {
    Backend chosen =
        Backends.choose(
            name, Precision.SINGLE, true, notes, warning -> notes.accept(warning.text()));
    return new BackendStatus(chosen.name(), true, chosen.description());
  }

  /**
   * Returns a warning if the CPU's native kernels cannot run here.
   *
   * @since 0.2.0
   */
  public static Optional<Message> checkKernels() {
    return KernelLibrary.missing()
        .map(
            why ->
                Message.of(MessageCode.SLOW_BACKEND, "the CPU is slower than it could be: ", why));
  }

  /**
   * Runs the conformance cases on this backend, and then times it. That can take minutes.
   *
   * @param lines hears the findings, one line at a time
   * @throws BackendException if it does not load, or fails a case
   * @since 0.2.0
   */
  public void check(Consumer<String> lines) {
    Checkup.run(Backends.load(name), lines);
  }

  private static BackendStatus probe(String name) {
    try {
      return new BackendStatus(name, true, Backends.load(name).description());
    } catch (BackendException e) {
      return new BackendStatus(name, false, String.valueOf(e.getMessage()));
    }
  }

  /** Returns the name that {@link Lngca#withBackend} takes. */
  public String name() {
    return name;
  }

  /** Returns whether it loaded. */
  public boolean available() {
    return available;
  }

  /** Returns its libraries and BLAS kernel if it loaded, otherwise why it did not. */
  public String detail() {
    return detail;
  }
}
