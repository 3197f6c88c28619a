package org.mslcp.internal.problem;

import org.jspecify.annotations.Nullable;
import org.mslcp.Status;
import org.mslcp.internal.boundary.Arguments;
import org.mslcp.internal.check.Verdict;
import org.mslcp.internal.formulation.ProgramTask;
import org.mslcp.internal.matrix.Vectors;
import org.mslcp.internal.model.Answer;
import org.mslcp.internal.model.ConicModel;
import org.mslcp.internal.newton.Context;
import org.mslcp.internal.presolve.GivenProgram;
import org.mslcp.internal.solve.InPlaceTask;

/** A program whose numbers are overwritten from solve to solve, and its last answer. */
public final class InPlaceProgram {
  private final ProgramData data;

  /** The parts that the rest was laid out for, and their model with the present numbers. */
  private ProgramParts laidOut;

  private ConicModel model;
  private @Nullable InPlaceTask task;
  private boolean isLaidOut;
  private boolean matrixChanged;
  private boolean quadraticChanged;

  /** The last multipliers and x, and whether they are a solution. */
  private double[] point;

  private boolean solved;
  private double objective;

  public InPlaceProgram(ProgramParts parts, ProgramForm form) {
    Arguments.require(
        !form.program().hasSparseBlocks(),
        "cones",
        "a sparse semidefinite cone cannot be solved in place");
    data = new ProgramData(parts, form);
    laidOut = parts;
    model = form.program().model();
    point = new double[model.size()];
  }

  public ProgramData data() {
    return data;
  }

  public ProgramParts parts() {
    return laidOut;
  }

  /** Notes that values of A, or of P, have been overwritten. */
  public void noteValues(boolean ofObjective) {
    matrixChanged |= !ofObjective;
    quadraticChanged |= ofObjective;
  }

  /** Solves with the present numbers, from the last solution. */
  public Verdict solve(Session session) {
    if (!isLaidOut || !data.writeVectors(laidOut, model)) {
      layOut(session.context());
    }
    if (task != null) {
      refresh(task);
    }
    Verdict verdict =
        session.solve(
            task != null ? task : copy(session.context()),
            solved ? Answer.of(point) : null,
            data.sign());
    if (task != null) {
      task.follow(verdict);
    }
    Vectors.copy(verdict.answer().whole(model.blocks()), point);
    solved = verdict.status() == Status.SOLVED;
    objective =
        verdict.isCertificate()
            ? Double.NaN
            : task != null
                ? task.objective(point) * data.sign()
                : data.form(data.parts()).objective(verdict).orElseThrow();
    return verdict;
  }

  private void layOut(Context context) {
    ProgramParts parts = data.parts();
    GivenProgram program = data.form(parts).program();
    laidOut = parts;
    model = program.model();
    task = InPlaceTask.of(program, model, () -> copy(context), context).orElse(null);
    point = new double[model.size()];
    solved = false;
    isLaidOut = true;
  }

  private ProgramTask copy(Context context) {
    return data.form(data.parts()).task(context);
  }

  private void refresh(InPlaceTask live) {
    if (matrixChanged) {
      data.writeMatrix(laidOut, model.a());
    }
    if (quadraticChanged) {
      data.writeQuadratic(model.p());
      Arguments.require(
          model.p().isSymmetric(),
          "quadratic",
          "is not symmetric; give both triangles, or one to quadraticTriangle");
    }
    live.refresh(matrixChanged, quadraticChanged);
    matrixChanged = false;
    quadraticChanged = false;
  }

  /** The last multipliers and x, which the next solve overwrites. */
  public double[] point() {
    return point;
  }

  /** NaN after a certificate. */
  public double objective() {
    return objective;
  }
}
