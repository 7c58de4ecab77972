package org.lngca;

import static org.lngca.Message.advice;
import static org.lngca.Message.option;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.lngca.internal.group.Cohort;
import org.lngca.internal.group.Complaints;
import org.lngca.internal.group.Likeness;
import org.lngca.internal.tensor.Session;
import org.lngca.internal.words.Listing;
import org.lngca.internal.words.Spelled;

/** Who is in a group and who failed, and the warnings about them. It holds none of their data. */
final class Roster {
  private final List<GroupSubject> all;
  private final Options options;
  private final Thread caller = Thread.currentThread();
  private final List<Integer> places = new ArrayList<>();
  private final List<String> names = new ArrayList<>();
  private final List<Integer> counts = new ArrayList<>();
  private final List<Shared> kinds = new ArrayList<>();
  private final Map<String, Message> failures = new LinkedHashMap<>();
  private final List<Message> warnings = new ArrayList<>();

  /** Reads each subject once, and refuses a group that is too small or of mixed kinds. */
  Roster(List<GroupSubject> all, Options options) {
    this.all = all;
    this.options = options;
    Complaints complaints = new Complaints();
    Map<Long, String> seen = new HashMap<>();
    List<String> repeats = new ArrayList<>();
    for (int place = 0; place < all.size(); place++) {
      checkpoint();
      GroupSubject subject = all.get(place);
      String name = subject.name();
      Message failure = subject.failure();
      if (failure != null) {
        failures.put(name, failure);
        continue;
      }
      places.add(place);
      names.add(name);
      counts.add(subject.components());
      kinds.add(subject.shared());
      complaints.add(name, subject.warnings());
      String twin =
          subject.components() == 0 ? null : seen.putIfAbsent(subject.fingerprint(), name);
      if (twin != null) {
        repeats.add(name + " repeats " + twin);
      }
    }
    Likeness.requireTwo(names.size(), failures);
    Likeness.requireAlike(
        names, kinds.stream().map(kind -> "shared " + Spelled.word(kind)).toList(), String::equals);
    warnOfSubjects(repeats);
    warnings.addAll(complaints.messages());
  }

  private void warnOfSubjects(List<String> repeats) {
    if (!failures.isEmpty()) {
      warn(
          Message.of(
              MessageCode.SUBJECTS_LEFT_OUT,
              "the group leaves out the subjects who failed: ",
              String.join(", ", failures.keySet())));
    }
    if (!repeats.isEmpty()) {
      warn(
          Message.of(
              MessageCode.REPEATED_SUBJECTS,
              "subjects with the same data share all their sources, so the count is too high: ",
              Listing.of(repeats)));
    }
    List<String> empty =
        IntStream.range(0, names.size())
            .filter(i -> counts.get(i) == 0)
            .mapToObj(names::get)
            .toList();
    if (!empty.isEmpty()) {
      warn(
          Message.of(
              MessageCode.EMPTY_SUBJECTS,
              empty.size() + " of " + names.size() + " subjects have no source to share: ",
              Listing.of(empty),
              advice("; a lower ", option("rank"), " may show some"),
              advice(", or ", option("components"), " gives each subject a number of them")));
    }
  }

  void warn(Message warning) {
    warnings.add(warning);
  }

  /** Throws {@link CancellationException} if the run should end. */
  void checkpoint() {
    Session.checkpoint(caller, options.cancelled);
  }

  /** Returns a part of each subject in the group, given its number from 0. */
  <T> Cohort<T> cohort(BiFunction<Integer, GroupSubject, T> part) {
    return new Cohort<>(
        names.size(),
        number -> part.apply(number, all.get(places.get(number))),
        (stage, done, total) -> {
          checkpoint();
          options.progress.onProgress(stage, done, total);
        });
  }

  Shared shared() {
    return kinds.get(0);
  }

  List<String> names() {
    return names;
  }

  /** Returns each subject's number of sources. */
  List<Integer> counts() {
    return counts;
  }

  /** Returns how many subjects have a source. */
  int withSources() {
    return (int) counts.stream().filter(count -> count > 0).count();
  }

  Map<String, Message> failures() {
    return failures;
  }

  List<Message> warnings() {
    return warnings;
  }
}
