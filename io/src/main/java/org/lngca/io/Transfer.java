package org.lngca.io;

import static org.lngca.Message.advice;
import static org.lngca.Message.option;

import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.lngca.InvalidInputException;
import org.lngca.LngcaModel;
import org.lngca.Message;
import org.lngca.MessageCode;
import org.lngca.inspect.internal.FewerChannels;
import org.lngca.inspect.internal.Suitability;
import org.lngca.internal.words.Listing;
import org.lngca.io.internal.signal.Channel;
import org.lngca.io.internal.signal.Identifiers;
import org.lngca.io.internal.signal.SignalFile;
import org.lngca.io.internal.signal.Workspace;

/**
 * A result's model, carried over to the file that is to be cleaned.
 *
 * @param channels the file's channel for each of the model's variables
 */
record Transfer(int[] channels, LngcaModel model) {
  /** Of a source's variance. With less, cleaning would leave much of it, and take from others. */
  private static final double LEAST_SHARE = 0.9;

  /**
   * Allows for the file's bad channels and its offsets, and refuses a file that cleaning would
   * harm.
   *
   * @param removed the sources that are to go, from 1
   * @param matched the file's channel for each of the result's
   */
  static Transfer of(
      StoredResult result,
      int[] removed,
      SignalFile file,
      int[] matched,
      Timing timing,
      Workspace work)
      throws IOException {
    List<Channel> stated = Arrays.stream(matched).mapToObj(file.channels()::get).toList();
    refuseIdentifiers(result, stated);
    List<String> hashes = work.hashes();
    boolean another = !result.match().isFitted(hashes);
    BitSet excerpt = Suitability.excerpt(file.samples(matched), matched.length);
    BitSet bad = new SampleLoader(file, matched, timing, work).withoutValues(excerpt);
    if (stated.stream().anyMatch(Channel::isMarkedBad) && another) {
      IntStream.range(0, matched.length).filter(j -> stated.get(j).isMarkedBad()).forEach(bad::set);
    }
    int[] good = IntStream.range(0, matched.length).filter(j -> !bad.get(j)).toArray();
    Suitability.Fitted whole = result.fitted(hashes);
    Suitability.Fitted fitted = bad.isEmpty() ? whole : without(whole, good, bad, removed, work);
    int[] channels = Arrays.stream(good).map(j -> matched[j]).toArray();
    Optional<Suitability> data =
        new SampleLoader(file, channels, timing, work)
            .peek(excerpt)
            .flatMap(rows -> Suitability.of(fitted, rows));
    if (data.isEmpty()) {
      return new Transfer(channels, fitted.model());
    }
    Optional<Message> objection =
        another
            ? data.get().reference().or(() -> data.get().lastingHarm(removed))
            : Optional.empty();
    if (objection.isPresent()) {
      throw new InvalidInputException(MessageCode.UNSUITED_FILE, objection.get());
    }
    data.get().harm(removed).ifPresent(work::warn);
    Optional<Message> offsets = data.get().offsets(removed);
    offsets.ifPresent(work::warn);
    return new Transfer(channels, offsets.isEmpty() ? fitted.model() : data.get().centred());
  }

  /** A result may be older than the rule that finds them. One that asked for them is believed. */
  private static void refuseIdentifiers(StoredResult result, List<Channel> channels) {
    for (Channel channel : channels) {
      if (Identifiers.KIND.equals(channel.leftOutAs())
          && !result.settings().selection().containsKey("channels")) {
        throw new InvalidInputException(
            MessageCode.UNSUITED_FILE,
            "the result was fitted to "
                + channel.name()
                + ", an identifier that cleaning would rewrite; fit this file again",
            advice(", and if it is a measurement after all, list it in ", option("channels")));
      }
    }
  }

  private static Suitability.Fitted without(
      Suitability.Fitted whole, int[] good, BitSet bad, int[] removed, Workspace work) {
    String names = Listing.of(bad.stream().mapToObj(whole.channels()::get).toList());
    Optional<FewerChannels> fewer =
        Optional.of(good).filter(any -> good.length > 0).map(any -> FewerChannels.of(whole, good));
    int worst = removed[0];
    double least = 1;
    for (int source : removed) {
      double share = fewer.map(each -> each.shares()[source - 1]).orElse(0.0);
      worst = share < least ? source : worst;
      least = Math.min(least, share);
    }
    String shown = (int) (100 * least + 1e-6) + " % of source " + worst;
    if (least < LEAST_SHARE) {
      throw new InvalidInputException(
          MessageCode.UNSUITED_FILE,
          "this file has "
              + names
              + " marked bad or without values, and the other channels show only "
              + shown,
          "; fit this file itself");
    }
    work.warn(
        Message.of(
            MessageCode.CHANNELS_LEFT_OUT,
            "left "
                + names
                + " uncleaned, as marked bad or without values; the other channels show "
                + shown));
    return fewer.orElseThrow().fitted();
  }
}
