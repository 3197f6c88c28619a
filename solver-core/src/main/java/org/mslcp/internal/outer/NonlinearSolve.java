package org.mslcp.internal.outer;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.mslcp.Status;
import org.mslcp.internal.check.NonlinearChecker;
import org.mslcp.internal.check.Verdict;
import org.mslcp.internal.cone.Algebra;
import org.mslcp.internal.matrix.SparseMatrix;
import org.mslcp.internal.matrix.Vectors;
import org.mslcp.internal.method.Budget;
import org.mslcp.internal.method.Start;
import org.mslcp.internal.model.AffineModel;
import org.mslcp.internal.model.ConicModel;
import org.mslcp.internal.model.NonlinearMap;
import org.mslcp.internal.model.OperatorModel;
import org.mslcp.internal.model.Program;
import org.mslcp.internal.solve.NonlinearDriver;
import org.mslcp.internal.solve.Options;
import org.mslcp.internal.solve.Result;
import org.mslcp.internal.solve.Task;
import org.mslcp.internal.solve.Trial;

/**
 * The attempts at a nonlinear or weighted problem: Josephy's method near a start, central paths
 * from ever more distant ones, and for a program a search for proof that it is infeasible.
 */
public final class NonlinearSolve {
  /** Paths from scattered starts end after so many, or at this time for an iteration of each. */
  private static final int MOST_RESTARTS = 16;

  private static final double RESTART_NANOS = 2e7;

  /**
   * Up to this size, an answer over the orthant is polished unasked; beyond, only a degenerate one.
   */
  private static final int CHEAP_SIZE = 500;

  /** If F is not defined at the origin, these multiples of it are tried. */
  private static final double[] MULTIPLES = {1, 0.1, 10, 1e-3, 1e3, 1e-6, 1e6};

  private final NonlinearMap map;
  private final NonlinearChecker checker;
  private final NonlinearDriver driver;
  private final Algebra algebra;
  private final Options options;
  private final Budget budget;
  private final Rounds rounds;

  public NonlinearSolve(
      NonlinearMap map,
      NonlinearChecker checker,
      NonlinearDriver driver,
      Algebra algebra,
      Options options,
      Budget budget,
      Rounds rounds) {
    this.map = map;
    this.checker = checker;
    this.driver = driver;
    this.algebra = algebra;
    this.options = options;
    this.budget = budget;
    this.rounds = rounds;
  }

  public AffineModel firstTangent() {
    return tangent(centre(null)).orElseThrow();
  }

  /** A point inside the cones at which F has a tangent: near the start if possible. */
  private double[] centre(double @Nullable [] start) {
    double[] identity = new double[checker.size()];
    algebra.identity(identity);
    List<double[]> candidates = new ArrayList<>();
    for (double multiple : MULTIPLES) {
      candidates.add(map.origin(Vectors.times(multiple, identity)));
    }
    if (start != null) {
      for (int k = 0; k < 2; k++) {
        double least = Math.pow(1e-3, k + 1.0) * Math.max(Vectors.largest(start), 1e-3);
        double[] inside = start.clone();
        algebra.map(start, eigenvalue -> Math.max(least, eigenvalue), inside);
        candidates.add(k, inside);
      }
    }
    candidates.add(DoubleStream.generate(() -> 1).limit(identity.length).toArray());
    algebra.identity(candidates.get(candidates.size() - 1));
    return candidates.stream()
        .filter(u -> tangent(u).isPresent())
        .findFirst()
        .orElseThrow(NonlinearSolve::noStart);
  }

  public static IllegalArgumentException noStart() {
    return new IllegalArgumentException(
        "start: the function or its derivative is not finite at any point that was tried; give a start inside its domain");
  }

  private Optional<AffineModel> tangent(double[] u) {
    return map.value(u).flatMap(value -> map.tangent(u, value)).map(NonlinearMap.Tangent::model);
  }

