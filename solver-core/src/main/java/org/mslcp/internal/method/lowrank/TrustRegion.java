package org.mslcp.internal.method.lowrank;

import java.util.List;
import org.mslcp.internal.matrix.Vectors;

/**
 * The Riemannian trust-region method of Absil, Baker and Gallivan, with truncated conjugate
 * gradients.
 */
final class TrustRegion {
  /** Its matrices as large as R. */
  static final int MATRICES = 5;

  /** Conjugate gradients leave this share of the gradient, in at most so many products. */
  private static final double FORCING = 0.25;

  private static final int MOST_PRODUCTS = 1000;

  /**
   * A step is taken if it gains this share of what its model predicts, and is good or poor beyond
   * the others.
   */
  private static final double ACCEPTED = 0.1;

  private static final double POOR = 0.25;
  private static final double GOOD = 0.75;

  /** A step that is not taken is halved, down to this share. */
  private static final double LEAST_SHARE = 0.05;

  /** A change of the value this many times its rounding is noise. */
  private static final double LEAST_SIGNIFICANT_CHANGE = 100;

  private final Lagrangian function;
  private final int order;
  private Panels r;
  private final Panels step;

  /** The gradient at R, which conjugate gradients turn into their residual. */
  private final Panels residual;

  private final Panels direction;
  private Panels image;
  private final double[] normal;
  private final double[] products;
  private double value;

  private double radius;
  private double gradient;

  /**
   * Of the last step: the gain that its model predicts, its length, and whether that is the radius.
   */
  private double predicted;

  /** Of that gain, the part that is linear in the step. */
  private double slope;

  private double length;
  private boolean truncated;

  TrustRegion(Lagrangian function, Panels start, int order) {
    this.function = function;
    this.order = order;
    r = start;
    step = new Panels(order);
    residual = new Panels(order);
    direction = new Panels(order);
    image = new Panels(order);
    normal = new double[order];
    products = new double[order];
    radius = Math.sqrt(order) / 8;
    widen(start.panels.length);
    function.retract(r);
    refresh();
  }

  Panels point() {
    return r;
  }

  /** ‖SR‖/‖R‖, or over the norm of unit rows if that is more. */
  double gradient() {
    return gradient;
  }

  private void widen(int panels) {
    for (Panels matrix : List.of(r, step, residual, direction, image)) {
      matrix.widen(panels);
    }
  }

  /** Evaluates anew, as when the function has changed. */
  void refresh() {
    value = function.value(r);
    differentiate();
  }

  private void differentiate() {
    function.differentiate(r, residual);
    function.onRows(
        r,
        (from, to) -> {
          residual.rowDots(residual, products, from, to);
          r.rowDots(r, normal, from, to);
        });
    gradient = Math.sqrt(Vectors.sum(products) / Math.max(order, Vectors.sum(normal)));
  }

  /** Tries one step. */
  void advance() {
    findStep();
    double noise = LEAST_SIGNIFICANT_CHANGE * Math.ulp(Math.max(order, Math.abs(value)));

    for (double share = 1; share > LEAST_SHARE; share /= 2) {
      double taken = share;
      function.onRows(r, (from, to) -> image.combine(1, r, taken, step, from, to));
      function.retract(image);
      double next = function.value(image);
      double ratio =
          (value - next + noise) / (share * slope - share * share * (slope - predicted) + noise);
      if (share == 1) {
        radius = !(ratio > POOR) ? length / 2 : ratio > GOOD && truncated ? 2 * radius : radius;
      }
      if (ratio > ACCEPTED) {
        radius = Math.min(radius, share < 1 ? share * length : radius);
        exchange();

        value = next;
        differentiate();
        return;
      }
    }
    radius = LEAST_SHARE * length;
    refresh();
  }

  private void exchange() {
    Panels last = r;
    r = image;
    image = last;
  }

  /** Steihaug's method, with lengths in the preconditioner's norm. */
  private void findStep() {
    double[] weights = function.weights;
    function.onRows(
        r,
        (from, to) -> {
          step.combine(0, r, 0, r, from, to);
          direction.addRows(-1, weights, residual, 0, from, to);
          residual.rowDots(residual, products, from, to);
        });
    double square = Vectors.dot(weights, products);
    double enough = FORCING * FORCING * square;
    double stepSquare = 0;
    double across = 0;
    double directionSquare = square;
    predicted = 0;
    slope = 0;
    truncated = false;
    for (int count = 0; square > enough && count < MOST_PRODUCTS && !truncated; count++) {
      function.curve(r, direction, image, normal, products);
      double curvature = Vectors.sum(products);
      double furthest =
          (Math.sqrt(across * across + directionSquare * Math.max(0, radius * radius - stepSquare))
                  - across)
              / directionSquare;
      truncated = !(square < furthest * curvature);
      double alpha = truncated ? furthest : square / curvature;
      slope += alpha * square;
      predicted += alpha * (square - alpha * curvature / 2);
      stepSquare += alpha * (2 * across + alpha * directionSquare);
      function.onRows(
          r,
          (from, to) -> {
            step.combine(1, step, alpha, direction, from, to);
            residual.combine(1, residual, alpha, image, from, to);
            residual.addRows(-alpha, normal, r, 1, from, to);
            residual.rowDots(residual, products, from, to);
          });
      double beta = Vectors.dot(weights, products) / square;
      square *= beta;
      function.onRows(r, (from, to) -> direction.addRows(-1, weights, residual, beta, from, to));
      across = beta * (across + alpha * directionSquare);
      directionSquare = square + beta * beta * directionSquare;
    }
    length = stepSquare > 0 ? Math.sqrt(stepSquare) : radius;
  }

  /**
   * Leaves a saddle point along a panel, which becomes a further one of R or else is added to its
   * last.
   */
  void escape(double[] panel, boolean widens) {
    widen(r.panels.length + (widens ? 1 : 0));
    double unit = Math.sqrt(order) / Vectors.norm(panel);
    double best = 0;
    double least = value;
    for (double share = 1; share > 1e-6 && (best == 0 || best == 2 * share); share /= 2) {
      double next = tryPanel(share * unit, panel);
      best = next < least ? share : best;
      least = Math.min(least, next);
    }
    tryPanel(best * unit, panel);
    exchange();
    radius = Math.max(radius, best * Math.sqrt(order) / 2);
    refresh();
  }

  private double tryPanel(double factor, double[] panel) {
    image.combine(1, r, 0, r, 0, order);
    Vectors.addScaled(factor, panel, image.panels[image.panels.length - 1]);
    function.retract(image);
    return function.value(image);
  }
}
