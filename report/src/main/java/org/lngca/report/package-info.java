/**
 * The page that shows a result. Start at {@link org.lngca.report.Report}.
 *
 * <p>The page is one file, so its data is kept small. The sources share room for 1.3 million points
 * of time course. A longer course keeps the two extremes of each stretch, so that it loses no
 * spike. Likewise, a cell of the epochs' image may be the mean of several.
 *
 * <ul>
 *   <li>The spectrum is Welch's, in decibels over white noise of variance 1. The histogram is drawn
 *       with the Gaussian and the GPois density. Neither includes bad spans, which are gaps in the
 *       time course.
 *   <li>The preview shows four channels, for a few seconds around the peak of a suggested or
 *       leading source.
 *   <li>A NIfTI source is shown in three slices through its peak and up to six evenly spaced ones,
 *       along the file's own axes. Its time course is in seconds if the time between volumes is
 *       known. Volumes that were left out leave no gap in it.
 *   <li>A scalp map's outline runs through Fpz, T7 and Oz, and its surface passes through the
 *       sensors' values. Twelve or more positions are first centred on the sphere that fits them
 *       best.
 * </ul>
 */
@NullMarked
package org.lngca.report;

import org.jspecify.annotations.NullMarked;
