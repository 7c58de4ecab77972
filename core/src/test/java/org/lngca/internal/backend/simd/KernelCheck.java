package org.lngca.internal.backend.simd;

import java.util.ArrayList;
import java.util.List;
import org.lngca.Precision;
import org.lngca.internal.backend.plain.JavaBackend;
import org.lngca.internal.conformance.ConformanceCase;
import org.lngca.internal.conformance.ConformanceSuite;
import org.lngca.internal.kernels.KernelLibrary;

/** The conformance suite as a program, which {@code kernels/check} runs on other builds. */
final class KernelCheck {
  private KernelCheck() {}

  /** Takes "all" for every case, and else runs those of two small shapes. */
  public static void main(String[] args) {
    List<ConformanceCase> cases = new ArrayList<>(ConformanceSuite.quickCases());
    cases.addAll(
        List.of(args).contains("all")
            ? ConformanceSuite.cases()
            : ConformanceSuite.cases(1, 1260, 19));
    List<String> failures = new ArrayList<>(KernelLibrary.missing().stream().toList());
    for (int level = 0; level < KernelLibrary.instructionSets().size(); level++) {
      SimdBackend backend = new SimdBackend(level);
      for (Precision precision : Precision.values()) {
        failures.addAll(ConformanceSuite.failures(cases, backend, precision, new JavaBackend()));
      }
      System.out.println(cases.size() + " cases in both precisions: " + backend.description());
    }
    failures.forEach(System.out::println);
    System.exit(failures.isEmpty() ? 0 : 1);
  }
}
