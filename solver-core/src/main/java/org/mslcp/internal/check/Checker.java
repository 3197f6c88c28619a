package org.mslcp.internal.check;

import java.util.List;
import java.util.Optional;
import org.mslcp.internal.matrix.Vectors;
import org.mslcp.internal.model.Model;
import org.mslcp.internal.tensor.Backend;

/** Judges points and rays u on a problem as its user gave it. */
public abstract sealed class Checker permits ComplementarityChecker, ProgramChecker {
  /** The largest error of a point that is called nearly solved. */
  private static final double NEARLY = 1e-4;

  /** A loose tolerance must not turn a feasible problem into an infeasible one. */
  private static final double LOOSEST_CERTIFICATE = 1e-7;

  /** A start's equations must hold this closely, relative to their terms. */
  private static final double START_TOLERANCE = 1e-9;

  private final Model model;
  private final Violations violations;

  Checker(Model model, Backend backend) {
    this.model = model;
    violations = new Violations(model.blocks(), backend);
  }

  /**
   * The error of a point. If the parts that need no eigenvalues already exceed {@code enough}, the
   * largest of those is returned instead.
   */
  public final double error(double[] u, double enough) {
    if (!Double.isFinite(Vectors.largest(u))) {
      return Double.POSITIVE_INFINITY;
    }
    Tally tally = new Tally(violations, enough);
    measure(u, tally);
    return tally.error();
  }

  /**
   * The parts of the error of u: as a certificate if that is the claim, and otherwise as a point.
   */
  public final List<Finding> itemize(Outcome claim, double[] u) {
    ItemizedTally tally = new ItemizedTally(violations);
    if (claim.isCertificate()) {
      normalize(claim, u)
          .filter(this::hasFiniteTerms)
          .ifPresentOrElse(
              ray -> measureRay(claim, ray, tally),
              () -> tally.add(Finding.Part.IMPROVEMENT, Double.POSITIVE_INFINITY));
    } else {
      measure(u, tally);
    }
    return tally.findings();
  }

  abstract void measure(double[] u, Tally tally);

  /** The part of a ray that a certificate consists of, scaled to improve by 1, if it improves. */
  abstract Optional<double[]> normalize(Outcome certificate, double[] ray);

  abstract void measureRay(Outcome certificate, double[] normalized, Tally tally);

  /** A value of x's that the error counts as at most 1. */
  public abstract double gapUnit();

  /** The largest error of a certificate, for a solve at this tolerance. */
  public static double certificateTolerance(double tolerance) {
    return Math.min(tolerance, LOOSEST_CERTIFICATE);
  }

  /** The length of u. */
  public final int size() {
    return model.size();
  }

  /** The certificate that a ray holds, if it holds one to the tolerance. */
  public final Optional<Verdict> certify(double[] ray, double tolerance) {
    double enough = certificateTolerance(tolerance);
    return judge(Outcome.INFEASIBLE, ray, enough)
        .or(() -> judge(Outcome.DUAL_INFEASIBLE, ray, enough));
  }

  private Optional<Verdict> judge(Outcome certificate, double[] ray, double enough) {
    return normalize(certificate, ray)
        .map(
            u -> {
              Tally tally = new Tally(violations, enough);
              measureRay(certificate, u, tally);
              return new Verdict(certificate, u, tally.error());
            })
        .filter(verdict -> verdict.error() <= enough && hasFiniteTerms(verdict.u()));
  }

  private boolean hasFiniteTerms(double[] u) {
    return Double.isFinite(Vectors.largest(u) + Vectors.largest(model.termSizes(u)));
  }

  /**
   * The status of the best point, given why the method ended.
   *
   * @param settled whether the point is also good on the equilibrated problem, where no huge entry
   *     excuses the other rows
   */
  public static Verdict conclude(
      double[] u, double error, boolean settled, Outcome reason, double tolerance) {
    if (error <= tolerance && settled) {
      return new Verdict(Outcome.SOLVED, u, error);
    }
    return new Verdict(
        reason == Outcome.STALLED && error <= NEARLY ? Outcome.NEARLY_SOLVED : reason, u, error);
  }

  /** Refuses a start that is not strictly feasible. */
  public final void requireStrictlyFeasible(double[] u) {
    double[] rows = model.offset().clone();
    model.addProduct(u, rows);
    double terms = Vectors.largest(model.termSizes(u)) + Vectors.largest(model.offset());
    double least = violations.leastEigenvalue(u);
    refuseStartUnless(least > 0, "the least eigenvalue of x is " + least);
    least = violations.leastEigenvalue(rows);
    refuseStartUnless(least > 0, "the least eigenvalue of s = Mu + q is " + least);
    double miss = violations.ofEquations(rows);
    refuseStartUnless(miss <= START_TOLERANCE * terms, "an equation is off by " + miss);
  }

  private static void refuseStartUnless(boolean fine, String cause) {
    if (!fine) {
      throw new IllegalArgumentException("start: is not strictly feasible: " + cause);
    }
  }

  static double orOne(double size) {
    return size == 0 ? 1 : size;
  }
}
