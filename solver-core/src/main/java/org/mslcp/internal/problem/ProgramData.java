package org.mslcp.internal.problem;

import java.util.Arrays;
import org.mslcp.internal.matrix.Coefficients;
import org.mslcp.internal.matrix.SparseMatrix;
import org.mslcp.internal.matrix.Vectors;
import org.mslcp.internal.model.ConicModel;
import org.mslcp.internal.presolve.GivenProgram;

/** The numbers of a program as its builder was given them, in arrays that may be overwritten. */
public final class ProgramData {
  public final double[] linear;
  public final double[] offset;
  public final double[] lowerLimits;
  public final double[] upperLimits;
  public final double[] lowerBounds;
  public final double[] upperBounds;
  public final double[] matrixValues;
  public final double[] limitValues;
  public final double[] quadraticValues;
  private final ProgramParts first;
  private final ProgramForm form;

  ProgramData(ProgramParts given, ProgramForm form) {
    first = given;
    this.form = form;
    linear = Vectors.times(form.sign(), form.program().c());
    offset = new Coefficients(given.offset()).multiply(new double[] {1});
    lowerLimits = given.limits().lower.clone();
    upperLimits = given.limits().upper.clone();
    lowerBounds = given.bounds().lower.clone();
    upperBounds = given.bounds().upper.clone();
    matrixValues = values(given.matrix().entries());
    limitValues = values(given.limits().matrix);
    quadraticValues = values(given.quadratic());
  }

  private static double[] values(SparseMatrix matrix) {
    return Arrays.copyOf(matrix.values(), matrix.entries());
  }

  /** The parts with the present numbers. */
  ProgramParts parts() {
    return new ProgramParts(
        first.blocks(),
        new Coefficients(first.matrix().entries().withValues(matrixValues.clone())),
        SparseMatrix.column(offset),
        new RowLimits(
            first.limits().matrix.withValues(limitValues.clone()),
            lowerLimits,
            upperLimits,
            "limits"),
        new RowLimits(first.bounds().matrix, lowerBounds, upperBounds, "bounds"),
        first.quadratic().withValues(quadraticValues.clone()),
        first.triangular());
  }

  ProgramForm form(ProgramParts parts) {
    GivenProgram program = form.program();
    return ProgramForm.of(
        parts, linear, sign() * program.constant(), sign(), program.rowByRow(), program.declared());
  }

  /**
   * Overwrites q in the model of a statement. Returns false if the limits need other rows than it
   * has.
   */
  boolean writeVectors(ProgramParts laidOut, ConicModel model) {
    double[] out = model.offset();
    Vectors.copy(offset, out);
    for (int j = 0; j < linear.length; j++) {
      out[model.rows() + j] = sign() * linear[j];
    }
    return laidOut.limits().writeOffset(lowerLimits, upperLimits, laidOut.firstLimit(), out)
        && laidOut.bounds().writeOffset(lowerBounds, upperBounds, laidOut.firstBound(), out);
  }

  /** Overwrites A, in which each column begins with the cones' entries. */
  void writeMatrix(ProgramParts laidOut, SparseMatrix a) {
    SparseMatrix given = laidOut.matrix().entries();
    for (int j = 0; j < a.columns(); j++) {
      System.arraycopy(
          matrixValues, given.starts()[j], a.values(), a.starts()[j], given.entries(j));
    }
    laidOut.limits().writeRows(limitValues, laidOut.firstLimit(), a);
  }

  /** Overwrites the P of the minimisation form. */
  void writeQuadratic(SparseMatrix p) {
    SparseMatrix given = first.quadratic();
    for (int j = 0; j < given.columns(); j++) {
      for (int k = given.starts()[j]; k < given.starts()[j + 1]; k++) {
        int i = given.rowIndices()[k];
        p.values()[p.seek(i, j)] = sign() * quadraticValues[k];
        if (first.triangular()) {
          p.values()[p.seek(j, i)] = sign() * quadraticValues[k];
        }
      }
    }
  }

  double sign() {
    return form.sign();
  }
}
