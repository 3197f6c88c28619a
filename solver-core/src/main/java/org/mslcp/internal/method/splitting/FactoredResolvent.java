package org.mslcp.internal.method.splitting;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.mslcp.internal.blas.Ranges;
import org.mslcp.internal.matrix.SparseMatrix;
import org.mslcp.internal.matrix.Triplets;
import org.mslcp.internal.matrix.Vectors;
import org.mslcp.internal.model.AffineModel;
import org.mslcp.internal.model.ConicModel;
import org.mslcp.internal.model.Speeds;
import org.mslcp.internal.newton.Context;
import org.mslcp.internal.sparse.SparseFactor;
import org.mslcp.internal.sparse.SparseLdl;
import org.mslcp.internal.sparse.SparseLu;
import org.mslcp.internal.sparse.Symbolic;

/**
 * Factors I + M as a sparse matrix, without its {@link Leaves} and the unknowns that nothing else
 * couples. Its symmetric part is at least I, so static pivots serve. A program's multipliers' rows
 * are negated, for LDL'.
 */
final class FactoredResolvent implements Resolvent {
  /** No pivot of a monotone M is below 1, so only rounding or another M gives one below this. */
  private static final double LEAST_PIVOT = 1e-3;

  private final Context context;
  private final Leaves leaves;

  private final boolean symmetric;

  /** The unknowns that the factor holds, and their rows' signs. */
  private final int[] coupled;

  private final byte[] signs;

  /**
   * M on those unknowns, with zeros for a diagonal; for LDL', its lower triangle with the signs.
   */
  private final SparseMatrix matrix;

  private final Symbolic symbolic;
  private final double[] gathered;

  /** One over the pivot of each unknown that it does not hold. */
  private double[] inverses = {};

  private @Nullable SparseFactor factor;

  /** Analyses the pattern. */
  FactoredResolvent(AffineModel model, Context context) {
    this.context = context;
    SparseMatrix whole = model.matrix();
    symmetric = model instanceof ConicModel || whole.isSymmetric();
    int negated = model instanceof ConicModel program ? program.rows() : 0;
    leaves = new Leaves(whole);
    boolean[] isLeaf = leaves.among(model.size());
    BitSet reached = new BitSet();
    whole.forEach(
        (row, column, value) -> {
          if (row != column && !isLeaf[row] && !isLeaf[column]) {
            reached.set(row);
            reached.set(column);
          }
        });
    coupled = reached.stream().toArray();
    signs = new byte[coupled.length];
    int[] places = new int[model.size()];
    Triplets entries = new Triplets(whole.entries() / 2);
    for (int k = 0; k < coupled.length; k++) {
      places[coupled[k]] = k;
      signs[k] = (byte) (coupled[k] < negated ? -1 : 1);
      entries.add(k, k, 0);
    }
    whole.forEach(
        (row, column, value) -> {
          if (reached.get(row)
              && reached.get(column)
              && (symmetric ? row > column : row != column)) {
            entries.add(places[row], places[column], signs[places[row]] * value);
          }
        });
    matrix = entries.compress(coupled.length, coupled.length);
    symbolic = context.analyse(matrix, 0);
    gathered = new double[coupled.length];
  }

  long bytes() {
    return symbolic.bytes(!symmetric);
  }

  /** The predicted time of {@link #factor}. */
  double factorNanos() {
    return (symmetric ? 1 : 2) * Speeds.sharedFlop() * symbolic.flops() + 5 * nanos();
  }

  /** Factors for the model that these factors have scaled; false if a pivot was not finite. */
  boolean factor(double[] factors, AffineModel scaled) {
    if (factor == null) {
      Symbolic best = symbolic.forFactoring(context.session().team());
      factor =
          symmetric
              ? new SparseLdl(best, matrix, signs, context.session())
              : new SparseLu(best, matrix, context.session());
    }
    double[] diagonal = scaled.diagonal();
    Arrays.setAll(diagonal, k -> 1 + diagonal[k]);
    leaves.eliminate(factors, diagonal);
    double[] own = Arrays.stream(coupled).mapToDouble(k -> factors[k]).toArray();
    SparseMatrix shifted = matrix.scaled(own, 0, 0);
    for (int k = 0; k < own.length; k++) {
      shifted.values()[shifted.seek(k, k)] = signs[k] * diagonal[coupled[k]];
    }
    Arrays.setAll(diagonal, k -> 1 / pivot(diagonal[k]));
    inverses = diagonal;
    double[] least = new double[own.length];
    Arrays.fill(least, LEAST_PIVOT);
    Arrays.fill(own, 1);
    return factor.factor(shifted.values(), least, own) >= 0;
  }

  /** A diagonal entry, or what replaces it, as in the factor. */
  static double pivot(double entry) {
    return entry >= LEAST_PIVOT ? entry : 1;
  }

  @Override
  public void apply(double[] vector) {
    leaves.forward(vector);
    Ranges.split(
        coupled.length,
        Speeds.SCATTERED,
        (from, to) -> {
          for (int k = from; k < to; k++) {
            gathered[k] = signs[k] * vector[coupled[k]];
          }
        });
    Vectors.multiply(inverses, vector);
    Objects.requireNonNull(factor).solve(gathered);
    Ranges.split(
        coupled.length,
        Speeds.SCATTERED,
        (from, to) -> {
          for (int k = from; k < to; k++) {
            vector[coupled[k]] = gathered[k];
          }
        });
    leaves.backward(vector);
  }

  @Override
  public boolean isDirect() {
    return true;
  }

  @Override
  public boolean isExact() {
    return true;
  }

  @Override
  public double nanos() {
    return Speeds.SCATTERED * (symbolic.factorEntries() + 8.0 * coupled.length) + leaves.nanos();
  }

  void release() {
    if (factor != null) {
      factor.free();
      factor = null;
    }
  }
}
