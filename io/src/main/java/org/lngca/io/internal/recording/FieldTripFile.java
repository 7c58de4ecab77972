package org.lngca.io.internal.recording;

import static org.lngca.Message.advice;
import static org.lngca.Message.option;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.lngca.InvalidInputException;
import org.lngca.Message;
import org.lngca.MessageCode;
import org.lngca.internal.words.Listing;
import org.lngca.io.internal.array.MatArray;
import org.lngca.io.internal.array.MatValue;
import org.lngca.io.internal.signal.Channel;
import org.lngca.io.internal.signal.ForeignFormat;
import org.lngca.io.internal.signal.Labels;
import org.lngca.io.internal.signal.Limits;
import org.lngca.io.internal.signal.SampleType;
import org.lngca.io.internal.signal.SignalFile;
import org.lngca.io.internal.signal.StoredArray;
import org.lngca.io.internal.signal.StoredMatrix;
import org.lngca.io.internal.signal.Workspace;

/** FieldTrip's raw structure in a MAT-file: a cell for each trial, and one for each label. */
public final class FieldTripFile implements Recording.Container {
  private static final int TRIAL_BYTES = 128;

  /** The full name of the field that holds the trials. */
  private final String path;

  private final MatValue struct;

  private FieldTripFile(String path, MatValue struct) {
    this.path = path;
    this.struct = struct;
  }

  /**
   * Returns the structure among a file's variables, which may also be its fields.
   *
   * @param name of the variable that was asked for; null for the only such structure
   */
  public static Optional<FieldTripFile> find(
      MatValue variables, @Nullable String name, Workspace work) {
    if (name == null && isRaw(variables)) {
      return Optional.of(new FieldTripFile("trial", variables));
    }
    List<String> found =
        variables.fields().stream()
            .filter(field -> (name == null || name.equals(field)) && isRaw(variables.field(field)))
            .toList();
    if (found.size() > 1) {
      throw new InvalidInputException(
          MessageCode.AMBIGUOUS_FILE,
          "choose one of the FieldTrip structures with ",
          option("variable"),
          ": " + Listing.of(found));
    }
    if (found.isEmpty()
        && variables.fields().stream()
            .filter(field -> name == null || name.equals(field))
            .map(variables::field)
            .anyMatch(FieldTripFile::isSeveral)) {
      throw ForeignFormat.FIELDTRIP_CELLS.refusal();
    }
    if (name == null && found.size() == 1 && variables.fields().size() > 1) {
      work.warn(
          Message.of(
              MessageCode.FILE_GUESSED,
              "read the FieldTrip structure " + found.get(0),
              advice("; ", option("variable"), " picks another")));
    }
    return found.stream()
        .findAny()
        .map(field -> new FieldTripFile(field + ".trial", variables.field(field)));
  }

  private static boolean isSeveral(MatValue value) {
    return value.isCell()
        ? value.size() > 0 && isRaw(value.cell(0))
        : value.size() > 1 && value.fields().containsAll(List.of("trial", "label"));
  }

  private static boolean isRaw(MatValue struct) {
    return struct.size() == 1 && struct.field("trial").isCell() && struct.field("label").isCell();
  }

  /** Opens the trials, joined end to end. FieldTrip states no units. */
  public SignalFile open(Workspace work) throws IOException {
    MatValue labels = struct.field("label");
    MatValue trials = struct.field("trial");
    int width = Limits.channels(labels.size());
    work.hold(TRIAL_BYTES * trials.size(), "the list of trials");
    List<StoredMatrix> parts = new ArrayList<>();
    int[] starts = new int[(int) trials.size()];
    int samples = 0;
    for (int k = 0; k < starts.length; k++) {
      MatValue trial = trials.cell(k);
      int[] shape = trial.shape();
      if (!trial.isNumeric() || shape.length != 2 || shape[0] != width || width == 0) {
        throw new InvalidInputException(
            "trial "
                + (k + 1)
                + " is not a real matrix with a row for each of the "
                + width
                + " labels");
      }
      parts.add(new StoredMatrix(trial.numbers(), shape[1], width, false));
      starts[k] = samples;
      samples = Limits.samples((double) samples + shape[1]);
    }
    Map<String, String> types = types();
    List<Channel> channels = new ArrayList<>();
    for (int j = 0; j < width; j++) {
      String label = labels.cell(j).text().strip();
      channels.add(new Channel(label, Labels.kind(label)).typed(types.getOrDefault(label, "")));
    }
    return new Recording(
        Sensors.settled(channels), Recording.gains(width, 1), rate(), parts, starts, this);
  }

  /** The header and the sensors' description have their own lists, which outlive a selection. */
  private Map<String, String> types() throws IOException {
    Map<String, String> types = new HashMap<>();
    for (MatValue part : List.of(struct.field("hdr"), struct.field("grad"))) {
      MatValue labels = part.field("label");
      MatValue kinds = part.field("chantype");
      boolean listed = labels.isCell() && kinds.isCell() && labels.size() == kinds.size();
      for (int j = 0; listed && j < Limits.channels(labels.size()); j++) {
        types.put(labels.cell(j).text().strip(), kinds.cell(j).text().strip());
      }
    }
    return types;
  }

  /** The field fsample is optional, because the times of the first trial imply it. */
  private double rate() throws IOException {
    MatValue times = struct.field("time");
    MatValue first = times.isCell() && times.size() > 0 ? times.cell(0) : MatValue.NONE;
    double stated = struct.field("fsample").number();
    if (!Double.isNaN(stated) || !first.isNumeric() || first.size() < 2) {
      return stated;
    }
    long steps = (long) first.size() - 1;
    StoredArray seconds = first.numbers();
    return (float) (steps / (seconds.read(steps, 1)[0] - seconds.read(0, 1)[0]));
  }

  /** Returns the file's variables with the cleaned trials in place of their own. */
  public MatArray cleaned(MatArray variables, StoredCopy copy) {
    List<MatArray> trials = new ArrayList<>();
    int start = 0;
    for (StoredMatrix part : copy.recording().parts()) {
      SampleType type =
          part.values().type() == SampleType.FLOAT32 ? SampleType.FLOAT32 : SampleType.FLOAT64;
      trials.add(
          MatArray.samples(
              new int[] {part.width(), part.samples()}, copy.of(part, start), false, type));
      start += part.samples();
    }
    return variables.with(path, MatArray.cells(struct.field("trial").shape(), trials));
  }
}
