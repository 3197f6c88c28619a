package org.mslcp.internal.problem;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mslcp.Cone;
import org.mslcp.NonlinearProblem;
import org.mslcp.internal.blas.NativeMemory;
import org.mslcp.internal.blas.Team;
import org.mslcp.internal.matrix.SparseMatrix;
import org.mslcp.internal.matrix.Vectors;
import org.mslcp.internal.model.AffineModel;
import org.mslcp.internal.model.Block;
import org.mslcp.internal.model.GeneralModel;
import org.mslcp.internal.model.NonlinearMap;
import org.mslcp.internal.model.OperatorModel;
import org.mslcp.internal.model.Speeds;
import org.mslcp.internal.newton.Context;
import org.mslcp.internal.tensor.Backend;

/**
 * The Jacobian of a nonlinear problem, in whichever way it was given. It works within one session.
 */
final class UserDerivative {

  /** What an entry of a dense Jacobian takes, with its copies in the stages of a solve. */
  private static final int DENSE_BYTES = 80;

  private static final double CENTRAL_STEP = 1e-5;
  private static final double MISMATCH = 1e-4;
  private static final int MOST_MISMATCHES = 100;

  private final NonlinearData problem;
  private final NonlinearData.Jacobian given;
  private final Context context;
  private @Nullable SparseMatrix pattern;
  private @Nullable Differences differences;

  /** Those of the last two operators, either of which may still be in use. */
  private final Deque<Backend> held = new ArrayDeque<>();

  /**
   * The last point and its entries: a line search, the check and the next step all ask for the
   * same.
   */
  private double[] lastPoint = {Double.NaN};

  private double[] lastEntries = {};

  UserDerivative(NonlinearData problem, Context context) {
    this.problem = problem;
    this.context = context;
    given = problem.jacobian();
    pattern = given.pattern();
  }

  /** The linear problem with F's value and Jacobian at u, unless that is not finite. */
  Optional<AffineModel> tangent(List<Block> blocks, double[] u, double[] value) {
    Function<double[], List<OperatorTerm>> operator = given.operator();
    if (operator == null && !Arrays.equals(u, lastPoint)) {
      lastEntries = entries(u, value);
      lastPoint = u.clone();
    }
    AffineModel model =
        operator == null
            ? new GeneralModel(blocks, pattern().withValues(lastEntries), value.clone())
            : model(blocks, operator.apply(u.clone()), value.clone());
    NonlinearMap.offsetAt(u, model);
    return Optional.of(model).filter(same -> Double.isFinite(Vectors.largest(same.offset())));
  }

  private AffineModel model(List<Block> blocks, List<OperatorTerm> terms, double[] offset) {
    if (held.size() > 1) {
      held.remove().release();
    }
    held.add(context.backends().create(context.session()));
    OperatorModel model =
        new OperatorModel(blocks, OperatorTerm.sum(terms, held.getLast()), null, offset);
    return isOperator() ? model : model.stored();
  }

  /** A small operator is stored, and so is one of a problem with bounds or weights. */
  boolean isOperator() {
    return given.operator() != null
        && problem.size() > Speeds.SMALL_ORDER
        && problem.box() == null
        && Vectors.largest(problem.weights()) == 0;
  }

  boolean isGiven() {
    return given.entries() != null || given.rows() != null || given.operator() != null;
  }

  void release() {
    held.forEach(Backend::release);
  }

  private double[] entries(double[] u, double[] value) {
    int size = problem.size();
    NonlinearProblem.Function sparse = given.entries();
    NonlinearProblem.DenseJacobian dense = given.rows();
    if (sparse == null && dense == null) {
      differences = differences == null ? new Differences(problem, pattern()) : differences;
      return differences.entries(u, value);
    }
    double[] entries = new double[pattern().entries()];
    if (sparse != null) {
      sparse.apply(u.clone(), entries);
    } else if (dense != null) {
      double[][] rows = new double[size][size];
      dense.apply(u.clone(), rows);
      Arrays.setAll(entries, k -> rows[k % size][k / size]);
    }
    return entries;
  }

  private SparseMatrix pattern() {
    if (pattern == null) {
      int size = problem.size();
      NativeMemory.requireHeap((long) Math.min(1e18, (double) DENSE_BYTES * size * size));
      int[] starts = IntStream.rangeClosed(0, size).map(j -> Math.multiplyExact(j, size)).toArray();
      int[] rows = new int[starts[size]];
      for (int j = 0; j < size; j++) {
        Team.checkpoint();
        for (int i = 0; i < size; i++) {
          rows[starts[j] + i] = i;
        }
      }
      pattern = new SparseMatrix(size, size, starts, rows, new double[rows.length]);
    }
    return pattern;
  }

  /** The two one-sided differences show how far the central one can be trusted. */
  List<NonlinearProblem.Mismatch> mismatches(double[] u) {
    double[] value = defined(problem.value(u));
    AffineModel tangent = defined(tangent(List.of(new Block(Cone.Kind.ZERO, u.length)), u, value));
    List<NonlinearProblem.Mismatch> found = new ArrayList<>();
    double largest = Vectors.largest(u);
    for (int j = 0; j < u.length; j++) {
      double step = CENTRAL_STEP * Differences.scale(u[j], largest);
      double[] moved = u.clone();
      moved[j] = u[j] + step;
      double[] above = defined(problem.value(moved));
      moved[j] = u[j] - step;
      double[] below = defined(problem.value(moved));
      double[] unit = new double[u.length];
      unit[j] = 1;
      double[] column = new double[u.length];
      tangent.addProduct(unit, column);
      for (int i = 0; i < u.length && found.size() < MOST_MISMATCHES; i++) {
        double difference = (above[i] - below[i]) / (2 * step);
        double noise = 1e3 * Math.ulp(Math.abs(value[i]) + Math.abs(tangent.offset()[i]));
        double doubt = (Math.abs(above[i] - 2 * value[i] + below[i]) + noise) / step;
        if (Math.abs(column[i] - difference) > doubt + MISMATCH * Math.abs(difference)) {
          found.add(new NonlinearProblem.Mismatch(i, j, column[i], difference));
        }
      }
    }
    return List.copyOf(found);
  }

  private static <T> T defined(Optional<T> result) {
    return result.orElseThrow(
        () ->
            new IllegalArgumentException(
                "u: the function or its Jacobian is not finite there, or close by"));
  }
}
