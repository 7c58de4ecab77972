package org.lngca;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lngca.internal.fmri.Residuals;
import org.lngca.internal.linalg.Rows;
import org.lngca.internal.parallel.Workers;
import org.lngca.internal.spans.Epochs;
import org.lngca.internal.spans.Spans;

/**
 * n samples of p variables, with the variables' names and, for a recording, its sampling rate.
 *
 * <p>The values are not copied, because they may fill most of memory. lngca never changes them, and
 * the caller must not while they are in use.
 */
public final class Dataset {
  private final Values values;
  private final List<String> names;
  private final OptionalDouble samplingRate;
  private final double[] resolution;
  private final List<Integer> segmentStarts;
  private final BitSet badRows;
  private final @Nullable Grid grid;

  /** The values where the caller holds them, and as a table once that has been asked for. */
  private static final class Values {
    final Rows rows;
    private double @Nullable [][] table;

    Values(Rows rows, double @Nullable [][] table) {
      this.rows = rows;
      this.table = table;
    }

    synchronized double[][] table() {
      if (table == null) {
        table = copy(0, rows.count());
      }
      return table;
    }

    double[][] copy(int from, int to) {
      double[][] copy = new double[to - from][rows.variables()];
      for (int i = from; i < to; i++) {
        rows.read(i, copy[i - from], 0);
      }
      return copy;
    }
  }

  private Dataset(
      Values values,
      List<String> names,
      OptionalDouble samplingRate,
      double[] resolution,
      List<Integer> segmentStarts,
      BitSet badRows,
      @Nullable Grid grid) {
    this.grid = grid;
    this.badRows = badRows;
    this.segmentStarts = segmentStarts;
    this.resolution = resolution;
    this.values = values;
    this.names = names;
    this.samplingRate = samplingRate;
  }

  /**
   * Returns a table whose variables are named V1 to Vp.
   *
   * @param rows n × p, one sample in each row
   * @throws InvalidInputException if the table is empty or ragged
   */
  public static Dataset of(double[][] rows) {
    if (rows.length == 0 || rows[0].length == 0) {
      throw new InvalidInputException(MessageCode.BAD_DATA, "the data is empty");
    }
    int variables = rows[0].length;
    for (int i = 1; i < rows.length; i++) {
      if (rows[i].length != variables) {
        throw new InvalidInputException(
            MessageCode.BAD_DATA,
            "row " + (i + 1) + " has " + rows[i].length + " values, but row 1 has " + variables);
      }
    }
    return of(new Values(Rows.of(rows), rows));
  }

  /**
   * Returns a table over floats or doubles in the caller's own memory.
   *
   * @param matrix n × p, one sample in each row
   * @throws InvalidInputException if it is empty
   * @since 0.2.0
   */
  public static Dataset of(FlatMatrix matrix) {
    if (matrix.rows() == 0 || matrix.columns() == 0) {
      throw new InvalidInputException(MessageCode.BAD_DATA, "the data is empty");
    }
    return of(new Values(matrix.asRows(), null));
  }

  private static Dataset of(Values values) {
    int variables = values.rows.variables();
    return new Dataset(
        values,
        numbered(variables),
        OptionalDouble.empty(),
        new double[variables],
        List.of(0),
        new BitSet(),
        null);
  }

  private static List<String> numbered(int variables) {
    return IntStream.rangeClosed(1, variables).mapToObj(j -> "V" + j).toList();
  }

  /** Returns whether the names are only the numbers of the columns. */
  boolean isUnnamed() {
    return names.equals(numbered(variables()));
  }

  /**
   * Returns a copy with these names.
   *
   * @throws InvalidInputException unless there is one for each variable
   */
  public Dataset withNames(List<String> newNames) {
    if (newNames.size() != variables()) {
      throw new InvalidInputException(
          MessageCode.BAD_DATA,
          newNames.size() + " names were given for " + variables() + " variables");
    }
    return new Dataset(
        values, List.copyOf(newNames), samplingRate, resolution, segmentStarts, badRows, grid);
  }

  /**
   * Returns a copy that is marked as a time series, so that {@link NullModel#AUTO} allows for
   * autocorrelation.
   *
   * @throws InvalidInputException unless the rate is positive and finite
   */
  public Dataset withSamplingRate(double hertz) {
    if (!(hertz > 0 && Double.isFinite(hertz))) {
      throw new InvalidInputException(
          MessageCode.BAD_OPTION, "the sampling rate must be positive, not " + hertz);
    }
    return new Dataset(
        values, names, OptionalDouble.of(hertz), resolution, segmentStarts, badRows, grid);
  }

