package org.lngca.batch.internal;

import static org.lngca.Message.option;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.FileSystems;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.lngca.InvalidInputException;
import org.lngca.MessageCode;
import org.lngca.io.ResultJson;
import org.lngca.io.internal.Failures;
import org.lngca.io.internal.bids.BidsName;

/** Turns files, folders, patterns and a manifest into the inputs of a batch. */
final class InputFinder {
  private static final Pattern WILDCARD = Pattern.compile("[*?\\[{]");
  private static final Pattern ABSOLUTE = Pattern.compile("(?s)(\\p{Alpha}[\\w+.-]*:)?/.*");

  private final Store store;
  private final String out;
  private final Set<String> auxiliary = new HashSet<>();

  /** The folder being searched, which is taken at its word even if it holds cleaned copies. */
  private String named = "";

  private final Map<String, Item> found = new HashMap<>();

  /**
   * Starts a search.
   *
   * @param out the batch folder, which is never searched
   * @param auxiliary files that options name, such as a mask, which a search passes over
   */
  InputFinder(Store store, String out, List<String> auxiliary) throws IOException {
    this.store = store;
    this.out = out;
    for (String file : auxiliary) {
      this.auxiliary.add(store.locate(file));
    }
  }

  /** Returns each input once, with its name, in the order of the names. */
  List<Item> find(
      List<String> inputs, @Nullable String manifest, @Nullable Charset codePage, boolean joining)
      throws IOException {
    List<Item> typed = new ArrayList<>(inputs.stream().map(text -> new Item("", text)).toList());
    if (manifest != null) {
      String file = store.locate(manifest);
      auxiliary.add(file);
      for (Item row : Manifest.read(store.fetch(file), codePage)) {
        String base = ABSOLUTE.matcher(row.place()).matches() ? "" : Store.parent(file) + "/";
        typed.add(new Item(row.name(), base + row.place()));
      }
    }
    if (typed.isEmpty()) {
      throw new InvalidInputException(
          MessageCode.BAD_OPTION, "give an input or ", option("manifest"));
    }
    for (Item item : typed) {
      try {
        add(item);
      } catch (IOException e) {
        throw new InvalidInputException(
            "cannot search " + item.place() + ": " + Failures.reason(e), e);
      } catch (InvalidPathException | PatternSyntaxException e) {
        throw new InvalidInputException("'" + item.place() + "' is no valid path or pattern", e);
      }
    }
    Set<String> places = found.keySet().stream().map(FileNames::plain).collect(Collectors.toSet());
    List<Item> files =
        found.values().stream()
            .filter(item -> FileNames.owner(item.place()).filter(places::contains).isEmpty())
            .toList();
    return Names.assign(joining ? Visits.join(files) : files);
  }

  private void add(Item typed) throws IOException {
    if (typed.place().equals("-") || typed.place().isEmpty()) {
      throw new InvalidInputException("a batch reads files, not '" + typed.place() + "'");
    }
    String place = store.locate(typed.place());
    if (Store.within(place, out)) {
      throw new InvalidInputException(
          MessageCode.BAD_OPTION,
          typed.place() + " lies in the batch folder; choose another ",
          option("out"));
    }
    List<String> files = new ArrayList<>();
    Matcher wildcard = WILDCARD.matcher(typed.place());
    if (store.isFolder(place)) {
      named = place;
      search(place, isInBids(place), new HashSet<>(), files);
      refuse(files.isEmpty(), typed.place() + " holds no recording, array, .csv or .tsv file");
    } else if (!store.exists(place) && wildcard.find()) {
      expand(typed.place(), files);
      refuse(files.isEmpty(), "no file matches " + typed.place());
    } else {
      files.add(place);
    }
    for (String file : files) {
      found.merge(file, new Item(typed.name(), file), InputFinder::merge);
    }
  }

  private static Item merge(Item one, Item other) {
    boolean conflict = !one.name().isEmpty() && !other.name().isEmpty() && !one.equals(other);
    refuse(conflict, one.place() + " is given two names");
    return one.name().isEmpty() ? other : one;
  }

