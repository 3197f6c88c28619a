package org.mslcp.internal.method.splitting;

import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mslcp.Phase;
import org.mslcp.StopReason;
import org.mslcp.internal.blas.NativeMemory;
import org.mslcp.internal.blas.Team;
import org.mslcp.internal.cone.Projection;
import org.mslcp.internal.formulation.Formulation;
import org.mslcp.internal.formulation.Task;
import org.mslcp.internal.krylov.Gmres;
import org.mslcp.internal.method.Budget;
import org.mslcp.internal.method.Cost;
import org.mslcp.internal.method.FirstOrderStoppingRule;
import org.mslcp.internal.method.Method;
import org.mslcp.internal.method.MethodType;
import org.mslcp.internal.method.Observer;
import org.mslcp.internal.method.Setup;
import org.mslcp.internal.method.Start;
import org.mslcp.internal.model.AffineModel;
import org.mslcp.internal.model.Block;
import org.mslcp.internal.model.OperatorModel;
import org.mslcp.internal.model.Speeds;
import org.mslcp.internal.model.Stopwatch;
import org.mslcp.internal.newton.Context;
import org.mslcp.internal.newton.Workspace;
import org.mslcp.internal.presolve.chordal.IterationCost;

/**
 * Douglas-Rachford splitting of 0 ∈ Mu + q + N(u), for any monotone M. Each iteration projects once
 * on the cones, so its points are exactly complementary, and only Mu + q − s has to vanish.
 */
public final class Splitting implements Method {
  public static final MethodType TYPE =
      new MethodType() {
        @Override
        public Optional<String> objection(Task task) {
          return MethodType.unlessAffine(task);
        }

        @Override
        public Method create(Setup setup) {
          return new Splitting(setup.form(), setup.context());
        }

        @Override
        public boolean isMatrixFree() {
          return true;
        }

        @Override
        public Cost estimate(AffineModel model, Context context) {
          if (model.hasSparseBlocks()) {
            return ofPattern(model);
          }
          double nanos = iterationNanos(model, context.workspace(model).cone().dual().projection());
          double factoring = model instanceof OperatorModel ? 0 : ANALYSIS_NANOS * model.entries();
          return Cost.matrixFree(0, nanos, USUAL_RUN).withFactoringRatio(factoring / nanos);
        }
      };

  /**
   * The iterations of a usual run, its dense matrices for a block, and an eigen-decomposition's
   * operations for each cube of the order.
   */
  private static final int USUAL_RUN = 500;

  private static final int MATRICES = 28;
  private static final int EIGEN_FLOPS = 6;

  /** Ordering and factoring R + M take about this long for each entry. */
  private static final double ANALYSIS_NANOS = 200 * Speeds.SCATTERED;

  /** An attempt has stalled if so many iterations do not halve its error. */
  private static final int PATIENCE = 500;

  /**
   * The depth of GMRES in a Newton step: at least and at most so many vectors, in so many bytes.
   * Ill-conditioned problems take hundreds of products, and lose much at each restart.
   */
  private static final int LEAST_DEPTH = 12;

  private static final int MOST_DEPTH = 200;
  private static final double BASIS_BYTES = 2e8;

  /** A solve with R + M takes far fewer products, and has at least so many vectors. */
  private static final int INNER_DEPTH = 7;

  /** Anderson acceleration looks back on so many steps; ten did no better. */
  static final int LOOK_BACK = 6;

  /** The other vectors: the map's, the steps', the point's, the metric's and those of a check. */
  private static final int OTHER_VECTORS = 36;

  private final Formulation form;
  private final AffineModel model;
  private final Context context;
  private final Stopwatch stopwatch;
  private final Workspace workspace;
  private final Projection projection;
  private final Resolvents resolvents;
  private final int depth;
  private final double iterationNanos;

  /** That of the last run, which suits a warm start too. */
  private @Nullable Metric metric;

  /** Predicts the cost; the workspace is allocated only when it runs. */
  public Splitting(Formulation form, Context context) {
    context.stopwatch().enter(Phase.ANALYSIS);
    this.form = form;
    this.context = context;
    this.stopwatch = context.stopwatch();
    model = form.reduced();
    workspace = context.workspace(model);
    projection = workspace.cone().dual().projection();
    iterationNanos = iterationNanos(model, projection);
    resolvents = new Resolvents(model, iterationNanos, context);
    depth =
        (int) Math.max(LEAST_DEPTH, Math.min(MOST_DEPTH, BASIS_BYTES / Float.BYTES / model.size()));
  }

  public Formulation formulation() {
    return form;
  }

  /** What it would take with the whole matrices of a pattern's blocks. */
  private static Cost ofPattern(AffineModel model) {
    double squares = 0;
    double nanos = 0;
    for (Block block : model.blocks()) {
      if (block.isSparse()) {
        squares += Math.pow(block.size(), 2);
        nanos +=
            Speeds.sharedFlop() * EIGEN_FLOPS * block.cube() + IterationCost.block(block.size());
      }
    }
    return Cost.matrixFree(Double.BYTES * MATRICES * squares, nanos, USUAL_RUN);
  }

  /** The predicted time of one iteration on a model, which need not be arranged. */
  private static double iterationNanos(AffineModel model, Projection projection) {
    return projection.nanos() + 3 * model.productNanos() + NormalMap.passesNanos(model.size());
  }

  @Override
  public Cost cost() {
    long bases = Gmres.bytes(model.size(), depth) + Gmres.bytes(model.size(), innerDepth());
    return Cost.matrixFree(
        (double) heapBytes() + bases + projection.bytes(), iterationNanos, USUAL_RUN);
  }

  private int innerDepth() {
    return Math.max(INNER_DEPTH, depth / INNER_DEPTH);
  }

  private long heapBytes() {
    return (long) Double.BYTES * (2 * LOOK_BACK + OTHER_VECTORS) * model.size()
        + 20 * model.entries();
  }

  @Override
  public StopReason run(Start start, Budget budget, Observer observer) {
    NativeMemory.require(cost().bytes());
    NativeMemory.requireHeap(heapBytes());

    stopwatch.enter(Phase.ANALYSIS);
    boolean warm = start.kind() == Start.Kind.GUESS;
    if (metric == null || !warm) {
      metric = firstMetric();
    }
    Team team = context.session().team();
    Gmres inner = new Gmres(model.size(), innerDepth(), team);
    Gmres outer = new Gmres(model.size(), depth, team);
    try {
      SplittingRun iterates =
          new SplittingRun(model, metric, resolvents, projection, inner, outer, context);
      if (warm && !iterates.moveTo(form.apply(Objects.requireNonNull(start.guess())))) {
        return StopReason.UNUSABLE_START;
      }
      return iterates.run(
          new FirstOrderStoppingRule(start.rivalNanos(), PATIENCE, observer),
          iterationNanos,
          budget,
          observer);
    } finally {
      inner.release();
      outer.release();
    }
  }

  private Metric firstMetric() {
    Metric plain = new Metric(model, false);
    boolean exact =
        Block.coneDimension(model.blocks()) < model.size()
            && resolvents.prefersFactor(model.scaled(plain.factors()));
    return exact ? new Metric(model, true) : plain;
  }

  @Override
  public void release() {
    resolvents.release();
    workspace.backend().release();
  }
}
