package org.mslcp.internal.method.lowrank;

import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import org.mslcp.Cone;
import org.mslcp.Phase;
import org.mslcp.StopReason;
import org.mslcp.internal.blas.NativeMemory;
import org.mslcp.internal.blas.Team;
import org.mslcp.internal.formulation.Formulation;
import org.mslcp.internal.formulation.ProgramTask;
import org.mslcp.internal.formulation.Task;
import org.mslcp.internal.krylov.ChebyshevFilter;
import org.mslcp.internal.krylov.PanelMatrix;
import org.mslcp.internal.matrix.Vectors;
import org.mslcp.internal.method.Budget;
import org.mslcp.internal.method.Cost;
import org.mslcp.internal.method.FirstOrderStoppingRule;
import org.mslcp.internal.method.Method;
import org.mslcp.internal.method.MethodType;
import org.mslcp.internal.method.Observer;
import org.mslcp.internal.method.Setup;
import org.mslcp.internal.method.Start;
import org.mslcp.internal.model.Block;
import org.mslcp.internal.model.ConicModel;
import org.mslcp.internal.model.Factors;
import org.mslcp.internal.model.Stopwatch;
import org.mslcp.internal.newton.Context;

/**
 * Solves a program with a linear objective, whose blocks are sparse or linear, for multipliers X =
 * RR'. Each iteration is a trust-region step on the augmented Lagrangian. Where the slack has a
 * negative eigenvalue that the gradient does not explain, R gains columns along its eigenvectors.
 */
public final class LowRank implements Method {
  public static final MethodType TYPE =
      new MethodType() {
        @Override
        public Optional<String> objection(Task task) {
          boolean applies =
              task instanceof ProgramTask given
                  && given.program().p().largest() == 0
                  && task.blocks().stream().anyMatch(LowRank::isReal)
                  && task.blocks().stream().allMatch(block -> block.isLinear() || isReal(block));
          return applies
              ? Optional.empty()
              : Optional.of(
                  "the low-rank method needs a program with a linear objective, and with real semidefinite cones and linear constraints alone");
        }

        @Override
        public Method create(Setup setup) {
          return new LowRank(setup.form(), setup.context());
        }

        @Override
        public boolean isMatrixFree() {
          return true;
        }
      };

  /** An attempt has stalled if so many iterations do not halve its error. */
  private static final int PATIENCE = 100;

  /** The products with the Hessian in a usual trust-region step. */
  private static final int PRODUCTS = 30;

  /** Max-cut's solutions have a rank of about this power of the number of vertices. */
  private static final double RANK_POWER = 0.385;

  /** Copies of R outside the method: the offered point, its noted copy, and two in a check. */
  private static final int COPIES = 4;

  /** The multipliers move once the gradient is below this share of what their move adds to it. */
  private static final double SETTLED = 0.3;

  /**
   * It must also be below a limit that each move shrinks to this share, down to this share of the
   * goal.
   */
  private static final double TIGHTENING = 0.5;

  private static final double TIGHTEST = 0.1;

  /** If a move leaves more than this share of the residual, the penalty grows by this factor. */
  private static final double SLOW = 0.5;

  private static final double PENALTY_GROWTH = 2;
  private static final double MOST_PENALTY = 1e8;

  /**
   * The slack is searched when the gradient has shrunk to this share, for this share of the time
   * since.
   */
  private static final double SEARCH_EVERY = 0.1;

  private static final double SEARCH_TIME = 0.3;
  private static final double FIRST_SEARCH = 1e-2;

  /**
   * An eigenvalue counts from this multiple of the gradient on, and is found once the panel has
   * grown this much.
   */
  private static final double SADDLE = 10;

  private static final double GROWTH = 10;

  /** Then it grows on, to this multiple of what makes its Rayleigh quotient negative. */
  private static final double PURITY = 3;

  private final ConicModel model;
  private final FactoredProgram program;
  private final Team team;
  private final Stopwatch stopwatch;

  public LowRank(Formulation form, Context context) {
    context.stopwatch().enter(Phase.ANALYSIS);
    model = (ConicModel) form.reduced();
    program = new FactoredProgram(model);
    team = context.session().team();
    this.stopwatch = context.stopwatch();
  }

  private static boolean isReal(Block block) {
    return block.isSparse() || block.kind() == Cone.Kind.PSD;
  }

  private int firstPanels() {
    return (int)
        Math.max(
            1, Math.round(Math.pow(program.spheres.sizes.length, RANK_POWER) / PanelMatrix.WIDTH));
  }

  @Override
  public Cost cost() {
    double product =
        Lagrangian.productNanos(
            program.order(), program.b.length, program.c.length > 0, firstPanels());
    return Cost.matrixFree((double) bytes(firstPanels() + 1), PRODUCTS * product, PATIENCE);
  }

  private long bytes(int panels) {
    return (long) Double.BYTES
            * (TrustRegion.MATRICES + COPIES)
            * PanelMatrix.WIDTH
            * panels
            * program.order()
        + 300L * model.size()
        + 30 * model.entries();
  }

