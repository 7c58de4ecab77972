package org.lngca.io;

import static org.lngca.Message.option;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.lngca.InvalidInputException;
import org.lngca.Message;
import org.lngca.MessageCode;
import org.lngca.io.internal.signal.Channel;
import org.lngca.io.internal.signal.Labels;

/**
 * Which part of a file to read.
 *
 * @param channels as {@link ChannelList} takes it; null for all signals
 * @param excluded likewise; null for none
 */
record InputSelection(
    @Nullable String channels, @Nullable String excluded, SampleRanges samples, boolean transpose) {

  /** Returns the positions of the selected channels, and names those left out by default. */
  int[] choose(List<Channel> all, Consumer<Message> warnings) {
    ChannelList list = new ChannelList(all);
    Set<Integer> unwanted = unwanted(all);
    Set<Integer> chosen = new LinkedHashSet<>();
    List<Channel> leftOut = new ArrayList<>();
    if (channels != null) {
      for (int j : list.resolve(option("channels"), channels)) {
        if (!chosen.add(j)) {
          throw new InvalidInputException(
              MessageCode.BAD_OPTION, option("channels"), " has " + all.get(j).name() + " twice");
        }
      }
    } else {
      for (int j = 0; j < all.size(); j++) {
        Channel channel = all.get(j);
        if (channel.leftOutAs() == null) {
          chosen.add(j);
        } else if (!unwanted.contains(j) && !Labels.ANNOTATIONS.equals(channel.leftOutAs())) {
          leftOut.add(channel);
        }
      }
    }
    chosen.removeAll(unwanted);

    if (chosen.isEmpty()) {
      throw new InvalidInputException(
          "no channel is left to analyse"
              + (leftOut.isEmpty() ? "" : "; " + leftOut(leftOut).text()));
    }
    if (!leftOut.isEmpty()) {
      warnings.accept(leftOut(leftOut));
    }
    return chosen.stream().mapToInt(Integer::intValue).toArray();
  }

  /** Returns the positions of the excluded channels. */
  Set<Integer> unwanted(List<Channel> all) {
    return excluded == null
        ? Set.of()
        : new HashSet<>(new ChannelList(all).resolve(option("exclude"), excluded));
  }

  /** Returns the note that names channels which are no signal, and says what each is. */
  static Message leftOut(List<Channel> channels) {
    return Message.note(
        MessageCode.CHANNELS_LEFT_OUT,
        "left out ",
        channels.stream()
            .map(channel -> channel.name() + " (" + channel.leftOutAs() + ")")
            .collect(Collectors.joining(", ")));
  }

  boolean choosesChannels() {
    return channels != null || excluded != null;
  }
}
