package org.lngca.io;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.nio.charset.StandardCharsets;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.lngca.io.internal.table.Decimals;

/** The reference is Jackson's Schubfach, which gives the shortest and then the nearest digits. */
class DecimalsTest {
  private static void check(DoubleStream values) {
    byte[] text = new byte[Decimals.MOST_BYTES];
    assertThat(
            values
                .flatMap(value -> DoubleStream.of(value, Math.nextUp(value), -Math.nextDown(value)))
                .filter(
                    value ->
                        !new String(
                                text, 0, Decimals.write(value, text, 0), StandardCharsets.US_ASCII)
                            .equals(NumberOutput.toString(value, true)))
                .limit(5))
        .isEmpty();
  }

  @Test
  void randomValuesOfAnySize() {
    Random random = new Random(1);
    check(random.doubles(200_000, -4, 8).map(exponent -> Math.pow(10, exponent)));
    check(random.longs(10_000).mapToDouble(Double::longBitsToDouble));
  }

  @Test
  void shortDecimalsTiesAndEdges() {
    Random random = new Random(2);
    check(random.ints(50_000, 0, 100_000).mapToDouble(k -> k / Math.pow(10, random.nextInt(9))));
    check(random.ints(50_000).mapToDouble(k -> Math.scalb((double) k, -random.nextInt(40))));
    check(IntStream.range(-30, 30).mapToDouble(k -> Math.scalb(1.0, k)));
    check(IntStream.range(-9, 9).mapToDouble(k -> Double.parseDouble("1e" + k)));
    check(DoubleStream.of(0, -0.0, Double.NaN, Double.MAX_VALUE, Double.MIN_NORMAL));
  }
}
