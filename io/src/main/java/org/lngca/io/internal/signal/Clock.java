package org.lngca.io.internal.signal;

import static org.lngca.Message.advice;
import static org.lngca.Message.option;

import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.lngca.Message;
import org.lngca.MessageCode;
import org.lngca.internal.words.Spelled;

/** What a column of times says of the sampling rate. */
public final class Clock {
  private static final Pattern NAME =
      Pattern.compile("(?i)(t|times?|seconds|index|samples?|id)([ _]?[(\\[:].*|_m?s)?");
  private static final Pattern MILLISECONDS = Pattern.compile("(?i).*[^a-z]ms(ec)?\\W*");
  private static final Pattern SECONDS = Pattern.compile("(?i)(.*[^a-z])?s(ec(onds)?)?\\W*");

  /** No time may lie further from a straight line than this share of the whole span. */
  private static final double MOST_BEND = 0.02;

  private Clock() {}

  static boolean isNamed(String name) {
    return NAME.matcher(name).matches();
  }

  /** Returns the ticks in a second, if this is a time since 1970 in a usual unit, and else 0. */
  static double unixUnit(double time) {
    return DoubleStream.of(1, 1e3, 1e6, 1e9)
        .filter(unit -> time / unit > 1e9 && time / unit < 4e9)
        .findAny()
        .orElse(0);
  }

  /**
   * Returns the note that names the rate of a regular clock. It is not used unasked, because few
   * clocks state their unit.
   */
  public static Optional<Message> note(String name, double[] times) {
    double unit = times.length > 0 ? unixUnit(times[0]) : 0;
    if (unit == 0) {
      unit = MILLISECONDS.matcher(name).matches() ? 1e3 : SECONDS.matcher(name).matches() ? 1 : 0;
    }
    return note(name, times, unit);
  }

  /** The same for times that are known to be in seconds. */
  public static Optional<Message> noteInSeconds(String name, double[] times) {
    return note(name, times, 1);
  }

  /** The unit is the ticks in a second, or 0 if that is unknown. */
  private static Optional<Message> note(String name, double[] times, double unit) {
    int last = times.length - 1;
    int half = times.length / 2;
    // A mean over many pairs evens out the packets in which samples arrive.
    double step =
        last < 2
            ? 0
            : IntStream.range(0, half).mapToDouble(i -> times[i + half] - times[i]).sum()
                / half
                / half;
    if (!(step > 0)
        || !IntStream.range(0, last)
            .allMatch(
                i ->
                    Math.abs(times[i] - times[0] - i * step)
                        <= step * Math.max(1, MOST_BEND * last))) {
      return Optional.empty();
    }
    boolean milliseconds = step >= 0.5;
    String proviso = unit > 0 ? "" : " if it is in " + (milliseconds ? "milliseconds" : "seconds");
    double rate = (unit > 0 ? unit : milliseconds ? 1e3 : 1) / step;
    double rounded = Math.abs(Math.rint(rate) / rate - 1) < 0.003 ? Math.rint(rate) : rate;
    if (!Double.isFinite(rounded)) {
      return Optional.empty();
    }
    String hertz = Spelled.number(rounded, 5);
    return Optional.of(
        Message.of(
            MessageCode.CLOCK_RATE,
            "the clock in " + name + " shows a rate of " + hertz + " Hz" + proviso,
            advice("; ", option("rate", hertz), " analyses the data as a time series")));
  }
}
