package org.mslcp.internal.check;

import org.mslcp.Verification;

/**
 * A point's errors with each row, unknown and cone on its own {@link Scales scale}. Norms let one
 * large entry excuse the rest, and tiny data excuse everything; these do neither.
 *
 * @param violation the largest of a row, beyond its rounding, or of an unknown
 * @param product the largest of a cone's unknowns and rows
 * @param withinCones the like for single rows of a matrix cone. A solve aims to lower it, but only
 *     whole cones have a product that must vanish
 * @param weightedProduct the product that a solve aims to lower, in which cones whose terms cancel
 *     count for more
 * @param weightedMiss the largest miss of a linear row, times the factor by which its own unknown
 *     exceeds the size that the constants give it
 * @param drift the largest factor by which free unknowns beyond that size inflate a row's terms
 */
public record LocalError(
    Finding violation,
    Finding product,
    double withinCones,
    double weightedProduct,
    double weightedMiss,
    double drift) {
  private static final Finding UNMEASURED =
      new Finding(Verification.Part.ENTRY_BY_ENTRY, Double.POSITIVE_INFINITY, Finding.NOWHERE);

  private static final Finding ZERO =
      new Finding(Verification.Part.ENTRY_BY_ENTRY, 0, Finding.NOWHERE);

  /** Those of a point that is too poor to be measured. */
  public static final LocalError UNKNOWN =
      new LocalError(
          UNMEASURED, UNMEASURED, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY, 0, 0);

  /** Those of a point whose error is already measured on each part's own scale. */
  public static final LocalError NONE = new LocalError(ZERO, ZERO, 0, 0, 0, 0);

  /** Smaller violations are given as this, which spares their eigenvalues. */
  public static final double NEGLIGIBLE = 1e-12;

  /** A solution may have this violation however tight the tolerance. */
  private static final double LEAST_LIMIT = 1e-6;

  /** And this product. */
  private static final double LEAST_PRODUCT_LIMIT = 1e-4;

  /** A point that is nearly a solution may have this violation and product. */
  private static final double NEARLY = 1e-2;

  /** Those of a point that holds to rounding. */
  static LocalError exact(double drift) {
    return new LocalError(ZERO, ZERO, 0, 0, 0, drift);
  }

  /** The errors that a solve aims at. */
  public static double goal(double tolerance) {
    return 10 * tolerance;
  }

  /** The factor by which these errors are too large for a solution; at most 1 if they are not. */
  public double excess(double tolerance) {
    return Math.max(ofViolation(tolerance), ofProduct(tolerance));
  }

  /** The one that is larger beside its limit. */
  Finding worst(double tolerance) {
    return ofProduct(tolerance) > ofViolation(tolerance) ? product : violation;
  }

  /** Whether the point may be called nearly a solution, as far as these errors go. */
  public boolean allowsNearClaim() {
    return Math.max(violation.error(), product.error()) <= NEARLY;
  }

  private double ofViolation(double tolerance) {
    return violation.error() / Math.max(LEAST_LIMIT, goal(tolerance));
  }

  private double ofProduct(double tolerance) {
    return product.error() / Math.max(LEAST_PRODUCT_LIMIT, goal(tolerance));
  }
}
