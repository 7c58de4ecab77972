package org.lngca.internal.linalg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.jtransforms.dct.DoubleDCT_1D;
import org.lngca.internal.random.RandomStreams;

class CosineTransformTest {
  @Property(tries = 700, seed = "1")
  void itAgreesWithJtransformsAndUndoesItself(@ForAll @IntRange(min = 1, max = 700) int length) {
    double[] series = RandomStreams.fillGaussian(new double[length], length);
    double[] expected = series.clone();
    new DoubleDCT_1D(length).forward(expected, true);
    double[] values = series.clone();
    CosineTransform transform = new CosineTransform(length);
    transform.forward(values);
    assertThat(values).containsExactly(expected, within(1e-11));
    transform.inverse(values);
    assertThat(values).containsExactly(series, within(1e-11));
  }
}
