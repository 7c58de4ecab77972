package org.lngca.io;

import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.lngca.InvalidInputException;
import org.lngca.LngcaModel;
import org.lngca.inspect.internal.eeg.Artefact;
import org.lngca.inspect.internal.eeg.ArtefactRules;
import org.lngca.inspect.internal.eeg.SafeRemoval;
import org.lngca.inspect.internal.scalp.Place;
import org.lngca.inspect.internal.series.SourceSeries;
import org.lngca.internal.parallel.Workers;

/**
 * What a source of a recording may be. It comes from a rule of thumb, so look at the source before
 * you remove it. docs/report.md gives the rules, and docs/evidence.md how often they are right.
 *
 * @param source counted from 1
 * @param kind what it may be
 * @param evidence why, in a sentence for a person
 * @since 0.2.0
 */
public record Suggestion(int source, Kind kind, String evidence) {
  /** The artefacts that there are rules for. Later versions may add more. */
  public enum Kind {
    /** Blinks, or movements of the eyes. */
    EYE,
    /** The heartbeat. */
    HEART,
    /** Tension of a muscle of the scalp, the jaw or the neck. */
    MUSCLE,
    /** Mains hum, at 50 or 60 Hz. */
    HUM,
    /** What is in a single channel, such as the pops of a loose electrode. */
    CHANNEL;

    /** Returns the name in stored results and on the command line, such as "eye". */
    public String word() {
      return name().toLowerCase(Locale.ROOT);
    }

    /**
     * Returns the kind of a name, if this version knows it.
     *
     * @param word as {@link #word} gives it, in any case
     */
    public static Optional<Kind> of(String word) {
      return Stream.of(values()).filter(kind -> kind.word().equalsIgnoreCase(word)).findAny();
    }
  }

  /**
   * Applies the rules. A {@link ResultFolder} does this by itself.
   *
   * @param model fitted to the input
   * @param input with any positions, and any EOG and ECG channels
   * @return at most one for each source, in the sources' order, and only if removing it adds no
   *     artefact; none unless the input is a time series of at least 5 s, at 32 Hz to 20 kHz, that
   *     is not sound
   * @throws InvalidInputException if the model has other variables than the input
   */
  public static List<Suggestion> of(LngcaModel model, Input input) {
    try (Workers alone = new Workers(1)) {
      return ifSuited(model, input, SourceSeries.of(model, input.data(), alone), alone)
          .map(Screened::suggested)
          .orElse(List.of());
    }
  }

  /**
   * Lists the sources by kind, as in "eye 1, 3; heart 4".
   *
   * @param suggestions none give an empty text
   * @since 0.3.0
   */
  public static String summary(List<Suggestion> suggestions) {
    Map<Kind, StringJoiner> byKind = new EnumMap<>(Kind.class);
    for (Suggestion each : suggestions) {
      byKind
          .computeIfAbsent(each.kind(), kind -> new StringJoiner(", ", kind.word() + " ", ""))
          .add(Integer.toString(each.source()));
    }
    return byKind.values().stream().map(StringJoiner::toString).collect(Collectors.joining("; "));
  }

  /**
   * What the rules found.
   *
   * @param withheld the sources, from 1, that meet a rule, but whose removal would add an artefact
   */
  record Screened(List<Suggestion> suggested, List<Integer> withheld) {}

  /** Returns nothing if the rules do not suit the input. */
  static Optional<Screened> ifSuited(
      LngcaModel model, Input input, SourceSeries sources, Workers workers) {
    if (!ArtefactRules.suit(input.data()) || input.shapedSources().isPresent()) {
      return Optional.empty();
    }
    ArtefactRules rules =
        new ArtefactRules(
            model,
            input.data(),
            sources,
            input.channels().stream()
                .map(each -> each.position().map(at -> new Place(at.x(), at.y(), at.z())))
                .toList(),
            input.channels().stream().map(ChannelInfo::unit).toList(),
            input.bodyChannels().stream().map(BodyChannel::reference).toList());
    List<Double> mains =
        input.selection().get(Input.LINE_FREQUENCY) instanceof Double hertz
            ? List.of(hertz)
            : List.of(60.0, 50.0);
    List<Artefact.Finding> found = rules.apply(mains);
    List<Artefact.Finding> safe = SafeRemoval.among(found, model, input.data(), workers);
    return Optional.of(
        new Screened(
            safe.stream()
                .map(
                    each ->
                        new Suggestion(
                            each.source(), Kind.valueOf(each.kind().name()), each.evidence()))
                .toList(),
            found.stream()
                .filter(each -> !safe.contains(each))
                .map(Artefact.Finding::source)
                .toList()));
  }
}
