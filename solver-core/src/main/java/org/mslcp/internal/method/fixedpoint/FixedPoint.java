package org.mslcp.internal.method.fixedpoint;

import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mslcp.Algorithm;
import org.mslcp.StopReason;
import org.mslcp.internal.check.Verdict;
import org.mslcp.internal.formulation.ComplementarityTask;
import org.mslcp.internal.formulation.ContactRelaxation;
import org.mslcp.internal.formulation.CoulombTask;
import org.mslcp.internal.formulation.Task;
import org.mslcp.internal.krylov.Anderson;
import org.mslcp.internal.krylov.Basis;
import org.mslcp.internal.matrix.Vectors;
import org.mslcp.internal.method.Budget;
import org.mslcp.internal.method.Method;
import org.mslcp.internal.method.MethodType;
import org.mslcp.internal.method.Observer;
import org.mslcp.internal.method.Setup;
import org.mslcp.internal.method.StallDetector;
import org.mslcp.internal.method.Start;
import org.mslcp.internal.model.Answer;
import org.mslcp.internal.model.GeneralModel;

/**
 * Solves Coulomb's law as a fixed point, after Cadoux (2009): solve the convex relaxation with
 * shifted normal velocities, take new shifts μ‖u_T‖ from its answer, and solve again from that
 * answer. Each round is an iteration.
 */
public final class FixedPoint implements Method {
  public static final MethodType TYPE =
      new MethodType() {
        @Override
        public Optional<String> objection(Task task) {
          return task instanceof CoulombTask
              ? Optional.empty()
              : Optional.of("it takes only a contact problem under Coulomb's law");
        }

        @Override
        public Method create(Setup setup) {
          return new FixedPoint(setup);
        }

        @Override
        public int mostIterations() {
          return MOST_ITERATIONS;
        }
      };

  /** FCLIB's samples take up to 300, with those of their rounds. */
  private static final int MOST_ITERATIONS = 1000;

  /** It has stalled after so many rounds that do not lower the residual by a tenth. */
  private static final int PATIENCE = 15;

  /** The rounds that Anderson acceleration looks back on. */
  private static final int DEPTH = 5;

  /**
   * Where force and velocity both vanish, the residual is the root of the relaxation's gap. So a
   * round is solved to the square of a share of the residual, as far as rounding allows.
   */
  private static final double SHARE = 0.03;

  private static final double TIGHTEST = 1e-15;
  private static final double LOOSEST = 1e-5;

  private final Setup setup;
  private final CoulombTask task;
  private final ContactRelaxation relaxation;

  /**
   * Factors on the relaxation's q, and so on its u, that bring uncoupled parts to one size. Without
   * them, a heavy body's rounding would end a round before a light one is solved.
   */
  private final double[] gains;

  private final Anderson mixing;

  /** How much the last round changed the shifts. */
  private double change = Double.POSITIVE_INFINITY;

  private FixedPoint(Setup setup) {
    this.setup = setup;
    task = (CoulombTask) setup.task();
    relaxation = task.relaxation();
    gains = new double[relaxation.model().size()];
    for (int k = 0; k < task.size(); k++) {
      if (relaxation.place(k) >= 0) {
        gains[relaxation.place(k)] = task.units().gain(k);
      }
    }
    mixing =
        new Anderson(new Basis(task.friction().length, setup.context().session().team()), DEPTH);
  }

  @Override
  public StopReason run(Start start, Budget budget, Observer observer) {
    double[] point = start.guess();
    double[] shifts = point == null ? new double[task.friction().length] : task.law(point).shifts();
    budget.count(
        observer.check(task.withoutIdleParts(point == null ? new double[task.size()] : point)),
        0,
        0,
        Double.NaN);
    StallDetector stalls = new StallDetector();
    double least = Double.POSITIVE_INFINITY;
    while (!observer.isDone()) {
      if (budget.limitReached().isPresent() || stalls.isStalled(PATIENCE)) {
        return budget.limitReached().orElse(StopReason.SLOW_PROGRESS);
      }
      Verdict round = solve(shifts, point, least, budget);
      double residual = Double.POSITIVE_INFINITY;
      if (round.isCertificate()) {
        shifts = loosened(shifts);
      } else {
        point = relaxation.whole(Vectors.over(round.u(), gains));
        shifts = accelerated(shifts, task.law(point).shifts());
        residual = observer.check(task.withoutIdleParts(point));
      }
      least = Math.min(least, residual);
      stalls.count(residual, StallDetector.LOWER_BY_A_TENTH);
      if (!budget.isExhausted()) {
        budget.count(Math.min(residual, Double.MAX_VALUE), 0, 1, Double.NaN);
      }
    }
    return StopReason.CONVERGED;
  }

  private Verdict solve(double[] shifts, double @Nullable [] from, double residual, Budget budget) {
    GeneralModel model = relaxation.model();
    for (int contact = 0; contact < shifts.length; contact++) {
      model.offset()[relaxation.place(contact * task.dimension())] += shifts[contact];
    }
    Vectors.multiply(gains, model.offset());
    double tolerance = Math.max(TIGHTEST, Math.min(LOOSEST, Math.pow(SHARE * residual, 2)));
    Answer start =
        from == null || setup.settings().algorithm() == Algorithm.FULL_STEP
            ? null
            : Answer.of(Vectors.multiply(gains, relaxation.reduced(from)));
    return setup
        .subproblems()
        .solve(
            new ComplementarityTask(model, setup.context().session()),
            setup.settings().withPolishing(false).withTolerance(tolerance),
            start,
            budget);
  }

  private double[] accelerated(double[] shifts, double[] image) {
    double[] difference = image.clone();
    Vectors.addScaled(-1, shifts, difference);
    if (Vectors.norm(difference) > change) {
      mixing.clear();
    }
    change = Vectors.norm(difference);
    mixing.accelerate(difference, image);
    return Arrays.stream(image).map(shift -> Math.max(0, shift)).toArray();
  }

  /** Larger shifts only loosen an infeasible relaxation, and sliding may supply them. */
  private double[] loosened(double[] shifts) {
    double raise = Math.max(Vectors.largest(shifts), Vectors.largest(relaxation.model().offset()));
    return Arrays.stream(shifts).map(shift -> shift + raise).toArray();
  }
}
