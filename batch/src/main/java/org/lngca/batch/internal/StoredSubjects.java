package org.lngca.batch.internal;

import static org.lngca.Message.advice;
import static org.lngca.Message.option;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.lngca.Dataset;
import org.lngca.GroupSubject;
import org.lngca.InvalidInputException;
import org.lngca.MessageCode;
import org.lngca.Shared;
import org.lngca.io.Input;
import org.lngca.io.StoredResult;
import org.lngca.io.internal.group.CommonGround;
import org.lngca.io.internal.group.SubjectEvidence;
import org.lngca.options.Recipe;

/** Reads a batch's finished analyses back, as the subjects of a group. Threads may share it. */
final class StoredSubjects {
  private final BatchFolder batch;
  private final Recipe recipe;
  private final Map<String, Job> jobs;
  private final Shared shared;

  /** A subject, and its result on this machine unless it failed. */
  record Loaded(GroupSubject subject, @Nullable Fetched fetched) {}

  private record Fetched(StoredResult result, Path folder, SubjectEvidence evidence) {}

  /** The recipe's files are on this machine. */
  StoredSubjects(BatchFolder batch, Recipe recipe, List<Job> jobs, Shared shared) {
    this.batch = batch;
    this.recipe = recipe;
    this.jobs = jobs.stream().collect(Collectors.toMap(Job::name, job -> job));
    this.shared = shared;
  }

  /** Returns a subject. One whose files cannot serve is a failed one. */
  Loaded load(Row row) throws IOException {
    if (row.error() != null) {
      return new Loaded(GroupSubject.failed(row.name(), row.error()), null);
    }
    Path folder = batch.fetchResult(row.name());
    try {
      StoredResult result = StoredResult.read(folder);
      GroupSubject subject =
          switch (shared) {
            case CHANNELS -> GroupSubject.ofPatterns(row.name(), result.channels(), result.model());
            case SAMPLES ->
                GroupSubject.ofSources(row.name(), asFitted(row.name(), result), result.model());
          };
      SubjectEvidence evidence = SubjectEvidence.of(result, folder, shared == Shared.CHANNELS);
      return new Loaded(
          subject.withWarnings(row.warnings()), new Fetched(result, folder, evidence));
    } catch (InvalidInputException e) {
      batch.store().release(folder);
      return new Loaded(GroupSubject.failed(row.name(), e.message()), null);
    }
  }

  /** Adds what a subject's result says of the common ground, and lets go of its files. */
  void finish(Loaded loaded, CommonGround ground) throws IOException {
    Fetched fetched = loaded.fetched();
    if (fetched != null) {
      ground.add(loaded.subject().name(), fetched.result(), fetched.folder(), fetched.evidence());
      batch.store().release(fetched.folder());
    }
  }

  /** Reads a loaded subject's input again, and prepares it as its fit did. */
  Dataset asFitted(String name) throws IOException {
    Path folder = batch.fetchResult(name);
    try {
      return asFitted(name, StoredResult.read(folder));
    } finally {
      batch.store().release(folder);
    }
  }

  private Dataset asFitted(String name, StoredResult result) throws IOException {
    Job job = jobs.get(name);
    if (job == null) {
      throw new InvalidInputException(
          MessageCode.UNREADABLE_FILE, "its input has changed, or cannot be read, since its fit");
    }
    if (job.inputs().size() > 1) {
      throw new InvalidInputException(
          MessageCode.SUBJECT_MISMATCH, "joined runs share only channels with other subjects");
    }
    Path file = batch.store().fetch(job.input());
    Input input;
    try {
      input = result.readMatching(job.narrow(recipe).reader(), file);
    } finally {
      batch.store().release(file);
    }
    if (input.imageShape().isEmpty() && !input.droppedSamples().isEmpty()) {
      throw new InvalidInputException(
          MessageCode.SUBJECT_MISMATCH,
          option("drop_missing"),
          " took out " + input.droppedSamples().size() + " of its samples",
          ", so the rest no longer line up with the other subjects'",
          advice("; fill them in, or leave them out of all with ", option("samples")));
    }
    OptionalDouble hertz = result.settings().highpass();
    return hertz.isEmpty() ? input.data() : input.data().highpassed(hertz.getAsDouble());
  }
}
