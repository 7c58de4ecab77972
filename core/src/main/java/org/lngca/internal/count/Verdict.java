package org.lngca.internal.count;

/**
 * The outcome of one test.
 *
 * @param resampled the statistic of each resample used, in order
 * @param samples the rows of each resample
 * @param dimensions its columns
 */
public record Verdict(
    int k,
    double statistic,
    double criticalValue,
    double pValue,
    double level,
    double[] resampled,
    boolean rejected,
    int samples,
    int dimensions) {}
