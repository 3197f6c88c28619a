package org.mslcp.benchmarks;

import java.util.Random;
import org.mslcp.internal.blas.NativeSession;
import org.mslcp.internal.matrix.Vectors;
import org.mslcp.internal.model.AffineModel;
import org.mslcp.internal.model.Direction;
import org.mslcp.internal.model.Point;
import org.mslcp.internal.model.Stopwatch;
import org.mslcp.internal.newton.Context;
import org.mslcp.internal.newton.NewtonSystem;
import org.mslcp.internal.newton.Rhs;
import org.mslcp.internal.newton.Strategies;
import org.mslcp.internal.newton.Strategy;
import org.mslcp.internal.newton.Workspace;
import org.mslcp.internal.sparse.Analyses;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** Assembly, factorisation and solve, for each strategy at two sizes, in double precision. */
public class NewtonBenchmark extends Timed {
  /** These get the dense system, the dense Schur matrix, sparse LU and sparse LDL'. */
  @Param({
    "dense-lcp:300",
    "dense-lcp:1200",
    "theta:100",
    "theta:220",
    "obstacle:100",
    "obstacle:300",
    "denoising:70",
    "denoising:200"
  })
  public String problem;

  private NativeSession session;
  private NewtonSystem system;
  private Strategy.Cost cost;
  private Point point;
  private Direction direction;
  private double[] reduced;

  /** Restores the matrix that a factorisation overwrites, outside the timed call. */
  @State(Scope.Benchmark)
  public static class Assembled {
    @Setup(Level.Invocation)
    public void assemble(NewtonBenchmark parent) {
      parent.session.run(() -> parent.system.assemble(parent.point));
    }
  }

  @Setup
  public void prepare() {
    AffineModel model = Models.arranged(Generated.named(problem));
    session = openSession();
    Workspace workspace =
        new Context(session, provider(), Analyses.NONE, new Stopwatch()).workspace(model);
    Strategy strategy = session.call(() -> new Strategies(model, false, workspace).cheapest());
    cost = strategy.cost();
    system = session.call(() -> strategy.create(workspace));
    point = new Point(model);
    direction = new Direction(model.size(), point.s.length);
    reduced = new double[system.reducedSize()];
    session.run(
        () -> {
          Random random = new Random(1);
          Vectors.copy(random.doubles(point.s.length).toArray(), point.u);
          workspace.algebra().map(point.u, value -> 1 + Math.abs(value), point.u);
          workspace.algebra().identity(point.s);
          point.updateResidual(model);
          system.scaling().update(point.u, point.s);
          system.assemble(point);
          system.factor();
        });
  }

  @TearDown
  public void close() {
    session.close();
  }

  /** Assembly is bound by memory, and its operations depend on the formulas; none are counted. */
  @Benchmark
  public void assemble(Work work) {
    session.run(() -> system.assemble(point));
    work.count(0, 0);
  }

  @Benchmark
  public boolean factor(Assembled fresh, Work work) {
    work.count(cost.arithmetic(), 0);
    return session.call(system::factor);
  }

  /** One whole direction; only the triangular solves are counted. */
  @Benchmark
  public void solve(Work work) {
    Rhs rhs = new Rhs(1, 1, null, null);
    session.run(
        () -> {
          system.reduce(rhs, reduced);
          system.expand(rhs, reduced, direction);
          system.complete(direction);
        });
    work.count((system.exactRows() > 0 ? 4.0 : 2.0) * cost.factorEntries(), 0);
  }
}
