package org.lngca.bench.internal.study;

import java.util.List;
import org.lngca.bench.internal.report.Table;
import org.lngca.internal.count.Rule;
import org.lngca.internal.words.Spelled;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** What each rule of the count is there for. */
@Command(name = "ablation", description = "Turns off one rule of the count at a time.")
public final class AblationStudy extends Study {
  @Option(names = "--trials", description = "For each rule, with it and without. Default: 100.")
  int count = 100;

  @Option(
      names = "--rules",
      split = ",",
      description = "Of ${COMPLETION-CANDIDATES}. Default: all.")
  List<Rule> rules = List.of(Rule.values());

  public AblationStudy() {
    super("ablation");
  }

  @Override
  String run() {
    Table table =
        new Table(
            "rule", "data", "with it: over", "too few", "without: over", "too few", "× the work");
    for (Rule rule : rules) {
      Need need = Need.of(rule);
      String cell = rule + " " + need.scene().name();
      Sample on = trials(cell + " on", count, t -> need.trial(t, true).row());
      Sample off = trials(cell + " off", count, t -> need.trial(t, false).row());
      table.row(
          Spelled.word(rule),
          need.scene().name(),
          on.fraction(0),
          on.fraction(2),
          off.fraction(0),
          off.fraction(2),
          Table.fixed(off.mean(3) / on.mean(3), 1));
    }
    return table.toString();
  }
}
