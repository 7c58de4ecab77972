package com.example.loops;

import java.util.ArrayList;
import java.util.List;
import org.lngca.Precision;
import org.lngca.spi.Backend;
import org.lngca.spi.BackendProvider;
import org.lngca.spi.Device;
import org.lngca.spi.HostThreads;
import org.lngca.spi.conformance.Conformance;

/** An example of a backend, called "loops". It has nothing to load, so it is its own provider. */
public final class Loops implements BackendProvider, Backend {
  @Override
  public String name() {
    return "loops";
  }

  @Override
  public Backend load() {
    return this;
  }

  @Override
  public String description() {
    return "plain loops over arrays of doubles";
  }

  @Override
  public List<Device> open(Precision precision, HostThreads threads) {
    return List.of(new LoopDevice(threads));
  }

  /** Runs the conformance suite, and exits with 1 if a case fails. */
  public static void main(String[] arguments) {
    // It always computes in double precision, so the other need not be checked in full.
    List<String> failures = new ArrayList<>(Conformance.failures(new Loops(), Precision.DOUBLE));
    failures.addAll(Conformance.quickFailures(new Loops(), Precision.SINGLE));
    failures.forEach(System.out::println);
    System.out.println(failures.size() + " cases failed");
    System.exit(failures.isEmpty() ? 0 : 1);
  }
}
