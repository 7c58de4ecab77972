package org.lngca.spi;

import java.util.List;

/**
 * The provider of a backend that runs on cards, such as GPUs. Users can pick them, as in {@code
 * cuda:0,1}. A card gets one analysis at a time, and "auto" takes one for a large job.
 */
public interface CardProvider extends BackendProvider {
  /**
   * Returns how many cards there are. "auto" asks this on every machine, so it should be quick
   * where there are none.
   *
   * @throws org.lngca.BackendException that says why there are none
   */
  int cards();

  /**
   * Loads the backend on some cards.
   *
   * @param cards each a number from 0, or an identifier that begins with capitals and a hyphen, as
   *     in "GPU-8932f937"
   * @throws org.lngca.BackendException if one is not available, also if it has failed for good in
   *     this process, by which a batch knows to stop using it
   */
  Backend load(List<String> cards);

  /** Loads it on card 0. */
  @Override
  default Backend load() {
    return load(List.of("0"));
  }
}
