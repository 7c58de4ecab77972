package org.lngca;

/**
 * The counts that the error of resampling leaves open. More resamples narrow it, but it says
 * nothing of how the count would vary with other data.
 *
 * @param lowest at most the count
 * @param highest at least the count
 * @since 0.3.0
 */
public record CountRange(int lowest, int highest) {}
