package org.lngca.io.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.lngca.HypothesisTest;
import org.lngca.Lngca;
import org.lngca.LngcaResult;
import org.lngca.SetAside;
import org.lngca.io.ChannelInfo;
import org.lngca.io.Input;
import org.lngca.io.MatrixFormat;

/**
 * The content of result.json. It holds no times, and no paths, so that equal runs give equal files.
 */
public final class ResultJson {
  /** The file's name in a result folder. */
  public static final String FILE_NAME = "result.json";

  /** Rises only when an older reader would misread the folder. Adding a field does not. */
  public static final int FORMAT_VERSION = 1;

  private ResultJson() {}

  /** Returns the whole file. */
  public static String format(LngcaResult result, Input input, MatrixFormat format) {
    List<String> warnings = new ArrayList<>(input.warnings());
    warnings.addAll(result.warnings());
    Map<String, Object> settings = new LinkedHashMap<>(result.settings());
    settings.put("selection", input.selection());

    Map<String, Object> json = new LinkedHashMap<>();
    json.put("formatVersion", FORMAT_VERSION);
    json.put("matrixFormat", format.extension());
    json.put("samples", input.data().samples());
    json.put("variables", input.data().variables());
    json.put("channels", input.data().names());
    input.data().samplingRate().ifPresent(hertz -> json.put("samplingRate", hertz));
    describeInput(input, json);
    describeFit(result, json);
    json.put("warnings", warnings);
    json.put("settings", settings);
    json.put("provenance", provenance(result, input));
    return Json.format(json);
  }

  /** Adds the fields that come from the fit alone. */
  public static void describeFit(LngcaResult result, Map<String, Object> json) {
    json.put("rank", result.model().rank());
    json.put("components", result.components());
    json.put("discrepancies", Arrays.stream(result.discrepancies()).boxed().toList());
    json.put("stability", Arrays.stream(result.stability()).boxed().toList());
    json.put("tests", result.tests().stream().map(ResultJson::fields).toList());
    json.put("setAside", result.setAside().stream().map(ResultJson::fields).toList());
    json.put("notes", result.notes());
    json.put("converged", result.converged());
    json.put("iterations", result.iterations());
  }

  /** Returns one entry of "tests". */
  public static String format(HypothesisTest test) {
    return Json.format(fields(test));
  }

  /** Adds what only some inputs have. Samples count from 1, as on the command line. */
  private static void describeInput(Input input, Map<String, Object> json) {
    List<ChannelInfo> channels = input.channels();
    if (channels.stream().anyMatch(channel -> !channel.unit().isEmpty())) {
      json.put("units", channels.stream().map(ChannelInfo::unit).toList());
    }
    if (channels.stream().anyMatch(channel -> channel.position().isPresent())) {
      json.put(
          "positions",
          channels.stream()
              .map(
                  channel ->
                      channel.position().map(at -> List.of(at.x(), at.y(), at.z())).orElse(null))
              .toList());
    }
    if (input.segmentStarts().size() > 1) {
      json.put("segmentStarts", input.segmentStarts().stream().map(row -> row + 1).toList());
    }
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

  private static Map<String, Object> provenance(LngcaResult result, Input input) {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("version", Lngca.version());
    json.put("backend", result.backend());
    json.put("inputFile", String.valueOf(input.file().getFileName()));
    json.put("inputSha256", input.sha256());
    json.put("inputChannels", input.channelsInFile());
    return json;
  }
}
