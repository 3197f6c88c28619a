package org.mslcp.internal.problem;

import java.util.Arrays;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import org.mslcp.ConeVector;
import org.mslcp.Operator;
import org.mslcp.internal.matrix.Vectors;

/** Calls a user's linear function, and turns whatever goes wrong into one error that names it. */
final class UserFunction {
  /** Beyond this relative difference, a random test has failed. */
  static final double TEST_TOLERANCE = 1e-8;

  private final String name;
  private final ConeVector argument;
  private final ConeVector image;

  /** The name begins each message. */
  UserFunction(String name, Supplier<ConeVector> vectors) {
    this.name = name;
    argument = vectors.get();
    image = vectors.get();
  }

  /**
   * The image of the vector that begins at a place, valid until the next call. The function sees
   * that vector at a size near 1, so an image that is not finite is the function's own fault.
   */
  double[] apply(Operator.Function function, double[] x, int from) {
    double[] given = argument.coordinates();
    double[] found = image.coordinates();
    double largest = Vectors.largest(x, from, from + given.length);
    Arrays.fill(found, Double.isFinite(largest) ? 0 : Double.NaN);
    if (!Double.isFinite(largest)) {
      return found;
    }
    double unit =
        largest == 0 ? 1 : Math.scalb(1.0, Math.getExponent(Math.max(largest, Double.MIN_NORMAL)));
    for (int k = 0; k < given.length; k++) {
      given[k] = x[from + k] / unit;
    }
    try {
      function.apply(argument, image);
    } catch (RuntimeException thrown) {
      throw new IllegalArgumentException(name + " threw " + thrown, thrown);
    }
    for (int k = 0; k < found.length; k++) {
      if (!Double.isFinite(found[k])) {
        throw new IllegalArgumentException(name + " returned " + found[k] + " in coordinate " + k);
      }
      found[k] *= unit;
    }
    return found;
  }

  int size() {
    return image.coordinates().length;
  }

  /** A seeded vector of normal random numbers. */
  double[] random(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double[] vector = new double[size()];
    Arrays.setAll(vector, k -> random.nextGaussian());
    return vector;
  }

  /**
   * Tests a function on two random vectors and a combination, and returns the first one's image.
   */
  double[] requireLinear(Operator.Function function, double[] x, double tolerance) {
    double[] y = random(-1);
    double[] ofX = apply(function, x, 0).clone();
    double[] expected = apply(function, y, 0).clone();
    double size = Vectors.norm(ofX) + Vectors.norm(expected);
    Vectors.combine(0.7, ofX, -1.3, expected, expected);
    Vectors.combine(0.7, x, -1.3, y, y);
    Vectors.addScaled(-1, apply(function, y, 0), expected);
    require(
        Vectors.norm(expected),
        size,
        tolerance,
        "is not linear: the image of a combination of random vectors is off");
    return ofX;
  }

  /** Refuses a difference that is too large beside a size. */
  void require(double difference, double size, double tolerance, String fault) {
    if (!(difference <= tolerance * size)) {
      throw new IllegalArgumentException(
          String.format(Locale.ROOT, "%s %s by %.1e of its size", name, fault, difference / size));
    }
  }
}
