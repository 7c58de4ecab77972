package org.lngca.io.internal.recording;

import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.lngca.io.internal.signal.Event;

/** Finds the sample for a time, in a recording whose stretches were joined end to end. */
public final class Timeline {
  private final NavigableMap<Double, Double> starts = new TreeMap<>();
  private final double rate;

  Timeline(double rate) {
    this.rate = rate;
  }

  double rate() {
    return rate;
  }

  /** Notes that a sample was taken at this time, in seconds. */
  void add(double time, double sample) {
    starts.put(time, sample);
  }

  /** Returns the event in samples. What falls into a gap moves to the gap's end. */
  Event event(String type, double time, double seconds) {
    double sample = sample(time);
    return new Event(type, sample, seconds > 0 ? sample(time + seconds) - sample : 0);
  }

  /** As {@link #event}, for events whose seconds count from the first sample. */
  List<Event> sinceStart(List<Event> inSeconds) {
    double start = starts.isEmpty() ? 0 : starts.firstKey();
    return inSeconds.stream()
        .map(each -> event(each.type(), start + each.sample(), each.length()))
        .toList();
  }

  private double sample(double time) {
    if (starts.isEmpty()) {
      return time * rate;
    }
    Map.Entry<Double, Double> before = starts.floorEntry(time);
    Map.Entry<Double, Double> start = before == null ? starts.firstEntry() : before;
    Map.Entry<Double, Double> next = starts.higherEntry(time);
    double sample = start.getValue() + (time - start.getKey()) * rate;
    return next == null ? sample : Math.min(sample, next.getValue());
  }
}
