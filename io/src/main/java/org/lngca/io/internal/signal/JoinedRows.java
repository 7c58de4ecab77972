package org.lngca.io.internal.signal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.lngca.Dataset;
import org.lngca.DatasetViews;
import org.lngca.InvalidInputException;
import org.lngca.MessageCode;
import org.lngca.internal.linalg.Matrices;
import org.lngca.internal.linalg.Rows;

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
    double[] reference = means(data.get(0), columns.get(0));
    List<Run> runs = new ArrayList<>();
    int[] starts = new int[data.size() + 1];
    for (int r = 0; r < data.size(); r++) {
      double[] offsets = means(data.get(r), columns.get(r));
      Matrices.addScaled(offsets, -1, reference);
      runs.add(new Run(DatasetViews.rowsOf(data.get(r)), columns.get(r), offsets));
      starts[r + 1] = starts[r] + data.get(r).samples();
    }
    return new JoinedRows(runs, starts);
  }

  /** They are summed about a first value, so that a constant channel stays exactly constant. */
  private static double[] means(Dataset data, int[] columns) {
    Rows rows = DatasetViews.rowsOf(data);
    BitSet bad = data.badRows();
    int first = bad.nextClearBit(0);
    double[] origin = Arrays.stream(columns).mapToDouble(j -> rows.get(first, j)).toArray();
    double[] sums = new double[columns.length];
    for (int i = first; i < rows.count(); i = bad.nextClearBit(i + 1)) {
      for (int j = 0; j < sums.length; j++) {
        sums[j] += rows.get(i, columns[j]) - origin[j];
      }
    }
    Matrices.addScaled(origin, 1.0 / (rows.count() - bad.cardinality()), sums);
    return origin;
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
