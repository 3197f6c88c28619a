package org.mslcp.internal.problem;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.mslcp.ConicProgram;
import org.mslcp.internal.boundary.Arguments;
import org.mslcp.internal.check.Verdict;
import org.mslcp.internal.formulation.ProgramTask;
import org.mslcp.internal.matrix.Coefficients;
import org.mslcp.internal.matrix.SparseMatrix;
import org.mslcp.internal.matrix.Vectors;
import org.mslcp.internal.method.UserLimits;
import org.mslcp.internal.model.Answer;
import org.mslcp.internal.model.Block;
import org.mslcp.internal.newton.Context;
import org.mslcp.internal.presolve.GivenProgram;

/** A conic program for the engine: a minimum, with u = (the multipliers, x). */
public record ProgramForm(GivenProgram program, double sign)
    implements GivenProblem, DifferentiableForm {
  /** That of a program's parts, with its objective as it was given. */
  public static ProgramForm of(
      ProgramParts parts,
      double[] linear,
      double constant,
      double sign,
      boolean rowByRow,
      ConicProgram.Declared declared) {
    SparseMatrix quadratic = parts.wholeQuadratic();
    return new ProgramForm(
        new GivenProgram(
            parts.allBlocks(),
            parts.wholeMatrix(),
            parts.wholeOffset(),
            sign > 0 ? quadratic : quadratic.times(sign),
            Vectors.times(sign, linear),
            sign * constant,
            rowByRow,
            declared),
        sign);
  }

  @Override
  public Form form(Context context, UserLimits limits, @Nullable Values near) {
    return this;
  }

  @Override
  public int size() {
    return program.rows() + program.unknowns();
  }

  @Override
  public ProgramTask task(Context context) {
    return new ProgramTask(program, null, context);
  }

  /** The multiplier of a sparse cone must be a factor. */
  @Override
  public Answer answer(Values unknowns, boolean ray) {
    Answer multipliers = unknowns.sized(program.unknowns(), program.rows()).second();
    List<Block> blocks = program.blocks();
    Arguments.require(
        multipliers.factors().isEmpty() || Block.areAlike(unknowns.blocks(), blocks),
        "unknowns",
        "are factored on other cones than the problem's");
    for (int k = 0; k < blocks.size(); k++) {
      if (blocks.get(k).isSparse() && !multipliers.factors().containsKey(k)) {
        throw new IllegalArgumentException(
            "unknowns: the multiplier of sparse-psd("
                + blocks.get(k).size()
                + ") must be given as a factor");
      }
    }
    return new Answer(
        Vectors.join(multipliers.u(), unknowns.x()), multipliers.factors(), multipliers.face());
  }

  @Override
  public double[] vector(Values unknowns) {
    return answer(unknowns, false).whole(program.blocks());
  }

  @Override
  public Values unknowns(Verdict verdict) {
    return unknowns(verdict.answer());
  }

  @Override
  public Values unknowns(double[] u) {
    return unknowns(Answer.of(u));
  }

  private Values unknowns(Answer answer) {
    double[] multipliers = Arrays.copyOf(answer.u(), answer.u().length - program.unknowns());
    return new Values(
        answer.tail(program.unknowns()),
        new Answer(multipliers, answer.factors(), answer.face()),
        program.blocks(),
        null);
  }

  /** A slack may be far larger than its factors, so it is formed when it is asked for. */
  @Override
  public Supplier<double[]> slack(Verdict verdict) {
    double[] x = verdict.answer().tail(program.unknowns());
    boolean ray = verdict.isCertificate();
    return verdict.polished()
        ? verdict.slack(slack(x, ray), program.rows())::clone
        : () -> slack(x, ray);
  }

  private double[] slack(double[] x, boolean ray) {
    double[] slack = program.a().multiply(x);
    if (!ray) {
      program.b().forEach((row, column, value) -> slack[row] += value);
    }
    return slack;
  }

  @Override
  public OptionalDouble objective(Verdict verdict) {
    if (verdict.isCertificate()) {
      return OptionalDouble.empty();
    }
    double[] x = verdict.answer().tail(program.unknowns());
    double curvature = Vectors.dot(new Coefficients(program.p()).multiply(x), x);
    return OptionalDouble.of(
        sign * (Vectors.dot(program.c(), x) + curvature / 2 + program.constant()) + 0.0);
  }

  /** The rows are Ax + b, and ±(Px + c) − A'z. */
  @Override
  public double[] rowChange(DataChange change, double[] u) {
    double[] x = unknowns(u).x();
    double[] slack = change.ofRows(program.rows(), x);
    double[] stationarity = Vectors.times(sign, change.ofGradient(x));
    SparseMatrix matrix = change.matrix();
    if (matrix != null) {
      matrix.addTransposedProduct(-1, u, 0, stationarity, 0);
    }
    return Vectors.join(slack, stationarity);
  }

  @Override
  public DataChange gradient(double[] weights, double[] u) {
    double[] x = unknowns(u).x();
    double[] ofX = unknowns(weights).x();
    return new DataChange(
        unknowns(weights).y(),
        program.a().entries().filled((i, j) -> weights[i] * x[j] - u[i] * ofX[j]),
        Vectors.times(sign, ofX),
        program.p().filled((i, j) -> sign * (ofX[i] * x[j] + ofX[j] * x[i]) / 2));
  }
}
