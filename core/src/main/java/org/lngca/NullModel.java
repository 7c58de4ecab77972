package org.lngca;

/** How the test draws the Gaussian part of a resample. */
public enum NullModel {
  /**
   * {@link #SPATIAL} if the data has a grid, {@link #SPECTRAL} if it has a sampling rate, and
   * otherwise {@link #IID}.
   */
  AUTO,
  /** Independent standard Gaussians, as in the paper. Overcounts if rows are autocorrelated. */
  IID,
  /** Noise with the auto- and cross-spectra of the components that it replaces. */
  SPECTRAL,
  /**
   * Gaussian fields as smooth as the components that they replace. The data needs a {@link Grid}.
   *
   * @since 0.2.0
   */
  SPATIAL
}
