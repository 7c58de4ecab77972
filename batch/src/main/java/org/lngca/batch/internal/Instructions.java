package org.lngca.batch.internal;

import static org.lngca.Message.advice;
import static org.lngca.Message.option;

import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.lngca.InvalidInputException;
import org.lngca.Lngca;
import org.lngca.LngcaResult;
import org.lngca.MessageCode;
import org.lngca.internal.backend.AutoChoice;
import org.lngca.internal.group.Extent;
import org.lngca.internal.group.Footprint;
import org.lngca.io.Input;
import org.lngca.io.Outline;
import org.lngca.io.internal.Sha256;
import org.lngca.io.internal.signal.Limits;
import org.lngca.options.Option;
import org.lngca.options.Recipe;
import org.lngca.report.Report;

/**
 * What a batch does to each input, on whichever machine.
 *
 * @param recipe its files are places in the {@link Store}
 * @param trials null to analyse each input whole
 * @param settings all that decides a result, by flag, as the keys hold it
 */
public record Instructions(Recipe recipe, @Nullable Trials trials, Map<String, String> settings)
    implements Serializable {

  /** A thread holds a resample, its components and their scores. */
  private static final int COPIES_PER_THREAD = 3;

  /** Refuses options that no input could satisfy, and hashes the files that they name. */
  static Instructions of(Recipe typed, @Nullable Trials trials, Store store) throws IOException {
    Recipe recipe = typed;
    for (Option option : filesOf(typed)) {
      recipe = recipe.with(option.name(), store.locate(typed.get(option.name()).orElseThrow()));
    }
    Recipe local = fetched(recipe, store);
    local.lngca();
    Map<String, String> settings = new TreeMap<>(local.fingerprint());
    if (trials != null) {
      settings.put("--epochs", trials.text());
    }
    return new Instructions(recipe, trials, settings);
  }

  private static List<Option> filesOf(Recipe recipe) {
    return recipe.given().entrySet().stream()
        .filter(given -> given.getKey().namesFile(given.getValue()))
        .map(Map.Entry::getKey)
        .toList();
  }

  /** Returns the recipe with files of this machine. */
  private static Recipe fetched(Recipe recipe, Store store) throws IOException {
    Recipe local = recipe;
    for (Option option : filesOf(recipe)) {
      local = local.with(option.name(), store.fetch(recipe.get(option.name()).orElseThrow()));
    }
    return local;
  }

  Recipe localRecipe(Store store) throws IOException {
    return fetched(recipe, store);
  }

  /** Returns the places of the files that options name. */
  List<String> files() {
    return filesOf(recipe).stream().map(recipe.given()::get).toList();
  }

  /** Returns the backend that was asked for. */
  public String backend() {
    return recipe.get("backend").orElse("auto");
  }

  /** Hashes an input and cuts it into analyses. */
  public Plan plan(Item item, Store store) throws IOException {
    Recipe local = localRecipe(store);
    List<Path> named =
        filesOf(local).stream().map(option -> Path.of(local.given().get(option))).toList();
    List<Outline> runs = new ArrayList<>();
    List<InputFile> inputs = new ArrayList<>();
    for (String place : item.places()) {
      Path file = store.fetch(place);
      if (Files.exists(file) && !Files.isRegularFile(file)) {
        throw new InvalidInputException(
            MessageCode.UNREADABLE_FILE, place + " is not a plain file");
      }
      Outline run = local.reader().outline(file);
      runs.add(run);
      // Hashing comes before reading, so a file that changes in between is analysed again next
      // time.
      inputs.add(
          new InputFile(
              place, Sha256.of(run.files().stream().filter(own -> !named.contains(own)).toList())));
    }
    Outline outline = runs.get(0);
    // A single input's hash includes any mask, because stored keys do.
    String sha256 =
        runs.size() > 1
            ? Sha256.of(inputs.stream().map(InputFile::sha256).collect(Collectors.joining()))
            : Collections.disjoint(outline.files(), named)
                ? inputs.get(0).sha256()
                : Sha256.of(outline.files());
    long joined = runs.stream().skip(1).mapToLong(Outline::samples).sum();
    String described =
        new TreeMap<>(settings)
            .entrySet().stream()
                .map(option -> option.getKey() + "=" + option.getValue() + "\n")
                .collect(Collectors.joining());
    List<Trials.Window> windows =
        trials == null
            ? List.of(new Trials.Window(outline.starts().get(0), outline.end()))
            : trials.cut(outline);
    List<Job> jobs = new ArrayList<>();
    List<String> skipped = new ArrayList<>();
    BitSet bad = outline.badSamples();
    // The inputs of a batch mostly have the same names, which then take memory once.
    List<String> names = outline.channelNames().stream().map(String::intern).toList();
    boolean counting = recipe.get("components").orElse("auto").equalsIgnoreCase("auto");
    for (Trials.Window window : windows) {
      int number = jobs.size() + skipped.size() + 1;
      if (trials != null && window.isSpoilt(bad)) {
        skipped.add(Integer.toString(number));
        continue;
      }
      String trial = String.format(Locale.ROOT, "_trial-%03d", number);
      String samples = trials == null ? "" : (window.first() + 1) + "-" + window.end();
      double rows = (double) window.end() - window.first() + joined;
      double values = rows * outline.channels();
      int kept = trials == null ? (int) (outline.samples() + (double) joined) : (int) rows;
      jobs.add(
          new Job(
              item.name() + (trials == null ? "" : trial),
              inputs,
              samples,
              sha256,
              Sha256.of(sha256 + "\n" + samples + "\n" + described),
              (long) Limits.bytesToFit(rows, values) + outline.readerBytes(),
              (long) (COPIES_PER_THREAD * Double.BYTES * values),
              AutoChoice.isLarge(kept, outline.channels(), counting),
              footprint(outline, names, kept)));
    }
    if (jobs.isEmpty()) {
      throw new InvalidInputException(
          MessageCode.BAD_DATA,
          "every trial is marked bad",
          advice("; ", option("keep_bad_spans"), " takes them all the same"));
    }
    return new Plan(item, jobs, skipped, null);
  }

  private static Footprint footprint(Outline outline, List<String> names, int samples) {
    Extent extent =
        outline.imageShape().isEmpty()
            ? new Extent(List.of(samples), outline.samplingRate().orElse(0))
            : new Extent(outline.imageShape(), 0);
    return new Footprint(
        extent, outline.affine(), names, outline.isNamed() ? 0 : outline.channelsInFile());
  }

  /**
   * Does the steps of {@code lngca fit} for a job.
   *
   * @param placement gives the fit its threads and its device
   * @param draft the new place of the result folder
   */
  public void analyse(Job job, Store store, UnaryOperator<Lngca> placement, String draft)
      throws IOException {
    Recipe local = job.narrow(localRecipe(store));
    List<Path> files = new ArrayList<>();
    for (InputFile each : job.inputs()) {
      files.add(store.fetch(each.place()));
    }
    Input input = local.read(files);
    LngcaResult result = placement.apply(local.lngca()).fit(input.data());
    store.build(draft, folder -> Report.addTo(local.folder(folder)).write(result, input));
  }
}