  /**
   * Returns a copy that knows the step to which each variable was rounded, in its own units, or 0
   * where that is unknown. A direction that holds only rounding error does not count towards the
   * rank. An unknown step is inferred from the values, if they still show it.
   *
   * @throws InvalidInputException unless there is one finite step of at least 0 for each variable
   */
  public Dataset withResolution(double[] steps) {
    if (steps.length != variables()) {
      throw new InvalidInputException(
          MessageCode.BAD_DATA,
          steps.length + " steps were given for " + variables() + " variables");
    }
    if (!Arrays.stream(steps).allMatch(step -> step >= 0 && Double.isFinite(step))) {
      throw new InvalidInputException(
          MessageCode.BAD_DATA, "a rounding step must be finite and not negative");
    }
    return new Dataset(values, names, samplingRate, steps.clone(), segmentStarts, badRows, grid);
  }

  /**
   * Returns a copy that knows where its epochs or unbroken stretches begin, so that no filter runs
   * across a join, and the spectral null can allow for epochs.
   *
   * @param starts rows, from 0
   * @throws InvalidInputException unless they rise from 0 and stay below n
   */
  public Dataset withSegmentStarts(List<Integer> starts) {
    if (starts.isEmpty()
        || starts.get(0) != 0
        || starts.get(starts.size() - 1) >= samples()
        || IntStream.range(1, starts.size()).anyMatch(k -> starts.get(k) <= starts.get(k - 1))) {
      throw new InvalidInputException(
          MessageCode.BAD_DATA,
          "the starts of the segments must rise from 0 and stay below " + samples());
    }
    return new Dataset(values, names, samplingRate, resolution, List.copyOf(starts), badRows, grid);
  }

  /**
   * Returns a copy whose {@link #withSegmentStarts segments} are epochs of one length.
   *
   * @param length the samples in each epoch
   * @throws InvalidInputException unless the length divides the number of samples
   * @since 0.2.0
   */
  public Dataset withEpochLength(int length) {
    return withSegmentStarts(Epochs.starts(samples(), length));
  }

  /**
   * Returns a copy with rows that a fit, a test and a whitening leave out, such as a span of
   * movement. The edges of each span are joins. The rows stay in the data, so that its sources
   * still line up with the recording.
   *
   * @param rows from 0, in place of any earlier ones
   * @throws InvalidInputException if one is not below n, or if no row is left
   * @since 0.2.0
   */
  public Dataset withBadRows(BitSet rows) {
    if (rows.length() > samples() || rows.cardinality() == samples()) {
      throw new InvalidInputException(
          MessageCode.BAD_DATA,
          "the bad rows must lie among the " + samples() + " rows, and leave some of them");
    }
    return new Dataset(
        values, names, samplingRate, resolution, segmentStarts, (BitSet) rows.clone(), grid);
  }

  /**
   * Returns the rows, from 0, that {@link #withBadRows} leaves out.
   *
   * @since 0.2.0
   */
  public BitSet badRows() {
    return (BitSet) badRows.clone();
  }

  /**
   * Returns a copy whose samples are pixels or voxels, so that {@link NullModel#AUTO} allows for
   * smoothness.
   *
   * @param places where the samples lie
   * @throws InvalidInputException unless it has n samples
   * @since 0.2.0
   */
  public Dataset withGrid(Grid places) {
    if (places.samples() != samples()) {
      throw new InvalidInputException(
          MessageCode.BAD_DATA,
          "the grid has " + places.samples() + " samples, but the data has " + samples());
    }
    return new Dataset(values, names, samplingRate, resolution, segmentStarts, badRows, places);
  }

  /**
   * Returns where the samples lie, if they are pixels or voxels.
   *
   * @since 0.2.0
   */
  public Optional<Grid> grid() {
    return Optional.ofNullable(grid);
  }

  /**
   * Returns what {@link FmriPreprocessing} divided each of the n rows by, if it made this data.
   *
   * @since 0.2.0
   */
  public Optional<double[]> noiseLevels() {
    return residuals().map(prepared -> prepared.levels().clone());
  }

