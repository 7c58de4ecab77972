package org.lngca.internal.kernels;

import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * The element-wise kernels with a vector across the columns, so that no lane meets another.
 *
 * <p>A vector whose exact class the JIT does not know is allocated on the heap. So none is passed
 * to a method of ours, a sum that a loop carries is always an argument and never the receiver of a
 * call, and loops with sums run at least once. For the same reason a change of type names its
 * species: in JDK 17, {@code reinterpretAsInts} does not always find it at compile time.
 */
final class VectorMaps implements Maps {
  private static final VectorSpecies<Float> FLOATS = FloatVector.SPECIES_PREFERRED;
  private static final VectorSpecies<Integer> INTS = IntVector.SPECIES_PREFERRED;

  @Override
  public void extremes(float[] x, int size, int width, int[] positive, int[] negative) {
    IntVector sign = IntVector.broadcast(INTS, Integer.MIN_VALUE);
    for (int j = 0; j < width; j += FLOATS.length()) {
      IntVector above = IntVector.fromArray(INTS, positive, j);
      IntVector below = IntVector.fromArray(INTS, negative, j);
      int i = j;
      do {
        IntVector bits = (IntVector) fromArray(FLOATS, x, i).reinterpretShape(INTS, 0);
        above = bits.max(above);
        below = bits.lanewise(VectorOperators.XOR, sign).max(below);
        i += width;
      } while (i < size);
      above.intoArray(positive, j);
      below.intoArray(negative, j);
    }
  }

  @Override
  public void moments(float[] x, int size, int width, float[] sums) {
    for (int j = 0; j < width; j += FLOATS.length()) {
      FloatVector cubeSum = broadcast(FLOATS, 0f);
      FloatVector fourthSum = cubeSum;
      int i = j;
      do {
        FloatVector value = fromArray(FLOATS, x, i);
        FloatVector square = value.mul(value);
        cubeSum = square.mul(value).add(cubeSum);
        fourthSum = square.mul(square).add(fourthSum);
        i += width;
      } while (i < size);
      cubeSum.intoArray(sums, j);
      fourthSum.intoArray(sums, width + j);
    }
  }

  @Override
  public void polynomial(
      float[] x, int size, int width, float[] quadratic, float[] cubic, float[] y) {
    int j = 0;
    for (int i = 0; i < size; i += FLOATS.length()) {
      FloatVector value = fromArray(FLOATS, x, i);
      FloatVector factor = value.fma(fromArray(FLOATS, cubic, j), fromArray(FLOATS, quadratic, j));
      value.mul(value).mul(factor).intoArray(y, i);
      j = j + FLOATS.length() == width ? 0 : j + FLOATS.length();
    }
  }

  @Override
  public void locate(
      float[] x,
      int size,
      int width,
      float[] scale,
      float[] shift,
      int step,
      int[] first,
      int[] cells,
      float[] offsets) {
    FloatVector rounder = broadcast(FLOATS, ROUNDER);
    IntVector steps = IntVector.broadcast(INTS, step);
    // The rounder's own bits are taken off here, once. The overflow cancels.
    IntVector bias = IntVector.broadcast(INTS, Float.floatToRawIntBits(ROUNDER) * step);
    int j = 0;
    for (int i = 0; i < size; i += FLOATS.length()) {
      FloatVector position =
          fromArray(FLOATS, x, i).fma(fromArray(FLOATS, scale, j), fromArray(FLOATS, shift, j));
      FloatVector rounded = position.add(rounder);
      IntVector bits = (IntVector) rounded.reinterpretShape(INTS, 0);
      bits.mul(steps).sub(bias).add(IntVector.fromArray(INTS, first, j)).intoArray(cells, i);
      position.sub(rounded.sub(rounder)).intoArray(offsets, i);
      j = j + FLOATS.length() == width ? 0 : j + FLOATS.length();
    }
  }

  @Override
  public void offsetProducts(
      float[] x, int size, int width, float[] scale, float[] shift, float[] y, float[] sums) {
    FloatVector rounder = broadcast(FLOATS, ROUNDER);
    for (int j = 0; j < width; j += FLOATS.length()) {
      FloatVector scales = fromArray(FLOATS, scale, j);
      FloatVector shifts = fromArray(FLOATS, shift, j);
      FloatVector sum = broadcast(FLOATS, 0f);
      int i = j;
      do {
        FloatVector position = fromArray(FLOATS, x, i).fma(scales, shifts);
        FloatVector offset = position.sub(position.add(rounder).sub(rounder));
        sum = fromArray(FLOATS, y, i).mul(offset).add(sum);
        i += width;
      } while (i < size);
      sum.intoArray(sums, j);
    }
  }

