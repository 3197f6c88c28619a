package org.mslcp.internal.presolve;

import java.util.List;
import org.mslcp.ConicProgram;
import org.mslcp.internal.blas.NativeMemory;
import org.mslcp.internal.matrix.Coefficients;
import org.mslcp.internal.matrix.FactoredMatrix;
import org.mslcp.internal.matrix.SparseMatrix;
import org.mslcp.internal.matrix.Vectors;
import org.mslcp.internal.model.AffineModel;
import org.mslcp.internal.model.Block;
import org.mslcp.internal.model.ConicModel;
import org.mslcp.internal.model.OperatorProgram;
import org.mslcp.internal.tensor.Backend;
import org.mslcp.internal.tensor.ChainProducts;

/**
 * A program as its user gave it, but as a minimum. It holds no vector as long as its rows, and its
 * A may be a chain of products.
 *
 * @param b a matrix of one column
 * @param rowByRow whether violations are measured against each row's own size
 */
public record GivenProgram(
    List<Block> blocks,
    Coefficients a,
    SparseMatrix b,
    SparseMatrix p,
    double[] c,
    double constant,
    boolean rowByRow,
    ConicProgram.Declared declared) {
  public int rows() {
    return a.rows();
  }

  public int unknowns() {
    return c.length;
  }

  /** The same with A multiplied out. */
  public SparseProgram sparse() {
    return new SparseProgram(blocks, a.entries(), b, p, c);
  }

  public ConicModel model() {
    requireHeap();
    return sparse().model();
  }

  /** The model with a chain left as it is. It works as long as the backend's tensors live. */
  public OperatorProgram operator(FactoredMatrix chain, Backend backend) {
    double[] offset = Vectors.join(new Coefficients(b).multiply(new double[] {1}), c);
    return new OperatorProgram(blocks, chain, new ChainProducts(chain, backend), p, offset);
  }

  /** Fails unless the heap holds the vectors that any solve with whole matrices needs. */
  public void requireHeap() {
    NativeMemory.requireHeap(AffineModel.leastHeapBytes(rows() + unknowns()));
  }

  public boolean hasSparseBlocks() {
    return Block.hasSparse(blocks);
  }

  /** The same objective and rules with other data. */
  public GivenProgram with(
      List<Block> others,
      Coefficients matrix,
      SparseMatrix offset,
      SparseMatrix quadratic,
      double[] costs) {
    return new GivenProgram(others, matrix, offset, quadratic, costs, constant, rowByRow, declared);
  }
}
