package org.lngca.inspect.internal.eeg;

/** What there is a rule for. The API's kinds of suggestion have the same names. */
public enum Artefact {
  EYE,
  HEART,
  MUSCLE,
  HUM,
  CHANNEL;

  /** A source, counted from 1, that looks like an artefact, and why. */
  public record Finding(int source, Artefact kind, String evidence) {}

  /** An EOG or ECG channel, with a value for each row of the data. */
  public record Reference(Artefact kind, String name, double[] values) {}
}
