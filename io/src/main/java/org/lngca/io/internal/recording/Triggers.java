package org.lngca.io.internal.recording;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.lngca.io.internal.signal.Channel;
import org.lngca.io.internal.signal.Event;
import org.lngca.io.internal.signal.Signals;

/**
 * The events of a trigger channel. EEGLAB uses none, and MNE reads it from a .set as microvolts.
 */
public final class Triggers {
  /** The channels in which Neuromag systems add up their single lines. */
  private static final Pattern SUM = Pattern.compile("STI ?(014|101)");

  private Triggers() {}

  /** Returns an event wherever the code of the main trigger rises, as MNE finds them. */
  public static List<Event> events(Signals signals) throws IOException {
    Optional<Channel> main =
        signals.channels().stream()
            .filter(Channel::isTrigger)
            .min(Comparator.comparing(each -> !SUM.matcher(each.name()).matches()));
    List<Event> events = new ArrayList<>();
    if (main.isEmpty()) {
      return events;
    }
    int column = signals.channels().indexOf(main.get());
    double[] before = {Double.NaN};
    boolean[] codes = {true};
    signals.forEach(
        (first, rows) -> {
          for (int i = 0; i < rows.length && codes[0]; i++) {
            double code = rows[i][column];
            // An analogue line has no codes, and would give an event at every other sample.
            codes[0] =
                !(Math.abs(code - Math.rint(code)) > 0) && events.size() <= signals.samples() / 10;
            if (code > before[0] && code > 0) {
              events.add(new Event(Long.toString((long) code), first + i, 0));
            }
            before[0] = code;
          }
        });
    return codes[0] ? events : List.of();
  }
}
