package org.lngca.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Runs small jobs of the usual kinds, so that a launcher can archive the classes they load. */
final class Rehearsal {
  /** A word that begins with @ is a file in the working folder. */
  private static final List<String> JOBS =
      List.of(
          "simulate --sources c --variables 2 --samples 200 --out @a.csv",
          "fit @a.csv --backend cpu --out @result",
          "simulate --eeg --samples 4000 --out @a.edf",
          "fit @a.edf --components 9 --highpass 1 --backend cpu --out @result --overwrite",
          "clean @result @a.edf --remove none --out @a.set",
          "fit @a.set --channels 1-10 --backend cpu --out @result --overwrite");

  private Rehearsal() {}

  /** Takes an empty folder to work in. */
  public static void main(String[] args) {
    System.exit(run(Streams.standard(), Path.of(args[0])));
  }

  /** Returns the exit code of the first job that fails, or 0. */
  static int run(Streams streams, Path folder) {
    for (String job : JOBS) {
      String[] words =
          Stream.of(job.split(" "))
              .map(
                  word ->
                      word.startsWith("@") ? folder.resolve(word.substring(1)).toString() : word)
              .toArray(String[]::new);
      int code = Main.run(streams, words);
      if (code != 0) {
        return code;
      }
    }
    return 0;
  }
}
