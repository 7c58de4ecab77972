package org.lngca.inspect.internal.eeg;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.lngca.Dataset;
import org.lngca.LngcaModel;
import org.lngca.inspect.internal.eeg.Artefact.Finding;
import org.lngca.inspect.internal.eeg.Artefact.Reference;
import org.lngca.inspect.internal.scalp.MapShape;
import org.lngca.inspect.internal.scalp.Montage;
import org.lngca.inspect.internal.scalp.Place;
import org.lngca.inspect.internal.series.Bands;
import org.lngca.inspect.internal.series.SourceSeries;
import org.lngca.internal.linalg.Matrices;
import org.lngca.internal.words.Listing;

/** The rules that name artefacts. The first that holds for a source gives its suggestion. */
public final class ArtefactRules {
  private static final double LEAST_RATE = 32;
  private static final double MOST_RATE = 20_000;

  /** In less than this, a source and an EOG channel may correlate well by chance. */
  private static final double LEAST_SECONDS = 5;

  /** With fewer channels, the shape of a map says little. */
  private static final int LEAST_CHANNELS = 8;

  private static final double HUM_SHARE = 0.5;
  private static final double HEART_LOCKED = 0.2;
  private static final double HEART_REGULAR = 0.7;
  private static final double EYE_CORRELATION = 0.6;
  private static final double EYE_RATIO = 4;

  /** An average reference spreads a blink over the back. Undoing that flatters any smooth map. */
  private static final double EYE_RATIO_IN_ANY_REFERENCE = 10;

  private static final double EYE_SLOW_SHARE = 0.5;
  private static final double BLINK_SHARE = 0.05;
  private static final double CHANNEL_RATIO = 4;
  private static final double RISING_SLOPE = 0.2;
  private static final double MUSCLE_SLOPE = -0.5;
  private static final double MUSCLE_SLOW_SHARE = 1.0 / 3;
  private static final double MUSCLE_CHANNELS = 1.0 / 6;

  private final List<String> names;
  private final Optional<Montage> montage;
  private final SourceTraits.Meter meter;
  private final List<SourceTraits> traits;
  private final double[][] maps;

  /** Whether these are sensors on a head, which the rules for muscles and channels are made for. */
  private final boolean sensors;

  /** The variance above 1 Hz that each source adds to the channels. */
  private final double[] powers;

  /**
   * Measures the sources of data that the rules {@link #suit}.
   *
   * @param places of each channel, where it is known
   * @param units of each channel: "µV" for any voltage
   */
  public ArtefactRules(
      LngcaModel model,
      Dataset data,
      SourceSeries sources,
      List<Optional<Place>> places,
      List<String> units,
      List<Reference> references) {
    names = data.names();
    montage = Montage.of(names, places);
    sensors =
        names.size() >= LEAST_CHANNELS
            && (montage.isPresent() || units.stream().allMatch("µV"::equals));
    meter = new SourceTraits.Meter(data, references);
    traits =
        sources.map(
            OptionalDouble.of(SourceTraits.Meter.CUTOFF), (k, source) -> meter.measure(source));
    maps = mapsInOneUnit(model, units);
    powers = new double[traits.size()];
    Arrays.setAll(powers, k -> Matrices.dot(maps[k], maps[k]) * traits.get(k).variance());
  }

  public static boolean suit(Dataset data) {
    double rate = data.samplingRate().orElse(0);
    return rate >= LEAST_RATE
        && rate <= MOST_RATE
        && data.samples() - data.badRows().cardinality() >= LEAST_SECONDS * rate
        && data.grid().isEmpty();
  }

  /** Volts and teslas cannot be compared, so each is divided by its channels' median deviation. */
  private static double[][] mapsInOneUnit(LngcaModel model, List<String> units) {
    double[][] mixing = model.mixing();
    for (List<Integer> alike :
        IntStream.range(0, mixing.length)
            .boxed()
            .collect(Collectors.groupingBy(units::get))
            .values()) {
      double usual =
          Matrices.median(
              alike.stream().mapToDouble(j -> Matrices.length(mixing[j])).filter(size -> size > 0));
      alike.forEach(j -> Matrices.scale(mixing[j], usual > 0 ? 1 / usual : 0));
    }
    return Matrices.transpose(mixing);
  }

  /**
   * Returns a finding for each source that meets a rule.
   *
   * @param mains the frequencies that the mains may have, in hertz
   */
  public List<Finding> apply(List<Double> mains) {
    List<Finding> all = new ArrayList<>();
    for (int k = 0; k < traits.size(); k++) {
      int source = k + 1;
      SourceTraits course = traits.get(k);
      MapShape map = new MapShape(maps[k], montage);
      double share = powers[k] / Arrays.stream(powers).sum();
      named(source, Artefact.HUM, hum(course.bands(), mains))
          .or(() -> named(source, Artefact.HEART, heart(course)))
          .or(() -> named(source, Artefact.EYE, eyeByEog(course)))
          .or(() -> channel(map).map(evidence -> inOneChannel(source, evidence, course, map)))
          .or(() -> named(source, Artefact.EYE, eyeWithoutEog(course, map, share)))
          .or(() -> named(source, Artefact.MUSCLE, muscle(course.bands(), map)))
          .ifPresent(all::add);
    }
    return List.copyOf(all);
  }

