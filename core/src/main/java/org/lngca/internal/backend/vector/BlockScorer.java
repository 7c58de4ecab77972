package org.lngca.internal.backend.vector;

import java.util.Optional;
import java.util.stream.IntStream;
import org.lngca.spi.Contrast;
import org.lngca.spi.Scorer;
import org.lngca.spi.Tensor;

/** Takes each entry of a batch through the sweeps of its {@link BlockScore}. */
final class BlockScorer implements Scorer {
  /** Gives the components of a panel. */
  @FunctionalInterface
  interface Source {
    /**
     * Returns them, row by row.
     *
     * @param again whether an earlier sweep has asked for this panel
     */
    float[] components(int panel, boolean again, Blocks blocks);
  }

  private final VectorDevice device;
  private final BlockScore[] scores;
  private final Parts parts;

  private BlockScorer(VectorDevice device, BlockScore[] scores) {
    this.device = device;
    this.scores = scores;
    parts = Parts.of(scores[0].samples);
  }

  /** Returns the scorer of a contrast, if it has a block kernel. */
  static Optional<BlockScorer> of(
      VectorDevice device, Contrast contrast, int batch, int samples, int columns) {
    BlockScore[] scores =
        IntStream.range(0, batch)
            .mapToObj(entry -> BlockScore.of(contrast, samples, columns, device))
            .flatMap(Optional::stream)
            .toArray(BlockScore[]::new);
    return scores.length == 0 ? Optional.empty() : Optional.of(new BlockScorer(device, scores));
  }

  @Override
  public void score(Tensor x, double[] discrepancies, double[] meanCurvatures) {
    for (int entry = 0; entry < scores.length; entry++) {
      Panel[] panels = VectorTensor.panels(x, entry);
      sweep(
          entry,
          (panel, again, blocks) -> FloatPanel.valuesOf(panels[panel]),
          (part, panel, later) ->
              panels[panel].copyRows(device.blocks(x.columns()).scores, 0, 0, panels[panel].rows),
          discrepancies,
          meanCurvatures);
    }
  }

  /**
   * Scores one entry.
   *
   * @param sink runs while a panel's scores are in the calling thread's {@link Blocks}
   */
  void sweep(
      int entry, Source source, Parts.Task sink, double[] discrepancies, double[] meanCurvatures) {
    BlockScore score = scores[entry];
    for (int s = 0; s <= score.surveys(); s++) {
      int survey = s;
      parts.forEach(
          device.workers(),
          (part, panel, later) -> {
            Blocks blocks = device.blocks(score.columns);
            float[] x = source.components(panel, survey > 0, blocks);
            int rows =
                Math.min(VectorTensor.PANEL_ROWS, score.samples - panel * VectorTensor.PANEL_ROWS);
            if (survey < score.surveys()) {
              score.survey(survey, part, later, x, rows * score.width, blocks);
            } else {
              score.score(part, later, x, rows * score.width, blocks);
              sink.run(part, panel, later);
            }
          });
      if (survey < score.surveys()) {
        score.conclude(survey);
      }
    }
    for (int j = 0; j < score.columns; j++) {
      discrepancies[entry * score.columns + j] = score.discrepancy(j);
      meanCurvatures[entry * score.columns + j] = score.meanCurvature(j);
    }
  }

  @Override
  public void reset() {
    for (BlockScore score : scores) {
      score.reset();
    }
  }
}
