package org.lngca.io;

import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lngca.HypothesisTest;
import org.lngca.InvalidInputException;
import org.lngca.Lngca;
import org.lngca.LngcaResult;
import org.lngca.Message;
import org.lngca.MessageCode;
import org.lngca.PValue;
import org.lngca.SetAside;
import org.lngca.Spelling;
import org.lngca.internal.words.Spelled;
import org.lngca.io.internal.Json;
import org.lngca.io.internal.JsonObject;
import org.lngca.io.internal.ResultFields;

/**
 * Results as the JSON text that io/README.md specifies. It holds no times and no paths, so that
 * equal runs give equal text.
 *
 * @since 0.2.0
 */
public final class ResultJson {
  /** The name of a result folder's JSON file. */
  public static final String FILE_NAME = "result.json";

  /**
   * Rises only when an older reader would misread the folder. Adding a field does not. Version 2 is
   * only for the model of a preprocessed run, which a reader of version 1 would apply to raw
   * values.
   */
  static final int FORMAT_VERSION = 2;

  /** The fields that come from the fit alone. */
  private static final List<String> FIT_FIELDS =
      List.of(
          ("rank components countRange discrepancies stability reproducibility singleEvents pValues"
                  + " pValueKinds tests setAside notes noteCodes converged iterations warnings"
                  + " warningCodes foundBadSpans foundJoins repeatedSpans settings backend")
              .split(" ", -1));

  private ResultJson() {}

  /**
   * Returns a test as an entry of "tests".
   *
   * @param test a single test, or one of a fit's
   */
  public static String of(HypothesisTest test) {
    return Json.format(fields(test));
  }

  /**
   * Returns the fields that need no input file, with the settings and the backend.
   *
   * @param result the fit
   * @param earlier warnings from before the fit, which come first
   * @param spelling of the options in warnings and notes
   */
  public static String of(LngcaResult result, List<Message> earlier, Spelling spelling) {
    return Json.format(ofFit(result, earlier, List.of(), spelling));
  }

  /** Returns the fit's part of a result folder's file. */
  static Map<String, Object> ofFit(LngcaResult result, Input input) {
    return ofFit(result, input.warningMessages(), input.noteMessages(), Spelling.COMMAND);
  }

  /** Returns that part of what {@link #of(LngcaResult, List, Spelling)} or a folder has given. */
  static Map<String, Object> ofFit(String text) {
    try {
      Map<String, @Nullable Object> all = Json.parseToRewrite(text);
      all.putIfAbsent("backend", new JsonObject(all).object("provenance").text("backend"));
      Map<String, Object> json = new LinkedHashMap<>();
      FIT_FIELDS.forEach(
          name -> Optional.ofNullable(all.get(name)).ifPresent(v -> json.put(name, v)));
      return json;
    } catch (IOException e) {
      throw new InvalidInputException("the description of the fit is damaged: " + e.getMessage());
    }
  }

  /**
   * Returns an input with the bad spans and the joins that its fit found.
   *
   * @param input the data that was fitted
   * @param description what {@link #of(LngcaResult, List, Spelling)} gave, or a result.json
   * @throws InvalidInputException if that is damaged, or names rows that the input lacks
   * @since 0.3.0
   */
  public static Input marked(Input input, String description) {
    JsonObject json = new JsonObject(ofFit(description));
    int samples = input.data().samples();
    double[] starts = json.numbers("foundJoins");
    Optional<BitSet> bad = ResultFields.spans(json, "foundBadSpans", samples);
    if (bad.isEmpty() || Arrays.stream(starts).anyMatch(row -> !(row >= 1 && row <= samples))) {
      throw new InvalidInputException(
          MessageCode.BAD_DATA, "this is not the data that was fitted, which had more samples");
    }
    BitSet joins = new BitSet();
    Arrays.stream(starts).forEach(row -> joins.set((int) row - 1));
    return input.withData(input.data().marked(bad.get(), joins));
  }

  /** Returns the whole file of a result folder. */
  static String of(Map<String, Object> fit, Appraisal appraisal, Input input, MatrixFormat format) {
    Map<Object, Object> settings =
        new LinkedHashMap<>(new JsonObject(fit).object("settings").fields());
    settings.put("selection", input.selection());
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("formatVersion", input.data().noiseLevels().isPresent() ? FORMAT_VERSION : 1);
    json.put("matrixFormat", format.extension());
    json.put("samples", input.data().samples());
    json.put("variables", input.data().variables());
    json.put("channels", input.data().names());
    input.data().samplingRate().ifPresent(hertz -> json.put("samplingRate", hertz));
    describeInput(input, json);
    json.putAll(fit);
    json.keySet().removeAll(List.of("settings", "backend"));
    appraisal.describe(json);
    json.put("settings", settings);
    json.put("provenance", provenance(new JsonObject(fit).text("backend"), input));
    return Json.format(json);
  }

