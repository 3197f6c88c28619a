package org.mslcp.internal.method.activeset;

import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mslcp.StopReason;
import org.mslcp.internal.check.Convexity;
import org.mslcp.internal.formulation.Task;
import org.mslcp.internal.method.Budget;
import org.mslcp.internal.method.Method;
import org.mslcp.internal.method.MethodType;
import org.mslcp.internal.method.Observer;
import org.mslcp.internal.method.Setup;
import org.mslcp.internal.method.Start;
import org.mslcp.internal.model.AffineModel;
import org.mslcp.internal.model.Block;
import org.mslcp.internal.model.Program;

/**
 * Pivots from one problem of a series to the next, over half-lines alone. It takes none of the
 * budget's iterations, calls no BLAS, and while the patterns stay the same it allocates no arrays.
 */
public final class Pivoting implements Method {
  public static final MethodType TYPE =
      new MethodType() {
        @Override
        public Optional<String> objection(Task task) {
          return task.isAffine() && Block.areLinear(task.blocks()) && task.operator().isEmpty()
              ? Optional.empty()
              : Optional.of("pivoting needs a stored problem over the orthant");
        }

        @Override
        public Method create(Setup setup) {
          return Pivoting.of(setup.form().given()).orElseThrow();
        }
      };

  private final ActiveSet method;
  private AffineModel model;
  private @Nullable Convexity convexity;
  private boolean convex;

  /**
   * Whether the model is overwritten from solve to solve, so that the last active set is the start,
   * and no point is copied.
   */
  private boolean inPlace;

  private Pivoting(ActiveSet method, AffineModel model) {
    this.method = method;
    this.model = model;
  }

  /** Empty unless the model has sparse or small factors. */
  public static Optional<Pivoting> of(AffineModel model) {
    return ActiveSet.of(model).map(method -> new Pivoting(method, model));
  }

  /**
   * Turns to a model with the same patterns, and keeps its factor if the values are the same too.
   */
  public void adopt(AffineModel next) {
    boolean matrices = !model.differsOnlyInOffset(next);
    model = next;
    method.adopt(next, matrices);
    if (matrices) {
      method.equilibrate();
      convexity = null;
      convex = false;
    }
  }

  /**
   * Follows its own model, whose offset has been overwritten, and maybe the values of A or of P.
   */
  public void refresh(boolean matrix, boolean quadratic) {
    method.adopt(model, matrix || quadratic);
    convex &= !quadratic;
  }

  /**
   * From now on it goes on from its last active set, and first from that of a solution of the
   * present data.
   */
  public void resumeAt(double[] solution) {
    inPlace = true;
    method.equilibrate();
    method.guess(solution);
  }

  /**
   * Whether a program's objective is known to be convex, without which a complementary point is no
   * minimum.
   */
  public boolean isConvex() {
    if (!convex && model instanceof Program program) {
      convexity = convexity == null ? new Convexity(program.p()) : convexity;
      convex = convexity.isEvident();
      return convex;
    }
    return true;
  }

  @Override
  public StopReason run(Start start, Budget budget, Observer observer) {
    if (!inPlace) {
      method.guess(Objects.requireNonNull(start.guess()));
    }
    return method.solve()
            && observer.offerComplementary(inPlace ? method.point() : method.point().clone())
        ? StopReason.CONVERGED
        : StopReason.SLOW_PROGRESS;
  }
}
