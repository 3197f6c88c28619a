package org.mslcp.internal.outer;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mslcp.Status;
import org.mslcp.StopReason;
import org.mslcp.internal.blas.NativeSession;
import org.mslcp.internal.check.Checker;
import org.mslcp.internal.check.Verdict;
import org.mslcp.internal.krylov.Anderson;
import org.mslcp.internal.krylov.Basis;
import org.mslcp.internal.matrix.Vectors;
import org.mslcp.internal.method.Budget;
import org.mslcp.internal.method.Start;
import org.mslcp.internal.method.sweep.GaussSeidel;
import org.mslcp.internal.solve.MethodKind;
import org.mslcp.internal.solve.Options;
import org.mslcp.internal.solve.PlannedAttempt;
import org.mslcp.internal.solve.Result;
import org.mslcp.internal.solve.Task;
import org.mslcp.internal.solve.Trial;

/**
 * Solves Coulomb's law by Gauss-Seidel sweeps where it can and, where those are slow, as a fixed
 * point after Cadoux (2009): solve the convex relaxation with shifted normal velocities, take new
 * shifts μ‖u_T‖ from its answer, and solve again from that answer.
 */
public final class CoulombIteration implements Rounds.Sequence {
  /**
   * Sweeps give way after so many that do not halve the residual: at first, and as a last resort.
   */
  private static final int PATIENCE = 2000;

  private static final int LAST_PATIENCE = 10_000;

  /** The rounds that Anderson acceleration looks back on. */
  private static final int DEPTH = 5;

  /**
   * Where force and velocity both vanish, the residual is the root of the relaxation's gap. So a
   * round is solved to the square of a share of the residual, as far as rounding allows.
   */
  private static final double SHARE = 0.03;

  private static final double TIGHTEST = 1e-15;
  private static final double LOOSEST = 1e-5;

  /** A contact problem, whose points are the u of its relaxation. */
  public interface Contacts {
    int contacts();

    int size();

    /** The relaxation with something added to each contact's normal velocity. */
    Task relaxation(double[] shifts);

    /**
     * Factors on q, and so on u, that bring uncoupled parts to one size. Without them, a heavy
     * body's rounding would end a round before a light one is solved.
     */
    double[] gains();

    /** μ‖u_T‖ for each contact. */
    double[] shifts(double[] u);

    /**
     * Writes zeros on the parts that have no load. Those solve them, where iterates only come near.
     */
    void clearIdle(double[] u);

    /** How far a point is from obeying the law. */
    double residual(double[] u);

    /** Sweeps over its contacts, unless it has equations or its masses are coupled. */
    Optional<GaussSeidel> sweeps();
  }

  private final Contacts problem;
  private final Options options;
  private final Budget budget;
  private final Rounds rounds;
  private final NativeSession session;
  private final double[] gains;
  private final Anderson mixing;

  /** The last round's answer, the next one's shifts, and how much the last changed them. */
  private double @Nullable [] latest;

  private double[] shifts = {};
  private double change = Double.POSITIVE_INFINITY;

  private double[] best;
  private double least = Double.POSITIVE_INFINITY;

  public CoulombIteration(
      Contacts problem, Options options, Budget budget, Rounds rounds, NativeSession session) {
    this.session = session;
    this.problem = problem;
    mixing = new Anderson(new Basis(problem.contacts(), session.team()), DEPTH);
    this.options = options;
    this.budget = budget;
    this.rounds = rounds;
    gains = problem.gains();
    best = new double[problem.size()];
  }

  /** The sweeps that a solve begins with, if any. A limit on iterations is not meant for them. */
  public Optional<GaussSeidel> sweeps() {
    return options.names(MethodKind.GAUSS_SEIDEL)
            || (options.choice() == null && !budget.hasOwnLimit())
        ? problem.sweeps()
        : Optional.empty();
  }

