package org.lngca.io.internal.image;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.DoubleStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.lngca.inspect.internal.Activation;
import org.lngca.internal.random.RandomStreams;

/** The brain of a mean image, and the active part of a map. */
class MapsTest {
  @Test
  void theBrainIsTheLargestBrightPieceWithItsHoles() {
    int[] shape = {20, 20, 1};
    float[] mean = new float[400];
    BitSet brain = new BitSet();
    for (int place = 0; place < mean.length; place++) {
      brain.set(place, Math.hypot(place % 20 - 9, Math.floorDiv(place, 20) - 9) < 7);
      mean[place] = brain.get(place) ? 600 + 30 * (place % 20) : 20 + place % 7;
    }
    mean[9 * 20 + 9] = 50;
    mean[399] = 3000;
    assertThat(BrainMask.in(mean, shape)).isEqualTo(brain);
  }

  /** With 5 % of the values at N(6, 1), the two densities cross at 3 + ln(19)/6 = 3.49. */
  @Property(tries = 10, seed = "1")
  void theThresholdIsWhereActivityBecomesLikelier(@ForAll long seed, @ForAll boolean negative) {
    double[] map = RandomStreams.fillGaussian(new double[20_000], seed);
    double side = negative ? -1 : 1;
    Arrays.setAll(map, i -> 7 + 3 * side * (map[i] + (i % 20 == 0 ? 6 : 0)));
    Activation active = Activation.of(map);
    assertThat(((negative ? active.low() : active.high()) - 7) / 3 * side)
        .isCloseTo(3.49, within(0.3));
    assertThat(
            Arrays.stream(map)
                .filter(value -> side * (value - 7) < 0 && active.holds(value))
                .count())
        .isLessThan(20);
  }

  @Test
  void whatDiffersFromAFlatBackgroundIsActive() {
    Activation active = Activation.of(new double[] {1, 1, 1, 1, 9, -4});
    assertThat(DoubleStream.of(1, 9, -4).filter(active::holds)).containsExactly(9.0, -4.0);
  }
}
