package org.mslcp.io;

import java.util.List;
import java.util.Optional;
import org.mslcp.ContactProblem;
import org.mslcp.FrictionLaw;
import org.mslcp.Status;
import org.mslcp.Verification;
import org.mslcp.Verifier;
import org.mslcp.io.internal.model.FileTerms;
import org.mslcp.io.internal.model.ParsedProblem;
import org.mslcp.io.internal.solution.Claim;

/** What {@link SolutionFile#verify} found, in the terms of the problem's file. */
public final class SolutionCheck {
  private final FileTerms terms;
  private final Status claim;
  private final Verification verification;
  private final List<String> contradictions;
  private final Optional<FrictionLaw> law;
  private final Optional<FrictionLaw> otherLaw;

  SolutionCheck(ParsedProblem parsed, Claim claim, Verifier verifier) {
    terms = parsed.terms();
    this.claim = terms.status(claim.status());
    verification = verifier.verify(claim.problem(), claim.status(), claim.unknowns());
    contradictions = claim.contradictions(verification);
    Optional<ContactProblem> contact =
        Optional.of(claim.problem())
            .filter(ContactProblem.class::isInstance)
            .map(ContactProblem.class::cast);
    law = contact.map(ContactProblem::law);
    otherLaw =
        contact
            .filter(same -> !verification.holds() && claim.status() != Status.INFEASIBLE)
            .map(
                same ->
                    same.withLaw(
                        same.law() == FrictionLaw.COULOMB
                            ? FrictionLaw.RELAXED
                            : FrictionLaw.COULOMB))
            .filter(other -> verifier.verify(other, claim.status(), claim.unknowns()).holds())
            .map(ContactProblem::law);
  }

  /** Returns the law of friction under which a contact problem's solution was measured. */
  public Optional<FrictionLaw> law() {
    return law;
  }

  /**
   * Returns the other law of friction, if the point holds under that and not under {@link #law}.
   */
  public Optional<FrictionLaw> holdsUnder() {
    return otherLaw;
  }

  /** Returns whether the error is within the tolerance, and the file contradicts nothing. */
  public boolean holds() {
    return verification.holds() && contradictions.isEmpty();
  }

  /** Returns the status that was put to the test: the file's own, or else the one that fits. */
  public Status claim() {
    return claim;
  }

  /** Returns the measures of the file's unknowns on {@link ProblemFile#problem}. */
  public Verification verification() {
    return verification;
  }

  /**
   * Names the row, column or block where a measure is largest, if it has one. The wording may
   * change.
   */
  public Optional<String> place(Verification.Measure measure) {
    return ProblemFile.present(measure, "measure").index().stream()
        .mapToObj(
            index ->
                measure.part() == Verification.Part.FACE
                    ? "step " + (index + 1) + " of the face"
                    : terms.place(measure.part(), index))
        .findFirst();
  }

  /** Returns the {@link #place} of the worst measure. */
  public Optional<String> worstPlace() {
    return place(verification.worst());
  }

  /**
   * Returns a sentence for each thing that the file states and its own unknowns do not bear out:
   * the objective, the error, a slack, a name. Their wording may change.
   */
  public List<String> contradictions() {
    return contradictions;
  }
}
