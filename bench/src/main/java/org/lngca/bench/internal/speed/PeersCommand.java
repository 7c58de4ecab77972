package org.lngca.bench.internal.speed;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Compares lngca with its peers in one run, and writes peers.md. */
@Command(
    name = "peers",
    description =
        "Time an iteration, and the way to equal accuracy, beside R, scikit-learn and MNE.")
public final class PeersCommand implements Callable<Integer> {
  @Option(names = "--iteration-only", description = "Leave out the race, which takes minutes.")
  boolean iterationOnly;

  @Option(names = "--out", description = "The folder of results. Default: studies.")
  Path out = Path.of("studies");

  /** What can be measured. */
  enum Part {
    SHAPES,
    ITERATION,
    RACE
  }

  @Parameters(description = "Any of shapes, iteration and race. Default: all.")
  List<Part> parts = List.of(Part.values());

  @Option(
      names = "--shapes",
      split = ",",
      description = "Against scikit-learn, as PxN. Default: 125x1024,32x30720,64x102400.")
  List<String> shapes = List.of("125x1024", "32x30720", "64x102400");

  @Option(names = "--rounds", description = "Turns of each side at an iteration. Default: 5.")
  int rounds = 5;

  @Option(
      names = "--peers",
      split = ",",
      description =
          "For iteration and race: gam, sklearn, sklearn_float, r_fastica, r_fastica_c, infomax."
              + " Default: all, which takes half an hour.")
  List<Peer> peers = List.of(Peer.values());

  @Option(
      names = "--sources",
      split = ",",
      description = "The distributions of each race. Default: bcegjk,abcdefghijklmnop.")
  List<String> races = List.of("bcegjk", "abcdefghijklmnop");

  @Override
  public Integer call() throws IOException {
    Files.createDirectories(out);
    IterationCosts costs = new IterationCosts(rounds);
    StringBuilder report = new StringBuilder();
    for (Part part : parts) {
      switch (part) {
        case SHAPES -> report.append(shown(costs.byShape(shapes)));
        case ITERATION -> report.append(shown(costs.byPeer(peers)));
        case RACE -> {
          List<Peer> separators = peers.stream().filter(peer -> peer != Peer.GAM).toList();
          for (String letters : iterationOnly ? List.<String>of() : races) {
            report.append(shown(new Race(letters, separators).measure()));
          }
        }
      }
    }
    report.append(shown(costs.about()));
    Files.writeString(out.resolve("peers.md"), report);

    return 0;
  }

  private static String shown(String table) {
    System.out.println(table);
    return table + "\n";
  }
}
