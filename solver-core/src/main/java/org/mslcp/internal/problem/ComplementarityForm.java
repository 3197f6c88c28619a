package org.mslcp.internal.problem;

import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.mslcp.internal.boundary.Arguments;
import org.mslcp.internal.check.Verdict;
import org.mslcp.internal.formulation.ComplementarityTask;
import org.mslcp.internal.formulation.Task;
import org.mslcp.internal.matrix.SparseMatrix;
import org.mslcp.internal.method.UserLimits;
import org.mslcp.internal.model.Answer;
import org.mslcp.internal.model.Block;
import org.mslcp.internal.model.GeneralModel;
import org.mslcp.internal.newton.Context;

/**
 * A complementarity problem for the engine: u = (x, y).
 *
 * @param blocks the cones, and then a zero block for the free unknowns
 * @param ownStart that of a solve which is given no other
 */
public record ComplementarityForm(
    List<Block> blocks, SparseMatrix matrix, double[] offset, double @Nullable [] ownStart)
    implements GivenProblem, DifferentiableForm {
  @Override
  public Form form(Context context, UserLimits limits, @Nullable Values near) {
    return this;
  }

  @Override
  public int size() {
    return offset.length;
  }

  public int free() {
    return blocks.get(blocks.size() - 1).size();
  }

  @Override
  public Task task(Context context) {
    return new ComplementarityTask(
        new GeneralModel(blocks, matrix, offset.clone()), context.session());
  }

  @Override
  public double[] vector(Values unknowns) {
    return unknowns.joined(size(), free());
  }

  @Override
  public Answer answer(Values unknowns, boolean ray) {
    return Answer.of(vector(unknowns));
  }

  @Override
  public @Nullable Answer start(@Nullable Values given) {
    return given != null ? answer(given, false) : ownStart == null ? null : Answer.of(ownStart);
  }

  @Override
  public Values unknowns(Verdict verdict) {
    return unknowns(verdict.u());
  }

  @Override
  public Values unknowns(double[] u) {
    return Values.split(u, free());
  }

  @Override
  public Supplier<double[]> slack(Verdict verdict) {
    return verdict.slack(
            matrix.image(verdict.u(), offset, verdict.isCertificate()), size() - free())
        ::clone;
  }

  @Override
  public double[] rowChange(DataChange change, double[] u) {
    Arguments.require(
        change.linear() == null && change.quadratic() == null,
        "change",
        "a complementarity problem has no objective to change");
    return change.ofRows(size(), u);
  }

  @Override
  public DataChange gradient(double[] weights, double[] u) {
    return new DataChange(weights, matrix.filled((i, j) -> weights[i] * u[j]), null, null);
  }
}
