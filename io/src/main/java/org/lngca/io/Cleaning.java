package org.lngca.io;

import java.util.List;
import java.util.Optional;
import org.lngca.Message;

/**
 * What a {@link Cleaner} did to a file, in the samples that it cleaned and without any filter.
 *
 * @param share of the cleaned channels' summed variance that went; negative if that grew, as it can
 *     where the sources carry drift
 * @param mostChanged the channel that changed most for its size; none for images, or if none did
 * @param warnings what was assumed, changed or could not be kept
 * @since 0.3.0
 */
public record Cleaning(double share, Optional<Changed> mostChanged, List<Message> warnings) {
  /**
   * A channel, and how much it changed.
   *
   * @param channel its name
   * @param size the deviation of what was subtracted, over that of the channel
   */
  public record Changed(String channel, double size) {}
}
