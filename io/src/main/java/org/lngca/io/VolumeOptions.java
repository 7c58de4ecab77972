package org.lngca.io;

import static org.lngca.Message.advice;
import static org.lngca.Message.option;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.lngca.FmriPreprocessing;
import org.lngca.InvalidInputException;
import org.lngca.Message;
import org.lngca.MessageCode;
import org.lngca.io.internal.image.TimeStep;

/**
 * What a user says about NIfTI volumes, besides a file that masks them.
 *
 * @param findsBrain whether the mask is found in the mean image
 * @param keepsConstant whether constant voxels are read, as a stored result may need
 * @param fmri whether the run goes through {@link org.lngca.FmriPreprocessing}
 * @param repetitionTime in seconds, in place of the header's
 * @param driftPeriod in seconds, in place of the default
 * @param fitted a result folder whose mask is taken, if it has one for this grid
 */
record VolumeOptions(
    boolean findsBrain,
    boolean keepsConstant,
    boolean fmri,
    @Nullable Double repetitionTime,
    @Nullable Double driftPeriod,
    @Nullable Path fitted) {
  static final VolumeOptions DEFAULTS = new VolumeOptions(false, false, false, null, null, null);

  /** No scanner is this slow, so a longer step is in another unit, or is no time. */
  private static final double LONGEST_REPETITION = 30;

  VolumeOptions withBrainFound(boolean finds) {
    return new VolumeOptions(finds, keepsConstant, fmri, repetitionTime, driftPeriod, fitted);
  }

  VolumeOptions withFmri() {
    return new VolumeOptions(findsBrain, keepsConstant, true, repetitionTime, driftPeriod, fitted);
  }

  VolumeOptions withRepetitionTime(double seconds) {
    return new VolumeOptions(
        findsBrain, keepsConstant, fmri, positive("tr", seconds), driftPeriod, fitted);
  }

  VolumeOptions withDriftPeriod(double seconds) {
    return new VolumeOptions(
        findsBrain, keepsConstant, fmri, repetitionTime, positive("drift_period", seconds), fitted);
  }

  private static double positive(String name, double seconds) {
    if (!(seconds > 0 && Double.isFinite(seconds))) {
      throw new InvalidInputException(
          MessageCode.BAD_OPTION,
          option(name),
          " must be a positive number of seconds, not " + seconds);
    }
    return seconds;
  }

  /**
   * Returns these with what was done to the input of a result, whose model holds only after that.
   *
   * @param masked whether the user gives a mask file now
   * @param cleaning whether only the fitted voxels are wanted, however they were chosen
   */
  VolumeOptions repeating(StoredResult result, boolean masked, boolean cleaning) {
    Map<String, Object> done = result.settings().selection();
    boolean prepared = done.containsKey("preprocess");
    if (fmri && !prepared) {
      throw new InvalidInputException(
          MessageCode.BAD_OPTION, "the result was fitted without ", option("preprocess"));
    }
    if (!done.containsKey("keepConstant")) {
      // Results of version 0.1.0 kept every voxel, and those of other input have none.
      return result.imageShape().size() == 3 && !cleaning
          ? new VolumeOptions(findsBrain, true, fmri, repetitionTime, driftPeriod, fitted)
          : this;
    }
    boolean found = done.containsKey("maskFound");
    boolean ownMask = masked || findsBrain;
    return new VolumeOptions(
        findsBrain || (found && !masked),
        Objects.equals(done.get("keepConstant"), true),
        prepared,
        prepared && done.get("tr") instanceof Double seconds ? seconds : repetitionTime,
        prepared && done.get("driftPeriod") instanceof Double seconds ? seconds : null,
        !ownMask && (prepared || found || cleaning) ? result.folder() : null);
  }

  /** Refuses options that do not suit the input, or one another. */
  void check(boolean volumes) {
    if (driftPeriod != null && !fmri) {
      throw new InvalidInputException(
          MessageCode.BAD_OPTION, option("drift_period"), " needs ", option("preprocess", "fmri"));
    }
    if (!volumes && (findsBrain || fmri || repetitionTime != null)) {
      throw new InvalidInputException(
          MessageCode.BAD_OPTION,
          fmri ? option("preprocess", "fmri") : findsBrain ? option("mask", "auto") : option("tr"),
          " is for NIfTI files");
    }
  }

  /**
   * Returns the time between volumes, if it is known. The preprocessing needs one, and may guess.
   */
  OptionalDouble repetitionTime(Optional<TimeStep> header, Consumer<Message> warnings) {
    if (repetitionTime != null) {
      return OptionalDouble.of(repetitionTime);
    }
    Optional<TimeStep> step =
        header.filter(each -> each.seconds() <= LONGEST_REPETITION && (fmri || each.hasUnit()));
    if (fmri && step.isEmpty()) {
      throw new InvalidInputException(
          MessageCode.BAD_OPTION,
          "removing drift needs the time between volumes, and no header gives a likely one",
          advice("; give it in seconds with ", option("tr")));
    }
    step.filter(each -> !each.hasUnit())
        .ifPresent(
            guess ->
                warnings.accept(
                    Message.of(
                        MessageCode.FILE_GUESSED,
                        "the header has no unit of time, so the volumes are taken to be "
                            + text(guess.seconds())
                            + " s apart",
                        advice("; ", option("tr"), " gives the true time"))));
    return step.stream().mapToDouble(TimeStep::seconds).findAny();
  }

  double driftSeconds() {
    return driftPeriod == null ? FmriPreprocessing.DEFAULT_DRIFT_PERIOD : driftPeriod;
  }

  static String text(double seconds) {
    return BigDecimal.valueOf(seconds).stripTrailingZeros().toPlainString();
  }

  /** Adds the options in force for a NIfTI input with this repetition time. */
  void describe(OptionalDouble seconds, Map<String, Object> options) {
    if (findsBrain) {
      options.put("maskFound", true);
    }
    options.put("keepConstant", keepsConstant);
    seconds.ifPresent(known -> options.put("tr", known));
    if (fmri) {
      options.put("preprocess", "fmri");
      options.put("driftPeriod", driftSeconds());
    }
  }
}
