/**
 * What subjects share: directions among their samples, or patterns over their channels.
 *
 * <p>For shared samples, the running PCA keeps 40 components, or twice the largest count if that is
 * more, and the weaker half of its eigenvalues is rough. The test takes ⌈2/α⌉ − 1 resamples. Its
 * safety margin multiplies a resample's odds (λ − 1)/(N − λ) by 1.5, or by 1 + 4/N if that is more,
 * for an eigenvalue λ among N subjects. The rotation by ICA takes at least 12 starts.
 *
 * <p>For shared channels, the margin multiplies the chance of a match by ln N, and at least by 2.
 * The chance from random mixtures would not do alone: it is too small for patterns that differ only
 * in their place on the scalp. A cluster that passes the test also admits every subject whose own
 * chance is at most α.
 */
@NullMarked
package org.lngca.internal.group;

import org.jspecify.annotations.NullMarked;
