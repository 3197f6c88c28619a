package org.mslcp.io.internal.market;

import org.mslcp.io.internal.input.BadInput;
import org.mslcp.io.internal.model.ParsedProblem;
import org.mslcp.io.internal.model.SizeLimits;
import org.mslcp.io.internal.model.StatedCones;

/** Joins M, q and the cones. Each step's faults lie in one of the two files. */
public final class MarketProblem {
  private final MarketMatrix matrix;
  private final StatedCones cones;

  public MarketProblem(MarketMatrix matrix, StatedCones cones) {
    this.matrix = matrix;
    this.cones = cones;
    cones.requireFit(matrix.rows(), matrix.columns(), matrix.sizeLine());
  }

  /** Returns q from its file's matrix. */
  public double[] offset(MarketMatrix q) {
    int size = matrix.rows();
    if (!(q.rows() == size && q.columns() == 1) && !(q.rows() == 1 && q.columns() == size)) {
      throw new BadInput(
          q.sizeLine(), "q is " + q.shape() + ", but M needs a vector of length " + size);
    }
    SizeLimits.requireBacked(size, "unknowns", matrix.stored() + q.stored(), q.sizeLine());
    double[] offset = q.entries().toVector(size);
    for (int k = 0; k < size; k++) {
      if (!Double.isFinite(offset[k])) {
        throw new BadInput("the sum of the repeated entries of q(" + (k + 1) + ") is not finite");
      }
    }
    return offset;
  }

  public ParsedProblem with(double[] offset) {
    return cones.problem(matrix.entries(), offset);
  }
}
