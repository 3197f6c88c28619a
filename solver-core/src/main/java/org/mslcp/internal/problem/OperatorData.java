package org.mslcp.internal.problem;

import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.mslcp.ConeVector;
import org.mslcp.OperatorProblem;
import org.mslcp.internal.method.UserLimits;
import org.mslcp.internal.model.Block;
import org.mslcp.internal.model.LinearMap;
import org.mslcp.internal.newton.Context;
import org.mslcp.internal.tensor.Backend;

/**
 * An operator problem as it was given.
 *
 * @param blocks the cones, and then a zero block for the free unknowns
 * @param exact whether the resolvent is more than a preconditioner
 * @param vectors makes what the user's functions read and write
 */
public record OperatorData(
    List<Block> blocks,
    List<OperatorTerm> terms,
    double[] offset,
    OperatorProblem.@Nullable Resolvent resolvent,
    boolean exact,
    Supplier<ConeVector> vectors)
    implements GivenProblem {
  @Override
  public int size() {
    return offset.length;
  }

  @Override
  public boolean callsOut() {
    return true;
  }

  /** It sets up the operator, and tests the user's functions. */
  @Override
  public OperatorForm form(Context context, @Nullable UserLimits limits, @Nullable Values near) {
    Backend backend = context.backends().create(context.session());
    LinearMap map = OperatorTerm.sum(terms, backend);
    return new OperatorForm(
        this,
        map,
        resolvent == null ? null : new UserSolver(resolvent, exact, vectors, map),
        backend);
  }

  /** The same with M stored, which takes a product for each of its columns. */
  public ComplementarityForm stored(Session session) {
    return new ComplementarityForm(
        blocks,
        session.call(() -> form(session.context(), null, null).model().matrix()),
        offset,
        null);
  }

  /** Whether another has the very same operator and resolvent. */
  @SuppressWarnings("ReferenceEquality") // an operator is immutable, and keeps one list
  boolean hasMapsOf(OperatorData other) {
    return terms == other.terms
        && Objects.equals(resolvent, other.resolvent)
        && exact == other.exact;
  }
}