  @Override
  public void exp(float[] x, int size, float factor, boolean absolute, float[] y) {
    IntVector kept = IntVector.broadcast(INTS, absolute ? Integer.MAX_VALUE : -1);
    IntVector sign = IntVector.broadcast(INTS, Integer.MIN_VALUE);
    IntVector limit = IntVector.broadcast(INTS, Float.floatToRawIntBits(Exponential.LIMIT));
    FloatVector factors = broadcast(FLOATS, factor);
    FloatVector rounder = broadcast(FLOATS, ROUNDER);
    FloatVector one = broadcast(FLOATS, 1f);
    for (int i = 0; i < size; i += FLOATS.length()) {
      IntVector raw = (IntVector) fromArray(FLOATS, x, i).reinterpretShape(INTS, 0);
      FloatVector value = (FloatVector) raw.and(kept).reinterpretShape(FLOATS, 0);
      IntVector bits = (IntVector) value.mul(factors).reinterpretShape(INTS, 0);
      IntVector signs = bits.and(sign);
      FloatVector power =
          (FloatVector) bits.sub(signs).min(limit).add(signs).reinterpretShape(FLOATS, 0);
      FloatVector rounded = power.fma(broadcast(FLOATS, Exponential.INVERSE_LN2), rounder);
      FloatVector k = rounded.sub(rounder);
      FloatVector r = k.fma(broadcast(FLOATS, Exponential.LN2_HIGH), power);
      r = k.fma(broadcast(FLOATS, Exponential.LN2_LOW), r);
      FloatVector sum = r.fma(broadcast(FLOATS, Exponential.C6), broadcast(FLOATS, Exponential.C5));
      sum = r.fma(sum, broadcast(FLOATS, Exponential.C4));
      sum = r.fma(sum, broadcast(FLOATS, Exponential.C3));
      sum = r.fma(r.fma(r.fma(sum, broadcast(FLOATS, 0.5f)), one), one);
      IntVector whole = (IntVector) rounded.reinterpretShape(INTS, 0);
      IntVector exponent = whole.lanewise(VectorOperators.LSHL, Exponential.MANTISSA_BITS);
      IntVector scaled = exponent.add(sum.reinterpretShape(INTS, 0));
      ((FloatVector) scaled.reinterpretShape(FLOATS, 0)).intoArray(y, i);
    }
  }

  @Override
  public void tanh(
      float[] x, int size, int width, float slope, float[] weight, float[] y, float[] totals) {
    IntVector sign = IntVector.broadcast(INTS, Integer.MIN_VALUE);
    FloatVector one = broadcast(FLOATS, 1f);
    FloatVector slopes = broadcast(FLOATS, slope);
    FloatVector rootHalf = broadcast(FLOATS, Exponential.ROOT_HALF);
    for (int j = 0; j < width; j += FLOATS.length()) {
      FloatVector weights = fromArray(FLOATS, weight, j);
      FloatVector distances = broadcast(FLOATS, 0f);
      FloatVector squares = distances;
      FloatVector tanhSquares = distances;
      FloatVector product = one;
      int i = j;
      do {
        FloatVector value = fromArray(FLOATS, x, i);
        FloatVector decay = fromArray(FLOATS, y, i);
        FloatVector above = decay.add(one);
        FloatVector tanh = broadcast(FLOATS, 1f).sub(decay).div(above);
        distances = value.abs().add(distances);
        squares = value.mul(value).add(squares);
        tanhSquares = tanh.mul(tanh).add(tanhSquares);
        product = above.mul(rootHalf).mul(product);
        IntVector bits = (IntVector) value.reinterpretShape(INTS, 0);
        IntVector signed = bits.and(sign).add(tanh.reinterpretShape(INTS, 0));
        ((FloatVector) signed.reinterpretShape(FLOATS, 0))
            .fma(weights, value.mul(slopes))
            .intoArray(y, i);
        i += width;
      } while (i < size);
      distances.intoArray(totals, j);
      squares.intoArray(totals, width + j);
      tanhSquares.intoArray(totals, 2 * width + j);
      product.intoArray(totals, 3 * width + j);
    }
  }
}
