package org.lngca.bindings.internal;

import static org.lngca.Message.advice;
import static org.lngca.Message.option;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.nio.FloatBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lngca.Dataset;
import org.lngca.FlatMatrix;
import org.lngca.InvalidInputException;
import org.lngca.Lngca;
import org.lngca.LngcaResult;
import org.lngca.MessageCode;
import org.lngca.PrincipalComponents;
import org.lngca.ProgressListener;
import org.lngca.internal.linalg.Decompositions;
import org.lngca.internal.linalg.Matrices;
import org.lngca.io.Input;
import org.lngca.io.internal.signal.Event;
import org.lngca.options.Option;
import org.lngca.options.Recipe;
import org.lngca.report.Report;

/**
 * A fit that a binding puts together call by call. It checks nothing until it runs, so that every
 * failure arrives at one place. The data is never copied, and is not read once the fit has ended.
 */
public final class Request {
  private final Map<String, String> options = new LinkedHashMap<>();
  private final Map<String, String> arguments = new HashMap<>();
  private final List<String> names = new ArrayList<>();
  private final BitSet badRows = new BitSet();
  private final BitSet joins = new BitSet();
  private Supplier<Dataset> source = () -> Dataset.of(new double[0][]);
  private int[] sampleNumbers = {};
  private double[][] start = {};
  private boolean startIsWhite;
  private int leastRank;
  private boolean suggesting;
  private double varianceShare = Double.NaN;
  private @Nullable Path file;
  private Path folder = Path.of("");
  private HostSpelling.Syntax syntax = HostSpelling.Syntax.BINICA;

  /** Creates a request with no data and the default settings. */
  public Request() {}

  /** Returns the names of the options that a binding can set. */
  public static String[] optionNames() {
    return Option.all().stream()
        .filter(Option::worksInMemory)
        .map(Option::name)
        .toArray(String[]::new);
  }

  /**
   * Returns the samples that follow a join, by the rule for a file's annotations.
   *
   * @param onsets of the annotations, in samples from 0
   */
  public static int[] joinsAmong(String[] texts, double[] onsets) {
    return IntStream.range(0, texts.length)
        .mapToObj(k -> new Event(texts[k], onsets[k], 0))
        .filter(Event::isJoin)
        .mapToInt(Event::nextSample)
        .toArray();
  }

  /**
   * Says how messages name options. They give no advice that needs an option which is not listed.
   *
   * @param language python, r, matlab or binica
   * @param offered the options that the caller's own user can set
   * @param spelled that user's name for each of them
   */
  public void setCaller(String language, String[] offered, String[] spelled) {
    syntax = HostSpelling.Syntax.valueOf(language.toUpperCase(Locale.ROOT));
    arguments.clear();
    for (int i = 0; i < offered.length; i++) {
      arguments.put(offered[i], spelled[i]);
    }
  }

  /** Sets one of the {@link #optionNames options}. */
  public void set(String name, String value) {
    options.put(name, value);
  }

  /** Sets the n × p data. */
  public void setData(double[][] rows) {
    source = () -> Dataset.of(rows);
  }

  /**
   * Sets the n × p data as NumPy holds it, in native byte order.
   *
   * @param parts as {@link FlatMatrix} takes them
   * @param single whether the values are floats, and not doubles
   */
  public void setBuffers(
      ByteBuffer[] parts, boolean single, boolean byRows, int samples, int variables) {
    FlatMatrix.Order order = byRows ? FlatMatrix.Order.ROWS : FlatMatrix.Order.COLUMNS;
    List<ByteBuffer> bytes =
        Stream.of(parts).map(part -> part.order(ByteOrder.nativeOrder())).toList();
    source =
        () ->
            Dataset.of(
                single
                    ? FlatMatrix.of(
                        order,
                        samples,
                        variables,
                        bytes.stream().map(ByteBuffer::asFloatBuffer).toArray(FloatBuffer[]::new))
                    : FlatMatrix.of(
                        order,
                        samples,
                        variables,
                        bytes.stream()
                            .map(ByteBuffer::asDoubleBuffer)
                            .toArray(DoubleBuffer[]::new)));
  }

  /** Sets the data from n × p values as R holds them: column by column. */
  public void setColumns(double[] values, int samples) {
    source =
        () ->
            Dataset.of(
                FlatMatrix.of(FlatMatrix.Order.COLUMNS, samples, values.length / samples, values));
  }

  /** Takes the data from a file, and writes a result folder. Every option then applies. */
  public void setFiles(String input, String result) {
    file = Path.of(input);
    folder = Path.of(result);
  }

  /** Names the p variables, for messages. */
  public void setNames(String[] variables) {
    names.clear();
    names.addAll(Arrays.asList(variables));
  }

  /** Marks rows, from 0, for the fit to leave out. */
  public void setBadRows(int[] rows) {
    Arrays.stream(rows).forEach(badRows::set);
  }

  /** Gives the sample, from 0, that messages name for each row. */
  public void setSampleNumbers(int[] samples) {
    sampleNumbers = samples.clone();
  }

  /** Marks rows, from 0, that begin a new stretch, besides those that begin an epoch. */
  public void setJoins(int[] rows) {
    Arrays.stream(rows).forEach(joins::set);
  }

