package org.lngca.internal.count;

import static org.lngca.Message.advice;
import static org.lngca.Message.option;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.lngca.Message;
import org.lngca.MessageCode;
import org.lngca.internal.linalg.Rows;
import org.lngca.internal.tensor.Scope;
import org.lngca.internal.whitening.Standardization;
import org.lngca.internal.whitening.WhiteData;

/**
 * The paper's null: independent standard Gaussians.
 *
 * @param onGrid whether the samples are pixels or voxels
 */
public record IidNull(WhiteData white, boolean onGrid) implements Null {
  /** The variance of the skewness grows by about 2ρ³, which is 5 % here. */
  private static final double HARMLESS_AUTOCORRELATION = 0.3;

  /** The noise does not depend on the rows, so any will do. */
  @Override
  public Rows thinned(int stride) {
    return rows().select(rows().count() / stride, i -> i);
  }

  @Override
  public Resampler resampler(Components components, int kept, Scope scope) {
    return Resampler.after(
        components, kept, (device, x, own) -> keys -> device.fillGaussian(x, kept, keys));
  }

  @Override
  public List<Message> cautions(Selection selection) {
    double autocorrelation = largestAutocorrelation(rows());
    if (autocorrelation <= Math.max(HARMLESS_AUTOCORRELATION, 5 / Math.sqrt(rows().count()))) {
      return List.of();
    }
    return List.of(
        Message.of(
            MessageCode.DEPENDENT_SAMPLES,
            String.format(
                Locale.ROOT,
                "%s are correlated (up to %.2f)",
                onGrid ? "neighbouring pixels or voxels" : "successive rows",
                autocorrelation),
            ", but the iid null takes them as independent, so the count may be too high",
            onGrid
                ? advice("; for images use ", option("null", "spatial"))
                : advice("; for a time series use ", option("null", "spectral"))));
  }

  /** Returns the largest |lag-1 autocorrelation| of a variable. */
  private static double largestAutocorrelation(Rows rows) {
    Standardization standardization = Standardization.of(rows);
    double[] mean = standardization.mean();
    double[] weights = standardization.weights();
    double[] products = new double[mean.length];
    for (int i = 1; i < rows.count(); i++) {
      for (int j = 0; j < mean.length; j++) {
        products[j] +=
            (rows.get(i, j) - mean[j]) * weights[j] * (rows.get(i - 1, j) - mean[j]) * weights[j];
      }
    }
    return Arrays.stream(products).map(Math::abs).max().orElseThrow() / rows.count();
  }

  @Override
  public void describe(Map<String, Object> settings) {
    settings.put("null", "iid");
  }
}
