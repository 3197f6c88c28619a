package org.mslcp.internal.slack;

import java.util.Arrays;
import org.mslcp.internal.blas.Op;
import org.mslcp.internal.blas.Panel;
import org.mslcp.internal.matrix.SparseMatrix;
import org.mslcp.internal.tensor.Backend;
import org.mslcp.internal.tensor.Tensor;

/** A Cholesky factor L on a {@link SlackPattern}, in that pattern's order. */
final class SlackFactor {
  final SlackPattern pattern;

  /** The head's entries below the diagonal, by columns, and the reciprocals of its diagonal. */
  final SparseMatrix head;

  final double[] reciprocals;
  final Tensor tail;

  /** The same entries by rows. */
  SparseMatrix headRows;

  private final Backend backend;
  private final Tensor tailVector;
  private final double[] column;

  /** Takes storage with room for the whole of S. */
  SlackFactor(SlackPattern pattern, Tensor storage, Backend backend) {
    this.pattern = pattern;
    this.backend = backend;
    head = pattern.head();
    headRows = head.transpose();
    reciprocals = new double[pattern.headSize()];
    tail = storage.view(0, 1, pattern.tailSize(), pattern.tailSize());
    tailVector = backend.allocate(1, pattern.tailSize(), 1);
    column = new double[pattern.order().length];
  }

  /** Left-looking: each column takes the updates of the head's columns that reach it. */
  boolean factor(SparseMatrix s) {
    int headSize = pattern.headSize();
    int[] next = Arrays.copyOf(head.starts(), headSize);
    Panel staged = backend.stage(tail);
    Arrays.fill(column, 0);
    for (int j = 0; j < column.length; j++) {
      gather(s, j, next);
      if (j >= headSize) {
        staged
            .array()
            .write(staged.index(j - headSize, j - headSize), column, j, column.length - j);
        Arrays.fill(column, j, column.length, 0);
        continue;
      }
      if (!(column[j] > 0)) {
        return false;
      }
      reciprocals[j] = 1 / Math.sqrt(column[j]);
      for (int k = head.starts()[j]; k < head.starts()[j + 1]; k++) {
        head.values()[k] = reciprocals[j] * column[head.rowIndices()[k]];
        column[head.rowIndices()[k]] = 0;
      }
    }
    headRows = head.transpose();
    backend.commit(tail);
    return backend.cholesky(tail);
  }

  private void gather(SparseMatrix s, int j, int[] next) {
    int index = pattern.order()[j];
    for (int k = s.starts()[index]; k < s.starts()[index + 1]; k++) {
      column[pattern.places()[s.rowIndices()[k]]] += s.values()[k];
    }
    for (int use = headRows.starts()[j]; use < headRows.starts()[j + 1]; use++) {
      int earlier = headRows.rowIndices()[use];
      double weight = head.values()[next[earlier]];
      for (int k = next[earlier]++, end = head.starts()[earlier + 1]; k < end; k++) {
        column[head.rowIndices()[k]] -= weight * head.values()[k];
      }
    }
  }

  /** Overwrites v with L⁻¹v. */
  void solve(double[] v) {
    for (int j = 0; j < reciprocals.length; j++) {
      v[j] *= reciprocals[j];
      for (int k = head.starts()[j]; k < head.starts()[j + 1]; k++) {
        v[head.rowIndices()[k]] -= head.values()[k] * v[j];
      }
    }
    solveTail(Op.PLAIN, v);
  }

  /** Overwrites v with L⁻ᵀv. */
  void solveTransposed(double[] v) {
    solveTail(Op.TRANSPOSED, v);
    for (int j = reciprocals.length - 1; j >= 0; j--) {
      double sum = v[j];
      for (int k = head.starts()[j]; k < head.starts()[j + 1]; k++) {
        sum -= head.values()[k] * v[head.rowIndices()[k]];
      }
      v[j] = sum * reciprocals[j];
    }
  }

  private void solveTail(Op op, double[] v) {
    backend.upload(v, reciprocals.length, tailVector);
    backend.solveTriangular(tail, op, tailVector);
    backend.download(tailVector, v, reciprocals.length);
  }
}
