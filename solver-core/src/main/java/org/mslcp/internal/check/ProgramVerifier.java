package org.mslcp.internal.check;

import java.util.List;
import java.util.Optional;
import org.mslcp.ConicProgram;
import org.mslcp.Status;
import org.mslcp.Verification;
import org.mslcp.internal.blas.NativeSession;
import org.mslcp.internal.boundary.Arguments;
import org.mslcp.internal.matrix.FactoredMatrix;
import org.mslcp.internal.matrix.SparseMatrix;
import org.mslcp.internal.model.Answer;
import org.mslcp.internal.model.OperatorModel;
import org.mslcp.internal.model.Program;
import org.mslcp.internal.presolve.GivenProgram;
import org.mslcp.internal.presolve.Restriction;
import org.mslcp.internal.presolve.facial.ConfinedSide;
import org.mslcp.internal.presolve.facial.FacialReduction;
import org.mslcp.internal.presolve.facial.ProgramFace;
import org.mslcp.internal.tensor.Backend;
import org.mslcp.internal.tensor.DirectBackend;

/**
 * Measures a program's points and certificates, within a session. Where one side has no interior, a
 * point can meet every tolerance at a wrong value; so it is measured on each face too.
 */
public record ProgramVerifier(NativeSession session, double tolerance) {
  /** Whether a claim may rest on a face of the multipliers, off which Ax + b is free. */
  public static boolean allowsFace(GivenProgram program, Status claim) {
    return claim == Status.DUAL_INFEASIBLE
        || (claim != Status.INFEASIBLE && program.declared() == ConicProgram.Declared.MULTIPLIERS);
  }

  public Findings verify(GivenProgram program, Status claim, Answer answer) {
    SparseMatrix steps = answer.face();
    if (steps != null && allowsFace(program, claim)) {
      return onStatedFace(program, claim, answer, steps);
    }
    Findings plain = plain(program, claim, answer);
    return switch (claim) {
      case DUAL_INFEASIBLE -> plain;
      case INFEASIBLE -> plain.holds() ? plain : nearRay(program, answer, plain);
      default -> onFaces(program, answer, plain);
    };
  }

  private Findings onStatedFace(
      GivenProgram program, Status claim, Answer answer, SparseMatrix steps) {
    ProgramFace face;
    try {
      face = ProgramFace.stated(program, steps, session);
    } catch (FacialReduction.InvalidStep invalid) {
      return plain(program, claim, answer)
          .with(new Finding(Verification.Part.FACE, Double.POSITIVE_INFINITY, invalid.step));
    }
    Findings found =
        verify(face.reduced(), claim, face.restrict(answer)).placed(face::column, face::place);
    boolean stays = claim == Status.DUAL_INFEASIBLE || face.holds(answer);
    return stays ? found : found.with(face(Double.POSITIVE_INFINITY));
  }

  private Findings onFaces(GivenProgram program, Answer answer, Findings plain) {
    List<ProgramFace> faces = ProgramFace.of(program, session);
    Answer part = answer;
    double worst = 0;
    for (ProgramFace face : faces) {
      part = face.restrict(part);
      worst = Math.max(worst, plain(face.reduced(), Status.SOLVED, part).error());
    }
    return faces.isEmpty() ? plain : plain.with(face(worst));
  }

  /**
   * A weakly infeasible program has only rays that nearly hold, which entry by entry prove nothing.
   * Such a ray is a certificate if it holds in full on the slack's face, where every point must
   * lie.
   */
  private Findings nearRay(GivenProgram program, Answer ray, Findings plain) {
    Findings norms = plain.without(Verification.Part.ENTRY_BY_ENTRY);
    return Optional.of(norms)
        .filter(Findings::holds)
        .flatMap(any -> ProgramFace.of(program, ConfinedSide.SLACK, session).stream().findFirst())
        .filter(face -> face.side() == ConfinedSide.SLACK)
        .map(face -> plain(face.reduced(), Status.INFEASIBLE, face.restrict(ray)))
        .filter(Findings::holds)
        .map(exact -> norms.with(face(exact.error())))
        .orElse(plain);
  }

  private static Finding face(double error) {
    return new Finding(Verification.Part.FACE, error, Finding.NOWHERE);
  }

  /**
   * The findings on the program as it stands. Factors are measured on the entries that the data
   * touches.
   */
  private Findings plain(GivenProgram program, Status claim, Answer answer) {
    boolean ray = Verdict.isCertificate(claim);
    Arguments.require(
        !(ray && program.hasSparseBlocks()),
        "claim",
        "a certificate cannot be verified on a sparse semidefinite cone");
    Backend backend = new DirectBackend(session);
    try {
      if (ray || answer.factors().isEmpty()) {
        return ProgramChecker.of(program, model(program, backend), backend, session, tolerance)
            .itemize(claim, answer.whole(program.blocks()), tolerance);
      }
      Restriction restriction = new Restriction(program.sparse(), answer.factors()::containsKey);
      return ProgramChecker.of(program, restriction.reduced(), backend, session, tolerance)
          .itemize(claim, answer.point(restriction.reduced()), tolerance)
          .placed(column -> column, restriction::origin);
    } finally {
      backend.release();
    }
  }

  /** A factored A is checked entry by entry if it fits, and otherwise as an operator is. */
  private static Program model(GivenProgram program, Backend backend) {
    FactoredMatrix chain = program.a().chain();
    return chain != null && !OperatorModel.canStore(chain.mostEntries())
        ? program.operator(chain, backend)
        : program.model();
  }
}
