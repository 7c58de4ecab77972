package org.lngca.bench.internal.speed;

import java.util.List;
import org.lngca.Precision;
import org.lngca.Simulation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** The parameters that all JMH benchmarks share. JMH needs them public. */
@State(Scope.Thread)
public abstract class Setting {
  @Param({"cuda", "cpu", "nd4j", "java"})
  public String backend = "";

  @Param({"SINGLE", "DOUBLE"})
  public Precision precision = Precision.SINGLE;

  /** p × n. */
  @Param({"125x1024", "125x16384", "4x2000"})
  public String shape = "";

  @Param({"jb", "gpois"})
  public String discrepancy = "";

  final double[][] noise() {
    String[] sizes = shape.split("x", -1);
    return Simulation.of(List.of(), Integer.parseInt(sizes[0]), Integer.parseInt(sizes[1]), 1)
        .data();
  }
}
