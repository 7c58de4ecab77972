package org.lngca.io.internal.recording;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.lngca.io.internal.signal.Channel;
import org.lngca.io.internal.signal.Labels;

/** Collects the channels of a recording, and tells those of the brain from the rest. */
final class Sensors {
  static final String MICROVOLTS = "µV";

  private static final Pattern VOLTS =
      Pattern.compile("(?i)(\\S{0,2}|micro|milli|nano) ?v(olts?)?|мкВ");

  private static final Pattern CTF_SENSOR = Pattern.compile("M[LRZ][A-Z]\\d\\d(-\\d+)?");

  /** Only beside CTF's sensors: on a grid of electrodes, G11 is one like any other. */
  private static final Pattern CTF_REFERENCE =
      Pattern.compile("(B[GPR][1-3]|[GPQR][1-3]{2})(-\\d+)?");

  private final List<Channel> found = new ArrayList<>();

  /** Returns what a value in this unit is multiplied by: to microvolts, or by 1 if no voltage. */
  static double scale(String unit) {
    Matcher volts = VOLTS.matcher(unit);
    if (!volts.matches() || volts.group(1) == null) {
      return 1;
    }
    // Any other prefix is the letter µ, in one of the many ways that code pages garble it.
    return switch (volts.group(1).toLowerCase(Locale.ROOT)) {
      case "" -> 1e6;
      case "m", "milli" -> 1e3;
      case "n", "nano" -> 1e-3;
      default -> 1;
    };
  }

  /** As {@link #scale(String)}, but a trigger holds codes, whatever unit its file gives it. */
  static double scale(String unit, boolean trigger) {
    return trigger ? 1 : scale(unit);
  }

  /** Adds a channel that is known only by its label and its unit, which may be blank. */
  void guess(String label, String unit, double @Nullable [] position) {
    String kind = Labels.kind(label);
    boolean otherUnit = !unit.isEmpty() && !VOLTS.matcher(unit).matches();
    add(label, unit, kind == null && otherUnit ? "in " + unit : kind, position);
  }

  /**
   * Adds a channel.
   *
   * @param kind what it holds; null for the brain
   * @param position as {@link Channel} has it. One at the origin or not finite is unknown.
   */
  void add(String label, String unit, @Nullable String kind, double @Nullable [] position) {
    boolean placed =
        position != null
            && Arrays.stream(position).allMatch(Double::isFinite)
            && Arrays.stream(position).anyMatch(coordinate -> coordinate != 0);
    String shown = VOLTS.matcher(unit).matches() ? MICROVOLTS : unit;
    found.add(
        new Channel(
            label, kind, Labels.TRIGGER.equals(kind) ? "" : shown, placed ? position : null));
  }

  List<Channel> channels() {
    return settled(found);
  }

  /**
   * Gives channels unique names. In a recording without the brain, such as an ECG, the rest count.
   */
  static List<Channel> settled(List<Channel> found) {
    List<String> names = Channel.uniqueNames(found.stream().map(Channel::name).toList());
    boolean brain =
        found.stream().anyMatch(channel -> channel.leftOutAs() == null || channel.isMarkedBad());
    boolean ctf = names.stream().anyMatch(CTF_SENSOR.asMatchPredicate());
    List<Channel> channels = new ArrayList<>();
    for (Channel channel : found) {
      String kind =
          ctf && channel.leftOutAs() == null && CTF_REFERENCE.matcher(channel.name()).matches()
              ? Labels.MEG_REFERENCE
              : channel.leftOutAs();
      boolean leftOut = kind != null && (brain || Labels.CODES.contains(kind));
      channels.add(
          new Channel(
              names.get(channels.size()),
              leftOut ? kind : null,
              channel.unit(),
              channel.position()));
    }
    return channels;
  }
}
