package org.lngca.batch.internal;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import org.lngca.InvalidInputException;
import org.lngca.io.internal.Sha256;

/** Gives each input a name of its own, which depends on the set of inputs and not their order. */
final class Names {
  private static final int HASH_DIGITS = 8;

  private Names() {}

  /** Returns the items in the order of their names. A name that was given is kept. */
  static List<Item> assign(List<Item> items) {
    Map<String, Item> given = new HashMap<>();
    List<Item> chosen = new ArrayList<>();
    for (Item item : items) {
      if (item.name().isEmpty()) {
        chosen.add(new Item(usable(FileNames.stem(Store.name(item.place()))), item.place()));
      } else if (!usable(item.name()).equals(item.name())) {
        throw new InvalidInputException("'" + item.name() + "' cannot name a result folder");
      } else if (given.put(folded(item), item) != null) {
        throw new InvalidInputException("the name '" + item.name() + "' is given to two inputs");
      }
    }
    chosen = separate(chosen, given, (item, rivals) -> FileNames.stem(below(item, rivals)));
    chosen = separate(chosen, given, (item, rivals) -> item.name() + extension(item));
    chosen =
        separate(
            chosen,
            given,
            (item, rivals) ->
                item.name() + "_" + Sha256.of(item.place()).substring(0, HASH_DIGITS));
    chosen.addAll(given.values());
    chosen.sort(Comparator.comparing(Item::name));
    return chosen;
  }

  private static List<Item> separate(
      List<Item> items, Map<String, Item> given, BiFunction<Item, List<Item>, String> rename) {
    List<Item> renamed = new ArrayList<>();
    for (List<Item> rivals :
        items.stream().collect(Collectors.groupingBy(Names::folded)).values()) {
      rivals.sort(Comparator.comparing(Item::place));
      for (Item item : rivals) {
        boolean alone = rivals.size() == 1 && !given.containsKey(folded(item));
        renamed.add(alone ? item : new Item(usable(rename.apply(item, rivals)), item.place()));
      }
    }
    return renamed;
  }

  /** Returns an item's place below the folder that holds all of the sorted rivals. */
  private static String below(Item item, List<Item> rivals) {
    String common =
        Store.common(List.of(rivals.get(0).place(), rivals.get(rivals.size() - 1).place()));
    return item.place().substring(common.length() + 1);
  }

  private static String extension(Item item) {
    return item.place().substring(FileNames.stem(item.place()).length()).replace('.', '_');
  }

  /** Some file systems tell neither letter case nor the spellings of an accent apart. */
  private static String folded(Item item) {
    return Normalizer.normalize(item.name(), Normalizer.Form.NFC).toLowerCase(Locale.ROOT);
  }

  private static String usable(String name) {
    String plain = name.replaceAll("[/\\\\:\\p{Cc}]", "_");
    boolean reserved = Overview.FILES.contains(plain.toLowerCase(Locale.ROOT));
    return reserved || plain.isEmpty() || plain.startsWith(".") ? "_" + plain : plain;
  }
}
