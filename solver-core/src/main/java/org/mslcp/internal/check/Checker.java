package org.mslcp.internal.check;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.mslcp.Status;
import org.mslcp.Verification;
import org.mslcp.internal.matrix.Buffers;
import org.mslcp.internal.matrix.Sum;
import org.mslcp.internal.matrix.Vectors;
import org.mslcp.internal.model.AffineModel;
import org.mslcp.internal.model.OperatorModel;

/**
 * Judges points and rays u on a problem as its user gave it. A claim needs a small <em>error</em>,
 * which is a norm in the user's units, and must also hold {@linkplain Entrywise entry by entry},
 * which no change of units affects.
 */
public abstract sealed class Checker implements Criterion
    permits ComplementarityChecker, ProgramChecker {
  /** The largest error of a point that is called nearly solved. */
  public static final double NEARLY = 1e-4;

  /** A loose tolerance must not turn a feasible problem into an infeasible one. */
  private static final double LOOSEST_CERTIFICATE = 1e-7;

  /** A start's equations must hold this closely, relative to their terms. */
  private static final double START_TOLERANCE = 1e-9;

  /**
   * This share of a sum's possible rounding counts as error. So whoever repeats the check in plain
   * arithmetic finds at most about ten times the tolerance.
   */
  static final double NOISE_SHARE = 0.1;

  /** Terms this many times the constants have a rounding that may reach the tolerance. */
  private static final double CANCELLING = 1e7;

  /** This share of the exact error counts, since a far solution may have no better doubles. */
  private static final double EXACT_SHARE = 1e-3;

  final Buffers buffers;
  private final AffineModel model;

  private final Violations violations;
  private @Nullable Entrywise entrywise;

  Checker(AffineModel model, Violations violations, Buffers buffers) {
    this.buffers = buffers;
    this.model = model;
    this.violations = violations;
  }

  @Override
  public final double error(double[] point, double enough) {
    double[] u = withoutFactors(point);
    if (!Double.isFinite(Vectors.largest(u))) {
      return Double.POSITIVE_INFINITY;
    }
    Tally tally = new Tally(violations, enough);
    measure(u, plainRows(u), tally);
    return tally.hasEnough() ? tally.error() : Math.max(tally.error(), EXACT_SHARE * exactError(u));
  }

  /**
   * The error with Mu + q summed exactly, if u is so large that plain sums may hide a miss; else 0.
   * An operator has no exact sums, so its rounding stands for that.
   */
  private double exactError(double[] u) {
    if (!(Vectors.largest(u) * largestEntry() > CANCELLING * Vectors.largest(model.offset()))) {
      return 0;
    }
    if (model instanceof OperatorModel) {
      return rounding(u);
    }
    Tally tally = new Tally(violations, Double.MAX_VALUE);
    measure(u, model.exactRows(u), tally);
    return tally.error();
  }

  /** The rounding in Mu + q, beside q. */
  private double rounding(double[] u) {
    return Math.ulp(1.0)
        * Vectors.largest(model.termSizes(u, buffers))
        / orOne(Vectors.largest(model.offset()));
  }

  private double[] plainRows(double[] u) {
    double[] rows = buffers.copyOf(model.offset());
    model.addProduct(u, rows);
    return rows;
  }

  @Override
  public final LocalError localError(double[] point) {
    return entrywise().ofPoint(withoutFactors(point), false);
  }

  private double[] withoutFactors(double[] point) {
    return point.length == size() ? point : Arrays.copyOf(point, size());
  }

  /**
   * The parts of the error of u: as a certificate if that is the claim, and otherwise as a point.
   * If they are within the tolerance but u fails entry by entry, that is one more part.
   */
  public final List<Finding> itemize(Status claim, double[] point, double tolerance) {
    double[] u = withoutFactors(point);
    if (!Verdict.isCertificate(claim)) {
      return itemizePoint(u, tolerance, () -> entrywise().ofPoint(u, true));
    }
    ItemizedTally tally = new ItemizedTally(violations);
    if (certifier().failsOnlyEntrywise(claim, u, tolerance, tally)) {
      tally.addEntrywise(1, Finding.NOWHERE);
    }
    return tally.findings();
  }

  final List<Finding> itemizePoint(double[] u, double tolerance, Supplier<LocalError> entries) {
    ItemizedTally tally = new ItemizedTally(violations);
    boolean hidden = EXACT_SHARE * exactError(u) > tolerance;
    measure(
        u, hidden && !(model instanceof OperatorModel) ? model.exactRows(u) : plainRows(u), tally);
    if (hidden && model instanceof OperatorModel) {
      tally.add(Verification.Part.CONSTRAINT, EXACT_SHARE * rounding(u));
    }
    LocalError local = tally.error() <= tolerance ? entries.get() : null;
    if (local != null && local.excess(tolerance) > 1) {
      tally.addEntrywise(local.worst(tolerance).error(), local.worst(tolerance).index());
    }
    return tally.findings();
  }

  /** Measures a point whose Mu + q is given, and may be overwritten. */
  abstract void measure(double[] u, double[] rows, Tally tally);

  /** The largest magnitude in M. */
  abstract double largestEntry();

  /** A copy of a ray with only the entries that a certificate consists of. */
  abstract double[] part(Status certificate, double[] ray);

  /** Measures a ray that improves by {@code gain}, and whose image is −M'u. */
  abstract void measureRay(
      Status certificate, double[] u, double[] image, double gain, Tally tally);

  /** What a certificate's gain is scaled to. */
  abstract double gainUnit();

  /** A value of x's that the error counts as at most 1. */
  public abstract double gapUnit();

  /** The largest error of a certificate, for a solve at this tolerance. */
  public static double certificateTolerance(double tolerance) {
    return Math.min(tolerance, LOOSEST_CERTIFICATE);
  }

  @Override
  public final int size() {
    return model.size();
  }

  /** The judge of this problem's rays. */
  public final Certifier certifier() {
    return new Certifier(this, model, violations, entrywise());
  }

  /**
   * The magnitude of u's over a range, or the share of its rounding that counts if that is more.
   */
  static double product(double[] u, double[] s, int to) {
    Sum sum = Sum.ofProducts(u, s, 0, to);
    return Math.max(Math.abs(sum.value()), NOISE_SHARE * sum.noise());
  }

  private Entrywise entrywise() {
    if (entrywise == null) {
      entrywise = new Entrywise(model, violations, buffers);
    }
    return entrywise;
  }

  /** Takes back the buffers, and follows data that has been overwritten. */
  final void refreshEntrywise(boolean matrices) {
    buffers.reclaim();
    entrywise().refresh(matrices);
  }

  /** Refuses a start that is not strictly feasible. */
  public final void requireStrictlyFeasible(double[] u) {
    double[] rows = plainRows(u);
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
