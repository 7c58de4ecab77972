package org.lngca.inspect.internal.eeg;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.lngca.Dataset;
import org.lngca.inspect.internal.series.Bands;
import org.lngca.inspect.internal.series.Beats;
import org.lngca.inspect.internal.series.Blinks;
import org.lngca.inspect.internal.series.TimeAxis;
import org.lngca.inspect.internal.series.Trace;
import org.lngca.internal.linalg.Matrices;

/**
 * What the rules need to know of a source's time course above 1 Hz.
 *
 * @param eyeCorrelation with the best combination of the EOG channels; 0 without any
 * @param heartLocked the share that follows the beats of the ECG; 0 without one
 */
record SourceTraits(
    double variance,
    Bands bands,
    Optional<Beats> beats,
    Optional<Blinks> blinks,
    double eyeCorrelation,
    double heartLocked) {

  /** Measures the sources of one recording. */
  static final class Meter {
    static final double CUTOFF = 1;

    /** An average over this long keeps what is below about 10 Hz. */
    private static final double EYE_SECONDS = 0.045;

    /** Less than this of a channel is only the rounding error of the channels before it. */
    private static final double LEAST_NEW_PART = 1e-6;

    private final TimeAxis axis;
    private final double rate;

    /** An orthonormal basis of the EOG channels. */
    private final List<double[]> eyes = new ArrayList<>();

    private final List<String> eyeNames = new ArrayList<>();
    private Optional<Beats> heart = Optional.empty();
    private String heartName = "";

    Meter(Dataset data, List<Artefact.Reference> references) {
      axis = TimeAxis.of(data);
      rate = data.samplingRate().orElseThrow();
      for (Artefact.Reference channel : references) {
        double[] values = Matrices.unit(channel.values().clone());
        axis.highpass(values, CUTOFF, rate);
        Trace trace = new Trace(axis.good(values), rate);
        if (channel.kind() == Artefact.EYE) {
          addEye(channel.name(), trace);
        } else if (heart.isEmpty()) {
          heart = Beats.in(Beats.band(trace));
          heartName = channel.name();
        }
      }
    }

    private void addEye(String name, Trace trace) {
      double[] rest = Matrices.unit(trace.smoothed(EYE_SECONDS).values());
      eyes.forEach(earlier -> Matrices.addScaled(rest, -Matrices.dot(earlier, rest), earlier));
      if (Matrices.length(rest) > LEAST_NEW_PART) {
        eyes.add(Matrices.unit(rest));
        eyeNames.add(name);
      }
    }

    List<String> eyeNames() {
      return eyeNames;
    }

    String heartName() {
      return heartName;
    }

    /** Takes a source that is high-passed at the {@link #CUTOFF}. Any thread may call it. */
    SourceTraits measure(double[] source) {
      Trace trace = new Trace(axis.good(source), rate);
      Trace band = Beats.band(trace);
      double explained = 0;
      if (!eyes.isEmpty()) {
        double[] slow = Matrices.unit(trace.smoothed(EYE_SECONDS).values());
        explained = eyes.stream().mapToDouble(eye -> Math.pow(Matrices.dot(eye, slow), 2)).sum();
      }
      return new SourceTraits(
          trace.variance(),
          new Bands(trace.values(), rate),
          Beats.in(band),
          Blinks.in(trace),
          Math.sqrt(explained),
          heart.map(beats -> beats.lockedShare(band)).orElse(0.0));
    }
  }
}
