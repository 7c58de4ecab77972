package org.lngca.io;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.lngca.InvalidInputException;
import org.lngca.LngcaModel;
import org.lngca.Message;
import org.lngca.MessageCode;
import org.lngca.io.internal.Failures;
import org.lngca.io.internal.JsonObject;

/** Opens the files of a result folder, and refuses one that is damaged or too new. */
record ResultParser(Path folder, JsonObject json) {
  static ResultParser open(Path folder) {
    Path file = folder.resolve(ResultJson.FILE_NAME);
    if (!Files.exists(file)) {
      throw new InvalidInputException(
          MessageCode.UNREADABLE_FILE, folder + " is not a result folder: it has no result.json");
    }
    ResultParser parser;
    try {
      parser = new ResultParser(folder, JsonObject.parse(Files.readString(file)));
    } catch (IOException e) {
      throw Failures.unreadable(file, e);
    }
    int version = parser.count(parser.json, "formatVersion");
    if (version > ResultJson.FORMAT_VERSION) {
      throw new InvalidInputException(
          MessageCode.BAD_FILE,
          folder
              + " has format version "
              + version
              + ", but this lngca reads up to version "
              + ResultJson.FORMAT_VERSION
              + "; use a newer lngca");
    }
    return parser;
  }

  /** Returns whether a folder has a result.json that lngca wrote, of any version. */
  static boolean isResult(Path folder) {
    try {
      JsonObject json = JsonObject.parse(Files.readString(folder.resolve(ResultJson.FILE_NAME)));
      return json.has("formatVersion") && json.has("components");
    } catch (IOException e) {
      return false;
    }
  }

  double[][] matrix(String name) {
    MatrixFormat format =
        Arrays.stream(MatrixFormat.values())
            .filter(known -> known.extension().equals(json.text("matrixFormat")))
            .findFirst()
            .orElseThrow(() -> damaged("matrixFormat"));
    return format.read(folder.resolve(name + "." + format.extension()));
  }

  LngcaModel model() {
    int components = count(json, "components");
    double[] mean = Arrays.stream(matrix("mean")).flatMapToDouble(Arrays::stream).toArray();
    double[][] unmixing = matrix("unmixing");
    double[][] mixing = matrix("mixing");
    try {
      return LngcaModel.of(mean, unmixing, mixing, components);
    } catch (InvalidInputException e) {
      throw new InvalidInputException(
          Message.of(MessageCode.BAD_FILE, folder + " is damaged: ", e.message()), e);
    }
  }

  /** Returns the channels, after checking that the model has the shape which the result states. */
  ChannelMatch channelsOf(LngcaModel model) {
    require(model.components() == count(json, "components"), "components");
    require(model.rank() == count(json, "rank"), "rank");
    require(json.list("channels").size() == model.variables(), "channels");
    require(json.has("provenance"), "provenance");
    JsonObject provenance = json.object("provenance");
    Map<String, double[]> fitted = new HashMap<>();
    fitted.put(provenance.text("inputSha256"), new double[model.variables()]);
    for (JsonObject run : provenance.objects("runs")) {
      double[] offsets = run.numbers("offsets");
      require(offsets.length == model.variables(), "runs");
      fitted.put(run.text("inputSha256"), offsets);
    }
    return new ChannelMatch(json.texts("channels"), count(provenance, "inputChannels"), fitted);
  }

  private int count(JsonObject parent, String field) {
    double number = parent.number(field);
    require(number >= 0 && number == Math.rint(number), field);
    return (int) number;
  }

  void require(boolean sound, String field) {
    if (!sound) {
      throw damaged(field);
    }
  }

  private InvalidInputException damaged(String field) {
    return new InvalidInputException(
        MessageCode.BAD_FILE,
        folder.resolve(ResultJson.FILE_NAME)
            + " is damaged: \""
            + field
            + "\" is missing or wrong");
  }
}
