package org.mslcp.internal.presolve;

import java.util.Arrays;
import java.util.List;
import org.mslcp.internal.matrix.SparseMatrix;
import org.mslcp.internal.model.Block;
import org.mslcp.internal.model.ConicModel;

/** A {@link ConicModel} without any vector as long as its rows: b is a matrix of one column. */
public record SparseProgram(
    List<Block> blocks, SparseMatrix a, SparseMatrix b, SparseMatrix p, double[] c) {
  public static SparseProgram of(ConicModel model) {
    return new SparseProgram(
        model.blocks(),
        model.a(),
        SparseMatrix.column(Arrays.copyOf(model.offset(), model.rows())),
        model.p(),
        Arrays.copyOfRange(model.offset(), model.rows(), model.size()));
  }

  public ConicModel model() {
    double[] offset = new double[a.rows() + c.length];
    b.forEach((row, column, value) -> offset[row] = value);
    System.arraycopy(c, 0, offset, a.rows(), c.length);
    return new ConicModel(blocks, a, p, offset);
  }
}
