package org.lngca.io.internal.recording;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.lngca.io.internal.signal.Channel;
import org.lngca.io.internal.signal.Labels;
import org.lngca.io.internal.signal.Limits;
import org.lngca.io.internal.signal.Workspace;
import org.lngca.io.internal.table.Texts;

/** The measurement info of a FIF file: its rate, its channels, and its projectors. */
final class FifInfo {
  // Kinds of block.
  private static final int MEASUREMENT_INFO = 101;
  private static final int LONG_CHANNEL_INFO = 113;
  private static final int PROJECTORS = 313;
  private static final int PROJECTOR = 314;
  private static final int BAD_CHANNELS = 359;

  // Kinds of tag.
  private static final int RATE = 201;
  private static final int CHANNEL = 203;
  private static final int DESCRIPTION = 206;
  private static final int NAME = 233;
  private static final int LONG_NAME = 258;
  private static final int NAME_LIST = 3507;
  private static final int ACTIVE = 3560;

  private static final int CHANNEL_BYTES = 96;
  private static final int STIMULUS = 3;

  private final Workspace work;
  private final List<ByteBuffer> infos = new ArrayList<>();
  private final List<String> longNames = new ArrayList<>();
  private final Set<String> bad = new HashSet<>();
  private final Set<String> unapplied = new LinkedHashSet<>();
  private String projector = "";
  private boolean applied;
  private double hertz;

  FifInfo(Workspace work) {
    this.work = work;
  }

  /** Takes note of a tag, if it belongs to the info. */
  void read(FifTags tags, FifTags.Tag tag) throws IOException {
    if (tag.block() == MEASUREMENT_INFO && tag.kind() == RATE) {
      hertz = tags.data(tag, Float.BYTES).getFloat();
    } else if (tag.block() == MEASUREMENT_INFO && tag.kind() == CHANNEL) {
      Limits.channels(infos.size() + 1.0);
      work.hold(tag.size(), "the header");
      infos.add(tags.data(tag, CHANNEL_BYTES));
    } else if (tag.block() == PROJECTOR && tag.parent() == PROJECTORS) {
      readProjector(tags, tag);
    } else if (tag.parent() == MEASUREMENT_INFO) {
      if (tag.block() == LONG_CHANNEL_INFO && tag.kind() == LONG_NAME) {
        work.hold(tag.size(), "the header");
        longNames.add(tags.text(tag));
      } else if (tag.block() == BAD_CHANNELS && tag.kind() == NAME_LIST) {
        bad.addAll(Arrays.asList(tags.text(tag).split(":", -1)));
      }
    }
  }

  private void readProjector(FifTags tags, FifTags.Tag tag) throws IOException {
    if (tag.kind() == NAME || tag.kind() == DESCRIPTION) {
      work.hold(tag.size(), "the header");
      projector = tags.text(tag);
    } else if (tag.kind() == ACTIVE) {
      applied = tags.integer(tag) != 0;
    } else if (tag.kind() == FifTags.BLOCK_END) {
      if (!applied) {
        unapplied.add(projector);
      }
      applied = false;
    }
  }

  int width() {
    return infos.size();
  }

  double hertz() {
    return hertz;
  }

  /** Returns the names of the projectors that the stored data has not been through. */
  List<String> unappliedProjectors() {
    return List.copyOf(unapplied);
  }

  // A channel is: scan and logical number, kind, range, calibration, coil, 12 of location, unit,
  // power, name.

  /** Returns what each channel's numbers are multiplied by. Only raw data uses the range. */
  double[] gains(boolean raw) {
    return infos.stream()
        .mapToDouble(
            info ->
                (raw ? (double) info.getFloat(12) : 1)
                    * info.getFloat(16)
                    * Sensors.scale(unit(info.getInt(72)), info.getInt(8) == STIMULUS))
        .toArray();
  }

  List<Channel> channels() {
    Sensors sensors = new Sensors();
    for (int j = 0; j < width(); j++) {
      ByteBuffer info = infos.get(j);
      byte[] field = new byte[16];
      info.get(80, field);
      String stored = Texts.decodeField(field);
      String name = longNames.size() == width() ? longNames.get(j) : stored;
      boolean marked = (bad.contains(name) || bad.contains(stored)) && info.getInt(8) != STIMULUS;
      sensors.add(
          name,
          unit(info.getInt(72)),
          marked ? Channel.MARKED_BAD : kind(info.getInt(8)),
          new double[] {info.getFloat(24), info.getFloat(28), info.getFloat(32)});
    }
    return sensors.channels();
  }

  private static String unit(int code) {
    return switch (code) {
      case 6 -> "mol";
      case 107 -> "V";
      case 112 -> "T";
      case 117 -> "V/m²";
      case 201 -> "T/m";
      default -> "";
    };
  }

  /** The brain is MEG, EEG, stereo EEG, deep electrodes, ECoG and fNIRS. */
  private static @Nullable String kind(int code) {
    return switch (code) {
      case 1, 2, 802, 803, 902, 1100 -> null;
      case STIMULUS -> Labels.TRIGGER;
      case 202 -> "EOG";
      case 301 -> Labels.MEG_REFERENCE;
      case 302 -> "EMG";
      case 402 -> "ECG";
      default -> "auxiliary";
    };
  }
}