  public Result solve(double @Nullable [] start) {
    double[] centre = centre(start);
    AffineModel first = tangent(centre).orElseThrow();
    boolean stepwise = !map.isWeighted() && !(first instanceof Program);
    boolean stored = !(first instanceof OperatorModel);
    double[] guess = start != null && tangent(start).isPresent() ? start : centre;
    if (stepwise && (start != null || !stored)) {
      iterateFrom(guess);
    }
    if (stored) {
      if (start != null && goesOn()) {
        rounds.add(driver.follow(Start.Kind.GUESS, 0, guess));
      }
      // A program's multipliers are no place to start from, and its domain is known at the origin.
      Optional<Verdict> certificate =
          followPaths(stepwise ? centre : centre(null), first, stepwise);
      if (certificate.isPresent()) {
        return rounds.result(certificate.get(), List.of());
      }
    }
    if (stepwise && stored && first.isPolyhedral()) {
      finish(centre);
    }
    Verdict verdict = driver.conclude();
    return rounds.result(verdict, notes(verdict));
  }

  private Optional<Verdict> followPaths(double[] centre, AffineModel first, boolean stepwise) {
    double nanos = 0;
    for (int count = 0; count < MOST_RESTARTS && goesOn(); count++) {
      if (count > 1 && (!stepwise || nanos > RESTART_NANOS)) {
        break;
      }
      Trial trial =
          driver.follow(count < 2 ? Start.Kind.INTERIOR : Start.Kind.SCATTERED, count, centre);
      rounds.add(trial);
      nanos += trial.iterationNanos();
      if (goesOn() && count < 2 && !stepwise) {
        rounds.add(driver.follow(Start.Kind.GUESS, 0, driver.bestPoint()));
      } else if (goesOn() && count == 0) {
        iterateFrom(driver.bestPoint());
      }
      if (goesOn() && count == 0 && (first instanceof Program || map.isAffine())) {
        Verdict verdict = rounds.solve(constraints(first), options).verdict();
        if (verdict.outcome() == Status.INFEASIBLE) {
          return Optional.of(verdict);
        }
      }
    }
    return Optional.empty();
  }

  /** A linear problem whose certificate of infeasibility is also this one's. */
  private Task constraints(AffineModel first) {
    if (!(first instanceof ConicModel program)) {
      return new Task(first, 0, false, null);
    }
    double[] offset = program.offset().clone();
    Arrays.fill(offset, program.rows(), offset.length, 0);
    SparseMatrix none = SparseMatrix.zero(program.unknowns(), program.unknowns());
    return new Task(
        new ConicModel(program.blocks(), program.a(), none, offset), 0, map.isRowByRow(), null);
  }

  private void iterateFrom(double[] start) {
    rounds.run(new JosephyNewton(map, driver, algebra, options, start));
  }

  /**
   * Polishes an answer. Without one, a multiple root such as that of x³ may lie exactly at zero.
   */
  private void finish(double[] centre) {
    double[] best = driver.bestPoint();
    if (!driver.isSolved()) {
      double noise = 1e-3 * Vectors.largest(centre);
      driver.offer(Arrays.stream(best).map(entry -> Math.abs(entry) < noise ? 0 : entry).toArray());
    } else if (!budget.isExhausted()
        && Arrays.stream(best, 0, algebra.dimension()).noneMatch(entry -> entry == 0)
        && (options.polishing() == Options.Polishing.ALWAYS
            || (options.polishing() == Options.Polishing.IF_CHEAP
                && (best.length <= CHEAP_SIZE || !driver.isFinished())))) {
      new JosephyNewton(map, driver, algebra, options, best).polish(rounds::solve);
    }
  }

  private boolean goesOn() {
    return !driver.isSolved() && budget.limitReached().isEmpty();
  }

  private List<String> notes(Verdict verdict) {
    if (verdict.outcome() == Status.SOLVED || budget.isExhausted()) {
      return List.of();
    }
    return List.of(
        checker.sawWrongDerivative()
            ? "the derivative is far larger than the function's differences, so it is probably wrong"
            : "there may be no solution, as where an objective is unbounded; or F is not monotone, and needs another start");
  }
}
