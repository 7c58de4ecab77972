package org.lngca;

/** Turns off rules that have no option, to show what they are there for. */
public final class Ablation {
  private Ablation() {}

  public static Lngca withEdgesKept(Lngca lngca) {
    return lngca.withEdgesKept();
  }
}
