package org.lngca;

import static org.lngca.Message.advice;
import static org.lngca.Message.option;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.lngca.internal.blemish.Levelled;
import org.lngca.internal.fmri.NoiseLevels;
import org.lngca.internal.linalg.Matrices;
import org.lngca.internal.space.Lattice;
import org.lngca.internal.space.Neighbourhoods;
import org.lngca.internal.space.Smoothness;
import org.lngca.internal.whitening.WhiteData;

/**
 * The copy of a prepared fMRI run in which sources are counted: with no more dimensions than its
 * independent voxels can bear, and if that takes a reduction, with the same noise level in every
 * region.
 */
final class RunCopy {
  /**
   * A reduction loses weak maps. So a run has none if it has so many voxels for each dimension, and
   * so many independent ones.
   */
  private static final int VOXELS_ENOUGH = 8;

  private static final int ROOM_ENOUGH = 4;

  /** Any other is given so many independent voxels for each, which lets ordinary maps show. */
  private static final int ROOM_WANTED = 15;

  private static final int LEAST_RANK = 10;

  /** In voxels. A region is wider than a map's peak, which must keep its shape. */
  private static final int RADIUS = 4;

  private RunCopy() {}

  /** Returns the copy, given the run whitened as it is. */
  static Preparation of(Dataset run, Preparation raw, Whitener whitener, Consumer<Message> notes) {
    WhiteData white = raw.white();
    Lattice lattice = run.grid().orElseThrow().lattice();
    int rank = raw.whole().rank();
    if (whitener.rank() == null && whitener.pca() == null) {
      double independent = new Smoothness(white, lattice).independentSamples();
      boolean crowded = independent < ROOM_ENOUGH * rank || run.samples() < VOXELS_ENOUGH * rank;
      if (crowded && rank > LEAST_RANK) {
        rank = Math.max(LEAST_RANK, (int) (independent / ROOM_WANTED));
        notes.accept(
            Message.note(
                MessageCode.LOWERED_TO_RANK,
                "the voxels are worth about " + Math.round(independent) + " independent ones,",
                " too few for "
                    + white.rank()
                    + " dimensions, so the sources are sought among the ",
                rank + " leading principal components",
                advice("; ", option("rank"), " sets that number")));
      }
    }
    if (rank == white.unreduced().rank() && whitener.pca() == null) {
      return raw;
    }
    // With few independent voxels, the noise level comes out too low wherever the noise is smooth,
    // and the leading components would gather there.
    double[] levels =
        new Neighbourhoods(lattice)
            .withoutPeaks(
                NoiseLevels.remaining(run.residuals().orElseThrow(), run.view(), white.host()),
                RADIUS);
    double usual = Matrices.median(Arrays.stream(levels));
    Arrays.setAll(levels, i -> levels[i] > 0 && usual > 0 ? levels[i] / usual : 1);
    return whitener
        .withRank(rank)
        .whiten(run.withView(Levelled.of(run.view(), List.of(0), levels)));
  }
}
