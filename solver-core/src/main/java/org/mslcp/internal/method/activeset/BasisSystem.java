package org.mslcp.internal.method.activeset;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mslcp.internal.matrix.SparseMatrix;
import org.mslcp.internal.matrix.Triplets;
import org.mslcp.internal.model.AffineModel;
import org.mslcp.internal.model.ConicModel;
import org.mslcp.internal.sparse.ScalarFactor;

/**
 * The equations of a polyhedral model on a basis, whose rows must vanish. All bases share one
 * pattern, since a huge diagonal entry takes an unknown out. A program's system is made symmetric
 * by negating its constraints.
 */
final class BasisSystem {
  private static final double HUGE = 1e64;

  /**
   * A program up to this size, with so many entries in each column of its factor, gets a border.
   */
  private static final int LARGEST_BORDERED = 20_000;

  private static final int BORDERED_COLUMN = 3;

  /** The rows before this one are negated. */
  private final int negated;

  private final SparseMatrix system;
  private final ScalarFactor factor;

  /**
   * The places in the system of the diagonal, and of the model's entries; -1 for those that
   * symmetry leaves out.
   */
  private final int[] diagonalPlaces;

  private final int[] places;

  private final double[] diagonal;

  /** The diagonal of the system where all unknowns are basic. */
  private final double[] shifted;

  private final @Nullable BorderedBasis bordered;

  private BasisSystem(AffineModel model, SparseMatrix system, ScalarFactor factor) {
    this.system = system;
    this.factor = factor;
    negated = model instanceof ConicModel program ? program.rows() : 0;
    diagonal = new double[model.size()];
    diagonalPlaces = new int[diagonal.length];
    Arrays.setAll(diagonalPlaces, k -> system.seek(k, k));
    IntStream.Builder found = IntStream.builder();
    forEachEntry(model, (row, column, value) -> found.add(row < 0 ? -1 : system.seek(row, column)));
    places = found.build().toArray();
    shifted = new double[diagonal.length];
    boolean borders =
        model instanceof ConicModel
            && diagonal.length <= LARGEST_BORDERED
            && factor.entries() > BORDERED_COLUMN * diagonal.length;
    bordered = borders ? new BorderedBasis(system, factor) : null;
    load(model);
  }

  /** Empty if its factor would be too dense. */
  static Optional<BasisSystem> of(AffineModel model) {
    if (model.entries() > (long) ScalarFactor.LONGEST_COLUMNS * model.size()) {
      return Optional.empty();
    }
    Triplets entries = new Triplets(0);
    entries.add(0, 0, 1, SparseMatrix.identity(model.size()));
    forEachEntry(
        model,
        (row, column, value) -> {
          if (row >= 0) {
            entries.add(row, column, 1);
          }
        });
    SparseMatrix system = entries.compress(model.size(), model.size());
    return ScalarFactor.of(system, model instanceof ConicModel)
        .map(factor -> new BasisSystem(model, system, factor));
  }

  private static void forEachEntry(AffineModel model, SparseMatrix.Visitor visitor) {
    if (model instanceof ConicModel program) {
      int rows = program.rows();
      program.a().forEach((i, j, value) -> visitor.visit(rows + j, i, value));
      program.p().forEach((i, j, value) -> visitor.visit(i < j ? -1 : rows + i, rows + j, value));
    } else {
      model.matrix().forEach(visitor);
    }
  }

  /** Takes the values of a model with the same patterns. */
  void load(AffineModel model) {
    Arrays.fill(system.values(), 0);
    factor.invalidate();
    forgetBorder();
    if (model instanceof ConicModel program) {
      load(program.a(), -1, 0);
      load(program.p(), 1, program.a().entries());
    } else {
      load(model.matrix(), 1, 0);
    }
    for (int k = 0; k < diagonal.length; k++) {
      diagonal[k] = system.values()[diagonalPlaces[k]];
    }
  }

  private void load(SparseMatrix part, double sign, int first) {
    for (int k = 0; k < part.entries(); k++) {
      if (places[first + k] >= 0) {
        system.values()[places[first + k]] = sign * part.values()[k];
      }
    }
  }

  /** Makes the next basis be factored. Returns whether the present one was only bordered. */
  boolean forgetBorder() {
    if (bordered == null) {
      return false;
    }
    bordered.invalidate();
    return bordered.hasBorder();
  }

  /** Prepares to solve with the basis's part of M + diag(shifts), and returns whether it could. */
  boolean factor(boolean[] basic, double[] shifts) {
    for (int k = 0; k < diagonal.length; k++) {
      shifted[k] = k < negated ? -(diagonal[k] + shifts[k]) : diagonal[k] + shifts[k];
    }
    if (bordered != null && bordered.moveTo(basic, shifted)) {
      return true;
    }
    for (int k = 0; k < diagonal.length; k++) {
      double entry = basic[k] ? shifted[k] : (k < negated ? -HUGE : HUGE) * shifts[k];
      if (system.values()[diagonalPlaces[k]] != entry) {
        system.values()[diagonalPlaces[k]] = entry;
        factor.invalidate(k);
      }
    }
    forgetBorder();
    boolean factored = factor.factor(system.values());
    if (factored && bordered != null) {
      bordered.restart(basic);
    }
    return factored;
  }

  /**
   * Writes the change of the basis's unknowns that takes these rows to zero. The other rows have no
   * effect but on rounding, so they are left out only when {@code refining}; each round's first
   * solve then has the same right-hand side.
   */
  void solve(boolean[] basic, double[] rows, boolean refining, double[] change) {
    for (int k = 0; k < change.length; k++) {
      change[k] = refining && !basic[k] ? 0 : k < negated ? rows[k] : -rows[k];
    }
    if (bordered == null) {
      factor.solve(change);
    } else {
      bordered.solve(change);
    }
    for (int k = 0; k < change.length; k++) {
      change[k] = basic[k] ? change[k] : 0;
    }
  }
}
