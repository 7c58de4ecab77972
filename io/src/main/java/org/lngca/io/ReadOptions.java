package org.lngca.io;

import static org.lngca.Message.option;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.lngca.InvalidInputException;
import org.lngca.MessageCode;
import org.lngca.io.internal.table.TableOptions;

/** The values behind an {@link InputReader}. Changed only while one is being built. */
final class ReadOptions implements Cloneable {
  @Nullable String channels;
  @Nullable String excluded;
  SampleRanges samples = SampleRanges.ALL;
  boolean transpose;
  OptionalDouble rate = OptionalDouble.empty();
  OptionalInt epochLength = OptionalInt.empty();
  boolean badSpansKept;
  boolean dropMissing;
  @Nullable String variable;
  @Nullable Boolean header;
  @Nullable Character delimiter;
  @Nullable Character decimal;
  @Nullable Charset encoding;
  @Nullable Path mask;
  @Nullable Boolean findsBrain;
  @Nullable Boolean fmri;
  @Nullable Double repetitionTime;
  @Nullable Double driftPeriod;
  int threads = 1;
  private boolean keepsConstant;
  private @Nullable Path fitted;

  /** Returns a number of threads, if it is one. */
  static int threads(int count) {
    if (count < 1) {
      throw new InvalidInputException(
          MessageCode.BAD_OPTION, option("threads"), " must be at least 1, not " + count);
    }
    return count;
  }

  InputSelection selection() {
    return new InputSelection(channels, excluded, samples, transpose);
  }

  SignalFiles files() {
    return new SignalFiles(new TableOptions(header, delimiter, decimal, encoding), variable, mask);
  }

  Timing timing() {
    return new Timing(rate, epochLength, badSpansKept, List.of());
  }

  VolumeOptions volumes() {
    return new VolumeOptions(findsBrain, keepsConstant, fmri, repetitionTime, driftPeriod, fitted);
  }

  /** Returns the stated options, which select the same samples of so many again. */
  Map<String, Object> describe(int available) {
    Map<String, Object> stated = new LinkedHashMap<>();
    BiConsumer<String, @Nullable Object> add =
        (name, value) -> Optional.ofNullable(value).ifPresent(v -> stated.put(name, v));
    add.accept("channels", channels);
    add.accept("exclude", excluded);
    add.accept("samples", SampleRanges.text(samples.within(available)));
    add.accept("transpose", transpose);
    rate.ifPresent(hertz -> stated.put("rate", hertz));
    epochLength.ifPresent(length -> stated.put("epochLength", length));
    add.accept("keepBadSpans", badSpansKept ? true : null);
    add.accept("dropMissing", dropMissing ? true : null);
    add.accept("header", header);
    add.accept("delimiter", Objects.toString(delimiter, null));
    add.accept("decimal", Objects.toString(decimal, null));
    add.accept("encoding", encoding == null ? null : encoding.name());
    add.accept("variable", variable);
    add.accept("mask", mask == null ? null : String.valueOf(mask.getFileName()));
    return stated;
  }

  /**
   * Takes over what was done to the volumes of a result, whose model holds only after that.
   *
   * @param cleaning whether only the fitted voxels are wanted, however they were chosen
   */
  void repeat(StoredResult result, boolean cleaning) {
    Map<String, Object> done = result.settings().selection();
    boolean prepared = done.containsKey("preprocess");
    if (volumes().isRun() && !prepared) {
      throw new InvalidInputException(
          MessageCode.BAD_OPTION, "the result was fitted without ", option("preprocess"));
    }
    fmri = prepared;
    boolean unmasked = findsBrain == null;
    findsBrain = unmasked ? done.containsKey("maskFound") : findsBrain;
    if (!done.containsKey("keepConstant")) {
      // Results of version 0.1.0 kept every voxel, and those of other input have none.
      keepsConstant = result.imageShape().size() == 3 && !cleaning;
      return;
    }
    fitted = unmasked && (prepared || volumes().needsBrain() || cleaning) ? result.folder() : null;
    keepsConstant = Objects.equals(done.get("keepConstant"), true);
    repetitionTime = prepared && done.get("tr") instanceof Double tr ? tr : repetitionTime;
    driftPeriod = prepared && done.get("driftPeriod") instanceof Double seconds ? seconds : null;
  }

  @Override
  public ReadOptions clone() {
    try {
      return (ReadOptions) super.clone();
    } catch (CloneNotSupportedException e) {
      throw new AssertionError(e);
    }
  }
}
