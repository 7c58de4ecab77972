package org.lngca.internal.count;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.lngca.Fixtures;
import org.lngca.Precision;
import org.lngca.internal.backend.Backends;
import org.lngca.internal.linalg.Matrices;
import org.lngca.internal.parallel.Workers;
import org.lngca.internal.random.RandomStreams;
import org.lngca.internal.tensor.Scope;
import org.lngca.internal.tensor.Session;
import org.lngca.internal.tensor.SharedMatrix;
import org.lngca.spi.Device;
import org.lngca.spi.Tensor;

class EpochResamplerTest {
  private static final int EPOCHS = 20;
  private static final int SAMPLES = 50 * EPOCHS;
  private static final double[] NOISE =
      Fixtures.standardize(RandomStreams.fillGaussian(new double[SAMPLES], 1));

  /** Takes and returns one interleaved component. */
  private static double[] resample(double[] component) {
    try (Scope scope = new Scope()) {
      Workers workers = scope.own(new Workers(1));
      Session session =
          scope.own(
              new Session(
                  Backends.load("java"),
                  Precision.DOUBLE,
                  workers,
                  (stage, done, total) -> {},
                  () -> false));
      SharedMatrix data = new SharedMatrix(session, SAMPLES, 1, scope);
      data.fill((device, target) -> target.write(0, component));
      Device device = session.firstDevice();
      Tensor resample = scope.own(device.allocate(1, SAMPLES, 1));
      new EpochResampler(session, data, 0, EPOCHS, true, scope)
          .filler(device, resample, scope)
          .accept(new long[] {1});
      return resample.read(0);
    }
  }

  @Test
  void noiseKeepsTheCovarianceOfAnyTwoLatencies() {
    double[] resample = resample(NOISE);
    assertThat(Math.abs(Matrices.dot(resample, NOISE))).isLessThan(0.99 * SAMPLES);
    Fixtures.assertClose(products(resample), products(NOISE), 1e-9);
  }

  private static double[][] products(double[] component) {
    double[][] latencies = Matrices.columns(component, EPOCHS);
    return Matrices.multiply(latencies, Matrices.transpose(latencies));
  }

  @Test
  void anEvokedResponseIsCutToThreeTimesThePowerOfAnotherCosine() {
    double[] evoked =
        IntStream.range(0, SAMPLES).mapToDouble(i -> NOISE[i] + NOISE[i / EPOCHS]).toArray();
    double[] resample = resample(Fixtures.standardize(evoked));
    double inTheMean =
        Arrays.stream(Matrices.columns(resample, EPOCHS))
            .mapToDouble(latency -> Math.pow(Arrays.stream(latency).sum(), 2) / EPOCHS)
            .sum();
    assertThat(inTheMean / Matrices.dot(resample, resample))
        .isCloseTo(3.0 / (3 + EPOCHS - 1), within(1e-9));
  }
}
