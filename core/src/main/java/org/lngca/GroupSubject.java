package org.lngca;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lngca.internal.backend.Backends;
import org.lngca.internal.linalg.Matrices;
import org.lngca.internal.random.RandomStreams;
import org.lngca.internal.whitening.RowProducts;

/**
 * What {@link LngcaGroup#combine} needs of one subject's fit. Immutable. It can be serialised to
 * wait on a disk or to reach another machine, for the same version of lngca.
 *
 * @since 0.2.0
 */
public final class GroupSubject implements Serializable {
  private static final long serialVersionUID = 1L;

  private final String name;
  private final @Nullable Sources sources;
  private final @Nullable Patterns patterns;
  private final @Nullable Message failure;
  private final Message[] warnings;

  /** A subject's q sources, each with a value for each place that is used. */
  record Sources(Places places, float[][] values) implements Serializable {}

  /** A subject's r components over its p channels, with the q sources first. */
  record Patterns(List<String> channels, double[][] components, int count)
      implements Serializable {}

  private GroupSubject(
      String name,
      @Nullable Sources sources,
      @Nullable Patterns patterns,
      @Nullable Message failure,
      Message... warnings) {
    this.name = Objects.requireNonNull(name);
    this.sources = sources;
    this.patterns = patterns;
    this.failure = failure;
    this.warnings = warnings;
  }

  /**
   * Returns a subject who shares {@link Shared#SAMPLES samples}. Its sources are computed now.
   *
   * @param name for messages and results
   * @param data n × p, {@link LngcaResult#asFitted as it was fitted}
   * @param model its fit
   * @throws InvalidInputException as {@link LngcaModel#transform} does
   */
  public static GroupSubject ofSources(String name, Dataset data, LngcaModel model) {
    Dataset good = data.withoutBadRows();
    float[][] values = new float[model.components()][good.samples()];
    model.transform(good, Backends.light(), 1, RowProducts.intoColumns(values));
    return new GroupSubject(name, new Sources(Places.of(data), values), null, null);
  }

  /**
   * Returns a subject who shares {@link Shared#CHANNELS channels}.
   *
   * @param name for messages and results
   * @param channels the p names, by which they are matched in any letter case and order
   * @param model its fit
   * @throws InvalidInputException unless there is one name for each of the model's variables
   */
  public static GroupSubject ofPatterns(String name, List<String> channels, LngcaModel model) {
    if (channels.size() != model.variables()) {
      throw new InvalidInputException(
          MessageCode.BAD_DATA,
          name + " has " + channels.size() + " names for " + model.variables() + " channels");
    }
    // A flat channel has no part in any component, and is as good as missing.
    double[][] mixing = model.mixing();
    int[] live =
        IntStream.range(0, mixing.length)
            .filter(j -> Arrays.stream(mixing[j]).anyMatch(weight -> weight != 0))
            .toArray();
    if (live.length == 0) {
      throw new InvalidInputException(MessageCode.BAD_DATA, name + " has only flat channels");
    }
    Patterns patterns =
        new Patterns(
            Arrays.stream(live).mapToObj(channels::get).toList(),
            Matrices.transpose(
                Arrays.stream(live).mapToObj(j -> mixing[j]).toArray(double[][]::new)),
            model.components());
    return new GroupSubject(name, null, patterns, null);
  }

  /**
   * Returns a subject who is left out, and whom the result names.
   *
   * @param name for messages and results
   * @param reason why it has no fit
   */
  public static GroupSubject failed(String name, Message reason) {
    return new GroupSubject(name, null, null, Objects.requireNonNull(reason));
  }

  /**
   * Returns a copy with the warnings of its fit. The group repeats one of each code.
   *
   * @param ofFit in place of any earlier ones
   */
  public GroupSubject withWarnings(List<Message> ofFit) {
    return new GroupSubject(name, sources, patterns, failure, ofFit.toArray(Message[]::new));
  }

  /** Returns its name. */
  public String name() {
    return name;
  }

  @Nullable Message failure() {
    return failure;
  }

  List<Message> warnings() {
    return List.of(warnings);
  }

  Shared shared() {
    return sources == null ? Shared.CHANNELS : Shared.SAMPLES;
  }

  Sources sources() {
    return Objects.requireNonNull(sources);
  }

  Patterns patterns() {
    return Objects.requireNonNull(patterns);
  }

  /** Returns q. */
  int components() {
    return sources == null ? patterns().count() : sources.values().length;
  }

  /** Returns a number that differs between subjects, unless they have the same sources. */
  long fingerprint() {
    Object[] values = sources == null ? patterns().components() : sources.values();
    return Arrays.stream(values)
        .mapToLong(row -> Arrays.deepHashCode(new Object[] {row}))
        .reduce(0, RandomStreams::child);
  }
}
