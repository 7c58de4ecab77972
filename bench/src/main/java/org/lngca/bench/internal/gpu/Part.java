package org.lngca.bench.internal.gpu;

import java.util.List;
import java.util.Locale;

/** The parts of gpu-check, in the order in which they run. */
enum Part {
  CONFORMANCE(Stage.CHECK),
  FITS(Stage.CHECK),
  RECORDINGS(Stage.CHECK),
  NOISE(Stage.CHECK),
  ITERATION(Stage.TIME),
  PAPER(Stage.TIME),
  SUBJECT(Stage.TIME),
  JMH(Stage.TIME),
  PEERS(Stage.TIME),
  BATCH(Stage.TIME),
  MEMCHECK(Stage.SANITIZE),
  RACECHECK(Stage.SANITIZE),
  INITCHECK(Stage.SANITIZE);

  enum Stage {
    CHECK,
    TIME,
    SANITIZE
  }

  private final Stage stage;

  Part(Stage stage) {
    this.stage = stage;
  }

  Stage stage() {
    return stage;
  }

  /** Returns the command that its process runs under, if any. */
  List<String> wrapper() {
    if (stage != Stage.SANITIZE) {
      return List.of();
    }
    return List.of(
        "compute-sanitizer",
        "--tool=" + name().toLowerCase(Locale.ROOT),
        "--error-exitcode=1",
        "--print-limit=10",
        "--show-backtrace=device");
  }

  void run(Trial trial) {
    Runnable work =
        switch (this) {
          case CONFORMANCE -> new Checks(trial)::conformance;
          case FITS -> new Checks(trial)::fits;
          case RECORDINGS -> new Checks(trial)::recordings;
          case NOISE -> new Checks(trial)::noise;
          case ITERATION -> new Roofline(trial)::iterations;
          case PAPER -> new Timings(trial)::paper;
          case SUBJECT -> new Timings(trial)::subject;
          case JMH -> new Timings(trial)::jmh;
          case PEERS -> new Timings(trial)::peers;
          case BATCH -> new Timings(trial)::batch;
          case MEMCHECK, RACECHECK, INITCHECK -> new Checks(trial)::smallFits;
        };
    work.run();
  }
}
