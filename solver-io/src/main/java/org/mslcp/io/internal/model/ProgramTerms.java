package org.mslcp.io.internal.model;

import java.io.IOException;
import org.mslcp.ConicProgram;
import org.mslcp.ProgramSolution;
import org.mslcp.Solution;
import org.mslcp.Status;
import org.mslcp.Unknowns;
import org.mslcp.Verification;

/** The terms of a file that holds a conic program. A certificate has only one of the two sides. */
public interface ProgramTerms extends FileTerms {
  ConicProgram program();

  void describeUnknowns(double[] x, VectorSink sink) throws IOException;

  /** Hands over the multipliers z at the point x, which is zero for a certificate. */
  void describeMultipliers(double[] x, double[] z, VectorSink sink) throws IOException;

  default void describeNames(VectorSink sink) throws IOException {}

  double[] restoreUnknowns(VectorSource source);

  /** The multipliers of a point, or else of a certificate. */
  double[] restoreMultipliers(boolean certificate, VectorSource source);

  /** Names the condition on a column of the program. */
  String column(int column);

  /** Names a row of the program, or the cone that begins there. */
  String constraint(int row);

  default String multiplier(int row) {
    return "the multiplier of " + constraint(row);
  }

  @Override
  default void describe(Solution solution, VectorSink sink) throws IOException {
    ProgramSolution answer = (ProgramSolution) solution;
    boolean certificate = answer.status() == Status.INFEASIBLE;
    double[] x = certificate ? new double[program().matrix().columns()] : answer.x();
    if (!certificate) {
      describeUnknowns(x, sink);
    }
    if (answer.status() != Status.DUAL_INFEASIBLE) {
      describeMultipliers(x, answer.multipliers(), sink);
    }
    describeNames(sink);
  }

  @Override
  default Unknowns restore(Status status, VectorSource source) throws IOException {
    ConicProgram program = program();
    boolean certificate = status == Status.INFEASIBLE;
    double[] x = certificate ? new double[program.matrix().columns()] : restoreUnknowns(source);
    double[] z;
    if (status == Status.DUAL_INFEASIBLE) {
      z = new double[program.matrix().rows()];
    } else {
      z = restoreMultipliers(certificate, source);
      // A file can say more than z holds: a multiplier for a free row, or an unsymmetric block.
      double scale =
          certificate
              ? VectorArithmetic.largestOrOne(z)
              : 1 + VectorArithmetic.largest(program.linear());
      describeMultipliers(x, z, source.confirming(scale));
    }
    describeNames(source.confirming(1));
    return Unknowns.of(x, z);
  }

  @Override
  default String place(Verification.Part part, int index) {
    int rows = program().matrix().rows();
    return switch (part) {
      case STATIONARITY -> column(index);
      case CONE -> multiplier(index);
      default -> index < rows ? constraint(index) : column(index - rows);
    };
  }
}