  private static Map<String, Object> ofFit(
      LngcaResult result, List<Message> earlier, List<Message> earlierNotes, Spelling spelling) {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("rank", result.model().rank());
    json.put("components", result.components());
    result
        .countRange()
        .ifPresent(range -> json.put("countRange", List.of(range.lowest(), range.highest())));
    json.put("discrepancies", Arrays.stream(result.discrepancies()).boxed().toList());
    json.put("stability", Arrays.stream(result.stability()).boxed().toList());
    if (result.reproducibility().length > 0) {
      json.put("reproducibility", Arrays.stream(result.reproducibility()).boxed().toList());
      json.put("singleEvents", result.singleEvents());
    }
    if (!result.tests().isEmpty()) {
      json.put("pValues", result.pValues().stream().map(PValue::value).toList());
      json.put(
          "pValueKinds", result.pValues().stream().map(each -> Spelled.word(each.kind())).toList());
    }
    json.put("tests", result.tests().stream().map(ResultJson::fields).toList());
    json.put("setAside", result.setAside().stream().map(ResultJson::fields).toList());
    List<Message> notes =
        Stream.concat(earlierNotes.stream(), result.noteMessages().stream()).toList();
    json.put("notes", notes.stream().map(note -> note.text(spelling)).toList());
    json.put("noteCodes", ResultFields.codes(notes));
    json.put("converged", result.converged());
    json.put("iterations", result.iterations());
    List<Message> warnings =
        Stream.concat(earlier.stream(), result.warningMessages().stream()).toList();
    json.put("warnings", warnings.stream().map(warning -> warning.text(spelling)).toList());
    json.put("warningCodes", ResultFields.codes(warnings));
    ResultFields.putSpans(json, "foundBadSpans", result.badRows());
    if (!result.joins().isEmpty()) {
      json.put("foundJoins", result.joins().stream().map(row -> row + 1).boxed().toList());
    }
    ResultFields.putSpans(json, "repeatedSpans", result.repeatedRows());
    json.put("settings", result.settings());
    json.put("backend", result.backend());
    return json;
  }

  /** Adds what only some inputs have. Samples count from 1, as on the command line. */
  private static void describeInput(Input input, Map<String, Object> json) {
    List<ChannelInfo> channels = input.channels();
    if (!input.otherChannels().isEmpty()) {
      json.put("otherChannels", input.otherChannels());
    }
    if (channels.stream().anyMatch(channel -> !channel.unit().isEmpty())) {
      json.put("units", channels.stream().map(ChannelInfo::unit).toList());
    }
    ResultFields.putPositions(
        json,
        channels.stream()
            .map(channel -> channel.position().map(at -> List.of(at.x(), at.y(), at.z())))
            .toList());
    if (input.segmentStarts().size() > 1) {
      json.put("segmentStarts", input.segmentStarts().stream().map(row -> row + 1).toList());
    }
    ResultFields.putSpans(json, "badSpans", input.data().badRows());
    if (!input.droppedSamples().isEmpty()) {
      json.put("droppedSamples", input.droppedSamples().stream().map(row -> row + 1).toList());
    }
    if (!input.imageShape().isEmpty()) {
      json.put("imageShape", input.imageShape());
    }
  }

  private static Map<String, Object> fields(HypothesisTest test) {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("k", test.k());
    json.put("statistic", test.statistic());
    json.put("criticalValue", test.criticalValue());
    json.put("pValue", test.pValue());
    json.put("level", test.level());
    json.put("resamples", test.resamples());
    json.put("resampledSamples", test.resampledSamples());
    json.put("resampledDimensions", test.resampledDimensions());
    json.put("rejected", test.rejected());
    return json;
  }

  private static Map<String, Object> fields(SetAside aside) {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("kind", aside.kind().word());
    json.put("count", aside.count());
    json.put("components", aside.components());
    json.put("highpass", aside.highpass().isPresent() ? aside.highpass().getAsDouble() : "none");
    return json;
  }

  private static Map<String, Object> provenance(String backend, Input input) {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("version", Lngca.version());
    json.put("backend", backend);
    json.put("inputFile", String.valueOf(input.file().getFileName()));
    json.put("inputSha256", input.sha256());
    json.put("inputChannels", input.channelsInFile());
    if (!input.runs().isEmpty()) {
      json.put("runs", input.runs().stream().map(JoinedRun::fields).toList());
    }
    return json;
  }
}
