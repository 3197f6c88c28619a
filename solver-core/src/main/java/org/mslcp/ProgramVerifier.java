package org.mslcp;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.mslcp.internal.blas.NativeMemory;
import org.mslcp.internal.blas.NativeSession;
import org.mslcp.internal.check.Checker;
import org.mslcp.internal.check.ProgramChecker;
import org.mslcp.internal.check.Verdict;
import org.mslcp.internal.matrix.FactoredMatrix;
import org.mslcp.internal.presolve.Restriction;
import org.mslcp.internal.presolve.facial.ConfinedSide;
import org.mslcp.internal.presolve.facial.FacialReduction;
import org.mslcp.internal.solve.OperatorForecast;
import org.mslcp.internal.solve.Task;
import org.mslcp.internal.tensor.Backend;
import org.mslcp.internal.tensor.DirectBackend;

/**
 * Measures a program's points and certificates, within a session. Where one side has no interior, a
 * point can meet every tolerance at a wrong value; so it is measured on each face too.
 */
final class ProgramVerifier {
  private final NativeSession session;
  private final double tolerance;

  ProgramVerifier(NativeSession session, double tolerance) {
    this.session = session;
    this.tolerance = tolerance;
  }

  /** Whether a claim may rest on a face of the multipliers, off which Ax + b is free. */
  static boolean allowsFace(ConicProgram program, Status claim) {
    return claim == Status.DUAL_INFEASIBLE
        || (claim != Status.INFEASIBLE && program.declared() == ConicProgram.Declared.MULTIPLIERS);
  }

  Verification verify(ConicProgram program, Status claim, Unknowns unknowns) {
    Matrix steps = unknowns.face().filter(any -> allowsFace(program, claim)).orElse(null);
    if (steps != null) {
      return onStatedFace(program, claim, unknowns, steps);
    }
    Verification plain = plain(program, claim, unknowns);
    return switch (claim) {
      case DUAL_INFEASIBLE -> plain;
      case INFEASIBLE -> plain.holds() ? plain : nearRay(program, unknowns, plain);
      default -> onFaces(program, unknowns, plain);
    };
  }

  private Verification onStatedFace(
      ConicProgram program, Status claim, Unknowns unknowns, Matrix steps) {
    ProgramForm form = new ProgramForm(program);
    Multipliers given = form.multipliers(unknowns);
    Arguments.shape(steps, program.matrix().columns(), steps.columns(), "face");
    ProgramFace face;
    try {
      face = ProgramFace.stated(program, steps, session);
    } catch (FacialReduction.InvalidStep invalid) {
      Verification.Measure proof =
          new Verification.Measure(
              Verification.Part.FACE, Double.POSITIVE_INFINITY, OptionalInt.of(invalid.step));
      return plain(program, claim, unknowns).with(proof);
    }
    Unknowns part = face.restrict(unknowns);
    Verification found = verify(face.reduced, claim, part).placed(face::placed);
    boolean stays = claim == Status.DUAL_INFEASIBLE || face.holds(given);
    return stays ? found : found.with(face(Double.POSITIVE_INFINITY));
  }

  private Verification onFaces(ConicProgram program, Unknowns unknowns, Verification plain) {
    List<ProgramFace> faces = ProgramFace.of(program, session);
    Unknowns part = unknowns;
    double worst = 0;
    for (ProgramFace face : faces) {
      part = face.restrict(part);
      worst = Math.max(worst, plain(face.reduced, Status.SOLVED, part).error());
    }
    return faces.isEmpty() ? plain : plain.with(face(worst));
  }

  /**
   * A weakly infeasible program has only rays that nearly hold, which entry by entry prove nothing.
   * Such a ray is a certificate if it holds in full on the slack's face, where every point must
   * lie.
   */
  private Verification nearRay(ConicProgram program, Unknowns ray, Verification plain) {
    Verification norms = plain.without(Verification.Part.ENTRY_BY_ENTRY);
    return Optional.of(norms)
        .filter(Verification::holds)
        .flatMap(any -> ProgramFace.of(program, ConfinedSide.SLACK, session).stream().findFirst())
        .filter(face -> face.side() == ConfinedSide.SLACK)
        .map(face -> plain(face.reduced, Status.INFEASIBLE, face.restrict(ray)))
        .filter(Verification::holds)
        .map(exact -> norms.with(face(exact.error())))
        .orElse(plain);
  }

  private static Verification.Measure face(double error) {
    return new Verification.Measure(Verification.Part.FACE, error, OptionalInt.empty());
  }

  /** The measures on the program as it stands. */
  private Verification plain(ConicProgram program, Status claim, Unknowns unknowns) {
    ProgramForm form = new ProgramForm(program);
    Status outcome = Status.valueOf(claim.name());
    boolean ray = Verdict.isCertificate(claim);
    Multipliers factored = form.factored(unknowns).orElse(null);
    if (factored != null && (!ray || form.hasSparseCones())) {
      Arguments.require(
          !ray, "claim", "a certificate cannot be verified on a sparse semidefinite cone");
      return ofFactors(form, unknowns.x(), factored);
    }
    NativeMemory.requireHeap((long) Double.BYTES * form.size());
    double allowed = ray ? Checker.certificateTolerance(tolerance) : tolerance;
    double[] u = form.vector(unknowns, ray);
    Backend backend = new DirectBackend(session);
    try {
      Checker checker = task(form, backend).checker(backend, session, allowed);
      List<Verification.Measure> measures =
          Measures.of(checker.itemize(outcome, u, allowed), program, unknowns, ray);
      return ray ? new Verification(measures, allowed) : ofPoint(measures, form, checker, u);
    } finally {
      backend.release();
    }
  }

  /** A factored A is checked entry by entry if it fits, and otherwise as an operator is. */
  private static Task task(ProgramForm form, Backend backend) {
    FactoredMatrix a = form.program().matrix().chain();
    return a != null && !OperatorForecast.fits(a.mostEntries())
        ? form.task(a, backend)
        : form.task();
  }

  /** Measures on the entries that the data touches, so that no dense matrix is formed. */
  private Verification ofFactors(ProgramForm form, double[] x, Multipliers multipliers) {
    Restriction restriction = new Restriction(form.sparse(), multipliers.factors()::containsKey);
    double[] point = multipliers.point(restriction.reduced(), x);
    Backend backend = new DirectBackend(session);
    try {
      Checker checker = form.task(restriction.reduced()).checker(backend, session, tolerance);
      return ofPoint(
          Measures.of(checker.itemize(Status.SOLVED, point, tolerance), restriction),
          form,
          checker,
          point);
    } finally {
      backend.release();
    }
  }

  private Verification ofPoint(
      List<Verification.Measure> measures, ProgramForm form, Checker checker, double[] u) {
    ProgramChecker program = (ProgramChecker) checker;
    return new Verification(
        measures,
        tolerance,
        OptionalDouble.of(form.sign() * program.primalObjective(u)),
        OptionalDouble.of(form.sign() * program.dualObjective(u)));
  }
}
