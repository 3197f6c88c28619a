package org.mslcp;

import java.util.Arrays;
import org.mslcp.internal.matrix.SparseMatrix;
import org.mslcp.internal.matrix.Vectors;
import org.mslcp.internal.model.ConicModel;

/** The numbers of a program as its builder was given them, in arrays that may be overwritten. */
final class ProgramData {
  final double[] linear;
  final double[] offset;
  final double[] lowerLimits;
  final double[] upperLimits;
  final double[] lowerBounds;
  final double[] upperBounds;
  final double[] matrixValues;
  final double[] limitValues;
  final double[] quadraticValues;

  private final ConicProgram first;

  ProgramData(ConicProgram program) {
    first = program;
    ProgramStatement given = program.statement();
    linear = program.linear();
    offset = given.offset().multiply(new double[] {1});
    lowerLimits = given.limits().lower.clone();
    upperLimits = given.limits().upper.clone();
    lowerBounds = given.bounds().lower.clone();
    upperBounds = given.bounds().upper.clone();
    matrixValues = values(given.matrix());
    limitValues = values(given.limits().matrix);
    quadraticValues = values(given.quadratic());
  }

  private static double[] values(Matrix matrix) {
    return Arrays.copyOf(matrix.entries().values(), matrix.entryCount());
  }

  private static Matrix with(double[] values, Matrix pattern) {
    return new Matrix(pattern.entries().withValues(values.clone()));
  }

  /** The program with the present numbers. */
  ConicProgram program() {
    ProgramStatement given = first.statement();
    ConicProgram.Builder builder =
        first.maximizes()
            ? ConicProgram.builder().maximize(linear)
            : ConicProgram.builder().minimize(linear);
    Matrix quadratic = with(quadraticValues, given.quadratic());
    builder =
        given.triangular() ? builder.quadraticTriangle(quadratic) : builder.quadratic(quadratic);
    builder = lowerBounds.length > 0 ? builder.bounds(lowerBounds, upperBounds) : builder;
    return builder
        .constant(first.constant())
        .violationScale(first.violationScale())
        .declared(first.declared())
        .cones(given.cones())
        .matrix(with(matrixValues, given.matrix()))
        .offset(offset)
        .limits(with(limitValues, given.limits().matrix), lowerLimits, upperLimits)
        .build();
  }

  /**
   * Overwrites q in the model of a statement. Returns false if the limits need other rows than it
   * has.
   */
  boolean writeVectors(ProgramStatement laidOut, ConicModel model) {
    double[] out = model.offset();
    Vectors.copy(offset, out);
    for (int j = 0; j < linear.length; j++) {
      out[model.rows() + j] = sign() * linear[j];
    }
    return laidOut.limits().writeOffset(lowerLimits, upperLimits, laidOut.firstLimit(), out)
        && laidOut.bounds().writeOffset(lowerBounds, upperBounds, laidOut.firstBound(), out);
  }

  /** Overwrites A, in which each column begins with the cones' entries. */
  void writeMatrix(ProgramStatement laidOut, SparseMatrix a) {
    SparseMatrix given = laidOut.matrix().entries();
    for (int j = 0; j < a.columns(); j++) {
      System.arraycopy(
          matrixValues, given.starts()[j], a.values(), a.starts()[j], given.entries(j));
    }
    laidOut.limits().writeRows(limitValues, laidOut.firstLimit(), a);
  }

  /** Overwrites the P of the minimisation form. */
  void writeQuadratic(SparseMatrix p) {
    SparseMatrix given = first.statement().quadratic().entries();
    for (int j = 0; j < given.columns(); j++) {
      for (int k = given.starts()[j]; k < given.starts()[j + 1]; k++) {
        int i = given.rowIndices()[k];
        p.values()[p.seek(i, j)] = sign() * quadraticValues[k];
        if (first.statement().triangular()) {
          p.values()[p.seek(j, i)] = sign() * quadraticValues[k];
        }
      }
    }
  }

  double sign() {
    return first.maximizes() ? -1 : 1;
  }
}
