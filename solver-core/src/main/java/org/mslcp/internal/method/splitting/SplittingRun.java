package org.mslcp.internal.method.splitting;

import java.util.Optional;
import org.mslcp.Phase;
import org.mslcp.StopReason;
import org.mslcp.internal.cone.Projection;
import org.mslcp.internal.krylov.Anderson;
import org.mslcp.internal.krylov.Basis;
import org.mslcp.internal.krylov.Gmres;
import org.mslcp.internal.matrix.Vectors;
import org.mslcp.internal.method.Budget;
import org.mslcp.internal.method.FirstOrderStoppingRule;
import org.mslcp.internal.method.FirstOrderStoppingRule.Rate;
import org.mslcp.internal.method.Observer;
import org.mslcp.internal.model.AffineModel;
import org.mslcp.internal.model.Point;
import org.mslcp.internal.model.Program;
import org.mslcp.internal.model.Stopwatch;
import org.mslcp.internal.newton.Context;

/** One run of {@link Splitting}: it steps, offers points and rays, and balances the metric. */
final class SplittingRun {
  /**
   * Problems with a regular solution, such as theta numbers and nearest matrices, end within the
   * time of so many iterations. A longer run suggests a degenerate one.
   */
  private static final int REGULAR_RUN = 100;

  /** R is first balanced after so many iterations, and then at growing intervals. */
  private static final int FIRST_INTERVAL = 5;

  private static final double INTERVAL_GROWTH = 1.3;

  /**
   * A drift is offered as a ray once its image is this small beside its gain, and then ever
   * smaller.
   */
  private static final double RAY_LIKE = 1e-2;

  private final AffineModel model;
  private final Resolvents resolvents;
  private final Stopwatch stopwatch;
  private final Metric units;
  private final double[] factors;
  private final NormalMap map;
  private final Acceleration steps;
  private final Point point;

  /** The point at the last look back. */
  private final double[] earlierW;

  private final double[] earlierU;
  private double rayMiss = RAY_LIKE;
  private final double offsetNorm;

  /** It takes one GMRES for the solves with R + M, and one for Newton steps. */
  SplittingRun(
      AffineModel model,
      Metric units,
      Resolvents resolvents,
      Projection projection,
      Gmres inner,
      Gmres outer,
      Context context) {
    this.model = model;
    this.resolvents = resolvents;
    stopwatch = context.stopwatch();
    point = new Point(model);
    earlierW = new double[model.size()];
    earlierU = new double[model.size()];
    offsetNorm = Vectors.norm(model.offset());
    this.units = units;
    factors = units.factors();
    AffineModel scaled = model.scaled(factors);
    map = new NormalMap(scaled, resolvent(scaled), projection, inner, context);
    Basis history = new Basis(model.size(), context.session().team());
    steps = new Acceleration(map, new Anderson(history, Splitting.LOOK_BACK), outer);
  }

  private Resolvent resolvent(AffineModel scaled) {
    stopwatch.enter(Phase.FACTORIZATION);
    return resolvents.of(factors, scaled);
  }

  boolean moveTo(double[] guess) {
    double[] rows = model.offset().clone();
    model.addProduct(guess, rows);
    for (int k = 0; k < guess.length; k++) {
      map.w[k] = guess[k] / factors[k] - (k < point.s.length ? rows[k] * factors[k] : 0);
    }
    return Double.isFinite(Vectors.dot(map.w, map.w));
  }

  StopReason run(
      FirstOrderStoppingRule stopping, double iterationNanos, Budget budget, Observer observer) {
    double regularNanos = REGULAR_RUN * iterationNanos;
    double interval = FIRST_INTERVAL;
    double due = interval;
    for (int count = 0; ; count++) {
      map.evaluate();
      if (steps.isGood() && !Double.isFinite(map.norm())) {
        return StopReason.DIVERGED;
      }
      Optional<StopReason> stop =
          observer
              .offer(point(), Math.min(1, count))
              .or(budget::limitReached)
              .or(
                  () ->
                      stopping.check(
                          map.nanos(),
                          observer.merit(),
                          Vectors.norm(point.residual),
                          map.nanos() > regularNanos ? Rate.SUBLINEAR : Rate.LINEAR));
      if (stop.isPresent()) {
        return stop.get();
      }
      stopwatch.enter(Phase.STEP);
      if (count >= due && steps.isGood()) {
        if (offersCertificate(observer)) {
          return StopReason.CERTIFICATE;
        }
        interval *= INTERVAL_GROWTH;
        due = count + interval;
        if (rebalance()) {
          continue;
        }
      }
      if (count == 0) {
        remember();
      }
      steps.advance();
    }
  }

  /** The point in the model's units. Free unknowns have taken their step, which Π does not need. */
  private Point point() {
    stopwatch.enter(Phase.CHECK);
    int cone = point.s.length;
    map.pieces.each(
        8,
        (from, to) -> {
          int free = Math.max(from, Math.min(to, cone));
          for (int k = from; k < free; k++) {
            point.u[k] = map.u[k] * factors[k];
            point.s[k] = (map.u[k] - map.w[k]) / factors[k];
          }
          for (int k = free; k < to; k++) {
            point.u[k] = (map.u[k] + map.step[k]) * factors[k];
          }
        });
    if (cone < factors.length) {
      point.updateResidual(model);
    } else {
      map.pieces.each(
          6,
          (from, to) -> {
            for (int k = from; k < to; k++) {
              point.residual[k] = map.value[k] / factors[k];
            }
          });
    }
    int split = model instanceof Program program ? program.rows() : cone;
    double gap =
        Math.abs(Vectors.dot(point.u, 0, point.residual, 0, split))
            + Math.abs(Vectors.dot(point.u, split, point.residual, split, factors.length - split));
    // The gap that rounding leaves must not put off the check for ever.
    point.complementarity = Math.max(0, gap - Math.ulp(1.0) * offsetNorm * Vectors.norm(point.u));
    return point;
  }

  /** Without a solution, u drifts along a certificate, and M times the drift is that of s. */
  private boolean offersCertificate(Observer observer) {
    double[] drift = point.u;
    for (int k = 0; k < drift.length; k++) {
      drift[k] = (map.u[k] - earlierU[k]) * factors[k];
      point.residual[k] = (map.w[k] - map.u[k] - (earlierW[k] - earlierU[k])) / factors[k];
    }
    double gain = -Vectors.dot(model.offset(), drift);
    if (!(gain > 0)) {
      return false;
    }
    model.addProduct(drift, point.residual);
    double miss = Vectors.largest(point.residual) / Math.min(gain, Vectors.largest(drift));
    if (!(miss < rayMiss)) {
      return false;
    }
    rayMiss = miss / 10;
    return observer.offerRay(drift, true);
  }

  private boolean rebalance() {
    boolean changed = units.balance(map.w, map.u, earlierW, earlierU);
    if (changed) {
      AffineModel scaled = model.scaled(factors);
      map.rescale(scaled, resolvent(scaled));
      steps.restart();
    }
    remember();
    return changed;
  }

  private void remember() {
    Vectors.copy(map.w, earlierW);
    Vectors.copy(map.u, earlierU);
  }
}
