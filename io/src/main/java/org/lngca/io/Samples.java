package org.lngca.io;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lngca.Dataset;
import org.lngca.Message;
import org.lngca.io.internal.image.VolumeLayout;

/**
 * The selected values of a file and what goes with them, as {@link Input} describes each.
 *
 * @param shaped writes sources in the kind of file that was read, for images and sound
 * @param volumes the space of a NIfTI input
 */
record Samples(
    Dataset data,
    List<ChannelInfo> channels,
    List<Integer> dropped,
    List<Integer> imageShape,
    @Nullable SourceFiles shaped,
    @Nullable VolumeLayout volumes,
    List<Message> notes) {
  /** Writes q × n sources into a result folder. */
  @FunctionalInterface
  interface SourceFiles {
    void write(Path folder, float[][] sources) throws IOException;
  }

  Samples withData(Dataset marked) {
    return new Samples(marked, channels, dropped, imageShape, shaped, volumes, notes);
  }

  Samples withNote(Message note) {
    List<Message> more = Stream.concat(Stream.of(note), notes.stream()).toList();
    return new Samples(data, channels, dropped, imageShape, shaped, volumes, more);
  }

  Samples withChannels(List<ChannelInfo> placed) {
    return new Samples(data, placed, dropped, imageShape, shaped, volumes, notes);
  }
}
