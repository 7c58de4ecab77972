package org.lngca.io.internal.signal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.lngca.Dataset;
import org.lngca.DatasetViews;
import org.lngca.InvalidInputException;
import org.lngca.MessageCode;
import org.lngca.internal.linalg.Matrices;
import org.lngca.internal.linalg.Rows;
import org.lngca.internal.whitening.Standardization;
import org.lngca.spi.HostThreads;

/** A view of several runs end to end, each moved to the means of the first. */
public final class JoinedRows implements Rows {
  private final List<Run> runs;

  /** The row at which each run begins, and then n. */
  private final int[] starts;

  private record Run(Rows rows, int[] columns, double[] offsets) {}

  private JoinedRows(List<Run> runs, int[] starts) {
    this.runs = runs;
    this.starts = starts;
  }

  /** Takes these p variables of each run. Bad rows have no part in a run's means. */
  public static JoinedRows of(List<Dataset> data, List<int[]> columns) {
    if (data.stream().mapToLong(Dataset::samples).sum() > Integer.MAX_VALUE) {
      throw new InvalidInputException(MessageCode.OUT_OF_MEMORY, "the runs have too many samples");
    }
    List<double[]> means =
        IntStream.range(0, data.size()).mapToObj(r -> means(data.get(r), columns.get(r))).toList();
    List<Run> runs = new ArrayList<>();
    int[] starts = new int[data.size() + 1];
    for (int r = 0; r < data.size(); r++) {
      double[] offsets = means.get(r).clone();
      Matrices.addScaled(offsets, -1, means.get(0));
      runs.add(new Run(DatasetViews.rowsOf(data.get(r)), columns.get(r), offsets));
      starts[r + 1] = starts[r] + data.get(r).samples();
    }
    return new JoinedRows(runs, starts);
  }

  private static double[] means(Dataset data, int[] columns) {
    double[] all = Standardization.meanOf(DatasetViews.goodRowsOf(data), HostThreads.one());
    return Arrays.stream(columns).mapToDouble(j -> all[j]).toArray();
  }

  /** Returns the row at which a run begins. */
  public int start(int run) {
    return starts[run];
  }

  /** Returns what is subtracted from each of a run's p variables. */
  public double[] offsets(int run) {
    return runs.get(run).offsets().clone();
  }

  @Override
  public int count() {
    return starts[runs.size()];
  }

  @Override
  public int variables() {
    return runs.get(0).columns().length;
  }

  @Override
  public double get(int row, int variable) {
    int r = runOf(row);
    return value(runs.get(r), row - starts[r], variable);
  }

  @Override
  public void read(int row, double[] values, int offset) {
    int r = runOf(row);
    Run run = runs.get(r);
    for (int j = 0; j < run.columns().length; j++) {
      values[offset + j] = value(run, row - starts[r], j);
    }
  }

  private static double value(Run run, int row, int variable) {
    return run.rows().get(row, run.columns()[variable]) - run.offsets()[variable];
  }

  private int runOf(int row) {
    int found = Arrays.binarySearch(starts, row);
    return found < 0 ? -found - 2 : found;
  }
}
