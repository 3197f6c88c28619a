package org.mslcp.internal.method.activeset;

import org.mslcp.internal.blas.Team;
import org.mslcp.internal.matrix.Vectors;
import org.mslcp.internal.model.AffineModel;
import org.mslcp.internal.model.Block;

/**
 * Block principal pivoting (Júdice and Pires) on a polyhedral model: solves the equations of a
 * <em>basis</em>, the unknowns that may be nonzero, and exchanges all pairs that come out with the
 * wrong sign. It allocates nothing.
 */
final class BlockPivoting {
  /** Exchanges may cycle, so they end after so many rounds with more wrong signs than before. */
  private static final int SETBACKS = 4;

  /** A way to solve the equations of the present basis. It writes the unknowns and their rows. */
  interface BasisSolver {
    /** Solves well enough to tell which signs are clearly wrong, and returns whether it could. */
    boolean solveOnBasis();

    /**
     * Makes a solution with no such sign as accurate as it can, which may show further wrong ones.
     * Returns false if it is of no use.
     */
    boolean refine();

    /** Whether a basic unknown, or the row of another, is negative by more than its error. */
    boolean hasWrongSign(int k);
  }

  /** The unknowns without a sign, which are in every basis. */
  final boolean[] free;

  final boolean[] basic;
  final double[] u;

  /** Mu + q, as of the last {@link #updateRows}. */
  final double[] rows;

  BlockPivoting(AffineModel model) {
    free = Block.free(model.blocks(), model.size());
    basic = new boolean[free.length];
    u = new double[free.length];
    rows = new double[free.length];
  }

  void updateRows(AffineModel model) {
    Vectors.copy(model.offset(), rows);
    model.addProduct(u, rows);
  }

  /** Pivots from the present basis, and returns whether u is then complementary. */
  boolean run(BasisSolver solver, int rounds) {
    int fewest = Integer.MAX_VALUE;
    for (int round = 0, setbacks = 0; round < rounds && setbacks < SETBACKS; round++) {
      Team.checkpoint();
      if (!solver.solveOnBasis()) {
        return false;
      }
      int exchanged = exchange(solver);
      if (exchanged == 0) {
        if (!solver.refine()) {
          return false;
        }
        exchanged = exchange(solver);
      }
      if (exchanged == 0) {
        for (int k = 0; k < u.length; k++) {
          u[k] = !free[k] && u[k] < 0 ? 0 : u[k];
        }
        return true;
      }
      setbacks += exchanged > fewest ? 1 : 0;
      fewest = Math.min(fewest, exchanged);
    }
    return false;
  }

  private int exchange(BasisSolver solver) {
    int count = 0;
    for (int k = 0; k < u.length; k++) {
      if (!free[k] && solver.hasWrongSign(k)) {
        basic[k] = !basic[k];
        count++;
      }
    }
    return count;
  }
}
