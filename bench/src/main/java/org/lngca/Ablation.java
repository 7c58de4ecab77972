package org.lngca;

import org.lngca.internal.count.Rule;

/** Turns off rules that have no option, to show what they are there for. It is no API. */
public final class Ablation {
  private Ablation() {}

  public static Lngca without(Lngca lngca, Rule rule) {
    return lngca.without(rule);
  }
}
