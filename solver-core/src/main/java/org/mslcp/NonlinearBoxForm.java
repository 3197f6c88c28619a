package org.mslcp;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mslcp.internal.check.NonlinearChecker;
import org.mslcp.internal.matrix.SparseMatrix;
import org.mslcp.internal.model.AffineModel;
import org.mslcp.internal.model.Block;
import org.mslcp.internal.model.GeneralModel;
import org.mslcp.internal.outer.NonlinearSolve;
import org.mslcp.internal.solve.Result;

/**
 * A nonlinear problem over a box for the engine, in the coordinates of its first tangent's {@link
 * BoxForm}.
 */
final class NonlinearBoxForm implements NonlinearForm {
  /** The first tangent is sought at these distances from the bounds. */
  private static final double[] DISTANCES = {1, 1e-2, 1e-5, 1e2};

  private final NonlinearStatement problem;
  private final NonlinearStatement.Box box;
  private final UserDerivative derivative;
  private final double[] centre;
  private final BoxForm form;
  private final List<Block> blocks;

  NonlinearBoxForm(
      NonlinearStatement problem,
      NonlinearStatement.Box box,
      UserDerivative derivative,
      @Nullable Unknowns start) {
    this.problem = problem;
    this.box = box;
    this.derivative = derivative;
    double[] near = start == null ? new double[problem.size()] : start.sized(problem.size(), 0).x();
    centre =
        Arrays.stream(DISTANCES)
            .mapToObj(distance -> box.inside(near, distance))
            .filter(z -> linearized(z).isPresent())
            .findFirst()
            .orElseThrow(NonlinearSolve::noStart);
    AffineModel first = linearized(centre).orElseThrow();
    form = new BoxForm(first.matrix(), first.offset(), box.lower(), box.upper());
    blocks = form.task().model().blocks();
  }

  private Optional<AffineModel> linearized(double[] z) {
    return problem.value(z).flatMap(value -> derivative.tangent(List.of(), z, value));
  }

  @Override
  public List<Block> blocks() {
    return blocks;
  }

  @Override
  public double[] weights() {
    return new double[blocks.size()];
  }

  /** The centre, with the identity's multipliers. */
  @Override
  public double[] origin(double[] identity) {
    double[] origin = form.vector(centre, new double[centre.length], false);
    domainRows().stream().forEach(row -> origin[row] = identity[row]);
    return origin;
  }

  @Override
  public BitSet domainRows() {
    return form.limitRows();
  }

  @Override
  public Optional<double[]> value(double[] u) {
    double[] z = form.unknowns(u, false);
    return problem.value(box.inside(z, 0)).map(w -> form.rows(u, z, w));
  }

  @Override
  public Optional<Tangent> tangent(double[] u, double[] value) {
    return linearized(box.inside(form.unknowns(u, false), 0))
        .map(
            inBox -> {
              SparseMatrix matrix = form.restated(inBox.matrix());
              double[] offset = value.clone();
              matrix.addProduct(-1, u, 0, offset, 0);
              return new Tangent(new GeneralModel(blocks, matrix, offset), 0);
            });
  }

  @Override
  public boolean isAffine() {
    return false;
  }

  @Override
  public int size() {
    return form.size();
  }

  @Override
  public double[] vector(Unknowns unknowns) {
    double[] z = unknowns.sized(problem.size(), 0).x();
    return form.vector(
        z, problem.value(box.inside(z, 0)).orElseGet(() -> new double[z.length]), false);
  }

  @Override
  public double[] guess(Unknowns start) {
    return vector(new Unknowns(box.inside(start.x(), 0), new double[0]));
  }

  @Override
  public Solution solution(Solution.Summary summary, Result result, NonlinearChecker checker) {
    double[] z = box.inside(form.unknowns(result.verdict().u(), false), 0);
    return new ComplementaritySolution(
        summary, z, problem.value(z).orElseGet(() -> new double[z.length]), new double[0]);
  }
}
