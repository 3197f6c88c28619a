package org.mslcp.internal.presolve.facial;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.mslcp.internal.blas.NativeSession;
import org.mslcp.internal.matrix.PackedTriangle;
import org.mslcp.internal.matrix.SparseMatrix;
import org.mslcp.internal.matrix.Triplets;
import org.mslcp.internal.sparse.PositivePivots;
import org.mslcp.internal.sparse.Symbolic;

/** A face, as it shrinks step by step. It tests each step before it takes it. */
final class Face {
  /**
   * A step's least eigenvalue must be this share of a bound on its largest. Solution files promise
   * half of that.
   */
  private static final double MARGIN = 2e-12;

  final ConeEntries entries;
  final ConfinedSide side;
  final BitSet removed = new BitSet();
  final List<Step> steps = new ArrayList<>();
  private final NativeSession session;

  /** By index, for the vector under test, and else zero. */
  private final double[] diagonal;

  private final double[] radii;

  Face(ConeEntries entries, ConfinedSide side, NativeSession session) {
    this.entries = entries;
    this.side = side;
    this.session = session;
    diagonal = new double[entries.layout.owners.length];
    radii = new double[diagonal.length];
  }

  /** Whether an entry lies in a row or column that has been removed. */
  boolean isOff(int entry) {
    return entries.major[entry] >= 0
        && (removed.get(entries.major[entry]) || removed.get(entries.minor[entry]));
  }

  /** Whether a step may have any value at an entry, since this side is known to be zero there. */
  boolean isZero(int entry) {
    return isOff(entry)
        || (side == ConfinedSide.SLACK && entries.major[entry] == ConeEntries.EQUATION);
  }

  /** Whether a matrix has shrunk. Only then can the face hide a gap or a weak infeasibility. */
  boolean isCurved() {
    return removed.stream().anyMatch(index -> entries.layout.blockOf(index).isMatrix());
  }

  /** Takes a step if, on the present face, its exposer is definite where it is not zero. */
  boolean expose(SparseVector proof, SparseVector exposer) {
    int[] live = new int[exposer.places().length];
    int count = 0;
    for (int k = 0; k < live.length; k++) {
      int entry = exposer.places()[k];
      if (exposer.values()[k] != 0 && !isZero(entry)) {
        if (entries.major[entry] < 0) {
          return false;
        }
        live[count++] = k;
      }
    }
    live = Arrays.copyOf(live, count);
    int[] support = writeDiagonal(exposer, live);
    boolean definite = isDefinite(exposer, live, support);
    for (int index : support) {
      diagonal[index] = 0;
      radii[index] = 0;
      removed.set(index, definite);
    }
    if (definite && support.length > 0) {
      Arrays.sort(support);
      steps.add(new Step(proof, exposer, support));
    }
    return definite;
  }

  private int[] writeDiagonal(SparseVector exposer, int[] live) {
    int[] support = new int[live.length];
    int count = 0;
    for (int k : live) {
      if (entries.isDiagonal(exposer.places()[k])) {
        support[count] = entries.major[exposer.places()[k]];
        diagonal[support[count++]] = exposer.values()[k];
      }
    }
    return Arrays.copyOf(support, count);
  }

  /** Minors of order 2 refuse most matrices, and Gershgorin's discs accept most of the others. */
  private boolean isDefinite(SparseVector exposer, int[] live, int[] support) {
    for (int k : live) {
      int entry = exposer.places()[k];
      int i = entries.major[entry];
      int j = entries.minor[entry];
      double size = i == j ? 0 : Math.abs(exposer.values()[k]) * PackedTriangle.HALF_ROOT2;
      if (!(size < (1 - MARGIN) * Math.sqrt(diagonal[i]) * Math.sqrt(diagonal[j]))) {
        return false;
      }
      radii[i] += size;
      radii[j] += size;
    }
    double largest = 0;
    double least = Double.POSITIVE_INFINITY;
    for (int index : support) {
      largest = Math.max(largest, diagonal[index] + radii[index]);
      least = Math.min(least, diagonal[index] - radii[index]);
    }
    return least > MARGIN * largest || hasPositivePivots(exposer, live, support, MARGIN * largest);
  }

  private boolean hasPositivePivots(SparseVector exposer, int[] live, int[] support, double shift) {
    Arrays.sort(support);
    int[] starts = new int[support.length + 1];
    Triplets lower = new Triplets(live.length);
    for (int k = 0; k < support.length; k++) {
      starts[k + 1] = starts[k] + entries.layout.parts(support[k]);
      for (int row = starts[k]; row < starts[k + 1]; row++) {
        lower.add(row, row, diagonal[support[k]] - shift);
      }
    }
    for (int k : live) {
      int entry = exposer.places()[k];
      int i = Arrays.binarySearch(support, entries.major[entry]);
      int j = Arrays.binarySearch(support, entries.minor[entry]);
      int part = entries.part(entry);
      for (int column = 0; i != j && column < starts[j + 1] - starts[j]; column++) {
        lower.add(
            starts[i] + (part ^ column),
            starts[j] + column,
            Layout.realForm(part, column) * exposer.values()[k]);
      }
    }
    SparseMatrix matrix = lower.compress(starts[support.length], starts[support.length]);
    PositivePivots pivots =
        new PositivePivots(Symbolic.analyse(matrix, session.team()), matrix, session);
    try {
      return pivots.holdFor(matrix.values());
    } finally {
      pivots.free();
    }
  }
}
