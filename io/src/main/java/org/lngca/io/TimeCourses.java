package org.lngca.io;

import java.util.Arrays;
import org.jtransforms.fft.DoubleFFT_1D;
import org.lngca.LngcaModel;
import org.lngca.internal.linalg.Decompositions;
import org.lngca.internal.linalg.Matrices;

/**
 * The sources' columns of the mixing matrix, A, which for a run are their time courses.
 *
 * @param courses q × T, with q at least 1
 */
record TimeCourses(double[][] courses) {
  static TimeCourses of(LngcaModel model) {
    return new TimeCourses(Arrays.copyOf(Matrices.transpose(model.mixing()), model.components()));
  }

  /** Returns them in the file's order, with 0 at each volume that the fit left out. */
  TimeCourses inEveryVolume(Input fitted) {
    double[][] all = new double[courses.length][fitted.channelsInFile()];
    for (int k = 0; k < courses.length; k++) {
      for (int j = 0; j < courses[k].length; j++) {
        all[k][fitted.channels().get(j).index()] = courses[k][j];
      }
    }
    return new TimeCourses(all);
  }

  /** Returns the q × T weights of a regression on all of them: (AᵀA)⁻¹Aᵀ. */
  double[][] regression() {
    return Decompositions.pseudoInverse(Matrices.transpose(courses));
  }

  /** Returns q × ⌈T/2⌉ squared Fourier moduli, without the zero frequency. An odd T gets a zero. */
  double[][] spectra() {
    int half = (courses[0].length + 1) / 2;
    DoubleFFT_1D plan = new DoubleFFT_1D(2L * half);
    double[][] spectra = new double[courses.length][half];
    for (int k = 0; k < courses.length; k++) {
      double[] packed = Arrays.copyOf(courses[k], 2 * half);
      plan.realForward(packed);
      Arrays.setAll(
          spectra[k],
          f ->
              f + 1 == half
                  ? packed[1] * packed[1]
                  : Math.pow(Math.hypot(packed[2 * f + 2], packed[2 * f + 3]), 2));
    }
    return spectra;
  }
}
