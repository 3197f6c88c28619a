package org.mslcp.io.internal.siconos;

import java.io.IOException;
import java.util.Arrays;
import org.mslcp.ComplementarityProblem;
import org.mslcp.ComplementaritySolution;
import org.mslcp.Solution;
import org.mslcp.Status;
import org.mslcp.Unknowns;
import org.mslcp.Verification;
import org.mslcp.io.internal.model.ComplementarityTerms;
import org.mslcp.io.internal.model.FileTerms;
import org.mslcp.io.internal.model.VectorArithmetic;
import org.mslcp.io.internal.model.VectorSink;
import org.mslcp.io.internal.model.VectorSource;

/**
 * The solver's x, s and y, and Siconos's z and w in the file's order.
 *
 * @param places where each of the file's unknowns stands among the problem's
 */
record SiconosTerms(ComplementarityProblem problem, int[] places) implements FileTerms {
  @Override
  public void describe(Solution solution, VectorSink sink) throws IOException {
    new ComplementarityTerms(problem).describe(solution, sink);
    ComplementaritySolution answer = (ComplementaritySolution) solution;
    sink.vector("z", inFileOrder(answer.x(), answer.y()));
    if (answer.status() != Status.INFEASIBLE) {
      sink.vector("w", inFileOrder(answer.s(), new double[problem.free()]));
    }
  }

  private double[] inFileOrder(double[] paired, double[] free) {
    return Arrays.stream(places)
        .mapToDouble(place -> place < paired.length ? paired[place] : free[place - paired.length])
        .toArray();
  }

  @Override
  public Unknowns restore(Status status, VectorSource source) throws IOException {
    Unknowns unknowns = new ComplementarityTerms(problem).restore(status, source);
    double[] z = inFileOrder(unknowns.x(), unknowns.y());
    source.confirming(VectorArithmetic.largestOrOne(z)).vector("z", z);
    if (status != Status.INFEASIBLE) {
      double[] rows =
          VectorArithmetic.image(problem.matrix(), problem.offset(), unknowns.x(), unknowns.y());
      double[] s = Arrays.copyOf(rows, rows.length - problem.free());
      source
          .confirming(VectorArithmetic.largestOrOne(problem.offset()))
          .vector("w", inFileOrder(s, new double[problem.free()]));
    }
    return unknowns;
  }

  @Override
  public String place(Verification.Part part, int index) {
    int inFile = Arrays.stream(places).boxed().toList().indexOf(index);
    return (part == Verification.Part.CONE ? "z[" : "w[") + inFile + "]";
  }
}
