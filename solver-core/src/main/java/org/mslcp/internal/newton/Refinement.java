package org.mslcp.internal.newton;

import java.util.ArrayList;
import java.util.List;
import org.mslcp.internal.matrix.Vectors;
import org.mslcp.internal.model.AffineModel;
import org.mslcp.internal.model.Block;
import org.mslcp.internal.model.Direction;
import org.mslcp.internal.model.Point;

/**
 * Removes a direction's error in the linear equation MΔu + qΔτ − (Δs, 0) = −ηr, measured on the
 * unreduced operator.
 *
 * <p>It is the generalised conjugate residual method with the factored system as preconditioner, so
 * the error never grows, and a factor that is wrong in a few directions costs only as many steps.
 * Corrections are added to the direction, which is never recomputed from its reduced form.
 */
final class Refinement {
  private static final int MAX_STEPS = 10;

  /** Refinement has stalled after a few steps in a row that each leave this share of the error. */
  private static final double STALLED = 0.9;

  private static final int STALLED_STEPS = 3;

  /** Whatever the leeway, a step must be able to shrink the residual to this share. */
  private static final double MOST_SHARE = 0.05;

  /** It is slow after one that leaves this share. */
  private static final double SLOW = 0.3;

  /** Earlier corrections are kept while they fit in this many numbers. */
  private static final long KEPT_NUMBERS = 30_000_000;

  private final AffineModel model;
  private final int first;
  private final int coneDimension;
  private final int depth;
  private final double offsetSize;
  private final double[] error;
  private final List<Direction> corrections = new ArrayList<>();
  private final List<double[]> images = new ArrayList<>();
  private int steps;
  private double excess;

  /** Solves for the direction that changes the linear equation by a vector, and nothing else. */
  interface Preconditioner {
    void solve(double[] change, Direction out);
  }

  Refinement(AffineModel model, int exactRows) {
    this.model = model;
    first = exactRows;
    coneDimension = Block.coneDimension(model.blocks());
    depth = (int) Math.max(2, Math.min(MAX_STEPS, KEPT_NUMBERS / (5L * model.size() + 1)));
    error = new double[model.size()];
    offsetSize = Math.max(1, Vectors.norm(model.offset(), first, model.size()));
  }

  /** The corrections that the last direction needed. */
  int steps() {
    return steps;
  }

  /** The error left in the last direction over the error allowed: at most 1 if all went well. */
  double excess() {
    return excess;
  }

  void refine(
      Point point,
      double eta,
      Accuracy accuracy,
      Preconditioner preconditioner,
      Direction direction) {
    apply(direction, error);

    for (int k = first; k < error.length; k++) {
      error[k] = -eta * point.residual[k] - error[k];
    }
    double floor = 1e-14 * point.tau * offsetSize;
    // An error e changes the gap by u'e, so it must also be small beside gap/|u|.
    double residual = norm(point.residual);
    double byGap = point.gap() / Math.max(point.tau, norm(point.u));
    double allowed = Math.max(floor, accuracy.share() * Math.max(residual, byGap));
    double ifSlow =
        Math.max(
            allowed, Math.min(accuracy.leeway() * allowed, Math.max(MOST_SHARE * residual, byGap)));
    double size = norm(error);
    double left = 0;
    int stalled = 0;
    steps = 0;
    while (size > (left > SLOW ? ifSlow : allowed)
        && steps < MAX_STEPS
        && stalled < STALLED_STEPS
        && correct(preconditioner, direction)) {
      steps++;
      left = norm(error) / size;
      size *= left;
      stalled = left > STALLED ? stalled + 1 : 0;
    }
    excess = size / ifSlow;
  }

  private boolean correct(Preconditioner preconditioner, Direction direction) {
    int slot = steps % depth;
    if (slot == corrections.size()) {
      corrections.add(new Direction(error.length, coneDimension));
      images.add(new double[error.length]);
    }
    Direction correction = corrections.get(slot);
    double[] image = images.get(slot);
    preconditioner.solve(error, correction);
    apply(correction, image);
    for (int earlier = 0; earlier < Math.min(steps, depth); earlier++) {
      if (earlier != slot) {
        double[] other = images.get(earlier);
        double overlap = dot(image, other) / dot(other, other);
        Vectors.addScaled(-overlap, other, image);
        correction.addScaled(-overlap, corrections.get(earlier));
      }
    }
    double length = dot(image, error) / dot(image, image);
    if (!Double.isFinite(length)) {
      return false;
    }
    direction.addScaled(length, correction);
    Vectors.addScaled(-length, image, error);
    return true;
  }

  private void apply(Direction direction, double[] out) {
    Vectors.scale(direction.tau, model.offset(), out);
    model.addProduct(direction.u, out);
    if (first < coneDimension) {
      Vectors.addScaled(-1, direction.s, out);
    }
  }

  private double dot(double[] x, double[] y) {
    return Vectors.dot(x, first, y, first, x.length - first);
  }

  private double norm(double[] x) {
    return Vectors.norm(x, first, x.length);
  }
}
