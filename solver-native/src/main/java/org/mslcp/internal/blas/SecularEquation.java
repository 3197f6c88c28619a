package org.mslcp.internal.blas;

/**
 * The eigen-decomposition of diag(δ) + ρzz', for ρ > 0, δ that rises strictly, and z without zeros.
 * Its values are the roots of 1/ρ + Σ z²/(δ − λ), one above each δ.
 */
final class SecularEquation {
  /** A root takes three or four, and as many as it has digits where the model is poor. */
  private static final int MOST_STEPS = 200;

  /** A term of a sum or a product, which takes a division. */
  private static final double TERM_NANOS = 1.5;

  private final double[] poles;
  private final double[] squares;
  private final double rho;
  private final double tolerance;

  /** Each root is an offset from its nearer pole, so that its distances to all are accurate. */
  private final double[] origins;

  private final double[] offsets;

  /** The z for which the computed roots are exact, which makes the vectors orthogonal. */
  private final double[] weights;

  SecularEquation(double[] poles, double[] z, double rho, double epsilon) {
    int count = poles.length;
    this.poles = poles;
    this.rho = rho;
    tolerance = epsilon * 4 + Math.ulp(1.0) * Math.sqrt(count);
    squares = new double[count];
    origins = new double[count];
    offsets = new double[count];
    weights = new double[count];
    for (int k = 0; k < count; k++) {
      squares[k] = z[k] * z[k];
    }
    Ranges.split(
        count,
        4 * TERM_NANOS * count,
        (from, to) -> {
          for (int k = from; k < to; k++) {
            solve(k);
          }
        });
    Ranges.split(
        count,
        TERM_NANOS * count,
        (from, to) -> {
          for (int k = from; k < to; k++) {
            weights[k] = Math.copySign(weight(k), z[k]);
          }
        });
  }

  double root(int k) {
    return origins[k] + offsets[k];
  }

  /** Writes a root's unit vector, with each entry in its given place. */
  void vector(int root, int[] places, double[] out) {
    double origin = origins[root];
    double offset = offsets[root];
    double square = 0;
    for (int k = 0; k < poles.length; k++) {
      double entry = weights[k] / (poles[k] - origin - offset);
      out[places[k]] = entry;
      square += entry * entry;
    }
    double factor = 1 / Math.sqrt(square);
    for (int k = 0; k < poles.length; k++) {
      out[k] *= factor;
    }
  }

  /** Löwner's formula, as Gu and Eisenstat use it. */
  private double weight(int k) {
    double pole = poles[k];
    double product = origins[k] - pole + offsets[k];
    for (int root = 0; root < poles.length; root++) {
      product *= root == k ? 1 : (origins[root] - pole + offsets[root]) / (poles[root] - pole);
    }
    return Math.sqrt(product);
  }

  /**
   * Li's middle way: the sums on both sides of the root are each modelled by their nearest pole.
   */
  private void solve(int k) {
    boolean last = k == poles.length - 1;
    double gap = last ? 2 * rho : poles[k + 1] - poles[k];
    double origin = poles[k];
    double offset = gap / 2;
    double low = 0;
    double high = gap;
    double[] lower = new double[2];
    double[] upper = new double[2];
    for (int step = 0; step < MOST_STEPS; step++) {
      sum(0, k + 1, origin, offset, lower);
      sum(k + 1, poles.length, origin, offset, upper);
      double value = 1 / rho + lower[0] + upper[0];
      if (Math.abs(value) <= tolerance * (1 / rho - lower[0] + upper[0])) {
        break;
      }
      if (step == 0 && value < 0 && !last) {
        origin = poles[k + 1];
        offset = -offset;
        high = 0;
      }
      low = value < 0 ? offset : low;
      high = value < 0 ? high : offset;
      double down = poles[k] - origin - offset;
      double up = last ? 0 : poles[k + 1] - origin - offset;
      double constant = value - down * lower[1] - up * upper[1];
      double below = down * down * lower[1];
      double above = up * up * upper[1];
      double next =
          last
              ? below / constant
              : offset > 0
                  ? modelRoot(constant, below, above, gap)
                  : -modelRoot(-constant, above, below, gap);
      if (next == offset) {
        break;
      }
      offset = low < next && next < high ? next : (low + high) / 2;
    }
    origins[k] = origin;
    offsets[k] = offset;
  }

  /** Writes some terms' sum, and its derivative. */
  private void sum(int from, int to, double origin, double offset, double[] out) {
    double value = 0;
    double slope = 0;
    for (int k = from; k < to; k++) {
      double reciprocal = 1 / (poles[k] - origin - offset);
      double term = squares[k] * reciprocal;
      value += term;
      slope += term * reciprocal;
    }
    out[0] = value;
    out[1] = slope;
  }

  /** The x between 0 and the gap with constant − near/x + far/(gap − x) = 0. */
  private static double modelRoot(double constant, double near, double far, double gap) {
    double linear = constant * gap + near + far;
    double root = Math.sqrt(Math.pow(linear - 2 * near, 2) + 4 * near * far);
    return linear > 0 ? 2 * near * gap / (linear + root) : (linear - root) / (2 * constant);
  }
}
