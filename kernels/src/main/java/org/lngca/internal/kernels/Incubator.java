package org.lngca.internal.kernels;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import java.util.Optional;

/** Loads the JDK's Vector API, and finds out whether this JVM can compile it. */
final class Incubator {
  private static final String MODULE = "jdk.incubator.vector";
  private static final int LEAST_LANES = 4;

  private Incubator() {}

  /** Returns whether {@link Math#fma} is an instruction. Otherwise it takes a microsecond. */
  static boolean hasFma() {
    return option("UseFMA").equals("true");
  }

  /** Loads it, or returns why vector kernels cannot run here and what would let them. */
  static Optional<String> load() {
    if (!hasFma()) {
      return Optional.of("they need a HotSpot JVM on a CPU with fused multiply-add");
    }
    if (!option("UseCompiler").equals("true") || !option("TieredStopAtLevel").equals("4")) {
      return Optional.of("they need the JVM's optimising compiler, which an option turns off");
    }
    try {
      if (ModuleLayer.boot().findModule(MODULE).isEmpty()) {
        Class.forName("jdk.internal.module.Modules")
            .getMethod("loadModule", String.class)
            .invoke(null, MODULE);
      }
      return VectorProducts.lanes() >= LEAST_LANES
          ? Optional.empty()
          : Optional.of("they need a CPU with vectors of at least 128 bits");
    } catch (IllegalAccessException e) {
      return Optional.of(
          "they need the JVM option --add-exports=java.base/jdk.internal.module=ALL-UNNAMED");
    } catch (ReflectiveOperationException | LinkageError e) {
      return Optional.of("they need a JDK with the module " + MODULE);
    }
  }

  /** Returns the value of a HotSpot option, or "" on another JVM. */
  private static String option(String name) {
    try {
      return ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class)
          .getVMOption(name)
          .getValue();
    } catch (RuntimeException | LinkageError e) {
      return "";
    }
  }
}
