package org.mslcp;

import java.util.ArrayList;
import java.util.List;
import org.mslcp.internal.engine.Task;
import org.mslcp.internal.model.Block;
import org.mslcp.internal.model.ConicModel;
import org.mslcp.internal.model.GeneralModel;

/** Restates the API's problems in the engine's terms. */
final class Translation {
  private Translation() {}

  static Task task(Problem problem) {
    return problem instanceof ConicProgram program
        ? task(program)
        : task((ComplementarityProblem) problem);
  }

  /** The length of the engine's vectors. */
  static int size(Problem problem) {
    return problem instanceof ConicProgram program
        ? program.matrix().rows() + program.matrix().columns()
        : ((ComplementarityProblem) problem).matrix().rows();
  }

  private static Task task(ComplementarityProblem problem) {
    List<Block> blocks = blocks(problem.cones());
    blocks.add(new Block(Block.Shape.ZERO, problem.free()));
    return new Task(
        new GeneralModel(blocks, problem.matrix().entries(), problem.offset()),
        0,
        false,
        problem.start().orElse(null));
  }

  private static Task task(ConicProgram program) {
    double sign = sign(program);
    int rows = program.matrix().rows();
    double[] offset = new double[size(program)];
    program.offset().forEachEntry((row, column, value) -> offset[row] = value);
    double[] linear = program.linear();
    for (int k = 0; k < linear.length; k++) {
      offset[rows + k] = sign * linear[k];
    }
    ConicModel model =
        new ConicModel(
            blocks(program.cones()),
            program.matrix().entries(),
            program.quadratic().entries().times(sign),
            offset);
    return new Task(
        model,
        sign * program.constant(),
        program.violationScale() == ConicProgram.ViolationScale.ROW_BY_ROW,
        null);
  }

  /** The factor between a problem's objective and that of its minimisation form. */
  static double sign(Problem problem) {
    return problem instanceof ConicProgram program && program.maximizes() ? -1 : 1;
  }

  static List<Block> blocks(List<Cone> cones) {
    List<Block> blocks = new ArrayList<>();
    for (Cone cone : cones) {
      blocks.add(cone.block());
    }
    return blocks;
  }
}
