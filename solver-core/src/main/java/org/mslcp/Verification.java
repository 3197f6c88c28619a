package org.mslcp;

import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.mslcp.internal.check.Finding;
import org.mslcp.internal.check.Findings;

/** What a {@link Verifier} found. Instances are immutable. */
public final class Verification {
  /** The conditions that make up an error. Later releases may add more. */
  public enum Part {
    /** A program's objective equals that of its dual. */
    OBJECTIVE_GAP,
    /** x's = 0; for a program, z'(Ax + b) = 0. The index is the row that adds most. */
    COMPLEMENTARITY,
    /**
     * A program's Px + c = A'z; for a certificate, A'z = 0 or Px = 0. The index is a column of A.
     */
    STATIONARITY,
    /**
     * Ax + b or Mu + q lies in the cones and is zero on equations; for a certificate, Ax or −M'u.
     * The index is a row.
     */
    CONSTRAINT,
    /** A program's multipliers, or else the unknowns, lie in the cones. The index is a row. */
    CONE,
    /** A certificate has b'z, c'x or q'u below zero. It is listed only if that fails. */
    IMPROVEMENT,
    /**
     * An unknown with equal bounds has their value, and a contact without friction has no
     * tangential force. It is listed only if that fails.
     */
    FIXED_VALUE,
    /** {@link ContactSolution#coulombResidual}, which is the whole error under Coulomb's law. */
    COULOMB_LAW,
    /**
     * Each row, column and cone of a solution holds on its own scale, and the index is a row; or a
     * certificate can be refined until each entry holds to rounding. It is listed only if that
     * fails. The index is a row or, for a column of A, that column plus the number of rows.
     */
    ENTRY_BY_ENTRY,
    /**
     * The largest error on the faces to which a program's multipliers or slack are confined; it is
     * listed only if there are such. It is infinite if the multipliers leave a stated face, or if a
     * step to that proves nothing; the index is then that step.
     */
    FACE
  }

  /** How far one condition is from holding, and where. */
  public static final class Measure {
    private final Finding finding;

    private Measure(Finding finding) {
      this.finding = finding;
    }

    /** Returns the condition. */
    public Part part() {
      return finding.part();
    }

    /** Returns its relative error, which is infinite if the arithmetic overflows. */
    public double error() {
      return finding.error();
    }

    /**
     * Returns the worst row or column, counted from 0, if the condition has those and is not met
     * exactly. A second-order or matrix cone is named by its first row. For a box problem it is the
     * entry of z that the row belongs to or bounds, and for a contact problem a place in (r, v, l).
     */
    public OptionalInt index() {
      return finding.index() == Finding.NOWHERE
          ? OptionalInt.empty()
          : OptionalInt.of(finding.index());
    }

    @Override
    public String toString() {
      return part() + (index().isPresent() ? " at " + finding.index() : "") + ": " + error();
    }
  }

  private final Findings findings;

  /** The factor between the problem's objective and that of its minimisation form. */
  private final double sign;

  Verification(Findings findings, double sign) {
    this.findings = findings;
    this.sign = sign;
  }

  /** Returns whether the error is within the tolerance. */
  public boolean holds() {
    return findings.holds();
  }

  /** Returns the error as {@link Solution#error} defines it: that of the worst measure. */
  public double error() {
    return findings.error();
  }

  /**
   * Returns the tolerance that was applied. For a certificate it is at most 1e-7, as in a solve: a
   * loose one would prove feasible problems infeasible.
   */
  public double tolerance() {
    return findings.tolerance();
  }

  /** Returns the measure with the largest error. */
  public Measure worst() {
    return new Measure(findings.worst());
  }

  /** Returns a measure for each condition that applies. An overflow may end the list early. */
  public List<Measure> measures() {
    return findings.parts().stream().map(Measure::new).toList();
  }

  /** Returns a program's objective, with its sense and constant; a certificate has none. */
  public OptionalDouble objective() {
    return findings.objective().stream().map(value -> sign * value).findAny();
  }

  /** Returns the objective of the program's dual, which equals the other at a solution. */
  public OptionalDouble dualObjective() {
    return findings.dualObjective().stream().map(value -> sign * value).findAny();
  }

  @Override
  public String toString() {
    return (holds() ? "holds" : "does not hold") + "; the worst part is " + worst();
  }
}
