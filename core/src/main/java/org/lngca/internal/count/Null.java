package org.lngca.internal.count;

import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.lngca.Message;
import org.lngca.internal.estimation.Charge;
import org.lngca.internal.linalg.Rows;
import org.lngca.internal.tensor.Scope;
import org.lngca.internal.tensor.SharedMatrix;
import org.lngca.internal.whitening.WhiteData;
import org.lngca.spi.Contrast;

/**
 * What the Gaussian noise of one dataset is taken to look like, and all that follows from that. The
 * defaults suit noise in which no sample says anything about another.
 */
public interface Null {
  /**
   * The components of the data that resamples stand in for.
   *
   * @param directions orthonormal, in white space, one in each row
   * @param rows from {@link Null#rows} or {@link Null#thinned}
   * @param values gives the components at those rows, to be overwritten
   */
  record Components(double[][] directions, Rows rows, Supplier<SharedMatrix> values) {}

  /** Returns the data that this is the null of. */
  WhiteData white();

  /** Returns the data's rows, in the order in which they are fitted and resampled. */
  default Rows rows() {
    return white().rows();
  }

  /**
   * Returns about one row in so many, in an order that {@link #resampler} can work with. Noise of
   * these rows must look no more Gaussian than noise of all.
   */
  Rows thinned(int stride);

  /**
   * Returns what makes resamples of some components.
   *
   * @param kept how many of the leading ones stay as they are
   */
  Resampler resampler(Components components, int kept, Scope scope);

  /**
   * Returns the first start of a fit to the components along some orthonormal directions, as
   * weights of those; or none for a random start. Resamples start there too, so it may depend only
   * on what they keep of the data.
   */
  default double[][] firstStart(double[][] directions) {
    return new double[0][];
  }

  /** Returns how many independent samples the data is worth. */
  default double independentSamples() {
    return white().rows().count();
  }

  /**
   * Returns how many resamples a close decision is worth: about a second of one core. A step takes
   * r(2000 + n(1 + r/16)) units of work, of which the first term is the fit of the densities.
   */
  default double affordableResamples() {
    double rank = white().rank();
    return 2e7 / (rank * (2000 + white().rows().count() * (1 + rank / 16)));
  }

  /** Returns the charges that resamples pay. */
  default List<Charge> charges() {
    return List.of();
  }

  /** Returns the charges that the data pays. What they need is held in the scope. */
  default List<Charge> dataCharges(Contrast contrast, Scope scope) {
    return List.of();
  }

  /** Returns warnings about how this null may have misled these tests. */
  List<Message> cautions(Selection selection);

  /** Adds this null's name to a result's settings, with the facts that a report describes it by. */
  void describe(Map<String, Object> settings);
}
