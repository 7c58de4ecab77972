package org.lngca.io;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.lngca.Message;
import org.lngca.MessageCode;
import org.lngca.internal.words.Listing;
import org.lngca.io.internal.bids.BidsName;
import org.lngca.io.internal.bids.RecordingSidecars;
import org.lngca.io.internal.bids.Sidecars;
import org.lngca.io.internal.image.ImageSet;
import org.lngca.io.internal.recording.Recorded;
import org.lngca.io.internal.signal.SignalFile;
import org.lngca.io.internal.signal.Workspace;

/**
 * An open file, with what the options and any BIDS sidecars say of it.
 *
 * @param lineFrequency of the mains, in hertz
 * @param sidecars those that were read
 */
record Described(
    SignalFile file,
    Timing timing,
    VolumeOptions volumes,
    OptionalDouble lineFrequency,
    List<Path> sidecars) {

  /** Describes the file that a workspace has just opened. */
  static Described of(SignalFile file, ReadOptions options, Workspace work) throws IOException {
    Sidecars sidecars = Sidecars.of(work.files().get(0), work);
    VolumeOptions volumes = options.volumes();
    if (file instanceof Recorded recording && BidsName.RECORDINGS.contains(sidecars.suffix())) {
      RecordingSidecars read = RecordingSidecars.of(recording, sidecars, work);
      return new Described(
          read.file(),
          options.timing().with(read.marks()),
          volumes,
          read.lineFrequency(),
          sidecars.used());
    }
    if (file instanceof ImageSet images
        && images.isOneSeries()
        && sidecars.suffix().equals("bold")) {
      volumes = volumes.with(sidecars.field("RepetitionTime"), images.timeStep(), work::warn);
    }
    return new Described(file, options.timing(), volumes, OptionalDouble.empty(), sidecars.used());
  }

  /** Returns the note that names the sidecars. */
  Optional<Message> note() {
    List<String> names = sidecars.stream().map(each -> String.valueOf(each.getFileName())).toList();
    return names.isEmpty()
        ? Optional.empty()
        : Optional.of(
            Message.note(MessageCode.SIDECARS, "read the BIDS sidecars " + Listing.of(names)));
  }
}
