package org.lngca.options;

import java.io.InvalidObjectException;
import java.io.ObjectStreamException;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.lngca.Dataset;
import org.lngca.InvalidInputException;
import org.lngca.Lngca;
import org.lngca.MessageCode;
import org.lngca.io.Input;
import org.lngca.io.InputReader;
import org.lngca.io.ResultFolder;
import org.lngca.io.internal.Sha256;
import org.lngca.io.internal.bids.Sidecars;

/**
 * How to read an input, fit it and store the result, as values of {@link Option options}. It is
 * plain text, so it can be sent to other machines. Immutable.
 *
 * <pre>{@code
 * Recipe recipe = Recipe.withDefaults().with("channels", "1-64").with("pca", 20);
 * Input input = recipe.read(List.of(file));
 * recipe.folder(out).write(recipe.lngca().fit(input.data()), input);
 * }</pre>
 *
 * @since 0.2.0
 */
public final class Recipe implements Serializable {
  private static final long serialVersionUID = 1L;

  private final TreeMap<String, String> values;

  private Recipe(Map<String, String> values) {
    this.values = new TreeMap<>(values);
  }

  /** Returns the recipe that gives no option. */
  public static Recipe withDefaults() {
    return new Recipe(Map.of());
  }

  /**
   * Returns a copy that gives an option this value. A file is not yet opened.
   *
   * @param name of an {@link Option}, in snake case
   * @param value the text that the command takes, or a number, boolean, constant or path
   * @throws InvalidInputException if there is no such option, or it never takes this value
   */
  public Recipe with(String name, Object value) {
    Option known = require(name);
    String text = known.definition().normalize(value.toString());
    if (!known.isFile()) {
      known.definition().apply(Lngca.class, Lngca.withDefaults(), text);
      known.definition().apply(InputReader.class, InputReader.withDefaults(), text);
    }
    Map<String, String> copy = new TreeMap<>(values);
    copy.put(name, text);
    return new Recipe(copy);
  }

  /**
   * Returns a copy that leaves an option at its default.
   *
   * @param name of an {@link Option}
   * @throws InvalidInputException if there is no such option
   */
  public Recipe without(String name) {
    Map<String, String> copy = new TreeMap<>(values);
    copy.remove(require(name).name());
    return new Recipe(copy);
  }

  /**
   * Returns the value that an option was given, if any.
   *
   * @param name of an {@link Option}
   * @throws InvalidInputException if there is no such option
   */
  public Optional<String> get(String name) {
    return Optional.ofNullable(values.get(require(name).name()));
  }

  /** Returns the options that were given, with their values, in the order of {@link Option#all}. */
  public Map<Option, String> given() {
    Map<Option, String> given = new LinkedHashMap<>();
    Option.all().forEach(each -> get(each.name()).ifPresent(value -> given.put(each, value)));
    return given;
  }

  /**
   * Returns the method's settings. As in the command, they measure the reproducibility by default.
   *
   * @throws InvalidInputException if the options contradict one another, or the start cannot be
   *     read
   */
  public Lngca lngca() {
    Lngca lngca = Discrepancies.apply(this, apply(Lngca.class, Lngca.withDefaults()));
    boolean stated =
        get("reproducibility").isPresent() || get("as_published").equals(Optional.of("true"));
    return stated ? lngca : lngca.withReproducibility(true);
  }

  /** Returns the reader that the options describe. */
  public InputReader reader() {
    return apply(InputReader.class, InputReader.withDefaults());
  }

  /**
   * Reads an input with the {@link #reader}, and gives it any sensor positions.
   *
   * @param files one file, or several images
   * @throws InvalidInputException as {@link InputReader#read(List)} does
   */
  public Input read(List<Path> files) {
    return read(files, 1);
  }

  /**
   * As {@link #read(List)}, with {@link InputReader#withThreads so many threads}.
   *
   * @param files one file, or several images
   * @param threads at least 1
   * @since 0.3.0
   */
  public Input read(List<Path> files, int threads) {
    return apply(Input.class, reader().withThreads(threads).read(files));
  }

  /**
   * Returns data in memory with the sampling rate and the epochs that the options give.
   *
   * @param data n × p
   * @throws InvalidInputException if the epochs do not divide the samples
   */
  public Dataset describe(Dataset data) {
    return apply(Dataset.class, data);
  }

  /**
   * Returns a result folder with the options' format and exports.
   *
   * @param place where it is to be
   */
  public ResultFolder folder(Path place) {
    return apply(ResultFolder.class, ResultFolder.at(place));
  }

  /**
   * Returns all that decides a result, by {@link Option#flag flag}. Recipes with equal fingerprints
   * give equal results. A file stands as the SHA-256 of its content, and threads do not appear.
   *
   * @throws InvalidInputException if a file cannot be read
   */
  public Map<String, String> fingerprint() {
    Map<String, String> keys = new TreeMap<>();
    given()
        .forEach(
            (each, value) ->
                each.definition()
                    .key(value)
                    .ifPresent(part -> keys.put(each.flag(), key(each, part))));
    return keys;
  }

  private static String key(Option option, String value) {
    if (option.namesFile(value)) {
      return Sha256.of(Sidecars.withAxes(Path.of(value)));
    }
    return option.isOnByDefault() ? Boolean.toString(!Boolean.parseBoolean(value)) : value;
  }

  private <S> S apply(Class<S> target, S defaults) {
    S object = defaults;
    for (Map.Entry<Option, String> entry : given().entrySet()) {
      object = entry.getKey().definition().apply(target, object, entry.getValue());
    }
    return object;
  }

  private static Option require(String name) {
    return Option.named(name)
        .orElseThrow(
            () -> new InvalidInputException(MessageCode.BAD_OPTION, "unknown option: ", name));
  }

  /** An option that only a later version has must not be dropped silently. */
  private Object readResolve() throws ObjectStreamException {
    try {
      values.keySet().forEach(Recipe::require);
      return this;
    } catch (InvalidInputException e) {
      throw new InvalidObjectException(e.getMessage());
    }
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Recipe recipe && values.equals(recipe.values);
  }

  @Override
  public int hashCode() {
    return values.hashCode();
  }

  @Override
  public String toString() {
    return values.toString();
  }
}
