package org.lngca.io.internal.group;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.lngca.inspect.internal.series.TimeAxis;
import org.lngca.inspect.internal.series.Welch;
import org.lngca.internal.linalg.Matrices;
import org.lngca.io.ResultJson;
import org.lngca.io.StoredResult;
import org.lngca.io.Suggestion;
import org.lngca.io.internal.Sha256;

/**
 * What one subject's result says of its sources, in a size that does not grow with its samples.
 *
 * @param sha256 of its result.json, since the numbers of its sources hold only for that
 * @param kinds the suggestion of each source that has one, from 1
 * @param rate in hertz, or 0
 * @param spectra q rows of decibels, or none
 */
public record SubjectEvidence(
    String sha256, Map<Integer, String> kinds, double rate, float[][] spectra) {
  private static final int LEAST_WINDOW = 64;
  private static final int MOST_WINDOW = 1024;
  private static final double LEAST_POWER = 1e-9;

  /** Reads a result's folder. Spectra are only for a time series, and only if they are wanted. */
  public static SubjectEvidence of(StoredResult result, Path folder, boolean spectra) {
    double rate = result.samplingRate().orElse(0);
    boolean measured =
        spectra && rate > 0 && result.samples() - result.badRows().cardinality() >= window(rate);
    return new SubjectEvidence(
        Sha256.of(List.of(folder.resolve(ResultJson.FILE_NAME))),
        result.suggestions().orElse(List.of()).stream()
            .collect(Collectors.toMap(Suggestion::source, each -> each.kind().word(), (a, b) -> a)),
        rate,
        measured ? spectra(result, rate) : new float[0][]);
  }

  /** Returns the samples of Welch's window, which lasts 1 to 2 s at the rates of EEG. */
  static int window(double rate) {
    return Integer.highestOneBit((int) Math.max(LEAST_WINDOW, Math.min(MOST_WINDOW, 2 * rate)));
  }

  private static float[][] spectra(StoredResult result, double rate) {
    double[][] rows = result.readSources();
    TimeAxis axis = new TimeAxis(result.samples(), result.segmentStarts(), result.badRows());
    float[][] spectra = new float[result.model().components()][window(rate) / 2];
    for (int k = 0; k < spectra.length; k++) {
      int column = k;
      double[] source = Arrays.stream(rows).mapToDouble(row -> row[column]).toArray();
      result.settings().highpass().ifPresent(hertz -> axis.highpass(source, hertz, rate));
      double[] good = axis.good(source);
      Matrices.center(good);
      double[] power = Welch.power(Matrices.unit(good), window(rate));
      for (int f = 0; f < power.length; f++) {
        spectra[k][f] = (float) (10 * Math.log10(Math.max(LEAST_POWER, power[f] * good.length)));
      }
    }
    return spectra;
  }
}
