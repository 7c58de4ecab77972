package org.lngca.io;

import static org.lngca.Message.advice;
import static org.lngca.Message.option;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.lngca.InvalidInputException;
import org.lngca.Message;
import org.lngca.MessageCode;
import org.lngca.internal.words.Listing;
import org.lngca.io.internal.signal.Channel;
import org.lngca.io.internal.signal.SignalFile;

/**
 * Finds the channels of a stored result in another file.
 *
 * @param names the result's p channels, in order
 * @param channelsInFile how many channels the fitted file had
 */
record ChannelMatch(List<String> names, int channelsInFile) {

  /**
   * Returns the file's position of each of the result's channels.
   *
   * @param leftOut hears of the channels that are passed over
   * @param warnings hears of chosen ones that the file marks as bad
   */
  int[] choose(
      SignalFile source,
      InputSelection selection,
      Consumer<Message> leftOut,
      Consumer<Message> warnings) {
    int[] chosen = positions(source, selection, leftOut);
    List<String> bad =
        Arrays.stream(chosen)
            .mapToObj(source.channels()::get)
            .filter(Channel::isMarkedBad)
            .map(Channel::name)
            .toList();
    if (!bad.isEmpty()) {
      warnings.accept(
          Message.of(
              MessageCode.UNSUITED_FILE,
              "this file marks "
                  + Listing.of(bad)
                  + " as bad, but the result uses every channel that it was fitted to, so their"
                  + " faults reach every source; fit again without them",
              advice(" (", option("exclude"), ")")));
    }
    return chosen;
  }

  private int[] positions(SignalFile source, InputSelection selection, Consumer<Message> warnings) {
    List<Channel> all = source.channels();
    int[] offered =
        selection.choosesChannels()
            ? selection.choose(all, warning -> {})
            : IntStream.range(0, all.size()).toArray();
    Map<String, Integer> positions = new HashMap<>();
    Arrays.stream(offered).forEach(j -> positions.put(all.get(j).name(), j));
    List<String> missing = names.stream().filter(name -> !positions.containsKey(name)).toList();

    // V1 to Vp are column numbers. In a file as wide as the fitted one they repeat its selection.
    boolean sameLayout = all.size() == channelsInFile && !selection.choosesChannels();
    if (missing.isEmpty() && (source.named() || sameLayout)) {
      return names.stream().mapToInt(name -> positions.getOrDefault(name, -1)).toArray();
    }
    if (source.named()) {
      throw new InvalidInputException(
          MessageCode.CHANNEL_MISMATCH,
          "the result needs channels that this input lacks: ",
          Listing.of(missing));
    }
    int[] byPosition = selection.choose(all, warnings);
    if (byPosition.length != names.size()) {
      throw new InvalidInputException(
          MessageCode.CHANNEL_MISMATCH,
          "the result has " + names.size() + " channels, but this input has " + byPosition.length,
          " and no names to match them by",
          advice("; pick them in order with ", option("channels")));
    }
    return byPosition;
  }
}
