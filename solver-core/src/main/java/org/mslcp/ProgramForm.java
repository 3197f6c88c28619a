package org.mslcp;

import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import org.mslcp.internal.matrix.FactoredMatrix;
import org.mslcp.internal.matrix.Vectors;
import org.mslcp.internal.model.ConicModel;
import org.mslcp.internal.model.OperatorProgram;
import org.mslcp.internal.model.Program;
import org.mslcp.internal.presolve.SparseProgram;
import org.mslcp.internal.solve.Result;
import org.mslcp.internal.solve.Task;
import org.mslcp.internal.tensor.Backend;
import org.mslcp.internal.tensor.ChainProducts;

/** A conic program for the engine: a minimum, with u = (the multipliers, x). */
record ProgramForm(ConicProgram program) implements DifferentiableForm {
  @Override
  public Task task() {
    return task(sparse().model());
  }

  /** The task for this program's model, or for a restriction of it. */
  Task task(Program model) {
    return new Task(model, constant(), isRowByRow(), null);
  }

  /** The task with a factored A left as it is. It works as long as the backend's tensors live. */
  Task task(FactoredMatrix a, Backend backend) {
    return task(
        new OperatorProgram(
            Translation.blocks(program.cones()),
            a,
            new ChainProducts(a, backend),
            program.quadratic().entries().times(sign()),
            Vectors.join(
                program.offset().multiply(new double[] {1}),
                Vectors.times(sign(), program.linear()))));
  }

  double constant() {
    return sign() * program.constant();
  }

  boolean isRowByRow() {
    return program.violationScale() == ConicProgram.ViolationScale.ROW_BY_ROW;
  }

  SparseProgram sparse() {
    return new SparseProgram(
        Translation.blocks(program.cones()),
        program.matrix().entries(),
        program.offset().entries(),
        program.quadratic().entries().times(sign()),
        Vectors.times(sign(), program.linear()));
  }

  boolean hasSparseCones() {
    return has(Cone.Kind.SPARSE_PSD);
  }

  boolean hasMatrixCones() {
    return has(Cone.Kind.PSD) || hasSparseCones();
  }

  private boolean has(Cone.Kind kind) {
    for (Cone cone : program.cones()) {
      if (cone.kind() == kind) {
        return true;
      }
    }
    return false;
  }

  /** The multipliers of unknowns, if some are factors. Those of a sparse cone must be. */
  Optional<Multipliers> factored(Unknowns unknowns) {
    Optional<Multipliers> factored =
        unknowns
            .sized(program.matrix().columns(), program.matrix().rows())
            .factoredOn(program.cones());
    for (int k = 0; k < program.cones().size(); k++) {
      if (program.cones().get(k).kind() == Cone.Kind.SPARSE_PSD
          && !(factored.isPresent() && factored.get().factors().containsKey(k))) {
        throw new IllegalArgumentException(
            "unknowns: the multiplier of " + program.cones().get(k) + " must be given as a factor");
      }
    }
    return factored;
  }

  /** The multipliers of unknowns, by this program's cones. */
  Multipliers multipliers(Unknowns unknowns) {
    return factored(unknowns).orElseGet(() -> Multipliers.plain(program.cones(), unknowns.y()));
  }

  @Override
  public int size() {
    return program.matrix().rows() + program.matrix().columns();
  }

  @Override
  public double sign() {
    return program.maximizes() ? -1 : 1;
  }

  @Override
  public double[] vector(Unknowns unknowns, boolean ray) {
    return Vectors.join(
        unknowns.sized(program.matrix().columns(), program.matrix().rows()).y(), unknowns.x());
  }

  @Override
  public Solution solution(Solution.Summary summary, Result result) {
    return solution(summary, result, this::objective);
  }

  Solution solution(Solution.Summary summary, Result result, ToDoubleFunction<double[]> objective) {
    int rows = program.matrix().rows();
    double[] u = result.verdict().u();
    double[] x = Arrays.copyOfRange(u, rows, u.length);
    double[] slack = result.slack(slack(x, result.isCertificate()), rows);
    return new ProgramSolution(
        summary,
        program.statement(),
        x,
        Multipliers.plain(program.cones(), Arrays.copyOf(u, rows)),
        slack::clone,
        result.isCertificate()
            ? OptionalDouble.empty()
            : OptionalDouble.of(objective.applyAsDouble(x)));
  }

  /** The solution for a point of a restriction of this program. */
  Solution solution(Solution.Summary summary, ConicModel restricted, double[] point) {
    double[] x = Arrays.copyOfRange(point, restricted.rows(), restricted.size());
    return solution(
        summary, new Unknowns(x, Multipliers.of(program.cones(), restricted, point)), false);
  }

  /** The solution with these unknowns, which are a point or a certificate. */
  Solution solution(Solution.Summary summary, Unknowns unknowns, boolean ray) {
    double[] x = unknowns.x();
    return new ProgramSolution(
        summary,
        program.statement(),
        x,
        multipliers(unknowns),
        () -> Resources.guarded(() -> slack(x, ray)),
        ray ? OptionalDouble.empty() : OptionalDouble.of(objective(x)),
        unknowns.face().orElse(null));
  }

  private double[] slack(double[] x, boolean ray) {
    double[] slack = program.matrix().multiply(x);
    if (!ray) {
      program.offset().forEachEntry((row, column, value) -> slack[row] += value);
    }
    return slack;
  }

  private double objective(double[] x) {
    return Vectors.dot(program.linear(), x)
        + Vectors.dot(program.quadratic().multiply(x), x) / 2
        + program.constant();
  }

  @Override
  public Unknowns unknowns(double[] u) {
    int rows = program.matrix().rows();
    return new Unknowns(Arrays.copyOfRange(u, rows, u.length), Arrays.copyOf(u, rows));
  }

  /** The rows are Ax + b, and ±(Px + c) − A'z. */
  @Override
  public double[] rowChange(Perturbation change, double[] u) {
    double[] x = unknowns(u).x();
    double[] slack =
        ComplementarityForm.affine(
            change.matrix, "matrix", change.offset, "offset", program.matrix().rows(), x);
    double[] stationarity =
        Vectors.times(
            sign(),
            ComplementarityForm.affine(
                change.quadratic, "quadratic", change.linear, "linear", x.length, x));
    if (change.matrix != null) {
      change.matrix.entries().addTransposedProduct(-1, u, 0, stationarity, 0);
    }
    return Vectors.join(slack, stationarity);
  }

  @Override
  public Gradient gradient(double[] weights, double[] u) {
    double[] x = unknowns(u).x();
    double[] ofX = unknowns(weights).x();
    return new Gradient(
        unknowns(weights).y(),
        program.matrix().entries().filled((i, j) -> weights[i] * x[j] - u[i] * ofX[j]),
        Vectors.times(sign(), ofX),
        program
            .quadratic()
            .entries()
            .filled((i, j) -> sign() * (ofX[i] * x[j] + ofX[j] * x[i]) / 2));
  }
}
