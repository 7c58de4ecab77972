package org.lngca.internal.kernels;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.ArrayList;
import java.util.List;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** What the kernels compute is held to the oracle by the conformance suite, in the core module. */
class NativesTest {
  private final List<Long> tensors = new ArrayList<>();

  @BeforeAll
  static void theLibraryLoads() {
    assumeTrue(KernelLibrary.missing().isEmpty() || Boolean.getBoolean("lngca.requireTools"));
    assertThat(KernelLibrary.missing()).isEmpty();
  }

  @AfterEach
  void free() {
    tensors.forEach(Natives::free);
  }

  private long tensor(boolean single, int batch, int rows, int columns) {
    tensors.add(Natives.allocate(0, single, batch, rows, columns));
    return tensors.get(tensors.size() - 1);
  }

  private static void refused(ThrowingCallable... calls) {
    for (ThrowingCallable call : calls) {
      assertThatIllegalArgumentException().isThrownBy(call).withMessageContaining("kernel needs");
    }
  }

  @Test
  void aBlockMustLieWithinBothItsTensorAndItsArray() {
    long x = tensor(true, 2, 3, 2);
    double[] values = {1, 2, 3, 4, 5, 6};
    Natives.transfer(x, 1, 0, 2, 0, 3, true, true, values, 0);
    Natives.transfer(x, 1, 0, 2, 0, 3, false, false, values, 0);
    assertThat(values).containsExactly(1, 3, 5, 2, 4, 6);
    refused(
        () -> Natives.allocate(0, true, 1, 0, 1),
        () -> Natives.allocate(9, true, 1, 1, 1),
        () -> Natives.transfer(0, 0, 0, 2, 0, 3, true, true, values, 0),
        () -> Natives.transfer(x, 2, 0, 2, 0, 3, true, true, values, 0),
        () -> Natives.transfer(x, 0, 1, 2, 0, 3, true, true, values, 0),
        () -> Natives.transfer(x, 0, 0, 2, Integer.MAX_VALUE, 3, true, true, values, 0),
        () -> Natives.transfer(x, 0, 0, 2, 0, 3, true, true, values, 1),
        () -> Natives.copy(x, 0, tensor(true, 1, 4, 2), 0, 1),
        () -> Natives.copy(x, 0, tensor(false, 1, 3, 2), 0, 1),
        () -> Natives.center(x, 0, 2));
  }

  @Test
  void shapesAndPrecisionsMustAgree() {
    long tall = tensor(true, 1, 600, 3);
    long other = tensor(true, 1, 600, 3);
    long square = tensor(true, 1, 3, 3);
    long full = tensor(false, 1, 3, 3);
    refused(
        () -> Natives.multiply(tall, other, false, false, tall, 0, 0, 600),
        () -> Natives.multiply(tall, full, false, false, other, 0, 0, 600),
        () -> Natives.multiply(tall, square, false, false, other, 0, 0, 601),
        () -> Natives.multiply(tall, square, false, false, other, 0, 1, 600),
        () -> Natives.multiplyTransposed(tall, other, 0, 0, 600, tall, 0),
        () -> Natives.total(tall, 1, square, 0),
        () -> Natives.transpose(tall, other, 0),
        () -> Natives.invertFactor(tall, square),
        () -> Natives.plan(square, 600),
        () -> Natives.cosines(square, tall, false, 0, tall, 0, 0, 3));
  }

  @Test
  void aSweepNeedsRoomForAllThatItWrites() {
    long x = tensor(true, 1, 600, 3);
    long table = tensor(true, 1, Stage.tableRows(20), 3);
    long counts = tensor(true, 1, 100, 3);
    double[] sums = new double[3 * Stage.SUMS];
    int tally = Stage.TALLY.code();
    int spline = Stage.SPLINE.code();
    refused(
        () -> Natives.sweep(Stage.values().length, 0, 0, x, true, 0, 0, 600, table, 0, 0, 0, sums),
        () -> Natives.sweep(0, 0, 0, x, true, 0, 0, 600, table, 0, 0, 0, new double[8]),
        () -> Natives.sweep(0, 0, 0, x, false, 0, 0, 600, table, 0, 0, 0, sums),
        () -> Natives.sweep(tally, 0, 0, x, true, 0, 0, 600, table, 101, counts, 0, sums),
        () -> Natives.sweep(spline, 0, 0, x, true, 0, 0, 600, table, 21, 0, 0, sums),
        () -> Natives.fitSplines(counts, table, tensor(false, 1, 25, 3), 0, 0, 3, 600, 20, 7),
        () -> Natives.fitSplines(counts, table, tensor(false, 1, 26, 3), 0, 1, 3, 600, 20, 7));
  }
}
