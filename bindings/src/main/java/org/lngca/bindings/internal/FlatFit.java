package org.lngca.bindings.internal;

import java.util.List;
import org.lngca.LngcaModel;
import org.lngca.Message;
import org.lngca.internal.linalg.Matrices;

/** What a new fit and a stored one both give their host. Matrices are flat, row after row. */
public abstract sealed class FlatFit permits Outcome, LoadedFit {
  final LngcaModel model;
  final HostSpelling spelling;
  private final List<Message> warnings;
  private final List<Message> notes;

  FlatFit(LngcaModel model, List<Message> warnings, List<Message> notes, HostSpelling spelling) {
    this.model = model;
    this.warnings = warnings;
    this.notes = notes;
    this.spelling = spelling;
  }

  /** Returns r. */
  public int rank() {
    return model.rank();
  }

  /** Returns the p means. */
  public double[] mean() {
    return model.mean();
  }

  /** Returns r × p. */
  public double[] unmixing() {
    return Matrices.flatten(model.unmixing());
  }

  /** Returns p × r. */
  public double[] mixing() {
    return Matrices.flatten(model.mixing());
  }

  /** Returns the warnings. */
  public HostMessage[] warnings() {
    return HostMessage.all(warnings, spelling);
  }

  /** Returns the notes. */
  public HostMessage[] notes() {
    return HostMessage.all(notes, spelling);
  }
}
