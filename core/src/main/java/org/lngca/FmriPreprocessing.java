package org.lngca;

import static org.lngca.Message.advice;
import static org.lngca.Message.option;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Locale;
import java.util.stream.IntStream;
import org.lngca.internal.backend.Backends;
import org.lngca.internal.fmri.NoiseLevels;
import org.lngca.internal.fmri.Residuals;
import org.lngca.internal.linalg.Decompositions;
import org.lngca.internal.linalg.Matrices;
import org.lngca.internal.parallel.Workers;
import org.lngca.internal.tensor.Scope;
import org.lngca.internal.whitening.Rounding;
import org.lngca.internal.whitening.RowProducts;
import org.lngca.spi.Device;

/**
 * Prepares an fMRI run, with voxels as samples and volumes as variables. Each voxel loses its mean
 * and its slow drift, and is divided by the level of its noise. Immutable.
 *
 * <pre>{@code
 * Dataset prepared = FmriPreprocessing.withRepetitionTime(2).apply(run);
 * LngcaResult result = Lngca.withDefaults().fit(prepared);
 * }</pre>
 *
 * <p>The model is one of the prepared values, so other data must be prepared alike.
 *
 * @since 0.2.0
 */
public final class FmriPreprocessing {
  /** In seconds: the cutoff that FSL's tools take by default. */
  public static final double DEFAULT_DRIFT_PERIOD = 100;

  private static final int LEAST_DIMENSIONS = 3;

  private final double repetitionTime;
  private final double driftPeriod;

  private FmriPreprocessing(double repetitionTime, double driftPeriod) {
    this.repetitionTime = repetitionTime;
    this.driftPeriod = driftPeriod;
  }

  /**
   * Returns the defaults for a run.
   *
   * @param seconds between volumes
   * @throws InvalidInputException unless that is positive and finite
   */
  public static FmriPreprocessing withRepetitionTime(double seconds) {
    return new FmriPreprocessing(positive("the repetition time", seconds), DEFAULT_DRIFT_PERIOD);
  }

  /**
   * Returns a copy for which drift is a straight line and all cosines of at least this period.
   *
   * @param seconds the shortest period that is removed
   * @throws InvalidInputException unless it is positive and finite
   */
  public FmriPreprocessing withDriftPeriod(double seconds) {
    return new FmriPreprocessing(repetitionTime, positive("the period of drift", seconds));
  }

  private static double positive(String what, double seconds) {
    if (!(seconds > 0 && Double.isFinite(seconds))) {
      throw new InvalidInputException(
          MessageCode.BAD_OPTION, what + " must be a positive number of seconds, not " + seconds);
    }
    return seconds;
  }

  /**
   * Returns the prepared run, as a view of the given values. A voxel that holds nothing but its
   * mean and drift becomes one of its {@link Dataset#badRows}.
   *
   * @param run voxels × successive volumes
   * @throws InvalidInputException if a value is not finite, or if too little is left
   */
  public Dataset apply(Dataset run) {
    return apply(run, IntStream.range(0, run.variables()).toArray());
  }

  /**
   * As {@link #apply(Dataset)}, for a run from which some volumes are left out.
   *
   * @param run voxels × volumes
   * @param volumes the number that each variable has in the whole run
   */
  public Dataset apply(Dataset run, int[] volumes) {
    if (volumes.length != run.variables()) {
      throw new InvalidInputException(
          MessageCode.BAD_DATA,
          volumes.length + " numbers were given for " + run.variables() + " volumes");
    }
    run.requireFinite();
    Residuals residuals = Residuals.standardized(run.view(), trends(volumes));
    BitSet empty = run.badRows();
    IntStream.range(0, run.samples()).filter(i -> residuals.levels()[i] == 0).forEach(empty::set);
    if (empty.cardinality() == run.samples()) {
      throw new InvalidInputException(
          MessageCode.BAD_DATA, "no voxel holds anything but its mean and slow drift");
    }
    try (Scope scope = new Scope()) {
      Workers alone = scope.own(new Workers(1));
      Device device = scope.own(Backends.light().open(Precision.DOUBLE, alone).get(0));
      double[] steps = Rounding.steps(run.view(), run.resolution());
      Residuals normalised =
          NoiseLevels.normalised(
              residuals, scaled(steps, residuals), new RowProducts(device, alone));
      return run.withView(normalised).withResolution(scaled(steps, normalised)).withBadRows(empty);
    }
  }

  /** Rounding no longer shows in the values, but it still fills what a filter has emptied. */
  private static double[] scaled(double[] steps, Residuals normalised) {
    double gain =
        Arrays.stream(normalised.levels())
            .filter(level -> level > 0)
            .map(level -> 1 / (level * level))
            .average()
            .orElseThrow();
    return Arrays.stream(steps).map(step -> step * Math.sqrt(gain)).toArray();
  }

  /** Returns an orthonormal basis of the constant, the line and the slow cosines. */
  private double[][] trends(int[] volumes) {
    int first = Arrays.stream(volumes).min().orElseThrow();
    double span = Arrays.stream(volumes).max().orElseThrow() - first + 1.0;
    double terms = 2 + Math.floor(2 * span * repetitionTime / driftPeriod);
    if (volumes.length - terms < LEAST_DIMENSIONS) {
      throw new InvalidInputException(
          MessageCode.BAD_OPTION,
          String.format(
              Locale.ROOT,
              "the mean and the drift would take %.0f of the %d dimensions of this run, and leave"
                  + " too few",
              terms,
              volumes.length),
          terms > 2
              ? advice(
                  "; check ",
                  option("tr"),
                  ", which is in seconds, or raise ",
                  option("drift_period"))
              : "");
    }
    double[][] columns = new double[(int) terms][volumes.length];
    for (int t = 0; t < volumes.length; t++) {
      double time = (volumes[t] - first + 0.5) / span;
      columns[0][t] = time;
      for (int k = 1; k < terms; k++) {
        columns[k][t] = Math.cos(Math.PI * (k - 1) * time);
      }
    }
    double[] basis = Decompositions.completeBasis(Matrices.flatten(columns), volumes.length);
    return Arrays.copyOf(Matrices.columns(basis, volumes.length), columns.length);
  }
}
