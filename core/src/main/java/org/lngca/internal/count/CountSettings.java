package org.lngca.internal.count;

import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.lngca.Search;
import org.lngca.TestMethod;
import org.lngca.internal.estimation.Effort;
import org.lngca.spi.Contrast;

/**
 * How the number of sources is to be tested for.
 *
 * @param objective what the fits optimise
 * @param statistic what components are ranked and compared by
 * @param effort of each fit, to the data and to a resample alike
 * @param resamples the most for one hypothesis; null for the default
 * @param rules those in force
 */
public record CountSettings(
    Contrast objective,
    Contrast statistic,
    Effort effort,
    Procedure procedure,
    TestMethod method,
    Search search,
    double alpha,
    @Nullable Integer resamples,
    Set<Rule> rules,
    long seed) {}
