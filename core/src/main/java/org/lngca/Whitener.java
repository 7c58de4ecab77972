package org.lngca;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.lngca.internal.blemish.Levelled;
import org.lngca.internal.linalg.Rows;
import org.lngca.internal.tensor.Session;
import org.lngca.internal.whitening.RowProducts;
import org.lngca.internal.whitening.WhiteData;
import org.lngca.internal.whitening.Whitening;

/**
 * Whitens the versions of one run's data.
 *
 * @param rank the most that is kept; null for that of the data
 * @param pca the leading principal components that are kept of those; null for all
 */
record Whitener(@Nullable Integer rank, @Nullable Integer pca, RowProducts host, Session session) {
  Whitener withRank(int most) {
    return new Whitener(most, pca, host, session);
  }

  Preparation whiten(Dataset data) {
    Whitening whole = Whitening.of(data.view(), data.resolution(), rank, host);
    return new Preparation(
        white(data.view(), data.segmentStarts(), data.samplingRate(), whole),
        whole,
        OptionalDouble.empty(),
        Optional.empty(),
        new BitSet(),
        new BitSet(),
        false);
  }

  /** Divides each row by its level. That hides the rounding, so the rank is held to what it was. */
  Preparation levelled(Preparation before, double[] levels) {
    WhiteData white = before.white();
    Rows rows = Levelled.of(white.rows(), List.of(0), levels);
    Whitening whole = before.whole().renewed(rows, host);
    return new Preparation(
        white(rows, white.segmentStarts(), white.samplingRate(), whole),
        whole,
        before.highpass(),
        before.drift(),
        before.jumps(),
        before.trimmed(),
        true);
  }

  private WhiteData white(Rows rows, List<Integer> starts, OptionalDouble rate, Whitening whole) {
    return new WhiteData(
        rows, starts, rate, pca == null ? whole : whole.leading(pca), host, session);
  }
}
