package org.lngca;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lngca.internal.fmri.Residuals;
import org.lngca.internal.linalg.Rows;
import org.lngca.internal.parallel.Workers;
import org.lngca.internal.spans.Epochs;
import org.lngca.internal.spans.Spans;
import org.lngca.internal.whitening.Rounding;

/**
 * n samples of p variables, with the variables' names and, for a recording, its sampling rate.
 *
 * <p>The values are not copied, because they may fill most of memory. lngca never changes them, and
 * the caller must not while they are in use.
 */
public final class Dataset {
  private final Values values;
  private final Facts facts;

  /** All that is known besides the values. It changes only while a copy is being made. */
  private static final class Facts implements Cloneable {
    List<String> names;
    double[] resolution;
    OptionalDouble samplingRate = OptionalDouble.empty();
    boolean timeSeries;
    List<Integer> segmentStarts = List.of(0);
    BitSet badRows = new BitSet();
    IntUnaryOperator sampleNumbers = row -> row;
    @Nullable Grid grid;

    Facts(int variables) {
      names = numbered(variables);
      resolution = new double[variables];
    }

    @Override
    public Facts clone() {
      try {
        return (Facts) super.clone();
      } catch (CloneNotSupportedException e) {
        throw new AssertionError(e);
      }
    }
  }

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

  private Dataset(Values values, Facts facts) {
    this.values = values;
    this.facts = facts;
  }

  private Dataset with(Consumer<Facts> change) {
    Facts copy = facts.clone();
    change.accept(copy);
    return new Dataset(values, copy);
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
    return new Dataset(values, new Facts(values.rows.variables()));
  }

  private static List<String> numbered(int variables) {
    return IntStream.rangeClosed(1, variables).mapToObj(j -> "V" + j).toList();
  }

  /** Returns whether the names are only the numbers of the columns. */
  boolean isUnnamed() {
    return facts.names.equals(numbered(variables()));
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
    return with(f -> f.names = List.copyOf(newNames));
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
    return asTimeSeries().with(f -> f.samplingRate = OptionalDouble.of(hertz));
  }

  /**
   * Returns a copy that is marked as a time series, whose rate may be unknown.
   *
   * @since 0.3.0
   */
  public Dataset asTimeSeries() {
    return with(f -> f.timeSeries = true);
  }

  boolean isTimeSeries() {
    return facts.timeSeries;
  }

  /**
   * Returns a copy whose rows are a selection from a file, so that messages name the file's
   * samples.
   *
   * @param samples the sample, from 0, of each row
   * @throws InvalidInputException unless there is one for each row, and none is negative
   * @since 0.3.0
   */
  public Dataset withSampleNumbers(int[] samples) {
    int[] copy = samples.clone();
    if (copy.length != samples() || Arrays.stream(copy).anyMatch(sample -> sample < 0)) {
      throw new InvalidInputException(
          MessageCode.BAD_DATA, "each of the " + samples() + " rows needs a sample number from 0");
    }
    return with(f -> f.sampleNumbers = row -> copy[row]);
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
    return with(f -> f.resolution = steps.clone());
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
    return with(f -> f.segmentStarts = List.copyOf(starts));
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
    return with(f -> f.badRows = (BitSet) rows.clone());
  }

  /**
   * Returns a copy with more bad rows and joins, such as those of a {@link LngcaResult}.
   *
   * @param bad rows from 0, which are added to the {@link #badRows}
   * @param joins rows from 0, which are added to the {@link #segmentStarts}
   * @throws InvalidInputException if a row is not below n, or if no good row is left
   * @since 0.3.0
   */
  public Dataset marked(BitSet bad, BitSet joins) {
    BitSet rows = badRows();
    rows.or(bad);
    return withBadRows(rows)
        .withSegmentStarts(
            Stream.concat(segmentStarts().stream(), joins.stream().boxed())
                .distinct()
                .sorted()
                .toList());
  }

  /**
   * Returns the rows, from 0, that {@link #withBadRows} leaves out.
   *
   * @since 0.2.0
   */
  public BitSet badRows() {
    return (BitSet) facts.badRows.clone();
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
    return with(f -> f.grid = places);
  }

  /**
   * Returns where the samples lie, if they are pixels or voxels.
   *
   * @since 0.2.0
   */
  public Optional<Grid> grid() {
    return Optional.ofNullable(facts.grid);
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
    if (facts.badRows.isEmpty()) {
      return this;
    }
    int[] kept = IntStream.range(0, samples()).filter(i -> !facts.badRows.get(i)).toArray();
    return select(kept, Spans.stretchStarts(kept, Set.copyOf(facts.segmentStarts)::contains));
  }

  /** Returns a view of some rows, given the places among them at which a stretch begins. */
  Dataset select(int[] rows, List<Integer> starts) {
    return withView(values.rows.select(rows.length, i -> rows[i]))
        .with(
            f -> {
              f.segmentStarts = starts;
              f.badRows = new BitSet();
              f.sampleNumbers = row -> facts.sampleNumbers.applyAsInt(rows[row]);
              f.grid = f.grid == null ? null : f.grid.select(rows);
            });
  }

  /** Returns some rows as the samples, from 0, that messages call them. */
  BitSet samplesOf(BitSet rows) {
    BitSet samples = new BitSet();
    rows.stream().map(facts.sampleNumbers).forEach(samples::set);
    return samples;
  }

  /** Returns the starts of the segments together with the edges of the bad spans. */
  List<Integer> stretchStarts() {
    BitSet starts = Spans.edges(facts.badRows);
    facts.segmentStarts.forEach(starts::set);
    return starts.get(0, samples()).stream().boxed().toList();
  }

  /**
   * Returns a copy with new values: those that {@link Lngca#withHighpass} estimates on. More than
   * 2²⁴ values are rounded to single precision.
   *
   * @throws InvalidInputException if a value is not finite, if there is no sampling rate, or unless
   *     the cutoff is between 0 and half of it
   */
  public Dataset highpassed(double hertz) {
    Highpass.rate(this, hertz);
    requireFinite();
    boolean floats = Highpass.takesFloats(this, Precision.SINGLE);
    try (Workers alone = new Workers(1)) {
      return Highpass.filter(this, hertz, floats, alone, () -> {})
          .withResolution(Rounding.steps(view(), resolution()));
    }
  }

  Dataset withView(Rows view) {
    return new Dataset(new Values(view, null), facts);
  }

  Dataset withRows(double[][] newRows) {
    return new Dataset(new Values(Rows.of(newRows), newRows), facts);
  }

  /** Returns the rows, from 0, at which an epoch or an unbroken stretch begins. The first is 0. */
  public List<Integer> segmentStarts() {
    return facts.segmentStarts;
  }

  /** Returns the p rounding steps, with 0 for unknown. */
  public double[] resolution() {
    return facts.resolution.clone();
  }

  /**
   * Returns the n × p values themselves, not a copy. Those of a {@link FlatMatrix} or of a long
   * recording are copied, at the first call; a fit never asks for that.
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
    return facts.names.size();
  }

  /** Returns the p names. */
  public List<String> names() {
    return facts.names;
  }

  /** Returns the sampling rate in hertz, if it is known. */
  public OptionalDouble samplingRate() {
    return facts.samplingRate;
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
                  + names().get(j)
                  + " has the non-finite value "
                  + row[j]
                  + " in row "
                  + (facts.sampleNumbers.applyAsInt(i) + 1));
        }
      }
    }
  }
}
