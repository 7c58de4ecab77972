package org.lngca.io;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToIntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.lngca.InvalidInputException;
import org.lngca.Message;
import org.lngca.MessageCode;
import org.lngca.internal.words.ChannelKey;
import org.lngca.internal.words.Listing;
import org.lngca.io.internal.signal.Channel;

/** Resolves a list such as "1-8,Cz,A1-A4" against the channels of a file. */
final class ChannelList {
  private static final Pattern NUMBERS = Pattern.compile("(\\d+)(?:\\s*(-)\\s*(\\d*))?");

  private final List<String> names;
  private final ToIntFunction<String> finder;

  ChannelList(List<Channel> channels) {
    names = channels.stream().map(Channel::name).toList();
    finder = ChannelKey.finder(names);
  }

  /** Returns positions from 0, in the order given, with any repeats. */
  List<Integer> resolve(Message.Mention option, String list) {
    List<Integer> positions = new ArrayList<>();
    for (String item : list.split(",", -1)) {
      int[] range = range(option, item.strip());
      if (range[0] > range[1]) {
        throw new InvalidInputException(
            MessageCode.BAD_OPTION, option, " has the backward range " + item.strip());
      }
      IntStream.rangeClosed(range[0], range[1]).forEach(positions::add);
    }
    return positions;
  }

  private int[] range(Message.Mention option, String item) {
    if (item.isEmpty()) {
      throw new InvalidInputException(MessageCode.BAD_OPTION, option, " has an empty entry");
    }
    Matcher numbers = NUMBERS.matcher(item);
    if (numbers.matches()) {
      int first = position(option, numbers.group(1));
      if (numbers.group(2) == null) {
        return new int[] {first, first};
      }
      String last = numbers.group(3);
      return new int[] {first, last.isEmpty() ? names.size() - 1 : position(option, last)};
    }
    // A whole name comes before a range of names, because "Fp1-F7" is a usual label.
    int whole = finder.applyAsInt(item);
    if (whole >= 0) {
      return new int[] {whole, whole};
    }
    for (int dash = item.indexOf('-'); dash >= 0; dash = item.indexOf('-', dash + 1)) {
      int first = finder.applyAsInt(item.substring(0, dash).strip());
      int last = finder.applyAsInt(item.substring(dash + 1).strip());
      if (first >= 0 && last >= 0) {
        return new int[] {first, last};
      }
    }
    throw new InvalidInputException(
        MessageCode.BAD_OPTION,
        option,
        " names '" + item + "', but the channels are " + Listing.of(names));
  }

  private int position(Message.Mention option, String digits) {
    double number = Double.parseDouble(digits);
    if (number < 1 || number > names.size()) {
      throw new InvalidInputException(
          MessageCode.BAD_OPTION,
          option,
          " asks for channel " + digits + ", but the channels are 1 to " + names.size());
    }
    return (int) number - 1;
  }
}
