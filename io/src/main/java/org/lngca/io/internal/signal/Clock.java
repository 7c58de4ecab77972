package org.lngca.io.internal.signal;

import static org.lngca.Message.advice;
import static org.lngca.Message.option;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.lngca.Message;
import org.lngca.MessageCode;
import org.lngca.internal.words.Spelled;

/**
 * What a column of times says: that the rows are a time series, and perhaps at what rate.
 *
 * @param rate in hertz, if the clock is regular and states its unit
 * @param series false if it may only number the rows, as an index does
 * @param note says what was made of it
 */
public record Clock(OptionalDouble rate, boolean series, Message note) {
  private static final Pattern TIME = Pattern.compile("(?i)(t\\b|t_|time|seconds|date).*");
  private static final Pattern TIME_OF_DAY =
      Pattern.compile("(?<!\\d)(\\d\\d?):(\\d\\d):(\\d\\d([.,]\\d{1,9})?)");
  private static final Pattern DATE =
      Pattern.compile(
          "(\\d{4})[-/.]\\d\\d?([-/.]\\d\\d?)?(?!\\d)|\\d\\d?[-/.]\\d\\d?[-/.](\\d{4})");
  private static final Pattern NAME =
      Pattern.compile("(?i)(t|times?|seconds|index|samples?)([ _]?[(\\[:].*|_m?s)?");
  private static final Pattern MILLISECONDS = Pattern.compile("(?i).*[^a-z]ms(ec)?\\W*");
  private static final Pattern SECONDS = Pattern.compile("(?i)(.*[^a-z])?s(ec(onds)?)?\\W*");

  /** No time may lie further from a straight line than this share of the whole span. */
  private static final double MOST_BEND = 0.02;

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
   * Reads a column of numbers. Its unit is known from its name, or from the size of a Unix time.
   */
  public static Optional<Clock> of(String name, double[] times) {
    double unit = times.length > 0 ? unixUnit(times[0]) : 0;
    if (unit == 0) {
      unit = MILLISECONDS.matcher(name).matches() ? 1e3 : SECONDS.matcher(name).matches() ? 1 : 0;
    }
    return of(name, times, unit, unit > 0 || TIME.matcher(name).matches());
  }

  /**
   * Reads the labels of the rows, if they are times of day, or dates in the order of their years.
   */
  public static Optional<Clock> of(String name, List<String> labels) {
    double[] seconds =
        labels.stream()
            .map(TIME_OF_DAY::matcher)
            .takeWhile(Matcher::find)
            .mapToDouble(
                time ->
                    3600 * Integer.parseInt(time.group(1))
                        + 60 * Integer.parseInt(time.group(2))
                        + Double.parseDouble(time.group(3).replace(',', '.')))
            .toArray();
    List<String> years =
        labels.stream()
            .map(DATE::matcher)
            .takeWhile(Matcher::lookingAt)
            .map(date -> Objects.requireNonNullElse(date.group(1), date.group(3)))
            .toList();
    boolean dated =
        !years.isEmpty()
            && years.size() == labels.size()
            && Set.copyOf(labels).size() > labels.size() / 2
            && IntStream.range(1, years.size())
                    .filter(i -> !years.get(i).equals(years.get(i - 1)))
                    .count()
                < Set.copyOf(years).size();
    return of(name, seconds, 1, dated);
  }

  /** The unit is the ticks in a second, or 0 if that is unknown. */
  private static Optional<Clock> of(String name, double[] times, double unit, boolean series) {
    double step = regularStep(times);
    boolean milliseconds = step >= 0.5;
    double exact = (unit > 0 ? unit : milliseconds ? 1e3 : 1) / step;
    String used = ", so the rows are a time series";
    if (!Double.isFinite(exact)) {
      Message note = Message.note(MessageCode.CLOCK_RATE, name + " holds times" + used);
      return series ? Optional.of(new Clock(OptionalDouble.empty(), true, note)) : Optional.empty();
    }
    String hertz =
        Spelled.number(
            Math.abs(Math.rint(exact) / exact - 1) < 0.003 ? Math.rint(exact) : exact, 5);
    String shows = "the clock in " + name + " shows a rate of " + hertz + " Hz";
    if (unit > 0) {
      return Optional.of(
          new Clock(
              OptionalDouble.of(Double.parseDouble(hertz)),
              true,
              Message.note(MessageCode.CLOCK_RATE, shows, used, " of that rate")));
    }
    return Optional.of(
        new Clock(
            OptionalDouble.empty(),
            series,
            Message.note(
                MessageCode.CLOCK_RATE,
                shows + " if it is in " + (milliseconds ? "milliseconds" : "seconds"),
                advice(
                    "; ",
                    option("rate", hertz),
                    " analyses the data as a time series of that rate"))));
  }

  /** Returns the time from one row to the next, or 0 if the clock does not run evenly. */
  private static double regularStep(double[] times) {
    int last = times.length - 1;
    int half = times.length / 2;
    // A mean over many pairs evens out the packets in which samples arrive.
    double step =
        last < 2
            ? 0
            : IntStream.range(0, half).mapToDouble(i -> times[i + half] - times[i]).sum()
                / half
                / half;
    return step > 0
            && IntStream.range(0, last)
                .allMatch(
                    i ->
                        Math.abs(times[i] - times[0] - i * step)
                            <= step * Math.max(1, MOST_BEND * last))
        ? step
        : 0;
  }
}
