package org.lngca.bench.internal.gpu;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import org.lngca.Dataset;
import org.lngca.internal.backend.Durations;
import org.lngca.options.Recipe;
import org.lngca.spi.Backend;

/** What a part works on, and its verdict so far. */
final class Trial {
  private final Backend card;
  private final List<Path> recordings;
  private final boolean timingCpu;
  private final Path scratch;
  private boolean passed = true;

  /** One thing to check or time. It returns its line. */
  @FunctionalInterface
  interface Case {
    String run() throws IOException;
  }

  Trial(Backend card, List<Path> recordings, boolean timingCpu, Path scratch) {
    this.card = card;
    this.recordings = recordings;
    this.timingCpu = timingCpu;
    this.scratch = scratch;
  }

  Backend card() {
    return card;
  }

  List<Path> recordings() {
    return recordings;
  }

  Path scratch() {
    return scratch;
  }

  /** Returns the backends to time, the card first. */
  List<String> timed() {
    return timingCpu ? List.of(card.name(), "cpu") : List.of(card.name());
  }

  /** Returns the first on a card, and the second on a simulation, which is far slower. */
  <T> T sized(T real, T toy) {
    return card.simulated() ? toy : real;
  }

  /** A simulation does the work once, to rehearse it. */
  <T> Durations<T> time(Supplier<T> work) {
    return card.simulated() ? new Durations<>(List.of(Double.NaN), work.get()) : Durations.of(work);
  }

  /** Every figure of speed passes through here, so that a simulation shows none. */
  String figures(String text) {
    return card.simulated() ? "not timed" : text;
  }

  /** Prints a case's line. If it throws, the part has failed, but goes on. */
  void attempt(String name, Case work) {
    try {
      System.out.println(name + ": " + work.run());
    } catch (IOException | RuntimeException e) {
      System.out.println(name + ": " + verdict(false, String.valueOf(e.getMessage())));
    }
  }

  String verdict(boolean good, String finding) {
    passed &= good;
    return good ? finding : "FAILED: " + finding;
  }

  boolean passed() {
    return passed;
  }

  static Dataset read(Path file) {
    return Recipe.withDefaults().read(List.of(file)).data();
  }

  static String shape(Dataset data) {
    return data.variables() + " x " + data.samples();
  }
}
