package org.mslcp;

import java.util.Arrays;
import java.util.OptionalDouble;
import org.mslcp.internal.engine.Result;
import org.mslcp.internal.engine.Task;
import org.mslcp.internal.matrix.Vectors;
import org.mslcp.internal.model.ConicModel;

/** A conic program for the engine: a minimum, with u = (the multipliers, x). */
record ProgramForm(ConicProgram program) implements Form {
  @Override
  public Task task() {
    int rows = program.matrix().rows();
    double[] offset = new double[size()];
    program.offset().forEachEntry((row, column, value) -> offset[row] = value);
    double[] linear = program.linear();
    for (int k = 0; k < linear.length; k++) {
      offset[rows + k] = sign() * linear[k];
    }
    ConicModel model =
        new ConicModel(
            Translation.blocks(program.cones()),
            program.matrix().entries(),
            program.quadratic().entries().times(sign()),
            offset);
    return new Task(
        model,
        sign() * program.constant(),
        program.violationScale() == ConicProgram.ViolationScale.ROW_BY_ROW,
        null);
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
    int rows = program.matrix().rows();
    double[] u = result.verdict().u();
    double[] x = Arrays.copyOfRange(u, rows, u.length);
    double[] slack = program.matrix().multiply(x);
    OptionalDouble objective = OptionalDouble.empty();
    if (!result.isCertificate()) {
      program.offset().forEachEntry((row, column, value) -> slack[row] += value);
      objective =
          OptionalDouble.of(
              Vectors.dot(program.linear(), x)
                  + Vectors.dot(program.quadratic().multiply(x), x) / 2
                  + program.constant());
    }
    return new ProgramSolution(
        summary, x, Arrays.copyOf(u, rows), result.slack(slack, rows), objective);
  }
}
