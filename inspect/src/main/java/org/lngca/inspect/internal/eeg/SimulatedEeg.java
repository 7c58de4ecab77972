package org.lngca.inspect.internal.eeg;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.lngca.inspect.internal.scalp.Dipole;
import org.lngca.inspect.internal.scalp.Place;
import org.lngca.inspect.internal.scalp.TenTen;
import org.lngca.internal.linalg.Matrices;
import org.lngca.internal.random.RandomStreams;
import org.lngca.internal.random.RandomStreams.Purpose;

/** Draws a recording like EEG: known sources, Gaussian brain activity, drift and sensor noise. */
public final class SimulatedEeg {
  public static final double RATE = 250;

  public static final List<String> NAMES =
      List.of(
          ("Fp1 Fp2 AF3 AF4 F7 F3 Fz F4 F8 FC5 FC1 FC2 FC6 T7 C3 Cz C4 T8 CP5 CP1 CP2 CP6 P7 P3 Pz"
                  + " P4 P8 PO3 PO4 O1 Oz O2 EOG ECG")
              .split(" ", -1));

  private static final int SCALP_CHANNELS = 32;
  private static final int EOG = 32;
  private static final int ECG = 33;
  private static final int BACKGROUND_DIPOLES = 60;

  /** The EOG electrode lies below the left eye, and a little to its side. */
  private static final Place BELOW_EYE = Place.onSphere(Math.toRadians(122), Math.toRadians(-33));

  private final UniformRandomProvider random;
  public final List<Known> known = new ArrayList<>();

  /** n × 34. */
  public final double[][] data;

  /** A true source. A brain rhythm has no kind. */
  public record Known(Optional<Artefact> kind, double[] map, double[] course) {}

  public SimulatedEeg(int samples, long seed) {
    random = RandomStreams.uniforms(RandomStreams.key(seed, Purpose.SIMULATED_MIXING, 1));
    EegCourses courses = new EegCourses(samples, RATE, random);
    addArtefacts(courses);
    known.add(new Known(Optional.empty(), brain("PO4", 50), courses.rhythm(10)));
    known.add(new Known(Optional.empty(), brain("C3", 40), courses.rhythm(11.5)));
    known.add(new Known(Optional.empty(), brain("Fz", 40), courses.rhythm(6)));
    data = new double[samples][NAMES.size()];
    known.forEach(source -> add(source.map(), source.course()));
    for (int k = 0; k < BACKGROUND_DIPOLES; k++) {
      Place place = Place.onSphere(Math.acos(random.nextDouble()), random.nextDouble(2 * Math.PI));
      add(map(5, Dipole.below(place, random.nextDouble(0.3, 0.6))), courses.noise(3));
    }
    for (int j = 0; j < NAMES.size(); j++) {
      add(only(j, 1), courses.noise(RATE));
      add(only(j, 12), courses.noise(0.002));
    }
  }

  private void addArtefacts(EegCourses courses) {
    add(Artefact.EYE, eyes(160, new Place(0, 0.6, 0.8)), courses.blinks());
    add(Artefact.EYE, eyes(50, new Place(1, 0, 0)), courses.glances());
    // The heart is far away, so its field is a gradient across the head.
    double[] heart = scaled(50, place -> place.dot(new Place(-0.8, -0.3, -0.5)));
    heart[ECG] = 900;
    add(Artefact.HEART, heart, courses.heartbeats());
    // A muscle lies right under the skin, at a temple or the neck.
    Place temple =
        Place.onSphere(
            Math.toRadians(80),
            Math.toRadians(random.nextDouble(55, 130)) * (random.nextBoolean() ? 1 : -1));
    add(
        Artefact.MUSCLE,
        scaled(25, at -> Math.exp(-at.degreesFrom(temple) / 25)),
        courses.tension());
    add(Artefact.CHANNEL, only(random.nextInt(SCALP_CHANNELS), 120), courses.pops());
    add(Artefact.HUM, scaled(4, place -> random.nextDouble(0.2, 1)), courses.hum(50));
  }

  private void add(Artefact kind, double[] map, double[] course) {
    known.add(new Known(Optional.of(kind), map, course));
  }

  private void add(double[] map, double[] course) {
    for (int i = 0; i < data.length; i++) {
      Matrices.addScaled(data[i], course[i], map);
    }
  }

  private double[] eyes(double microvolts, Place direction) {
    return map(
        microvolts,
        new Dipole(new Place(-0.33, 0.72, -0.3), direction),
        new Dipole(new Place(0.33, 0.72, -0.3), direction));
  }

  private double[] brain(String under, double microvolts) {
    return map(microvolts, Dipole.below(TenTen.of(under).orElseThrow(), 0.45));
  }

  private double[] map(double microvolts, Dipole... dipoles) {
    return scaled(
        microvolts, at -> Stream.of(dipoles).mapToDouble(each -> each.potentialAt(at)).sum());
  }

  /** Returns a field in every channel. Its largest value on the scalp is about this size. */
  private double[] scaled(double microvolts, ToDoubleFunction<Place> field) {
    double[] map = new double[NAMES.size()];
    for (int j = 0; j < SCALP_CHANNELS; j++) {
      map[j] = field.applyAsDouble(TenTen.of(NAMES.get(j)).orElseThrow());
    }
    double largest = Arrays.stream(map).map(Math::abs).max().orElseThrow();
    map[EOG] = field.applyAsDouble(BELOW_EYE);
    Matrices.scale(map, microvolts * random.nextDouble(0.7, 1.3) / largest);
    return map;
  }

  private static double[] only(int channel, double microvolts) {
    double[] map = new double[NAMES.size()];
    map[channel] = microvolts;
    return map;
  }
}
