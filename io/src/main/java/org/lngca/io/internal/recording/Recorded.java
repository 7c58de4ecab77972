package org.lngca.io.internal.recording;

import java.io.IOException;
import java.util.List;
import org.lngca.io.internal.signal.Channel;
import org.lngca.io.internal.signal.Event;
import org.lngca.io.internal.signal.SignalFile;

/** A recording of any format, which files beside it may describe further. */
public interface Recorded extends SignalFile {
  /** Returns the same recording, with other kinds and positions of its channels. */
  Recorded withChannels(List<Channel> described);

  /**
   * Returns events in the samples of these channels.
   *
   * @param inSeconds from the first sample, counting any gaps
   */
  List<Event> inSamples(List<Event> inSeconds, int[] channels) throws IOException;
}
