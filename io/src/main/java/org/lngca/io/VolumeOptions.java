package org.lngca.io;

import static org.lngca.Message.advice;
import static org.lngca.Message.option;

import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.lngca.FmriPreprocessing;
import org.lngca.InvalidInputException;
import org.lngca.Message;
import org.lngca.MessageCode;
import org.lngca.internal.words.Spelled;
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
  /** No scanner is this slow, so a longer step is in another unit, or is no time. */
  private static final double LONGEST_REPETITION = 30;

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
                            + Spelled.number(guess.seconds(), 0)
                            + " s apart",
                        advice("; ", option("tr"), " gives the true time"))));
    return step.stream().mapToDouble(TimeStep::seconds).findAny();
  }

  double driftSeconds() {
    return driftPeriod == null ? FmriPreprocessing.DEFAULT_DRIFT_PERIOD : driftPeriod;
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