  /** Sweeps need no BLAS, so only the rounds leave the calling thread. */
  public Result solve(double @Nullable [] start) {
    boolean asked = options.names(MethodKind.GAUSS_SEIDEL);
    GaussSeidel sweeps = sweeps().orElse(null);
    if (sweeps != null) {
      sweep(sweeps, start, asked ? LAST_PATIENCE : PATIENCE);
    } else if (asked) {
      throw new IllegalArgumentException(
          "algorithm: Gauss-Seidel sweeps take no equations, and need masses that couple at most a dozen velocities");
    } else {
      consider(best);
    }
    if (!asked && !isOver() && !(sweeps != null && budget.isExhausted())) {
      budget.useBound(Rounds.DEFAULT_ITERATIONS);
      latest = sweeps == null ? start : best;
      shifts = latest == null ? new double[problem.contacts()] : problem.shifts(latest);
      session.call(
          () -> {
            rounds.run(this);
            return this;
          });
      if (sweeps != null && !isOver() && !budget.isExhausted()) {
        sweep(sweeps, best, LAST_PATIENCE);
      }
    }
    Status failure =
        budget.limitReached().map(limit -> Status.valueOf(limit.name())).orElse(Status.STALLED);
    String how =
        rounds.count() == 0 ? "" : ", in " + rounds.count() + " solves of its convex relaxation";
    return rounds.result(
        new Verdict(outcome(least, failure), best, least),
        List.of("Coulomb's law" + how + "; the error is that law's residual"));
  }

  private void sweep(GaussSeidel sweeps, double @Nullable [] start, int patience) {
    budget.beginAttempt(true);
    budget.useBound(GaussSeidel.MOST_SWEEPS);
    int before = budget.iterations();
    StopReason reason = sweeps.run(start, options.tolerance(), patience, budget, this::consider);
    Start.Kind from = start == null ? Start.Kind.ORIGIN : Start.Kind.GUESS;
    PlannedAttempt attempt =
        new PlannedAttempt(
            MethodKind.GAUSS_SEIDEL,
            PlannedAttempt.Form.GIVEN,
            from,
            0,
            false,
            false,
            rounds.count() > 0);
    rounds.add(new Trial(attempt, reason, budget.iterations() - before, 0));
  }

  /** Keeps a point if it is the best, and returns its residual. */
  private double consider(double[] u) {
    problem.clearIdle(u);
    double residual = problem.residual(u);
    if (residual < least) {
      least = residual;
      best = u;
    }
    return residual;
  }

  @Override
  public boolean isOver() {
    return least <= options.tolerance();
  }

  @Override
  public double advance(Rounds.Solver solver, double leastResidual) {
    double tolerance = Math.max(TIGHTEST, Math.min(LOOSEST, Math.pow(SHARE * leastResidual, 2)));
    Task task = problem.relaxation(shifts);
    Vectors.multiply(gains, task.model().offset());
    Result result =
        solver.solve(
            latest == null || options.names(MethodKind.FULL_STEP)
                ? task
                : task.from(Vectors.multiply(gains, latest.clone())),
            new Options(options.choice(), Options.Polishing.NEVER, tolerance));
    if (result.isCertificate()) {
      shifts = loosened(shifts);
      return Double.POSITIVE_INFINITY;
    }
    double[] u = Vectors.over(result.verdict().u(), gains);
    latest = u;
    shifts = accelerated(shifts, problem.shifts(u));
    return consider(u);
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

  private Status outcome(double residual, Status failure) {
    if (residual <= options.tolerance()) {
      return Status.SOLVED;
    }
    return failure == Status.STALLED && residual <= Checker.NEARLY ? Status.NEARLY_SOLVED : failure;
  }

  /** Larger shifts only loosen an infeasible relaxation, and sliding may supply them. */
  private double[] loosened(double[] shifts) {
    double[] offset = problem.relaxation(new double[shifts.length]).model().offset();
    double raise = Math.max(Vectors.largest(shifts), Vectors.largest(offset));
    return Arrays.stream(shifts).map(shift -> shift + raise).toArray();
  }
}
