package org.lngca.io;

import static org.lngca.Message.advice;
import static org.lngca.Message.option;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.lngca.InvalidInputException;
import org.lngca.Message;
import org.lngca.MessageCode;
import org.lngca.io.internal.image.ImageSet;
import org.lngca.io.internal.image.RunSigns;
import org.lngca.io.internal.image.Survey;
import org.lngca.io.internal.image.Volumes;
import org.lngca.io.internal.signal.Workspace;

/** The voxels of some NIfTI volumes that are analysed: those that a mask holds, and that vary. */
final class Voxels {
  private static final int MOST_NAMED = 3;

  /** Means that differ by more than this share are those of another run. */
  private static final double SAME_MEAN = 1e-4;

  private final ImageSet images;
  private final Survey survey;
  private final BitSet samples;
  private final BitSet missing;
  private final boolean masked;
  private final List<Message> notes = new ArrayList<>();
  private final List<Message> leftOut = new ArrayList<>();

  /** Chooses among the selected samples of the images, which count from 0. */
  Voxels(ImageSet images, Survey survey, BitSet selected, VolumeOptions options, Workspace work)
      throws IOException {
    this.images = images;
    this.survey = survey;
    samples = (BitSet) selected.clone();
    Path fitted = options.fitted();
    boolean asFitted = fitted != null && maskAsFitted(fitted, options.isRun(), work::warn);
    masked = options.seeksBrain() && (asFitted || findBrain(options.needsBrain()));
    int inMask = samples.cardinality();
    missing = leaveOut(survey::isMissing, "lack a finite value in some volume", inMask);
    // A constant voxel has no noise level to be divided by.
    if (!options.keepsConstant() || options.isRun()) {
      leaveOut(survey::isConstant, "are constant", inMask);
    }
    if (samples.isEmpty()) {
      throw new InvalidInputException(
          MessageCode.BAD_DATA,
          "no voxel is left: each of the "
              + inMask
              + " is constant, or lacks a value in some volume",
          missing.isEmpty() ? "" : advice("; ", option("exclude"), " leaves out a bad volume"));
    }
  }

  private BitSet those(IntPredicate places) {
    BitSet found = new BitSet();
    samples.stream().filter(sample -> places.test(images.place(sample))).forEach(found::set);
    return found;
  }

  private BitSet leaveOut(IntPredicate places, String reason, int among) {
    BitSet found = those(places);
    samples.andNot(found);
    if (!found.isEmpty()) {
      leftOut.add(
          Message.note(
              MessageCode.SAMPLES_LEFT_OUT,
              "left out "
                  + found.cardinality()
                  + " of "
                  + among
                  + " voxels, which "
                  + reason
                  + ": ",
              found.stream()
                  .limit(MOST_NAMED)
                  .mapToObj(images::coordinates)
                  .collect(Collectors.joining(", ")),
              found.cardinality() > MOST_NAMED ? " and others" : ""));
    }
    return found;
  }

  /** Returns whether there is one. */
  private boolean findBrain(boolean needed) {
    BitSet brain = those(new RunSigns(survey, images.shape()).brain()::get);
    if (brain.isEmpty() && needed) {
      throw new InvalidInputException(
          MessageCode.BAD_DATA,
          option("mask", "auto"),
          " finds no brain in these volumes; give a file as the mask, or none");
    }
    notes.add(
        Message.note(
            MessageCode.PREPROCESSED,
            brain.isEmpty()
                ? "found no outline of a brain, so every voxel that varies is used"
                : "found a brain of "
                    + brain.cardinality()
                    + " among "
                    + samples.cardinality()
                    + " voxels",
            advice("; ", option("mask"), " takes a file, or none")));
    if (!brain.isEmpty()) {
      samples.and(brain);
    }
    return !brain.isEmpty();
  }

  /** Takes a result's mask, unless it has none for this grid. */
  private boolean maskAsFitted(Path folder, boolean run, Consumer<Message> warnings)
      throws IOException {
    try (Workspace own = new Workspace()) {
      Optional<Volumes> mask =
          Volumes.open(folder.resolve(Volumes.MASK), own).filter(images::liesLike);
      Optional<Volumes> mean =
          Volumes.open(folder.resolve(Volumes.MEAN), own).filter(images::liesLike);
      if (mask.isPresent()) {
        double[] inside = mask.get().read(0);
        samples.and(those(place -> inside[place] != 0));
      }
      if (run && !(mean.isPresent() && hasMean(mean.get().read(0)))) {
        warnings.accept(
            Message.of(
                MessageCode.UNSUITED_FILE,
                "this is not the run that was fitted; the result's time courses hold only for"
                    + " another version of that run, such as one before smoothing, so fit any other"
                    + " run itself"));
      }
      return mask.isPresent();
    }
  }

  private boolean hasMean(double[] fitted) {
    return those(
            place ->
                Math.abs(survey.mean()[place] - fitted[place])
                    > SAME_MEAN * Math.abs(fitted[place]))
        .isEmpty();
  }

  /** Returns the chosen samples of the images. */
  IntStream samples() {
    return samples.stream();
  }

  /** Returns their places on the grid. */
  int[] places() {
    return samples().map(images::place).toArray();
  }

  /** Returns the samples that lack a value. */
  List<Integer> missing() {
    return missing.stream().boxed().toList();
  }

  /** Returns whether the mask is a brain that was found. */
  boolean isBrain() {
    return masked;
  }

  /** Returns the warnings that name the voxels which were left out. */
  List<Message> leftOut() {
    return leftOut;
  }

  List<Message> notes() {
    return notes;
  }
}
