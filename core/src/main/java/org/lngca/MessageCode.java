package org.lngca;

import java.util.Arrays;
import java.util.Locale;

/**
 * What a {@link Message} is about. A code keeps its name and meaning in later versions, which may
 * add more.
 *
 * @since 0.2.0
 */
public enum MessageCode {
  // Errors.
  /** An option is unknown, has a wrong value, or does not suit the other options or the data. */
  BAD_OPTION,
  /** The values are empty, ragged, constant or not finite, or have the wrong shape. */
  BAD_DATA,
  /** The samples are too few for the variables. */
  TOO_FEW_SAMPLES,
  /** What was asked for needs a sampling rate, and the data has none. */
  NEEDS_RATE,
  /** A file is missing, or the system cannot read it. */
  UNREADABLE_FILE,
  /** A file is damaged, or holds nothing that can be analysed. */
  BAD_FILE,
  /** A file can be read in more than one way, and an option must say which. */
  AMBIGUOUS_FILE,
  /** A file's channels are not those of the result. */
  CHANNEL_MISMATCH,
  /** The subjects of a group do not have the same grid, samples or montage. */
  SUBJECT_MISMATCH,
  /** Something that may not be replaced is in the place of an output. */
  OUTPUT_EXISTS,
  /** The work does not fit in memory. */
  OUT_OF_MEMORY,
  /** Some of a batch's analyses failed. */
  ANALYSIS_FAILED,
  /** The input or the request is wrong in another way. */
  INVALID_INPUT,
  /** A backend does not load, or failed during a run. */
  BACKEND_FAILURE,

  // Warnings and notes about files.
  /** Channels or columns of the file were left out. */
  CHANNELS_LEFT_OUT,
  /** Samples or lines of the file were left out, or left uncleaned. */
  SAMPLES_LEFT_OUT,
  /** Samples that are marked bad, or were found to be, were left out of the fit. */
  BAD_SPANS,
  /** Samples that repeat earlier ones were left out of the fit. */
  REPEATED_SAMPLES,
  /** Epochs, or stretches between gaps or jumps, were joined end to end. */
  SEGMENTS_JOINED,
  /** The file left something open, such as its encoding, and a choice was made. */
  FILE_GUESSED,
  /** A part of the file is missing or does not agree with its header, and was ignored. */
  FILE_PART_IGNORED,
  /** The recording still lacks a step of its processing, such as a projector. */
  UNPROCESSED,
  /** The images have a blank background, which looks like a source. */
  IMAGE_BACKGROUND,
  /** The images lie in different spaces. */
  IMAGE_SPACE,
  /** A result was applied to a file that differs from the one it was fitted to. */
  UNSUITED_FILE,
  /** The output's format cannot keep all that the input holds. */
  LOSSY_OUTPUT,

  // Warnings and notes about the data and the fit.
  /** Some channels are constant. */
  FLAT_CHANNELS,
  /** Some channels repeat others. */
  DUPLICATE_CHANNELS,
  /** Some channels are combinations of others. */
  LOW_RANK,
  /** The eigenvalues have a gap, or the rank changes over time. */
  ODD_RANK,
  /** Samples that look bad were kept in the fit, as was asked for. */
  BAD_SAMPLES,
  /** The rank or the number of components was lowered to what the data allows. */
  LOWERED_TO_RANK,
  /** Slow drift was left in the data. */
  DRIFT,
  /** The noise floor is high enough to hide ordinary sources. */
  FEW_SAMPLES,
  /** The samples depend on one another in a way that the null does not allow for. */
  DEPENDENT_SAMPLES,
  /** The pixels or voxels differ in variance, which the null does not allow for. */
  UNEQUAL_VARIANCES,
  /** The level needed more resamples than the default. */
  MORE_RESAMPLES,
  /** A later hypothesis was rejected, although an earlier one was not. */
  CONTRADICTORY_TESTS,
  /** The count left out tones, drifts or edge transients. */
  SET_ASIDE,
  /** The estimate did not converge. */
  NOT_CONVERGED,
  /** The halves of the data, or else the starts, do not agree on some of the sources. */
  UNSTABLE_SOURCES,
  /**
   * Some sources would be nearly Gaussian without one event.
   *
   * @since 0.3.0
   */
  SINGLE_EVENTS,
  /** There are no sources to return, or none to remove. */
  NO_SOURCES,
  /** The CPU backend is several times slower than it could be. */
  SLOW_BACKEND,
  /**
   * An option, such as one of the tool that lngca stands in for, does not have the effect that it
   * may seem to.
   */
  OPTION_IGNORED,
  /**
   * A batch kept a result that an earlier version counted under other defaults, or a group is out
   * of date.
   */
  DATED_RESULT,

  // Warnings and notes about a group.
  /** Some subjects failed, and the group was formed without them. */
  SUBJECTS_LEFT_OUT,
  /** Some subjects have no source, and so can share none. */
  EMPTY_SUBJECTS,
  /** Some subjects have the same data, and so seem to share everything. */
  REPEATED_SUBJECTS,
  /** Chance agreement may hide some shared sources from the group's test. */
  NEAR_CHANCE,

  // Notes.
  /** The count and the estimate used a high-passed copy of the data. */
  DRIFT_REMOVED,
  /** The count and the estimate left out the stretches that are too short for the high-pass. */
  JOINS_TRIMMED,
  /** The count and the estimate used a copy of the data that is evenly loud. */
  LOUDNESS_LEVELLED,
  /** The rows of a table depend on one another, so it was tested as a time series. */
  TIME_SERIES,
  /** Every component is a source. */
  ALL_NON_GAUSSIAN,
  /** A clock among the columns shows a time series, and perhaps its sampling rate. */
  CLOCK_RATE,
  /** What was done to an fMRI run, or how its mask was found. */
  PREPROCESSED,
  /**
   * Which BIDS sidecars were read with the file.
   *
   * @since 0.3.0
   */
  SIDECARS,
  /** Anything else, such as a stored message that has no code or one of a later version. */
  OTHER;

  /** Returns the name in stored results and bindings, such as "not-converged". */
  public String word() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /**
   * Returns the code of a word, or {@link #OTHER} if this version does not know it.
   *
   * @param word as {@link #word} gives it
   */
  public static MessageCode of(String word) {
    return Arrays.stream(values()).filter(code -> code.word().equals(word)).findAny().orElse(OTHER);
  }
}
