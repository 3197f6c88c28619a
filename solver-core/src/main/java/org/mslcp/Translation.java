package org.mslcp;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.mslcp.internal.model.Block;
import org.mslcp.internal.solve.Task;
import org.mslcp.internal.tensor.Backend;

/** Restates the API's problems in the engine's terms. */
final class Translation {
  private Translation() {}

  /** The form of any problem. An operator is set up on a backend, within its session. */
  static Form form(Problem problem, Supplier<Backend> backend) {
    return problem instanceof OperatorProblem operator
        ? new OperatorForm(operator, backend.get())
        : form(problem);
  }

  /** The length of the engine's u, but for the multipliers of a nonlinear problem's bounds. */
  static int size(Problem problem) {
    if (problem instanceof NonlinearProblem nonlinear) {
      return nonlinear.statement.size();
    }
    if (problem instanceof SmoothProgram smooth) {
      return size(smooth.program);
    }
    return problem instanceof OperatorProblem operator
        ? operator.operator().size()
        : form(problem).size();
  }

  /** The form of a problem whose matrices are stored. */
  static Form form(Problem problem) {
    if (problem instanceof ConicProgram program) {
      return new ProgramForm(program);
    }
    if (problem instanceof BoxProblem box) {
      return box.form();
    }
    return problem instanceof ContactProblem contact
        ? contact.form()
        : new ComplementarityForm((ComplementarityProblem) problem);
  }

  static Task task(Problem problem) {
    return form(problem).task();
  }

  /** The engine's u for a point; a certificate's is {@link Form#vector}'s. */
  static double[] point(Problem problem, Unknowns unknowns) {
    return form(problem).vector(unknowns, false);
  }

  /** The blocks of a complementarity problem. */
  static List<Block> blocks(List<Cone> cones, int free) {
    List<Block> blocks = blocks(cones);
    blocks.add(new Block(Cone.Kind.ZERO, free));
    return blocks;
  }

  static List<Block> blocks(List<Cone> cones) {
    List<Block> blocks = new ArrayList<>();
    for (Cone cone : cones) {
      blocks.add(cone.block());
    }
    return blocks;
  }
}