  @Override
  public StopReason run(Start start, Budget budget, Observer observer) {
    double[] guess = start.kind() == Start.Kind.GUESS ? start.guess() : null;
    int rank = guess == null ? 0 : (guess.length - model.size()) / Math.max(1, Factors.rows(model));
    int panels = rank == 0 ? firstPanels() : (rank - 1) / PanelMatrix.WIDTH + 1;
    NativeMemory.requireHeap(bytes(panels + 1));

    stopwatch.enter(Phase.SOLVE);
    Lagrangian function = new Lagrangian(program, team);
    Panels r = new Panels(program.order());
    r.widen(panels);
    if (guess != null) {
      program.read(guess, r, function.y);
    }
    // Noise also keeps a guess's rows and columns from being zero, which they would remain.
    double noise = (guess == null ? 1 : 1e-6) / Math.sqrt(r.columns());
    SplittableRandom random = new SplittableRandom(0);
    for (double[] panel : r.panels) {
      Arrays.setAll(panel, k -> panel[k] + noise * random.nextGaussian());
    }
    return new Iterates(function, new TrustRegion(function, r, program.order()))
        .run(new FirstOrderStoppingRule(start.rivalNanos(), PATIENCE, observer), budget, observer);
  }

  /** The state of one run. */
  private final class Iterates {
    private final Lagrangian function;
    private final TrustRegion region;
    private double lastResidual = Double.POSITIVE_INFINITY;
    private double searchBelow = FIRST_SEARCH;
    private double searchedAt;
    private double settledBelow = 1;
    private int searches;

    Iterates(Lagrangian function, TrustRegion region) {
      this.function = function;
      this.region = region;
    }

    StopReason run(FirstOrderStoppingRule stopping, Budget budget, Observer observer) {
      for (int count = 0; ; count++) {
        if (!Double.isFinite(region.gradient())) {
          return StopReason.DIVERGED;
        }
        double goal = observer.goal();
        Optional<StopReason> stop =
            offer(observer, Math.min(1, count))
                .or(budget::limitReached)
                .or(() -> stopping.check(function.nanos));
        if (stop.isPresent()) {
          return stop.get();
        }
        stopwatch.enter(Phase.SOLVE);
        // A check that fails, as the observer's lower goal shows, calls for a longer search.
        if (observer.goal() < goal || region.gradient() <= searchBelow) {
          leaveSaddle(
              observer.goal() < goal
                  ? function.nanos
                  : SEARCH_TIME * (function.nanos - searchedAt));
        }
        if (region.gradient()
            <= Math.min(
                SETTLED * function.sigma * residual(),
                Math.max(settledBelow, TIGHTEST * observer.goal()))) {
          moveMultipliers();
        }
        region.advance();
      }
    }

    private double residual() {
      return Vectors.norm(function.residual) / Math.sqrt(program.order());
    }

    private Optional<StopReason> offer(Observer observer, double step) {
      stopwatch.enter(Phase.CHECK);
      double[] point = program.point(region.point(), function.multipliers, function.shifts);
      double primal = model.linearCost(point);
      double dual = -model.dualCost(point);
      double gap = Math.abs(primal - dual) / (1 + Math.abs(primal) + Math.abs(dual));
      return observer.offer(
          point, Math.max(region.gradient(), program.error(function.residual)), gap, primal, step);
    }

    private void moveMultipliers() {
      settledBelow *= TIGHTENING;
      if (residual() > SLOW * lastResidual
          && leaveSaddle(SEARCH_TIME * (function.nanos - searchedAt))) {
        return;
      }
      Vectors.copy(function.multipliers, function.y);
      if (residual() > SLOW * lastResidual) {
        function.sigma = Math.min(MOST_PENALTY, PENALTY_GROWTH * function.sigma);
      }
      lastResidual = residual();
      region.refresh();
    }

    private boolean leaveSaddle(double nanos) {
      stopwatch.enter(Phase.STEP);
      ChebyshevFilter filter = new ChebyshevFilter(function.slack, searches++, team);
      double unit = function.slack.productNanos() / 2;
      double affordable = nanos / unit;
      boolean found =
          filter.growsBy(
              GROWTH, Math.min(affordable, filter.degreeFor(SADDLE * region.gradient())));
      function.nanos += unit * filter.degree();
      searchBelow = SEARCH_EVERY * region.gradient();
      int panels = region.point().panels.length;
      found &= filter.violation() > SADDLE * region.gradient();
      if (found) {

        filter.growsBy(
            PURITY * Math.sqrt(function.slack.radius() / filter.violation()),
            3.0 * filter.degree());
        // Some solution's rank is at most the root of twice the number of constraints.
        region.escape(
            filter.panel(),
            region.point().columns() <= Math.sqrt(2.0 * model.unknowns())
                && bytes(panels + 1) <= Runtime.getRuntime().maxMemory());
      }
      searchedAt = function.nanos;
      stopwatch.enter(Phase.SOLVE);
      return found;
    }
  }
}