  private boolean isInBids(String folder) throws IOException {
    for (String at = folder; at.contains("/sub-"); at = Store.parent(at)) {
      if (Store.name(at).startsWith("sub-")
          && store.exists(Store.parent(at) + "/" + BidsName.DESCRIPTION)) {
        return true;
      }
    }
    return false;
  }

  private void search(String folder, boolean inBids, Set<String> seen, List<String> files)
      throws IOException {
    if (!seen.add(folder)) {
      return;
    }
    List<Store.Entry> entries = visible(folder);
    boolean root = entries.stream().anyMatch(entry -> entry.name().equals(BidsName.DESCRIPTION));
    for (Store.Entry entry : entries) {
      String place = folder + "/" + entry.name();
      if (!entry.folder()) {
        if (FileNames.isData(entry.name(), inBids || root)) {
          files.add(place);
        }
      } else if (!root || entry.name().startsWith("sub-")) {
        search(store.locate(place), inBids || root, seen, files);
      }
    }
  }

  /** Returns a folder's entries, without what is hidden and what lngca wrote. */
  private List<Store.Entry> visible(String folder) throws IOException {
    List<Store.Entry> entries = folder.equals(out) ? List.of() : store.list(folder);
    Set<String> names = entries.stream().map(Store.Entry::name).collect(Collectors.toSet());
    boolean cleaned = names.contains(CleanedFolder.STATE);
    if (names.contains(BatchFolder.STATE)
        || (cleaned && !folder.equals(named))
        || (names.contains(ResultJson.FILE_NAME)
            && names.stream().anyMatch(name -> name.startsWith("unmixing.")))) {
      return List.of();
    }
    return entries.stream()
        .filter(entry -> !entry.name().startsWith("."))
        .filter(entry -> !(cleaned && entry.name().matches(CleanedFolder.TABLES)))
        .filter(entry -> !auxiliary.contains(folder + "/" + entry.name()))
        .toList();
  }

  /** The part that exists is taken literally, since a folder's own name may hold brackets. */
  private void expand(String pattern, List<String> files) throws IOException {
    List<String> parts = List.of(pattern.split("/", -1));
    int fixed = parts.size() - 1;
    while (fixed > 0 && !store.isFolder(store.locate(prefix(parts, fixed)))) {
      fixed--;
    }
    String base = store.locate(fixed == 0 ? "." : prefix(parts, fixed));
    named = base;
    List<String> rest =
        parts.subList(fixed, parts.size()).stream().filter(p -> !p.isEmpty()).toList();
    match(base, rest, new HashSet<>(), files);
  }

  private static String prefix(List<String> parts, int count) {
    return String.join("/", parts.subList(0, count)) + "/";
  }

  private void match(String folder, List<String> parts, Set<String> seen, List<String> files)
      throws IOException {
    if (parts.isEmpty()) {
      search(folder, isInBids(folder), new HashSet<>(), files);
      return;
    }
    if (!seen.add(parts.size() + folder)) {
      return;
    }
    List<String> rest = parts.subList(1, parts.size());
    boolean anyDepth = parts.get(0).equals("**");
    if (anyDepth) {
      match(folder, rest, seen, files);
    }
    PathMatcher matcher = FileSystems.getDefault().getPathMatcher("glob:" + parts.get(0));
    for (Store.Entry entry : visible(folder)) {
      String place = folder + "/" + entry.name();
      if (!matcher.matches(Path.of(entry.name()))) {
        continue;
      }
      if (entry.folder() && !(anyDepth && rest.isEmpty())) {
        match(store.locate(place), anyDepth ? parts : rest, seen, files);
      } else if (rest.isEmpty() && !anyDepth) {
        files.add(place);
      }
    }
  }

  private static void refuse(boolean when, String why) {
    if (when) {
      throw new InvalidInputException(why);
    }
  }
}