  /** Returns the rows as {@link FmriPreprocessing} made them, with any bad ones. */
  Optional<Residuals> residuals() {
    return allRows() instanceof Residuals prepared ? Optional.of(prepared) : Optional.empty();
  }

  private Rows allRows() {
    return values.rows instanceof Rows.Selected some ? some.all() : values.rows;
  }

  /** Returns a view of the rows that are analysed. */
  Dataset withoutBadRows() {
    if (badRows.isEmpty()) {
      return this;
    }
    int[] kept = IntStream.range(0, samples()).filter(i -> !badRows.get(i)).toArray();
    List<Integer> starts = Spans.stretchStarts(kept, Set.copyOf(segmentStarts)::contains);
    Values good = new Values(values.rows.select(kept.length, i -> kept[i]), null);
    return new Dataset(
        good,
        names,
        samplingRate,
        resolution,
        starts,
        new BitSet(),
        grid == null ? null : grid.select(kept));
  }

  /** Returns the number, from 1, that a row had before any bad rows were taken out. */
  int rowNumber(int row) {
    return 1 + (values.rows instanceof Rows.Selected some ? some.index().applyAsInt(row) : row);
  }

  /** Returns the starts of the segments together with the edges of the bad spans. */
  List<Integer> stretchStarts() {
    BitSet starts = Spans.edges(badRows);
    segmentStarts.forEach(starts::set);
    return starts.get(0, samples()).stream().boxed().toList();
  }

  /** Returns whether any segment begins elsewhere than in a bad span or at its end. */
  boolean hasJoins() {
    return segmentStarts.stream()
        .anyMatch(row -> row > 0 && !badRows.get(row) && !badRows.get(row - 1));
  }

  /** Returns whether the values lie in Java's heap. */
  boolean isTable() {
    return residuals().map(Residuals::run).orElse(allRows()) instanceof Rows.Table;
  }

  /**
   * Returns a copy with new values: those that {@link Lngca#withHighpass} estimates on.
   *
   * @throws InvalidInputException if a value is not finite, if there is no sampling rate, or unless
   *     the cutoff is between 0 and half of it
   */
  public Dataset highpassed(double hertz) {
    try (Workers alone = new Workers(1)) {
      return Highpass.filter(this, hertz, alone, () -> {});
    }
  }

  Dataset withView(Rows view) {
    return with(new Values(view, null));
  }

  Dataset withRows(double[][] newRows) {
    return with(new Values(Rows.of(newRows), newRows));
  }

  private Dataset with(Values others) {
    return new Dataset(others, names, samplingRate, resolution, segmentStarts, badRows, grid);
  }

  /** Returns the rows, from 0, at which an epoch or an unbroken stretch begins. The first is 0. */
  public List<Integer> segmentStarts() {
    return segmentStarts;
  }

  /** Returns the p rounding steps, with 0 for unknown. */
  public double[] resolution() {
    return resolution.clone();
  }

  /**
   * Returns the n × p values themselves, not a copy. Only those of a {@link FlatMatrix} are copied,
   * at the first call; a fit never asks for that.
   */
  public double[][] rows() {
    return values.table();
  }

  /**
   * Returns a copy of some of the {@link #rows()}, without making a table of all.
   *
   * @param from the first, from 0
   * @param to the one after the last
   * @since 0.2.0
   */
  public double[][] rows(int from, int to) {
    Objects.checkFromToIndex(from, to, samples());
    return values.copy(from, to);
  }

  Rows view() {
    return values.rows;
  }

  /** Returns n. */
  public int samples() {
    return values.rows.count();
  }

  /** Returns p. */
  public int variables() {
    return names.size();
  }

  /** Returns the p names. */
  public List<String> names() {
    return names;
  }

  /** Returns the sampling rate in hertz, if this is a time series. */
  public OptionalDouble samplingRate() {
    return samplingRate;
  }

  void requireFinite() {
    double[] row = new double[variables()];
    for (int i = 0; i < samples(); i++) {
      values.rows.read(i, row, 0);
      for (int j = 0; j < row.length; j++) {
        if (!Double.isFinite(row[j])) {
          throw new InvalidInputException(
              MessageCode.BAD_DATA,
              "channel "
                  + names.get(j)
                  + " has the non-finite value "
                  + row[j]
                  + " in row "
                  + rowNumber(i));
        }
      }
    }
  }
}