  /**
   * Sets the starting directions.
   *
   * @param values one direction after another
   * @param white whether they weigh the leading whitened principal components, like FastICA's
   *     start, and not the variables
   */
  public void setStart(double[] values, int length, boolean white) {
    start = Matrices.columns(values, length);
    startIsWhite = white;
  }

  /** Refuses data of a lower rank than this, for a caller that cannot take fewer components. */
  public void requireRank(int rank) {
    leastRank = rank;
  }

  /** Keeps the fewest principal components that hold more than this share of the variance. */
  public void setVarianceShare(double share) {
    varianceShare = share;
  }

  /** Asks for the {@link Outcome#suggestions} of data in memory, which need a sampling rate. */
  public void askForSuggestions() {
    suggesting = true;
  }

  /** Fits on a thread of its own, so that the host stays free to notice an interrupt. */
  public RunningFit<Outcome> submit() {
    return new RunningFit<>(spelling(), this::run);
  }

  /** Fits on this thread. It fails as {@link org.lngca.Lngca#fit(Dataset)} does. */
  public Outcome run(ProgressListener progress, BooleanSupplier cancelled) {
    Recipe recipe = recipe();
    if (file == null) {
      Dataset data = data(recipe);
      LngcaResult fitted = fit(recipe, data, progress, cancelled);
      Outcome outcome = new Outcome(fitted, List.of(), List.of(), spelling());
      if (suggesting && data.samplingRate().isPresent()) {
        outcome.suggest(data.marked(fitted.badRows(), fitted.joins()));
      }
      return outcome;
    }
    Input input = recipe.read(List.of(file));
    LngcaResult result = fit(recipe, input.data(), progress, cancelled);
    try {
      Report.addTo(recipe.folder(folder)).write(result, input);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return new Outcome(result, input.warningMessages(), input.noteMessages(), spelling());
  }

  Dataset data(Recipe recipe) {
    Dataset given = source.get();
    Dataset timed = recipe.describe(names.isEmpty() ? given : given.withNames(names));
    Dataset marked = timed.marked(badRows, joins);
    return sampleNumbers.length == 0 ? marked : marked.withSampleNumbers(sampleNumbers);
  }

  static Lngca method(Recipe recipe, ProgressListener progress, BooleanSupplier cancelled) {
    Lngca lngca = recipe.lngca().withProgress(progress).withCancellation(cancelled);
    String count = recipe.get("components").orElse("auto");
    // With a given count, a binding stands in for a tool that does nothing else.
    if (!count.equalsIgnoreCase("auto") && recipe.get("reproducibility").isEmpty()) {
      lngca = lngca.withReproducibility(false);
    }
    // Other ICA tools lower a number of components that is above the rank.
    return count.matches("\\d+") ? lngca.withComponentsUpTo(Integer.parseInt(count)) : lngca;
  }

  private LngcaResult fit(
      Recipe recipe, Dataset data, ProgressListener progress, BooleanSupplier cancelled) {
    Lngca lngca = method(recipe, progress, cancelled);
    if (!Double.isNaN(varianceShare)) {
      lngca = lngca.withPca(componentsWithShare(lngca.whiten(data).deviations()));
    }
    if (leastRank > 1) {
      requireRankOf(lngca.whiten(data));
    }
    if (start.length > 0) {
      lngca = lngca.withStart(startIsWhite ? startAmong(lngca.whiten(data)) : start);
    }
    return lngca.fit(data);
  }

  /** Returns how messages name options for this caller. */
  public HostSpelling spelling() {
    return new HostSpelling(syntax, arguments);
  }

  Recipe recipe() {
    List<String> unknown = new ArrayList<>(options.keySet());
    unknown.removeIf(
        name ->
            Option.named(name).filter(known -> file != null || known.worksInMemory()).isPresent());
    if (!unknown.isEmpty()) {
      throw new InvalidInputException(
          MessageCode.BAD_OPTION, "unknown options: ", String.join(", ", unknown));
    }
    Recipe recipe = Recipe.withDefaults();
    for (Map.Entry<String, String> entry : options.entrySet()) {
      recipe = recipe.with(entry.getKey(), entry.getValue());
    }
    return recipe;
  }

  private int componentsWithShare(double[] deviations) {
    double[] relative = Matrices.unit(deviations);
    int count = 0;
    for (double held = 0; held <= varianceShare && count < relative.length; count++) {
      held += relative[count] * relative[count];
    }
    return count;
  }

  private void requireRankOf(PrincipalComponents principal) {
    if (principal.rank() < leastRank) {
      throw new InvalidInputException(
          MessageCode.BAD_OPTION,
          leastRank + " components are expected, but the rank is " + principal.rank(),
          advice("; set ", option("pca"), " to that"));
    }
  }

  /** FastICA takes the nearest orthogonal matrix before all else, so the rows' lengths count. */
  private double[][] startAmong(PrincipalComponents principal) {
    int length = start[0].length;
    Matrices.require("the starting matrix", start, start.length, length);
    if (start.length > length || length > principal.rank()) {
      throw new InvalidInputException(
          MessageCode.BAD_OPTION,
          "the starting matrix cannot hold " + start.length + " directions among " + length,
          " principal components; the rank is " + principal.rank());
    }
    return Matrices.multiply(
        Matrices.columns(Decompositions.polar(Matrices.flatten(start), length), length),
        Arrays.copyOf(principal.whitening(), length));
  }
}
