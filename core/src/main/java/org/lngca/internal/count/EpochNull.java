package org.lngca.internal.count;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.lngca.internal.linalg.Rows;
import org.lngca.internal.tensor.Scope;
import org.lngca.internal.whitening.WhiteData;

/** The spectral null that blends epochs of one length. */
final class EpochNull extends SpectralNull {
  private final int epochs;

  EpochNull(WhiteData white, Set<Rule> rules, int epochs) {
    super(white, rules);
    this.epochs = epochs;
  }

  @Override
  public Rows rows() {
    return thinned(1);
  }

  /**
   * Returns the first row of every epoch, then the row a stride later of every epoch, and so on.
   */
  @Override
  public Rows thinned(int stride) {
    int length = white().rows().count() / epochs;
    return white()
        .rows()
        .select(length / stride * epochs, i -> i % epochs * length + i / epochs * stride);
  }

  @Override
  public Resampler resampler(Components components, int kept, Scope scope) {
    return new EpochResampler(
        white().session(),
        components.values().get(),
        kept,
        epochs,
        follows(Rule.EPOCH_MEAN),
        scope);
  }

  /**
   * A blend has the edges that all epochs share. It lacks those of a recording that was filtered
   * whole and then cut, which lie in its first and last epochs.
   */
  @Override
  List<Integer> stretches() {
    return List.of(0);
  }

  @Override
  public void describe(Map<String, Object> settings) {
    super.describe(settings);
    settings.put("epochs", epochs);
  }
}