  private static Optional<Finding> named(int source, Artefact kind, Optional<String> evidence) {
    return evidence.map(words -> new Finding(source, kind, words));
  }

  private static Optional<String> hum(Bands bands, List<Double> frequencies) {
    double mains = Collections.max(frequencies, Comparator.comparingDouble(bands::toneShare));
    double share = bands.toneShare(mains);
    return share >= HUM_SHARE
        ? say("%.0f %% of its power is at %.0f Hz and its multiples.", 100 * share, mains)
        : Optional.empty();
  }

  private Optional<String> heart(SourceTraits course) {
    if (course.heartLocked() >= HEART_LOCKED) {
      return say(
          "%.0f %% of its power at 5 to 25 Hz repeats with each heartbeat in %s.",
          100 * Math.min(1, course.heartLocked()), meter.heartName());
    }
    return course
        .beats()
        .filter(beats -> beats.regularShare() >= HEART_REGULAR)
        .flatMap(
            beats ->
                say(
                    "It has %d sharp peaks at %.0f a minute, and %.0f %% of them come on time.",
                    beats.count(), beats.perMinute(), 100 * beats.regularShare()));
  }

  private Optional<String> eyeByEog(SourceTraits course) {
    return course.eyeCorrelation() >= EYE_CORRELATION
        ? say(
            "It follows %s, with a correlation of %.2f at 1 to 10 Hz.",
            Listing.of(meter.eyeNames()), course.eyeCorrelation())
        : Optional.empty();
  }

  /** The map decides if the front of the head is covered, and otherwise the time course. */
  private Optional<String> eyeWithoutEog(SourceTraits course, MapShape map, double share) {
    double slow = course.bands().slowShare();
    if (!(slow >= EYE_SLOW_SHARE)) {
      return Optional.empty();
    } else if (map.coversEyes() && map.lateralRatio() >= EYE_RATIO) {
      return say(
          "Its map has opposite signs beside the two eyes, as a glance does, and %.0f %% of its"
              + " power is below 5 Hz.",
          100 * slow);
    } else if (map.coversEyes()) {
      boolean plain = map.frontalRatio() >= EYE_RATIO;
      return plain || map.frontalRatioInAnyReference() >= EYE_RATIO_IN_ANY_REFERENCE
          ? say(
              "Its map is %s times as strong near the eyes as at the back, and %.0f %% of its power"
                  + " is below 5 Hz.",
              times(plain ? map.frontalRatio() : map.frontalRatioInAnyReference()), 100 * slow)
          : Optional.empty();
    }
    return course
        .blinks()
        .filter(blinks -> share >= BLINK_SHARE)
        .flatMap(
            blinks ->
                say(
                    "It has %d large peaks to one side, each about %.2f s wide as a blink is, and"
                        + " %.0f %% of its power is below 5 Hz.",
                    blinks.count(), blinks.seconds(), 100 * slow));
  }

  /** An electrode's noise is at most flat, but a muscle beneath it has a rising spectrum. */
  private static Finding inOneChannel(
      int source, String evidence, SourceTraits course, MapShape map) {
    return course.bands().slope() > RISING_SLOPE && map.mayPeakAtRim()
        ? new Finding(source, Artefact.MUSCLE, evidence + " Its spectrum rises from 7 to 45 Hz.")
        : new Finding(source, Artefact.CHANNEL, evidence);
  }

  private Optional<String> channel(MapShape map) {
    return sensors && map.peakRatio() >= CHANNEL_RATIO
        ? say(
            "It is %s times as strong in %s as in any other channel.",
            times(map.peakRatio()), peakName(map))
        : Optional.empty();
  }

  private Optional<String> muscle(Bands bands, MapShape map) {
    return sensors
            && bands.slope() > MUSCLE_SLOPE
            && bands.slowShare() < MUSCLE_SLOW_SHARE
            && map.channelsOfHalf() <= MUSCLE_CHANNELS * names.size()
            && map.mayGatherAtRim()
        ? say(
            "Its spectrum does not fall from 7 to 45 Hz as the brain's does (slope %+.1f), and its"
                + " map is local, around %s.",
            bands.slope(), peakName(map))
        : Optional.empty();
  }

  /** Some files pad their names with dots, which would run into the sentence's own. */
  private String peakName(MapShape map) {
    return names.get(map.peak()).replaceFirst("(?<=[^.])\\.+$", "");
  }

  private static String times(double ratio) {
    return ratio > 100 ? "over 100" : Long.toString(Math.round(ratio));
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation's library is not a dependency.
  private static Optional<String> say(String format, Object... values) {
    return Optional.of(String.format(Locale.ROOT, format, values));
  }
}
