package org.lngca.spark;

import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.TaskContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.resource.ResourceInformation;
import org.apache.spark.util.SerializableConfiguration;
import org.jspecify.annotations.Nullable;
import org.lngca.ProgressListener;
import org.lngca.batch.internal.Assigned;
import org.lngca.batch.internal.Failure;
import org.lngca.batch.internal.Instructions;
import org.lngca.batch.internal.Item;
import org.lngca.batch.internal.Job;
import org.lngca.batch.internal.Plan;
import org.lngca.batch.internal.Scoreboard;

/**
 * What executors do. The readers seek in local files, so each task works on a copy of its input.
 *
 * @param attempts how often a task may fail before Spark aborts the whole job
 */
record Tasks(Instructions instructions, Broadcast<SerializableConfiguration> hadoop, int attempts)
    implements Serializable {

  /** Says in the executor's log why a task leaves its GPU unused. */
  private static final ProgressListener LOG =
      new ProgressListener() {
        @Override
        public void onProgress(String stage, int done, int total) {}

        @Override
        public void onNote(String note) {
          System.err.println("lngca: note: " + note);
        }
      };

  /** What became of a job: a finished draft, or a failure. */
  record Answer(Job job, String draft, double seconds, @Nullable Failure failure)
      implements Serializable {
    void tell(Scoreboard scoreboard) {
      if (failure == null) {
        scoreboard.commit(job, draft, seconds);
      } else {
        scoreboard.fail(job, failure);
      }
    }
  }

  Plan plan(Item item) throws IOException {
    try (HadoopStore store = new HadoopStore(hadoop.value().value())) {
      try {
        return instructions.plan(item, store);
      } catch (IOException | RuntimeException | VirtualMachineError e) {
        return Plan.failed(item, lastFailure(e, store));
      }
    }
  }

  Answer analyse(Job job, String drafts) throws IOException {
    TaskContext task = TaskContext.get();
    long start = System.nanoTime();
    try (HadoopStore store = new HadoopStore(hadoop.value().value())) {
      Assigned assigned = new Assigned(instructions.backend());
      try {
        assigned = Assigned.of(instructions.backend(), () -> cards(task), LOG::onNote);
        String backend = assigned.backend();
        String draft = drafts + "/" + task.taskAttemptId();
        instructions.analyse(
            job,
            store,
            lngca ->
                lngca
                    .withThreads(task.cpus())
                    .withBackend(backend)
                    .withProgress(LOG)
                    .withCancellation(task::isInterrupted),
            draft);
        return new Answer(job, draft, (System.nanoTime() - start) / 1e9, null);
      } catch (IOException | RuntimeException | VirtualMachineError e) {
        if (assigned.needsNewProcess() && task.attemptNumber() + 1 < attempts) {
          // Spark replaces an executor that throws such an error. This one would fail every task.
          throw new InternalError(Failure.of(e).reason());
        }
        return new Answer(job, "", 0, lastFailure(e, store));
      }
    }
  }

  private static List<String> cards(TaskContext task) {
    ResourceInformation gpus = task.resourcesJMap().get("gpu");
    return gpus == null
        ? List.of()
        : Stream.of(gpus.addresses()).map(GpuAddresses.ofThisMachine()::card).toList();
  }

  /** Has Spark retry what may be this machine's fault, but stops short of aborting the job. */
  private Failure lastFailure(Throwable thrown, HadoopStore store) throws IOException {
    TaskContext task = TaskContext.get();
    Failure failure = Failure.of(thrown);
    if (task.isInterrupted() || (!failure.badInput() && task.attemptNumber() + 1 < attempts)) {
      // With the cause attached, Spark would end the executor over an OutOfMemoryError.
      throw new IOException(failure.reason());
    }
    return new Failure(
        failure.code(), store.withOriginalPlaces(failure.reason()), failure.badInput());
  }
}
