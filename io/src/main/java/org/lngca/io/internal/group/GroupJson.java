package org.lngca.io.internal.group;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.lngca.GroupHypothesis;
import org.lngca.GroupResult;
import org.lngca.GroupSource;
import org.lngca.InvalidInputException;
import org.lngca.Lngca;
import org.lngca.Message;
import org.lngca.MessageCode;
import org.lngca.Shared;
import org.lngca.io.ChannelInfo.Position;
import org.lngca.io.MatrixFormat;
import org.lngca.io.ResultJson;
import org.lngca.io.Suggestion;
import org.lngca.io.internal.Failures;
import org.lngca.io.internal.Json;
import org.lngca.io.internal.JsonObject;
import org.lngca.io.internal.ResultFields;

/** A group's JSON file. It holds no times, so that equal runs give equal text. */
public final class GroupJson {
  public static final String FILE_NAME = "group.json";

  /** Rises only when an older reader would misread the folder. Adding a field does not. */
  private static final int FORMAT_VERSION = 1;

  private GroupJson() {}

  /**
   * Returns the text.
   *
   * @param layout what {@link #ofSamples} or {@link #ofChannels} gave
   * @param batch the options of the subjects' fits
   */
  static String of(
      GroupResult group,
      MatrixFormat format,
      Map<String, Object> layout,
      PooledEvidence evidence,
      Map<String, String> batch) {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("formatVersion", FORMAT_VERSION);
    json.put("share", group.shared().name().toLowerCase(Locale.ROOT));
    json.put("matrixFormat", format.extension());
    json.put("subjects", group.subjects());
    json.put("subjectComponents", group.subjectComponents());
    json.put("leftOut", group.failures().entrySet().stream().map(GroupJson::leftOut).toList());
    json.put("components", group.components());
    json.putAll(layout);
    json.putAll(evidence.fields());
    if (group.shared() == Shared.SAMPLES) {
      json.put("eigenvalues", Arrays.stream(group.eigenvalues()).boxed().toList());
    }
    json.put("tests", group.tests().stream().map(GroupJson::fields).toList());
    json.put(
        "sources",
        group.groupSources().stream()
            .map(source -> fields(source, group.subjects(), evidence))
            .toList());
    json.put("warnings", group.warningMessages().stream().map(Message::text).toList());
    json.put("warningCodes", ResultFields.codes(group.warningMessages()));
    Map<String, Object> settings = new LinkedHashMap<>(group.settings());
    settings.put("batch", batch);
    json.put("settings", settings);
    json.put("provenance", Map.of("version", Lngca.version()));
    return Json.format(json);
  }

  /** Returns the fields that describe so many shared samples. The rate is 0 if there is none. */
  static Map<String, Object> ofSamples(GroupResult group, int samples, double rate) {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("samples", samples);
    if (rate > 0) {
      json.put("samplingRate", rate);
    }
    ResultFields.putSpans(json, "badSpans", group.badRows());
    group.grid().ifPresent(grid -> json.put("imageShape", grid.shape()));
    return json;
  }

  /** Returns the fields that describe shared channels. */
  static Map<String, Object> ofChannels(GroupResult group, List<Optional<Position>> positions) {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("channels", group.channels());
    ResultFields.putPositions(
        json,
        positions.stream().map(each -> each.map(at -> List.of(at.x(), at.y(), at.z()))).toList());
    return json;
  }

  private static Map<String, Object> leftOut(Map.Entry<String, Message> failure) {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("subject", failure.getKey());
    json.put("error", failure.getValue().text());
    json.put("errorCode", failure.getValue().code().word());
    return json;
  }

  private static Map<String, Object> fields(GroupHypothesis test) {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("k", test.k());
    json.put("statistic", test.statistic());
    json.put("criticalValue", test.criticalValue());
    json.put("pValue", test.pValue());
    json.put("rejected", test.rejected());
    return json;
  }

  private static Map<String, Object> fields(
      GroupSource source, List<String> subjects, PooledEvidence evidence) {
    Map<String, Object> json = evidence.fields(source);
    json.put("members", source.members().stream().map(each -> fields(each, subjects)).toList());
    json.put("matches", Arrays.stream(source.matches()).boxed().toList());
    return json;
  }

  private static Map<String, Object> fields(GroupSource.Member member, List<String> subjects) {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("subject", subjects.get(member.subject()));
    json.put("source", member.source());
    json.put("flipped", member.flipped());
    json.put("match", member.match());
    return json;
  }

  /** Returns the suggestions for a group's sources, of the kinds that this version knows. */
  public static List<Suggestion> suggestions(JsonObject group) {
    List<JsonObject> sources = group.objects("sources");
    return IntStream.range(0, sources.size())
        .boxed()
        .flatMap(
            k ->
                Suggestion.Kind.of(sources.get(k).text("suggestion")).stream()
                    .map(kind -> new Suggestion(k + 1, kind, sources.get(k).text("evidence"))))
        .toList();
  }

  /** Returns whether a folder is a group's. A result's may hold any file of its user's. */
  public static boolean isIn(Path folder) {
    return Files.exists(folder.resolve(FILE_NAME))
        && !Files.exists(folder.resolve(ResultJson.FILE_NAME));
  }

  /** Reads a folder's file, and refuses one that is damaged or from a newer format. */
  public static JsonObject read(Path folder) {
    Path file = folder.resolve(FILE_NAME);
    JsonObject json;
    try {
      json = JsonObject.parse(Files.readString(file));
    } catch (IOException e) {
      throw Failures.unreadable(file, e);
    }
    if (json.count("formatVersion") > FORMAT_VERSION) {
      throw new InvalidInputException(
          MessageCode.BAD_FILE,
          file + " has format version " + json.count("formatVersion") + "; use a newer lngca");
    }
    int subjects = json.list("subjects").size();
    List<JsonObject> sources = json.objects("sources");
    if (subjects == 0
        || json.list("subjectComponents").size() != subjects
        || sources.size() != json.number("components")
        || sources.stream().anyMatch(source -> source.list("matches").size() != subjects)) {
      throw new InvalidInputException(
          MessageCode.BAD_FILE, file + " is damaged: its subjects and sources do not agree");
    }
    return json;
  }
}
