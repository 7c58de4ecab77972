package org.lngca;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lngca.internal.linalg.Matrices;
import org.lngca.internal.random.RandomStreams;

/** Four sources that are nearly 0 in 98 % of 4000 samples, among four Gaussian noises. */
class SparseSourcesTest {
  private static final Lngca LNGCA = Lngca.withDefaults().withComponents(4);

  private static double leastRecovery(Lngca lngca, long seed) {
    Random random = new Random(seed);
    double[][] latent = new double[8][4000];
    for (int j = 0; j < latent.length; j++) {
      boolean sparse = j < 4;
      Arrays.setAll(
          latent[j],
          i ->
              (sparse && random.nextDouble() >= 0.02 ? 0 : random.nextGaussian())
                  + 0.02 * random.nextGaussian());
      Fixtures.standardize(latent[j]);
    }
    double[][] mixing = Matrices.columns(RandomStreams.fillGaussian(new double[64], seed), 8);
    double[][] data = Matrices.transpose(Matrices.multiply(mixing, latent));
    double[][] found = lngca.withSeed(seed).fit(data).model().transform(data);
    return Arrays.stream(Fixtures.recovery(Matrices.transpose(Arrays.copyOf(latent, 4)), found))
        .min()
        .orElseThrow();
  }

  @ParameterizedTest
  @ValueSource(strings = {"cpu", "java", "nd4j"})
  void everyBackendSeparatesThem(String backend) {
    assertThat(leastRecovery(LNGCA.withBackend(backend), 0)).isGreaterThan(0.99);
  }

  @Test
  @Tag("slow")
  void soDoesEverySeedWhereGpoisAloneFails() {
    assertThat(LongStream.range(0, 50).mapToDouble(seed -> leastRecovery(LNGCA, seed)))
        .allMatch(least -> least > 0.99);
    assertThat(
            LongStream.range(0, 50)
                .mapToDouble(seed -> leastRecovery(LNGCA.withoutSparseRefit(), seed)))
        .anyMatch(least -> least < 0.9);
  }
}
