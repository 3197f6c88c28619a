package org.mslcp.internal.sparse;

/**
 * Plain loops on a small panel, stored by columns on the heap. They take four columns at a time,
 * since loads and stores, not arithmetic, limit scalar code.
 */
final class HeapPanels {
  private HeapPanels() {}

  /**
   * Overwrites the two sides, which are one array if the matrix is symmetric, with their unit
   * factors. The panel's first column is column {@code first} of the whole factor.
   */
  @SuppressWarnings("ReferenceEquality")
  static void factor(
      double[] lower, double[] upper, int height, int width, int first, Pivots pivots) {
    for (int column = 0; column < width; column++) {
      int origin = column * height;
      update(lower, upper, height, column, pivots.values, first);
      double inverse = pivots.accept(first + column, lower[origin + column]);
      scale(inverse, lower, origin + column + 1, origin + height);
      if (upper != lower) {
        update(upper, lower, height, column, pivots.values, first);
        scale(inverse, upper, origin + column + 1, origin + height);
      }
    }
  }

  static void scale(double factor, double[] values, int from, int to) {
    for (int k = from; k < to; k++) {
      values[k] *= factor;
    }
  }

  private static void update(
      double[] own, double[] other, int height, int column, double[] pivots, int first) {
    int target = column * height + column;
    int length = height - column;
    int earlier = 0;
    for (; earlier + 3 < column; earlier += 4) {
      int a = earlier * height + column;
      int b = a + height;
      int c = b + height;
      int d = c + height;
      double wa = other[a] * pivots[first + earlier];
      double wb = other[b] * pivots[first + earlier + 1];
      double wc = other[c] * pivots[first + earlier + 2];
      double wd = other[d] * pivots[first + earlier + 3];
      for (int k = 0; k < length; k++) {
        own[target + k] -=
            (own[a + k] * wa + own[b + k] * wb) + (own[c + k] * wc + own[d + k] * wd);
      }
    }
    for (; earlier < column; earlier++) {
      int a = earlier * height + column;
      double weight = other[a] * pivots[first + earlier];
      for (int k = 0; k < length; k++) {
        own[target + k] -= own[a + k] * weight;
      }
    }
  }

  /** Applies the panel's columns of L⁻¹ to x, in which it has the first of these rows. */
  static void forward(double[] lower, int[] rows, int height, int width, double[] x) {
    int first = rows[0];
    int column = 0;
    for (; column + 3 < width; column += 4) {
      int a = column * height;
      int b = a + height;
      int c = b + height;
      int d = c + height;
      int at = first + column;
      double xa = x[at];
      double xb = x[at + 1] - lower[a + column + 1] * xa;
      double xc = x[at + 2] - lower[a + column + 2] * xa - lower[b + column + 2] * xb;
      double xd =
          x[at + 3]
              - lower[a + column + 3] * xa
              - lower[b + column + 3] * xb
              - lower[c + column + 3] * xc;
      x[at + 1] = xb;
      x[at + 2] = xc;
      x[at + 3] = xd;
      for (int k = column + 4; k < height; k++) {
        x[rows[k]] -=
            (lower[a + k] * xa + lower[b + k] * xb) + (lower[c + k] * xc + lower[d + k] * xd);
      }
    }
    for (; column < width; column++) {
      double value = x[first + column];
      for (int k = column + 1, a = column * height; k < height; k++) {
        x[rows[k]] -= lower[a + k] * value;
      }
    }
  }

  /** Applies the panel's rows of U⁻¹ to x. */
  static void backward(double[] upper, int[] rows, int height, int width, double[] x) {
    int first = rows[0];
    int column = width;
    while (column % 4 != 0) {
      column--;
      double sum = 0;
      for (int k = height - 1, a = column * height; k > column; k--) {
        sum += upper[a + k] * x[rows[k]];
      }
      x[first + column] -= sum;
    }
    for (column -= 4; column >= 0; column -= 4) {
      int a = column * height;
      int b = a + height;
      int c = b + height;
      int d = c + height;
      int at = first + column;
      double xa = x[at];
      double xb = x[at + 1];
      double xc = x[at + 2];
      double xd = x[at + 3];
      for (int k = height - 1; k > column + 3; k--) {
        double known = x[rows[k]];
        xa -= upper[a + k] * known;
        xb -= upper[b + k] * known;
        xc -= upper[c + k] * known;
        xd -= upper[d + k] * known;
      }
      xc -= upper[c + column + 3] * xd;
      xb -= upper[b + column + 3] * xd + upper[b + column + 2] * xc;
      xa -= upper[a + column + 3] * xd + upper[a + column + 2] * xc + upper[a + column + 1] * xb;
      x[at] = xa;
      x[at + 1] = xb;
      x[at + 2] = xc;
      x[at + 3] = xd;
    }
  }
}
