package org.lngca.batch.internal;

import static org.lngca.Message.option;

import java.io.Closeable;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.lngca.InvalidInputException;
import org.lngca.Message;
import org.lngca.MessageCode;
import org.lngca.io.ResultJson;
import org.lngca.io.internal.Json;
import org.lngca.io.internal.JsonObject;
import org.lngca.io.internal.Sha256;

/**
 * The folder of a batch, or of its cleaned files, open for one run. Everything is built in the
 * run's own work folder and then renamed, so a kill at any moment leaves each file and each result
 * whole or absent.
 */
public final class BatchFolder implements Closeable {
  static final String STATE = ".batch";

  /** Rises only when an older release would misread the state. Adding a field does not. */
  private static final int FORMAT_VERSION = 1;

  private static final String LOCKED = "locked-";
  private static final String UNLOCKED = "unlocked-";
  private static final Duration ABANDONED = Duration.ofDays(7);

  private final Store store;
  private final String root;
  private final String state;
  private final Locks locks;
  private final String work;
  private final AtomicLong drafts = new AtomicLong();

  private BatchFolder(Store store, String root, String state, Locks locks) {
    this.state = state;
    this.store = store;
    this.root = root;
    this.locks = locks;
    String kind = locks.areReal() ? LOCKED : UNLOCKED;
    work = state("work/" + kind + System.currentTimeMillis() + "-" + UUID.randomUUID());
  }

  /** Opens a batch folder only to read it, so it need not be closed. */
  static BatchFolder toRead(Store store, String root) throws IOException {
    BatchFolder folder = new BatchFolder(store, root, STATE, Locks.none());
    folder.format();
    return folder;
  }

  /** Creates or opens the folder of a batch. */
  static BatchFolder open(Store store, String root) throws IOException {
    for (String name : List.of(Overview.TABLE, Overview.PAGE, ResultJson.FILE_NAME)) {
      if (store.exists(root + "/" + name) && !store.exists(root + "/" + STATE)) {
        throw new InvalidInputException(
            MessageCode.OUTPUT_EXISTS,
            root + " holds " + name + " and is not a batch folder; choose another ",
            option("out"));
      }
    }
    return open(store, root, STATE);
  }

  /**
   * Creates or opens a folder with its state under some name, and clears away dead runs' drafts.
   */
  static BatchFolder open(Store store, String root, String state) throws IOException {
    if (store.exists(root) && !store.isFolder(root)) {
      throw new InvalidInputException(
          MessageCode.OUTPUT_EXISTS, root + " exists and is not a folder");
    }
    BatchFolder folder =
        new BatchFolder(store, root, state, store.locks(root + "/" + state + "/lock"));
    try {
      // This lock is held until the run ends, and tells other runs that it is alive.
      folder.locks.claim(Store.name(folder.work));
      if (folder.format() == 0) {
        folder.keep("format", Map.of("formatVersion", FORMAT_VERSION));
      }
      folder.sweep();
      return folder;
    } catch (IOException | RuntimeException e) {
      folder.close();
      throw e;
    }
  }

  /** Returns the version of the state, or 0 if there is none, and refuses a later one. */
  private int format() throws IOException {
    int version = memo("format").count("formatVersion");
    if (version > FORMAT_VERSION) {
      throw new InvalidInputException(
          MessageCode.BAD_FILE,
          root + " is a batch folder of format " + version + ", which needs a newer lngca");
    }
    return version;
  }

  private void sweep() throws IOException {
    Closeable sweeping = locks.claim(STATE);
    try (sweeping) {
      for (Store.Entry run : store.list(state("work"))) {
        if (isDead(run.name())) {
          discard(state("work/" + run.name()));
        }
      }
    }
  }

  private boolean isDead(String run) throws IOException {
    if (run.startsWith(LOCKED) && locks.areReal()) {
      Optional<Closeable> lock = locks.tryClaim(run);
      if (lock.isPresent()) {
        lock.get().close();
      }
      return lock.isPresent();
    }
    return run.matches("\\w+-\\d{1,18}-.*")
        && System.currentTimeMillis() - Long.parseLong(run.split("-", 3)[1]) > ABANDONED.toMillis();
  }

  Store store() {
    return store;
  }

  Locks locks() {
    return locks;
  }

  /** Returns the place of a result or a summary. */
  String place(String name) {
    return root + "/" + name;
  }

  /** Returns a result as a folder of this machine. This still works once the run has ended. */
  public Path fetchResult(String name) throws IOException {
    return store.fetchFolder(place(name));
  }

  /** Returns a new place for a draft, which is removed when the run ends. */
  public String draft() {
    return work + "/" + drafts.incrementAndGet();
  }

  /** Removes a folder. It is renamed first, so that no part of it can pass for the whole. */
  void discard(String folder) throws IOException {
    String doomed = draft();
    try {
      store.moveFolder(folder, doomed);
    } catch (IOException e) {
      if (store.exists(folder)) {
        throw e;
      }
    }
    store.delete(doomed);
  }

  /** Reads a memo, which is one JSON file of the state. One that is missing or damaged is empty. */
  JsonObject memo(String name) throws IOException {
    Optional<String> text = read(state(name + ".json"));
    try {
      return text.isEmpty() ? JsonObject.EMPTY : JsonObject.parse(text.get());
    } catch (IOException damaged) {
      return JsonObject.EMPTY;
    }
  }

  void keep(String name, Map<?, ?> memo) throws IOException {
    write(state(name + ".json"), Json.format(memo));
  }

  void forget(String name) throws IOException {
    store.delete(state(name + ".json"));
  }

  Optional<String> read(String file) throws IOException {
    try (InputStream in = store.open(file)) {
      return Optional.of(new String(in.readAllBytes(), StandardCharsets.UTF_8));
    } catch (NoSuchFileException | FileNotFoundException missing) {
      return Optional.empty();
    }
  }

  void write(String file, String text) throws IOException {
    String draft = draft();
    store.create(draft, text.getBytes(StandardCharsets.UTF_8));
    store.moveFile(draft, file);
  }

  /** Writes a table that a user may have edited in place, and keeps any such version beside it. */
  void writeSparingEdits(String name, String text, Consumer<Message> warnings) throws IOException {
    Optional<String> earlier = read(place(name)).map(Sha256::of);
    if (earlier.isPresent() && !memo("tables").texts("sha256").contains(earlier.get())) {
      String spared = name;
      for (int k = 1; store.exists(place(spared)); k++) {
        spared = name.replace(".", "-edited-" + k + ".");
      }
      store.moveFile(place(name), place(spared));
      warnings.accept(
          Message.of(
              MessageCode.OUTPUT_EXISTS, "your edited " + name + " is now " + place(spared)));
    }
    // Both versions are noted first, so that after a kill neither passes for an edit.
    keep("tables", Map.of("sha256", List.of(Sha256.of(text), earlier.orElse(""))));
    write(place(name), text);
    keep("tables", Map.of("sha256", List.of(Sha256.of(text))));
  }

  private String state(String name) {
    return root + "/" + state + "/" + name;
  }

  @Override
  public void close() throws IOException {
    try (locks) {
      store.delete(work);
    }
  }
}
