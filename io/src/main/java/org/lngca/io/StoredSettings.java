package org.lngca.io;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.lngca.Discrepancy;
import org.lngca.Estimator;
import org.lngca.InvalidInputException;
import org.lngca.Lngca;
import org.lngca.Message;
import org.lngca.MessageCode;
import org.lngca.NullModel;
import org.lngca.Precision;
import org.lngca.Search;
import org.lngca.TestMethod;
import org.lngca.io.internal.JsonObject;

/**
 * The settings that were in force for a stored result, with defaults resolved. Immutable.
 *
 * <p>A method that returns a constant throws an {@link InvalidInputException} if the result names
 * one that this version does not know. The rest of such a result can still be used.
 *
 * @since 0.2.0
 */
public final class StoredSettings {
  private final JsonObject json;

  /**
   * The settings of the test for the number of sources. Immutable.
   *
   * @since 0.2.0
   */
  public static final class OfTest {
    private final JsonObject json;

    private OfTest(JsonObject json) {
      this.json = json;
    }

    /** Returns the {@link Discrepancy#name name} of the discrepancy that the test compared. */
    public String statistic() {
      return json.text("statistic");
    }

    /** Returns how the discrepancies made up the statistic. */
    public TestMethod method() {
      return constant(json, "method", TestMethod.class);
    }

    /** Returns which hypotheses were tested. */
    public Search search() {
      return constant(json, "search", Search.class);
    }

    /** Returns the null, which is never {@link NullModel#AUTO}. */
    public NullModel nullModel() {
      return constant(json, "null", NullModel.class);
    }

    /**
     * Returns whether the fields of the spatial null had the data's variance at each voxel.
     *
     * @since 0.3.0
     */
    public boolean voxelVariances() {
      // A result of version 0.2.0 says so only in words.
      return json.is("voxelVariances") || json.text("noise").endsWith("at each voxel");
    }

    /**
     * Returns whether a component could count by its edges alone, under the spectral null. Results
     * of version 0.1.0 do not say: it could, except in a short series.
     *
     * @since 0.3.0
     */
    public Optional<Boolean> edgesKept() {
      return json.has("keepEdges") ? Optional.of(json.is("keepEdges")) : Optional.empty();
    }

    /** Returns the number of epochs, if the resamples were blended from epochs. */
    public OptionalInt epochs() {
      return json.optionalCount("epochs");
    }

    /** Returns the most resamples of each test, B. */
    public int resamples() {
      return json.count("resamples");
    }

    /** Returns the accepted probability of counting too many sources. */
    public double alpha() {
      return json.number("alpha");
    }

    /** Returns the level of each test, after any correction. */
    public double level() {
      return json.number("level");
    }

    /** Returns whether a test could stop once its outcome was plain. */
    public boolean earlyStopping() {
      return json.is("earlyStopping");
    }

    /** Returns the starts of the fit to the data and to each resample. */
    public int starts() {
      return json.count("testStarts");
    }

    /** Returns the most iterations of each of those fits. */
    public int iterations() {
      return json.count("testIterations");
    }
  }

  StoredSettings(JsonObject json) {
    this.json = json;
  }

  private static <E extends Enum<E>> E constant(JsonObject json, String field, Class<E> type) {
    String word = json.text(field);
    try {
      return Enum.valueOf(type, word.toUpperCase(Locale.ROOT).replace('-', '_'));
    } catch (IllegalArgumentException unknown) {
      throw new InvalidInputException(
          Message.of(
              MessageCode.BAD_FILE,
              "the result's "
                  + field
                  + " is '"
                  + word
                  + "', so it is damaged or needs a newer lngca"),
          unknown);
    }
  }

  /** Returns whether the paper's procedure was followed to the letter. */
  public boolean asPublished() {
    return json.is("asPublished");
  }

  /** Returns the cutoff in hertz, if the count and the estimate used a high-passed copy. */
  public OptionalDouble highpass() {
    return json.optionalNumber("highpass");
  }

  /** Returns whether that high-pass was chosen because the data drifted. */
  public boolean highpassAutomatic() {
    return json.is("highpassAutomatic");
  }

  /**
   * Returns whether the count and the estimate used a copy of the data that was evenly loud.
   *
   * @since 0.3.0
   */
  public boolean levelled() {
    return json.is("levelled");
  }

  /** Returns how many principal components {@link Lngca#withPca} kept, if it was used. */
  public OptionalInt pca() {
    return json.optionalCount("pca");
  }

  /** Returns the {@link Discrepancy#name name} of the discrepancy that the fits optimised. */
  public String discrepancy() {
    return json.text("discrepancy");
  }

  /** Returns the settings of the test, unless the number of sources was given. */
  public Optional<OfTest> test() {
    return json.has("search") ? Optional.of(new OfTest(json)) : Optional.empty();
  }

  /** Returns the final estimator. */
  public Estimator estimator() {
    return constant(json, "estimator", Estimator.class);
  }

  /** Returns how many starts of the final estimate ran. */
  public int starts() {
    return json.count("starts");
  }

  /** Returns the samples that those starts used, if they did not use all. */
  public OptionalInt startSamples() {
    return json.optionalCount("startSamples");
  }

  /** Returns how many very sparse sources were refitted with the logistic discrepancy. */
  public int sparseRefit() {
    return json.optionalCount("sparseRefit").orElse(0);
  }

  /**
   * Returns whether the sources come from the test's fit, because the estimator's scored too low.
   *
   * @since 0.3.0
   */
  public boolean estimateFromTest() {
    return json.is("estimateFromTest");
  }

  /** Returns whether the first start was given by the user. */
  public boolean givenStart() {
    return json.is("givenStart");
  }

  /** Returns the limit that {@link Lngca#withMaxIterations} sets. */
  public int maxIterations() {
    return json.count("maxIterations");
  }

  /** Returns the bound that {@link Lngca#withTolerance} sets. */
  public double tolerance() {
    return json.number("tolerance");
  }

  /** Returns the arithmetic of the iterations. */
  public Precision precision() {
    return constant(json, "precision", Precision.class);
  }

  /** Returns the seed of all random numbers. */
  public long seed() {
    return json.whole("seed");
  }

  /** Returns the reading options, as {@link Input#selection} gave them. Numbers are doubles. */
  public Map<String, Object> selection() {
    Map<String, Object> options = new LinkedHashMap<>();
    json.object("selection").fields().forEach((name, value) -> options.put(name.toString(), value));
    return options;
  }
}
