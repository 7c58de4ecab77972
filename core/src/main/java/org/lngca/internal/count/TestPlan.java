package org.lngca.internal.count;

import java.util.List;
import java.util.Set;
import org.lngca.TestMethod;
import org.lngca.internal.estimation.Charge;
import org.lngca.internal.estimation.Effort;
import org.lngca.spi.Contrast;

/**
 * How a hypothesis is tested.
 *
 * @param objective what the fits optimise
 * @param statistic what components are ranked and compared by
 * @param effort the same for the data and for every resample
 * @param charges all that the data's components pay, on the statistic's scale. Resamples pay only
 *     {@link Null#charges}.
 */
public record TestPlan(
    Contrast objective,
    Contrast statistic,
    Effort effort,
    TestMethod method,
    Null noise,
    List<Charge> charges,
    DecisionRule rule,
    Set<Rule> rules,
    long seed) {
  TestPlan withoutMoments() {
    Effort plain = new Effort(effort.starts(), effort.iterations(), effort.tolerance());
    return new TestPlan(objective, statistic, plain, method, noise, charges, rule, rules, seed);
  }

  /** Returns the first start of a fit to the components along these directions; or none. */
  double[][] firstStart(double[][] directions) {
    return rule.procedure().firstStart(noise, directions);
  }
}
