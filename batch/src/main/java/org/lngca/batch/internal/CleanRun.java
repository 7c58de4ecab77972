package org.lngca.batch.internal;

import static org.lngca.Message.option;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.lngca.InvalidInputException;
import org.lngca.Message;
import org.lngca.MessageCode;
import org.lngca.internal.group.Complaints;
import org.lngca.internal.parallel.Workers;
import org.lngca.io.ResultJson;
import org.lngca.io.internal.Failures;
import org.lngca.io.internal.bids.BidsName;
import org.lngca.io.internal.group.GroupJson;

/** One run of the cleaning of a study: every recording by itself, and then the table. */
public final class CleanRun {
  public static final String TABLE = CleanedFolder.TABLE;

  private final CleanRequest request;
  private final Path out;
  private final Whereabouts places;
  private final List<CleanJob> jobs = new ArrayList<>();
  private final Map<CleanJob, CleanJob.Done> ended = new HashMap<>();
  private final List<Failure> failures = new ArrayList<>();

  /** How many recordings were written, were there already, and failed. */
  public record Counts(int cleaned, int upToDate, int failed, boolean onlyBadInput) {}

  /** Plans the run, and refuses one that no recording could pass. */
  public CleanRun(CleanRequest request, Path out) {
    this.request = request;
    this.out = out;
    StoredBatch study = request.study;
    if (study.rows().stream().anyMatch(row -> !row.samples().isEmpty())) {
      throw new InvalidInputException(
          MessageCode.BAD_OPTION,
          study.folder()
              + " has a fit for each trial, and none for a whole recording; run the batch without ",
          option("epochs"));
    }
    places =
        new Whereabouts(
            study.rows().stream()
                .flatMap(row -> study.inputs(row).stream())
                .map(InputFile::place)
                .toList(),
            request.moved);
    for (Row row : study.rows()) {
      study
          .inputs(row)
          .forEach(input -> jobs.add(new CleanJob(row, input, places.output(input.place()))));
    }
  }

  public Counts run() throws IOException {
    Store store = new LocalStore();
    Set<Path> inputs = requireRoom();
    request.choice.warnings().forEach(request.warnings);
    try (BatchFolder folder =
        BatchFolder.open(store, store.locate(out.toString()), CleanedFolder.STATE)) {
      describeDataset(folder);
      CleanedFolder cleaned = new CleanedFolder(folder, inputs, request.overwrite);
      Set<String> taken = new HashSet<>(Set.of(TABLE));
      List<CleanJob> due = new ArrayList<>();
      for (CleanJob job : jobs) {
        // Some file systems do not tell letter case apart.
        if (taken.add(job.output().toLowerCase(Locale.ROOT))) {
          due.add(job);
        } else {
          fail(
              job,
              new Failure(
                  MessageCode.OUTPUT_EXISTS,
                  "another file of the folder is called " + job.output() + "; rename the input",
                  true));
        }
      }
      try (Workers workers = new Workers(request.threads)) {
        workers.forEach(due.size(), k -> attempt(due.get(k), cleaned, false));
      }
      due.stream()
          .filter(job -> !ended.containsKey(job))
          .forEach(job -> attempt(job, cleaned, true));
      List<CleanJob.Done> rows = jobs.stream().map(ended::get).toList();
      folder.writeSparingEdits(
          TABLE,
          Sheet.format(CleanJob.COLUMNS, rows.stream().map(CleanJob.Done::fields)),
          request.warnings);
      warnOnceOfEach(rows);
      int anew = (int) rows.stream().filter(CleanJob.Done::anew).count();
      return new Counts(
          anew,
          rows.size() - anew - failures.size(),
          failures.size(),
          failures.stream().allMatch(Failure::badInput));
    } catch (IOException e) {
      throw Failures.unwritable(out, e);
    }
  }

  /** Refuses a folder that has another purpose, and returns the real paths of the inputs. */
  private Set<Path> requireRoom() throws IOException {
    Set<Path> inputs = new HashSet<>();
    for (CleanJob job : jobs) {
      String place = job.input().place();
      for (Path file :
          Stream.concat(places.find(place).stream(), Stream.of(Path.of(place)))
              .filter(Files::exists)
              .toList()) {
        inputs.add(file.toRealPath());
      }
    }
    for (CleanJob job : jobs) {
      Path target = out.resolve(job.output());
      refuse(
          Files.exists(target) && inputs.contains(target.toRealPath()),
          "holds the inputs, which are never replaced");
    }
    refuse(
        Files.exists(out.resolve(BatchFolder.STATE))
            || Files.exists(out.resolve(ResultJson.FILE_NAME))
            || GroupJson.isIn(out),
        "holds results");
    refuse(
        Files.exists(out.resolve(BidsName.DESCRIPTION))
            && !Files.exists(out.resolve(CleanedFolder.STATE)),
        "is another BIDS dataset");
    return inputs;
  }

  private void refuse(boolean when, String why) {
    if (when) {
      throw new InvalidInputException(
          MessageCode.OUTPUT_EXISTS, out + " " + why + "; choose another ", option("out"));
    }
  }

  /** Users add their names and licences to these files, so they are written only once. */
  private void describeDataset(BatchFolder folder) throws IOException {
    Map<String, String> files =
        places.derivative().map(own -> own.topFiles("removed*.csv")).orElse(Map.of());
    for (Map.Entry<String, String> file : files.entrySet()) {
      if (!folder.store().exists(folder.place(file.getKey()))) {
        folder.write(folder.place(file.getKey()), file.getValue());
      }
    }
  }

  /** What runs out of memory beside other work is left for a turn alone. */
  private void attempt(CleanJob job, CleanedFolder folder, boolean alone) {
    try {
      end(job, job.run(request, places, folder));
    } catch (IOException | RuntimeException | VirtualMachineError e) {
      if (alone || !(e instanceof OutOfMemoryError)) {
        fail(job, Failure.of(e));
      }
    }
  }

  private synchronized void fail(CleanJob job, Failure failure) {
    failures.add(failure);
    request.warnings.accept(
        Message.of(failure.code(), job.output() + " failed: " + failure.reason()));
    end(job, job.failed(failure));
  }

  private synchronized void end(CleanJob job, CleanJob.Done done) {
    ended.put(job, done);
    request.progress.onProgress("cleaning", ended.size(), jobs.size());
  }

  private void warnOnceOfEach(List<CleanJob.Done> rows) {
    Complaints complaints = new Complaints();
    for (int k = 0; k < rows.size(); k++) {
      complaints.add(jobs.get(k).output(), rows.get(k).warnings());
    }
    complaints.messages().forEach(request.warnings);
  }
}
