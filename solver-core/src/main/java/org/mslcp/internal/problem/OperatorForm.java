package org.mslcp.internal.problem;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.mslcp.internal.check.Verdict;
import org.mslcp.internal.formulation.ComplementarityTask;
import org.mslcp.internal.formulation.Task;
import org.mslcp.internal.model.Answer;
import org.mslcp.internal.model.LinearMap;
import org.mslcp.internal.model.OperatorModel;
import org.mslcp.internal.model.ShiftedSolver;
import org.mslcp.internal.newton.Context;
import org.mslcp.internal.tensor.Backend;

/**
 * An operator problem for the engine: u = (x, y). It works within the session of the backend that
 * it was made on.
 */
public record OperatorForm(
    OperatorData problem, LinearMap map, @Nullable ShiftedSolver solver, Backend backend)
    implements Form {
  /**
   * The form of the next problem of a series. It keeps this one's maps if they are the same, and
   * frees them if not.
   */
  OperatorForm next(OperatorData other, Context context) {
    if (problem.hasMapsOf(other)) {
      return new OperatorForm(other, map, solver, backend);
    }
    OperatorForm next = other.form(context, null, null);
    backend.release();
    return next;
  }

  OperatorModel model() {
    return new OperatorModel(problem.blocks(), map, solver, problem.offset().clone());
  }

  private int free() {
    return problem.blocks().get(problem.blocks().size() - 1).size();
  }

  @Override
  public Task task(Context context) {
    return new ComplementarityTask(model(), context.session());
  }

  @Override
  public Answer answer(Values unknowns, boolean ray) {
    return Answer.of(unknowns.joined(problem.size(), free()));
  }

  @Override
  public Values unknowns(Verdict verdict) {
    return Values.split(verdict.u(), free());
  }

  @Override
  public Supplier<double[]> slack(Verdict verdict) {
    boolean ray = verdict.isCertificate();
    double[] rows = ray ? new double[problem.size()] : problem.offset().clone();
    map.addProduct(ray, ray ? -1 : 1, verdict.u(), rows, 0);
    return verdict.slack(rows, rows.length - free())::clone;
  }
}
