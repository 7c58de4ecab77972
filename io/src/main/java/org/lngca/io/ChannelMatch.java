package org.lngca.io;

import static org.lngca.Message.advice;
import static org.lngca.Message.option;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.lngca.InvalidInputException;
import org.lngca.LngcaModel;
import org.lngca.Message;
import org.lngca.MessageCode;
import org.lngca.internal.linalg.Matrices;
import org.lngca.internal.words.ChannelKey;
import org.lngca.internal.words.Listing;
import org.lngca.io.internal.signal.Channel;
import org.lngca.io.internal.signal.SignalFile;

/**
 * Finds the channels of a stored result in another file.
 *
 * @param names the result's p channels, in order
 * @param channelsInFile how many channels the fitted file had
 * @param fitted the SHA-256 of each fitted file, with the p offsets that a joined run lost
 */
record ChannelMatch(List<String> names, int channelsInFile, Map<String, double[]> fitted) {

  /**
   * Returns whether a file with these hashes is the fitted one, for which the result always holds.
   */
  boolean isFitted(List<String> hashes) {
    return hashes.stream().anyMatch(fitted::containsKey);
  }

  /** Returns the model with the offsets of the file that has these hashes, if it was fitted. */
  LngcaModel forFile(LngcaModel model, List<String> hashes) {
    double[] mean = model.mean();
    hashes.stream()
        .map(fitted::get)
        .filter(Objects::nonNull)
        .forEach(offsets -> Matrices.addScaled(mean, 1, offsets));
    return LngcaModel.of(mean, model.unmixing(), model.mixing(), model.components());
  }

  /** Refuses channels that a file marks as bad, since their faults would reach every source. */
  static void refuseBad(SignalFile source, int[] channels) {
    List<String> bad =
        Arrays.stream(channels)
            .mapToObj(source.channels()::get)
            .filter(Channel::isMarkedBad)
            .map(Channel::name)
            .toList();
    if (!bad.isEmpty()) {
      throw new InvalidInputException(
          MessageCode.UNSUITED_FILE,
          "this file marks "
              + Listing.of(bad)
              + " as bad, but the sources need every fitted channel; interpolate it, or fit again"
              + " without it",
          advice(" (", option("exclude"), ")"));
    }
  }

  /**
   * Returns the file's position of each of the result's channels.
   *
   * @param warnings hears of the channels that are passed over
   */
  int[] choose(SignalFile source, InputSelection selection, Consumer<Message> warnings) {
    List<Channel> all = source.channels();
    int[] offered =
        selection.choosesChannels()
            ? selection.choose(all, warning -> {})
            : IntStream.range(0, all.size()).toArray();
    ToIntFunction<String> finder =
        ChannelKey.finder(Arrays.stream(offered).mapToObj(j -> all.get(j).name()).toList());
    ToIntFunction<String> own = ChannelKey.finder(names);
    // The way back keeps two of the result's channels from taking the same one.
    List<String> missing =
        names.stream()
            .filter(
                name ->
                    finder.applyAsInt(name) < 0
                        || own.applyAsInt(all.get(offered[finder.applyAsInt(name)]).name())
                            != own.applyAsInt(name))
            .toList();
    // V1 to Vp are column numbers. In a file as wide as the fitted one they repeat its selection.
    boolean sameLayout = all.size() == channelsInFile && !selection.choosesChannels();
    if (missing.isEmpty() && (source.named() || sameLayout)) {
      return names.stream().mapToInt(name -> offered[finder.applyAsInt(name)]).toArray();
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
