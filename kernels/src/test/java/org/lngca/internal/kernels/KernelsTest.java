package org.lngca.internal.kernels;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

/** A missing fast path fails these tests; it never skips them. */
class KernelsTest {
  private static float[] gaussians(Random random, int count) {
    float[] values = new float[count];
    for (int i = 0; i < count; i++) {
      values[i] = (float) random.nextGaussian();
    }
    return values;
  }

  private static double[] widened(float[] values) {
    return IntStream.range(0, values.length).mapToDouble(i -> values[i] / 3.0).toArray();
  }

  private static void requireVectors() {
    assertThat(Kernels.missing()).isEmpty();
    assertThat(Kernels.awaitVectors()).as("the JIT compiled every vector kernel").isTrue();
  }

  @Test
  void theVectorKernelsTakeOver() {
    requireVectors();
    assertThat(Kernels.products()).isInstanceOf(VectorProducts.class);
    assertThat(Kernels.maps()).isInstanceOf(VectorMaps.class);
  }

  @Property(tries = 200, seed = "1")
  void bothProductsGiveTheSameBitsAndTouchNothingElse(
      @ForAll @IntRange(min = 1, max = 40) int inner,
      @ForAll @IntRange(min = 1, max = 5) int vectors,
      @ForAll boolean transposed,
      @ForAll boolean add,
      @ForAll long seed) {
    requireVectors();
    Random random = new Random(seed);
    int width = vectors * Kernels.lanes();
    int pitch = width + 3;
    int aRow = transposed ? 1 : inner + 2;
    int aStep = transposed ? 7 : 1;
    float[] a = gaussians(random, 8 * (inner + 3));
    float[] b = gaussians(random, (inner + 1) * pitch);
    float[] before = gaussians(random, (Products.ROWS + 1) * pitch);
    float[][] floats = {before.clone(), before.clone()};
    double[][] doubles = {widened(before), widened(before)};
    List<Products> both = List.of(new PlainProducts(), Kernels.products());
    for (int k = 0; k < 2; k++) {
      both.get(k).multiply(a, 1, aRow, aStep, b, 2, pitch, floats[k], 3, pitch, inner, width, add);
      both.get(k)
          .multiply(
              widened(a),
              1,
              aRow,
              aStep,
              widened(b),
              2,
              pitch,
              doubles[k],
              3,
              pitch,
              inner,
              width,
              add);
    }
    assertThat(floats[1]).isEqualTo(floats[0]);
    assertThat(doubles[1]).isEqualTo(doubles[0]);
    for (int at = 0; at < before.length; at++) {
      int i = at / pitch;
      int j = at % pitch - 3;
      boolean inside = i < Products.ROWS && j >= 0;
      double expected = inside && !add ? 0 : before[at];
      for (int k = 0; inside && k < inner; k++) {
        expected += (double) a[1 + i * aRow + k * aStep] * b[2 + k * pitch + j];
      }
      assertThat((double) floats[1][at]).isCloseTo(expected, within(inside ? 1e-4 : 0));
    }
  }

  @Property(tries = 100, seed = "2")
  void bothMapsGiveTheSameBits(
      @ForAll @IntRange(min = 1, max = 132) int rows,
      @ForAll @IntRange(min = 1, max = 5) int vectors,
      @ForAll long seed) {
    requireVectors();
    int width = vectors * Kernels.lanes();
    assertThat(everyMap(Kernels.maps(), rows * width, width, seed))
        .isDeepEqualTo(everyMap(new PlainMaps(), rows * width, width, seed));
  }

  /** Each result has room to spare, which must stay as it is. */
  private static float[][] everyMap(Maps maps, int size, int width, long seed) {
    Random random = new Random(seed);
    float[] x = gaussians(random, size);
    x[0] = 500;
    x[1] = -500;
    x[2] = -0f;
    float[] first = gaussians(random, width);
    float[] second = gaussians(random, width);
    float[][] out = new float[10][size + 5 * width];
    int[][] whole = new int[3][size + width];
    maps.extremes(x, size, width, whole[0], whole[1]);
    maps.moments(x, size, width, out[0]);
    maps.polynomial(x, size, width, first, second, out[1]);
    maps.locate(
        x, size, width, first, second, 7, IntStream.range(0, width).toArray(), whole[2], out[2]);
    maps.offsetProducts(x, size, width, first, second, out[1], out[3]);
    maps.exp(x, size, 3, false, out[4]);
    maps.exp(x, size, -2, true, out[5]);
    maps.tanh(x, size, width, 0.5f, first, out[5], out[6]);
    for (int k = 0; k < whole.length; k++) {
      for (int i = 0; i < whole[k].length; i++) {
        out[7 + k][i] = whole[k][i] % (1 << 23);
      }
    }
    return out;
  }

  /** Taylor's remainder is 1.7e-7 at the ends of the reduced range, and rounding adds an ulp. */
  @Test
  void theExponentialIsAccurateWithinItsLimits() {
    requireVectors();
    float[] x = new float[Kernels.width(100_000)];
    for (int i = 0; i < x.length; i++) {
      x[i] = (i - 50_000) / 1000f;
    }
    float[] y = new float[x.length];
    Kernels.maps().exp(x, x.length, 1, false, y);
    for (int i = 0; i < x.length; i++) {
      double exact = Math.exp(Math.max(-40, Math.min(40, x[i])));
      assertThat(y[i] / exact).isCloseTo(1, within(3e-7));
    }
  }
}
