package org.lngca.io.internal.signal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lngca.internal.linalg.Rows;

/**
 * Finds the channels that are no signal. A clock, a counter or an identifier is far from Gaussian
 * and a marker is sparse, so each would be found as a source.
 */
public final class Screening {
  private static final String ROW_NUMBERS = "row numbers";
  private static final String NO_VALUES = "no values";
  private static final int PROBED_STEPS = 512;

  /** A channel that changes in at most this share of its steps is a marker or a state. */
  private static final double SELDOM = 0.05;

  /** Beside a device's clock or counter, this share is enough. Slow sensors are held there. */
  private static final double SELDOM_IN_A_STREAM = 0.25;

  private Screening() {}

  /** Returns the columns of a table, with those left out that their names or values betray. */
  public static List<Channel> ofTable(List<Channel> columns, Rows values) {
    boolean eeg = Labels.areOfEeg(columns);
    List<Channel> named = new ArrayList<>();
    for (Channel column : columns) {
      String kind = column.leftOutAs() == null ? Labels.ofDevice(column.name()) : null;
      named.add(kind != null && (eeg || kind.equals(Labels.TIME)) ? column.as(kind) : column);
    }
    return byValues(named, values);
  }

  /**
   * Returns the channels, with those left out that their values betray. Some signal must remain.
   */
  public static List<Channel> byValues(List<Channel> channels, Rows values) {
    List<Channel> screened = new ArrayList<>(channels);
    double[] changing = new double[channels.size()];
    for (int j = 0; j < changing.length; j++) {
      if (channels.get(j).leftOutAs() != null) {
        continue;
      }
      changing[j] = 1;
      boolean identifies = Identifiers.byName(channels.get(j).name(), values, j);
      if (identifies || !wavers(values, j)) {
        double[] finite = column(values, j);
        Steps steps = new Steps(finite);
        String kind =
            finite.length == 0
                ? NO_VALUES
                : identifies ? Identifiers.KIND : kind(channels.get(j).name(), steps);
        changing[j] = kind == null ? steps.changing() : 0;
        screened.set(j, kind == null ? channels.get(j) : channels.get(j).as(kind));
      }
    }
    int[] unique =
        IntStream.range(0, changing.length)
            .filter(j -> changing[j] > 0 && Identifiers.byValues(values, j))
            .toArray();
    // Where most variables are like that, they are ranks.
    if (2L * unique.length < Arrays.stream(changing).filter(share -> share > 0).count()) {
      Arrays.stream(unique).forEach(j -> screened.set(j, screened.get(j).as(Identifiers.KIND)));
    }
    boolean stream =
        screened.stream()
            .map(Channel::leftOutAs)
            .anyMatch(kind -> Labels.TIME.equals(kind) || Labels.COUNTER.equals(kind));
    double most = stream ? SELDOM_IN_A_STREAM : SELDOM;
    int[] seldom =
        IntStream.range(0, changing.length)
            .filter(j -> changing[j] > 0 && changing[j] <= most)
            .toArray();
    long lively = Arrays.stream(changing).filter(share -> share > 0.5).count();
    // Where most variables are sparse, as in a table of counts, that is what the data is like.
    if (lively > (stream ? 1 : seldom.length)) {
      Arrays.stream(seldom).forEach(j -> screened.set(j, screened.get(j).as("marker or state")));
    }
    return screened.stream().allMatch(channel -> channel.leftOutAs() != null) ? channels : screened;
  }

  private static @Nullable String kind(String name, Steps steps) {
    if (steps.numbersRows()) {
      return ROW_NUMBERS;
    }
    boolean named = Clock.isNamed(name);
    if (steps.keepsTime(named) && (named || !steps.wraps())) {
      return Labels.TIME;
    }
    return steps.counts() ? Labels.COUNTER : null;
  }

  /** Nearly every signal shows within a few steps that it goes both up and down. */
  private static boolean wavers(Rows values, int column) {
    int steps = Math.min(PROBED_STEPS, values.count() - 1);
    int first = (values.count() - 1 - steps) / 2;
    int rises = 0;
    int falls = 0;
    for (int i = first; i < first + steps; i++) {
      rises += values.get(i + 1, column) > values.get(i, column) ? 1 : 0;
      falls += values.get(i + 1, column) < values.get(i, column) ? 1 : 0;
    }
    return Math.min(rises, falls) > steps / 4;
  }

  private static double[] column(Rows values, int column) {
    return IntStream.range(0, values.count())
        .mapToDouble(i -> values.get(i, column))
        .filter(Double::isFinite)
        .toArray();
  }
}
