package org.mslcp.benchmarks;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.mslcp.ComplementarityProblem;
import org.mslcp.Cone;
import org.mslcp.ConicProgram;
import org.mslcp.Matrix;
import org.mslcp.Problem;
import org.mslcp.internal.matrix.SparseMatrix;
import org.mslcp.internal.matrix.Triplets;
import org.mslcp.internal.model.AffineModel;
import org.mslcp.internal.model.Block;
import org.mslcp.internal.model.ConicModel;
import org.mslcp.internal.model.GeneralModel;
import org.mslcp.internal.presolve.Arrangement;

/** Restates generated problems for the benchmarks that work below the API. */
final class Models {
  private Models() {}

  static AffineModel arranged(Problem problem) {
    List<Block> blocks =
        problem.cones().stream()
            .map(cone -> Block.of(Cone.Kind.valueOf(cone.kind().name()), cone.size()))
            .toList();
    if (problem instanceof ComplementarityProblem general) {
      return new Arrangement(new GeneralModel(blocks, entries(general.matrix()), general.offset()))
          .reduced();
    }
    ConicProgram program = (ConicProgram) problem;
    double[] b = program.offset().multiply(new double[] {1});
    double[] offset =
        DoubleStream.concat(Arrays.stream(b), Arrays.stream(program.linear())).toArray();
    return new Arrangement(
            new ConicModel(blocks, entries(program.matrix()), entries(program.quadratic()), offset))
        .reduced();
  }

  private static SparseMatrix entries(Matrix matrix) {
    Triplets triplets = new Triplets(matrix.entryCount());
    matrix.forEachEntry(triplets::add);
    return triplets.compress(matrix.rows(), matrix.columns());
  }
}
