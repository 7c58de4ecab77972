package org.lngca.io;

import static org.lngca.Message.advice;
import static org.lngca.Message.option;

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
import org.lngca.internal.words.Spelled;
import org.lngca.io.internal.bids.Sidecars;
import org.lngca.io.internal.image.RunSigns;
import org.lngca.io.internal.image.TimeStep;

/**
 * What a user says about NIfTI volumes, besides a file that masks them.
 *
 * @param findsBrain whether the mask is found in the volumes; null if so for a run that shows one
 * @param keepsConstant whether constant voxels are read, as a stored result may need
 * @param fmri whether the run goes through {@link org.lngca.FmriPreprocessing}; null if the volumes
 *     decide
 * @param repetitionTime in seconds, in place of the header's
 * @param driftPeriod in seconds, in place of the default
 * @param fitted a result folder whose mask is taken, if it has one for this grid
 */
record VolumeOptions(
    @Nullable Boolean findsBrain,
    boolean keepsConstant,
    @Nullable Boolean fmri,
    @Nullable Double repetitionTime,
    @Nullable Double driftPeriod,
    @Nullable Path fitted) {
  /** No scanner is this slow, so a longer step is in another unit, or is no time. */
  private static final double LONGEST_REPETITION = 30;

  /** In seconds. Few scanners are quicker, so what is removed as drift is at least as slow. */
  private static final double ASSUMED_REPETITION = 1;

  /** Refuses options that do not suit the input, or one another. */
  void check(boolean volumes) {
    if (driftPeriod != null && Objects.equals(fmri, false)) {
      throw new InvalidInputException(
          MessageCode.BAD_OPTION, option("drift_period"), " needs ", option("preprocess", "fmri"));
    }
    if (!volumes) {
      SignalFiles.refuse(isRun(), option("preprocess", "fmri"), "NIfTI files");
      SignalFiles.refuse(needsBrain(), option("mask", "auto"), "NIfTI files");
      SignalFiles.refuse(repetitionTime != null, option("tr"), "NIfTI files");
      SignalFiles.refuse(driftPeriod != null, option("drift_period"), "NIfTI files");
    }
  }

  boolean isRun() {
    return Objects.equals(fmri, true);
  }

  boolean needsBrain() {
    return Objects.equals(findsBrain, true);
  }

  boolean seeksBrain() {
    return Objects.requireNonNullElse(findsBrain, isRun());
  }

  private boolean isTimed() {
    return repetitionTime != null || driftPeriod != null;
  }

  /** Returns a copy that says whether these volumes are a run. Tools write a step of 1 for none. */
  VolumeOptions decided(RunSigns signs, Optional<TimeStep> header) {
    boolean run =
        fmri != null
            ? fmri
            : isTimed()
                || signs.isRun(
                    header.filter(step -> step.hasUnit() && step.seconds() != 1).isPresent());
    return new VolumeOptions(findsBrain, keepsConstant, run, repetitionTime, driftPeriod, fitted);
  }

  /**
   * Returns a copy with a sidecar's repetition time, unless one was given. Tools often lose the
   * header's.
   */
  VolumeOptions with(
      Optional<Sidecars.Field> stated, Optional<TimeStep> header, Consumer<Message> warnings) {
    if (repetitionTime != null || stated.isEmpty()) {
      return this;
    }
    double seconds = stated.get().positive();
    if (seconds > LONGEST_REPETITION) {
      throw stated.get().refusal("is too long to be in seconds");
    }
    header
        .filter(step -> step.hasUnit() && Math.abs(step.seconds() / seconds - 1) > 0.01)
        .ifPresent(
            step ->
                warnings.accept(
                    Message.of(
                        MessageCode.FILE_GUESSED,
                        "took the TR of "
                            + Spelled.number(seconds, 0)
                            + " s from "
                            + stated.get().file().getFileName(),
                        ", although the header has " + Spelled.number(step.seconds(), 0) + " s",
                        advice("; ", option("tr"), " overrides both"))));
    return new VolumeOptions(findsBrain, keepsConstant, fmri, seconds, driftPeriod, fitted);
  }

  /** Returns the time between volumes, if it is known. A run needs one, and may guess. */
  OptionalDouble repetitionTime(Optional<TimeStep> header, Consumer<Message> warnings) {
    if (repetitionTime != null) {
      return OptionalDouble.of(repetitionTime);
    }
    Optional<TimeStep> step = header.filter(each -> each.seconds() <= LONGEST_REPETITION);
    if (step.isPresent() && step.get().hasUnit()) {
      return OptionalDouble.of(step.get().seconds());
    }
    if (!isRun()) {
      return OptionalDouble.empty();
    }
    double guess = step.map(TimeStep::seconds).orElse(ASSUMED_REPETITION);
    warnings.accept(
        Message.of(
            MessageCode.FILE_GUESSED,
            step.isPresent() ? "the header has no unit of time" : "no header gives a likely time",
            ", so the volumes are taken to be " + Spelled.number(guess, 0) + " s apart",
            advice("; ", option("tr"), " gives the true time")));
    return OptionalDouble.of(guess);
  }

  double driftSeconds() {
    return driftPeriod == null ? FmriPreprocessing.DEFAULT_DRIFT_PERIOD : driftPeriod;
  }

  /** Adds the options in force for a NIfTI input with this repetition time. */
  void describe(OptionalDouble seconds, Map<String, Object> options) {
    options.put("keepConstant", keepsConstant);
    seconds.ifPresent(known -> options.put("tr", known));
    if (isRun()) {
      options.put("preprocess", "fmri");
      options.put("driftPeriod", driftSeconds());
    }
  }
}
