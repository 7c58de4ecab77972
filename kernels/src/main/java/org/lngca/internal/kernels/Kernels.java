package org.lngca.internal.kernels;

import java.util.Optional;
import java.util.concurrent.CompletableFuture;

/**
 * Hands out the fastest kernels that are ready.
 *
 * <p>Vector code is up to 300 times slower until the JIT has compiled it. So work begins on the
 * plain kernels, while a thread of its own gets the vector ones compiled. Both give the same bits,
 * so the moment of the change does not show in any result.
 */
public final class Kernels {
  private static final Optional<String> MISSING = Incubator.load();
  private static final int LANES = MISSING.isEmpty() ? VectorProducts.lanes() : 1;
  private static final CompletableFuture<Boolean> COMPILED = new CompletableFuture<>();
  private static volatile Products products = new PlainProducts();
  private static volatile Maps maps = new PlainMaps();
  private static boolean begun;

  private Kernels() {}

  /** Returns what the vector kernels lack in this JVM, if anything. */
  public static Optional<String> missing() {
    return MISSING;
  }

  /** Returns whether at least the plain kernels run at a useful speed. */
  public static boolean usable() {
    return MISSING.isEmpty() || Incubator.hasFma();
  }

  /** Returns the floats in a vector, or 1 without vectors. */
  public static int lanes() {
    return LANES;
  }

  /** Returns the least width that holds so many columns. */
  public static int width(int columns) {
    return (columns + LANES - 1) / LANES * LANES;
  }

  public static Products products() {
    return products;
  }

  public static Maps maps() {
    return maps;
  }

  /** Starts to compile the vector kernels in the background, unless that has begun. */
  public static synchronized void warmUp() {
    if (!begun) {
      begun = true;
      Thread thread = new Thread(Kernels::compile, "lngca-warm-up");
      thread.setDaemon(true);
      thread.start();
    }
  }

  /** Waits for the warm-up, and returns whether all vector kernels are now in use. */
  public static boolean awaitVectors() {
    warmUp();
    return COMPILED.join();
  }

  private static void compile() {
    try {
      if (MISSING.isEmpty()) {
        WarmUp warmUp = new WarmUp(LANES);
        Products vectorProducts = new VectorProducts();
        Maps vectorMaps = new VectorMaps();
        warmUp.add(vectorProducts, () -> products = vectorProducts);
        warmUp.add(vectorMaps, () -> maps = vectorMaps);
        warmUp.run();
      }
    } finally {
      COMPILED.complete(!(products instanceof PlainProducts || maps instanceof PlainMaps));
    }
  }
}
