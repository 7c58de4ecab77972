package org.lngca.internal.tensor;

/** A device whose card can work for several runs at once. Any other card takes one at a time. */
public interface SharedCard {
  /** Returns the share of the card's memory that a run on n × p data needs for its full batches. */
  double shareFor(int samples, int variables);
}
