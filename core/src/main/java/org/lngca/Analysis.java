package org.lngca;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.lngca.Placement.Work;
import org.lngca.internal.count.Count;
import org.lngca.internal.tensor.Scope;

/** The order of the work on one dataset: check, place, prepare, count, estimate. */
final class Analysis {
  private Analysis() {}

  static LngcaResult fit(Options options, Dataset data) {
    boolean counting = options.components == null;
    if (counting) {
      Requirements.ofCount(options);
    }
    return run(
        options,
        data,
        counting ? Work.TESTS : Work.ESTIMATE,
        counting,
        run -> {
          Estimation estimation = new Estimation(run);
          double[][] start = estimation.givenStart();
          Count count = run.count();
          return estimation.estimate(count, start.length > 0 ? start : count.start());
        });
  }

  static HypothesisTest test(Options options, Dataset data, int k) {
    return run(options, data, Work.TESTS, false, run -> run.test(k));
  }

  static PrincipalComponents whiten(Options options, Dataset data) {
    return run(
        options,
        data,
        Work.WHITENING,
        options.components == null,
        run -> new PrincipalComponents(run.prepared.whole()));
  }

  /** Prepares the data, does the job, and frees all that the run held. */
  private static <T> T run(
      Options asked, Dataset given, Work work, boolean counting, Function<Run, T> job) {
    Dataset data = given.withoutBadRows();
    List<Message> reduced = new ArrayList<>();
    Options options = Requirements.withRankThatFits(asked, data, reduced::add);
    Requirements.ofData(options, data);
    boolean testing = counting || work == Work.TESTS;
    return Placement.run(
        options,
        data,
        work,
        (backend, warnings) -> {
          try (Scope scope = new Scope()) {
            warnings.addAll(reduced);
            return job.apply(new Run(options, given, testing, counting, backend, warnings, scope));
          }
        });
  }
}
