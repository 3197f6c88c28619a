package org.mslcp.internal.outer;

import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import org.mslcp.internal.cone.Algebra;
import org.mslcp.internal.matrix.SparseMatrix;
import org.mslcp.internal.matrix.Triplets;
import org.mslcp.internal.matrix.Vectors;
import org.mslcp.internal.model.AffineModel;
import org.mslcp.internal.model.GeneralModel;
import org.mslcp.internal.model.LinearMap;
import org.mslcp.internal.model.NonlinearMap;
import org.mslcp.internal.model.OperatorModel;
import org.mslcp.internal.solve.Choice;
import org.mslcp.internal.solve.MethodKind;
import org.mslcp.internal.solve.NonlinearDriver;
import org.mslcp.internal.solve.Options;
import org.mslcp.internal.solve.Result;
import org.mslcp.internal.solve.Task;

/**
 * Josephy's method: solves the tangent's complementarity problem, and searches the line to its
 * answer for a smaller natural residual. Where that fails, a proximal term shortens the step and
 * makes the tangent monotone.
 */
final class JosephyNewton implements Rounds.Sequence {
  /** The search compares with the worst of so many residuals, so that it can leave a valley. */
  private static final int MEMORY = 4;

  private static final int HALVINGS = 12;

  /** The proximal weight, beside the tangent's largest entry: its first value, and its last. */
  private static final double FIRST_SHIFT = 1e-2;

  private static final double LAST_SHIFT = 1e4;

  private final NonlinearMap map;
  private final NonlinearDriver driver;
  private final Algebra algebra;
  private final Options options;
  private final Deque<Double> residuals = new ArrayDeque<>();
  private double[] u;
  private double error = 1;
  private double shift;

  /** What F is divided by in the residual; it stays that of the first tangent. */
  private double steepness;

  JosephyNewton(
      NonlinearMap map, NonlinearDriver driver, Algebra algebra, Options options, double[] start) {
    this.map = map;
    this.driver = driver;
    this.algebra = algebra;
    this.options = options;
    u = projected(start);
  }

  @Override
  public boolean isOver() {
    return shift > LAST_SHIFT || driver.isFinished();
  }

  @Override
  public double advance(Rounds.Solver solver, double leastResidual) {
    double[] value = map.value(u).orElse(null);
    AffineModel tangent =
        value == null ? null : map.tangent(u, value).map(NonlinearMap.Tangent::model).orElse(null);
    if (value == null || tangent == null) {
      shift = Double.POSITIVE_INFINITY;
      return shift;
    }
    if (residuals.isEmpty()) {
      steepness = tangent.largestEntry() > 0 ? tangent.largestEntry() : 1;
      residuals.add(residual(u, value));
    }
    Result step = solver.solve(new Task(shifted(tangent), 0, false, u), accuracy(tangent));
    double found = step.isCertificate() ? Double.POSITIVE_INFINITY : search(step.verdict().u());
    if (Double.isInfinite(found)) {
      shift = driver.isSolved() ? found : Math.max(FIRST_SHIFT, 10 * shift);
      return found;
    }
    shift = shift > FIRST_SHIFT * FIRST_SHIFT ? shift / 4 : 0;
    boolean wasSolved = driver.isSolved();
    double earlier = error;
    error = Math.min(1, driver.offer(u));
    shift = wasSolved && !(error < earlier / 2) ? Double.POSITIVE_INFINITY : shift;
    return found;
  }

  /** One full step from an answer, which makes it exactly complementary if that is no worse. */
  void polish(Rounds.Solver solver) {
    map.value(u)
        .flatMap(value -> map.tangent(u, value))
        .map(
            tangent ->
                solver.solve(
                    new Task(tangent.model(), 0, false, u),
                    new Options(null, Options.Polishing.ALWAYS, options.tolerance())))
        .filter(Result::polished)
        .ifPresent(step -> driver.offerComplementary(step.verdict().u()));
  }

  /** A tangent is solved no more accurately than the present error calls for. */
  private Options accuracy(AffineModel tangent) {
    double tolerance = Math.max(options.tolerance() * 1e-3, Math.min(1e-4, error * 1e-2));
    Choice choice =
        tangent instanceof OperatorModel
            ? Choice.only(MethodKind.SPLITTING, "the Jacobian is an operator")
            : options.choice();
    return new Options(choice, options.polishing(), tolerance);
  }

  private double search(double[] target) {
    double allowed = Collections.max(residuals);
    for (int halvings = 0; halvings <= HALVINGS; halvings++) {
      double step = Math.scalb(1.0, -halvings);
      double[] trial = new double[u.length];
      Vectors.combine(1 - step, u, step, target, trial);
      double[] value = map.value(trial).orElse(null);
      double found = value == null ? Double.NaN : residual(trial, value);
      if (value != null
          && found <= (1 - 1e-4 * step) * allowed
          && map.tangent(trial, value).isPresent()) {
        u = trial;
        residuals.add(found);
        if (residuals.size() > MEMORY) {
          residuals.remove();
        }
        return found;
      }
    }
    return Double.POSITIVE_INFINITY;
  }

  /** ‖u − Π(u − F/steepness)‖. */
  private double residual(double[] point, double[] value) {
    double[] moved = new double[point.length];
    Vectors.combine(1, point, -1 / steepness, value, moved);
    Vectors.combine(1, point, -1, projected(moved), moved);
    return Vectors.norm(moved);
  }

  private double[] projected(double[] point) {
    double[] projected = point.clone();
    algebra.map(point, eigenvalue -> Math.max(0, eigenvalue), projected);
    return projected;
  }

  private AffineModel shifted(AffineModel tangent) {
    if (shift == 0) {
      return tangent;
    }
    double weight = shift * (tangent.largestEntry() > 0 ? tangent.largestEntry() : steepness);
    double[] offset = tangent.offset().clone();
    Vectors.addScaled(-weight, u, offset);
    if (tangent instanceof OperatorModel operator) {
      return new OperatorModel(tangent.blocks(), new Shifted(operator, weight), null, offset);
    }
    Triplets entries = new Triplets(0);
    entries.add(0, 0, 1, tangent.matrix());
    entries.add(0, 0, weight, SparseMatrix.identity(u.length));
    return new GeneralModel(tangent.blocks(), entries.compress(u.length, u.length), offset);
  }

  private record Shifted(OperatorModel operator, double weight) implements LinearMap {
    @Override
    public void addProduct(boolean transposed, double alpha, double[] x, double[] out, int from) {
      operator.addProduct(transposed, alpha, x, out);
      Vectors.addScaled(alpha * weight, x, out);
    }

    @Override
    public double nanos() {
      return operator.productNanos();
    }
  }
}
